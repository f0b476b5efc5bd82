//! What the bench tells its user.

mod counts;
mod glass;
mod rule;
mod wire;

pub use counts::Counts;
pub use glass::{Backlight, Cell, Cursor, Glass};
pub use rule::{Rule, Violation};
pub use wire::{Event, Pins, Wire};
