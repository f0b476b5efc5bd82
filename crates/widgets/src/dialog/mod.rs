//! The widgets that overlays are made of.

mod caption;
mod gate;
mod lines;
mod question;

pub use caption::Caption;
pub use gate::{Gate, Lockout};
pub use question::{Answer, Question};
