//! The flags for images.

use std::io::{self, IsTerminal};
use std::path::Path;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use dotpanel_simulator::Picture;
use dotpanel_simulator::image::{Look, Variant};

use crate::failure::Failure;

#[derive(Args)]
#[command(next_help_heading = "Images")]
pub struct ImageArgs {
    /// The kind of display [default: rgb if the panel sets a colour, else green]
    #[arg(long, value_parser = variant(), ignore_case = true)]
    glass: Option<Variant>,
    /// The pixels from one dot to the next
    #[arg(long, value_name = "PIXELS", default_value_t = Look::USUAL_SCALE, value_parser = clap::value_parser!(u8).range(1..=16))]
    scale: u8,
    /// How long a GIF shows a picture that takes no time on the panel's clock
    #[arg(long, value_name = "MS", default_value_t = 800)]
    pub pause: u16,
}

impl ImageArgs {
    pub fn look<'p>(&self, pictures: impl Iterator<Item = &'p Picture>) -> Look {
        let glass = self.glass.unwrap_or_else(|| Variant::suiting(pictures));
        Look { variant: glass, scale: self.scale.into() }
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

/// Reads the value of `--glass`.
pub fn variant() -> impl TypedValueParser<Value = Variant> {
    const ALL: [(&str, Variant, &str); 3] = [
        ("green", Variant::Green, "Dark dots on yellow-green"),
        ("blue", Variant::Blue, "White dots on blue"),
        ("rgb", Variant::Rgb, "Dark dots on the backlight's colour"),
    ];
    let names = ALL.map(|(name, _, help)| PossibleValue::new(name).help(help));
    PossibleValuesParser::new(names).map(|given| {
        let found = ALL.iter().find(|(name, ..)| name.eq_ignore_ascii_case(&given));
        found.map_or(Variant::Green, |&(_, variant, _)| variant)
    })
}
