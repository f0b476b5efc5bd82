//! `dotpanel modules`

use std::io::Write;

use clap::Args;
use dotpanel_simulator::{MODELS, Model};

use crate::failure::Failure;
use crate::output::Destination;

#[derive(Args)]
pub struct Modules {}

impl Modules {
    pub fn run(self) -> Result<(), Failure> {
        let mut out = Destination::open(None)?;
        let width = MODELS.iter().map(|model| model.name.len()).max().unwrap_or(0);
        for Model { name, sizes, about, buses, .. } in MODELS {
            writeln!(out, "{name:width$}  {sizes}: {about}")?;
            writeln!(out, "{:width$}  {}", "", buses.join(" "))?;
        }
        writeln!(out, "\nGive a name to --module, and one of the buses below it to --bus.")?;
        writeln!(out, "The first bus is the default. polled4 and polled8 read the busy flag.")?;
        out.finish()
    }
}
