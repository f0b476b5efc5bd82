//! What the commands write, and where.

mod destination;
pub mod json;
mod markup;
mod progress;

pub use destination::Destination;
pub use markup::Markup;
pub use progress::Progress;
