//! Pictures as PNG, SVG and GIF.

mod animation;
mod camera;
mod canvas;
mod colours;
mod dots;
mod sheet;
mod svg;

pub use animation::gif;
pub use camera::{Camera, Shot, phase};
pub use canvas::png;
pub use colours::{Tints, Variant, hex};
pub use dots::{CELL, Look, dots_of};
pub use svg::svg;

/// An image that would be too large to make. It holds the message, with its help.
#[derive(Debug)]
pub struct TooLarge(pub String);
