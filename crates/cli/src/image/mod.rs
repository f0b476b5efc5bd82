//! Pictures as image files.

mod animation;
mod camera;
mod canvas;
mod dots;
mod glass;
mod sheet;
mod svg;

use std::io::{self, IsTerminal};
use std::path::Path;

pub use animation::gif;
pub use camera::{Camera, phase};
pub use canvas::png;
use clap::Args;
use dotpanel_testing::Picture;
pub use dots::{CELL, Look, dots_of};
pub use glass::{Glass, Tints, hex};
pub use svg::svg;

use crate::failure::Failure;

/// The pixels from one dot to the next.
const USUAL_SCALE: u8 = 5;

#[derive(Args)]
#[command(next_help_heading = "Images")]
pub struct ImageArgs {
    /// The kind of display [default: rgb if the panel sets a colour, else green]
    #[arg(long, value_enum, ignore_case = true)]
    glass: Option<Glass>,
    /// The pixels from one dot to the next
    #[arg(long, value_name = "PIXELS", default_value_t = USUAL_SCALE, value_parser = clap::value_parser!(u8).range(1..=16))]
    scale: u8,
    /// How long a GIF shows a picture that takes no time on the panel's clock
    #[arg(long, value_name = "MS", default_value_t = 800)]
    pub pause: u16,
}

impl ImageArgs {
    pub fn look<'p>(&self, pictures: impl Iterator<Item = &'p Picture>) -> Look {
        let glass = self.glass.unwrap_or_else(|| Glass::suiting(pictures));
        Look { glass, scale: self.scale.into() }
    }
}

/// Fails if binary data written to `output` would land on a terminal.
pub fn spare_the_terminal(output: Option<&Path>) -> Result<(), Failure> {
    if output.is_none() && io::stdout().is_terminal() {
        let message = "an image cannot be shown on a terminal\nhelp: name a file with `-o`";
        return Err(Failure::Usage(message.to_owned()));
    }
    Ok(())
}
