//! What the commands write, and where.

mod destination;
pub mod json;

pub use destination::Destination;
