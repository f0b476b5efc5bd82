//! The subcommands, one in each file.

mod check;
mod extract;
mod modules;
mod render;

use clap::Subcommand;

use crate::failure::Failure;

#[derive(Subcommand)]
pub enum Command {
    /// Reports every fault in a panel
    Check(check::Check),
    /// Writes or updates the PO files of a panel's translations
    Extract(extract::Extract),
    /// Lists the display modules and their buses
    Modules(modules::Modules),
    /// Runs a panel on an emulated display, and shows the pictures or the bus traffic
    Render(render::Render),
}

impl Command {
    pub fn run(self) -> Result<(), Failure> {
        match self {
            Command::Check(command) => command.run(),
            Command::Extract(command) => command.run(),
            Command::Modules(command) => command.run(),
            Command::Render(command) => command.run(),
        }
    }
}
