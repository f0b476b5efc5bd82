//! What the commands write, and where.

mod destination;
pub mod json;
mod progress;
mod vcd;
mod words;

pub use destination::{Destination, has_extension, make_folder_for};
pub use dotpanel_compiler::count;
pub use dotpanel_simulator::{Markup, printable};
pub use progress::Progress;
pub use vcd::Trace;
pub use words::{say, shown};
