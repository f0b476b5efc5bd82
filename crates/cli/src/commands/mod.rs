//! The subcommands, one in each file.

mod check;
mod extract;
mod gallery;
mod modules;
mod render;
mod test;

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
    /// Runs each X.ron with its X.steps, and compares the pictures with the stored snapshots
    Test(test::Test),
    /// Writes one page with every screen, menu, editor and dialog, in every language
    Gallery(gallery::Gallery),
}

impl Command {
    pub fn run(self) -> Result<(), Failure> {
        match self {
            Command::Check(command) => command.run(),
            Command::Extract(command) => command.run(),
            Command::Modules(command) => command.run(),
            Command::Render(command) => command.run(),
            Command::Test(command) => command.run(),
            Command::Gallery(command) => command.run(),
        }
    }
}
