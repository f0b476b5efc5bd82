//! What the commands write, and where.

mod destination;
pub mod json;
mod markup;
mod progress;
mod vcd;
mod words;

pub use destination::{Destination, has_extension, make_folder_for};
pub use dotpanel_compiler::count;
pub use markup::Markup;
pub use progress::Progress;
pub use vcd::Trace;
pub use words::{printable, say, shown};
