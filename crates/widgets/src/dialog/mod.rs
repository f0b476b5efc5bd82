//! The widgets that overlays are made of.

mod caption;
mod lines;
mod question;

pub use caption::Caption;
pub use question::{Answer, Question};
