//! The subcommands, one in each file.

mod check;
mod completions;
mod examples;
mod export;
mod extract;
mod gallery;
mod lsp;
mod modules;
mod new;
mod render;
mod run;
mod settings;
mod sim;
mod size;
mod test;

use clap::Subcommand;

use crate::failure::Failure;

#[derive(Subcommand)]
pub enum Command {
    /// Reports every fault in a panel
    #[command(after_help = examples::CHECK)]
    Check(check::Check),
    /// Prints a script with which a shell completes this command
    #[command(after_help = examples::COMPLETIONS)]
    Completions(completions::Completions),
    /// Turns a panel into a header and a library, for firmware in C, C++ or Arduino
    #[command(after_help = examples::EXPORT, after_long_help = export::long_help())]
    Export(export::Export),
    /// Writes or updates the PO files of a panel's translations
    #[command(after_help = examples::EXTRACT)]
    Extract(extract::Extract),
    /// Serves an editor: faults as you type, completion, hover, definition and rename
    #[command(after_help = examples::LSP)]
    Lsp(lsp::Lsp),
    /// Lists the display modules and their buses
    #[command(after_help = examples::MODULES)]
    Modules(modules::Modules),
    /// Starts a project with a panel, steps, a snapshot test and firmware in Rust, C or Arduino
    #[command(after_help = examples::NEW)]
    New(new::New),
    /// Runs a panel on an emulated display, and shows the pictures or the bus traffic
    #[command(after_help = examples::RENDER)]
    Render(render::Render),
    /// Runs each X.ron with its X.steps, and compares the pictures with the stored snapshots
    #[command(after_help = examples::TEST)]
    Test(test::Test),
    /// Writes one page with every screen, menu, editor and dialog, in every language
    #[command(after_help = examples::GALLERY)]
    Gallery(gallery::Gallery),
    /// Drives a real display, with steps on standard input and events on standard output
    #[command(after_help = examples::RUN)]
    Run(run::Run),
    /// Prints the saved settings in a dump of a memory, or writes an image with other values
    #[command(after_help = examples::SETTINGS)]
    Settings(settings::Settings),
    /// Runs a panel in the terminal, and reloads it when its file is saved
    #[command(after_help = examples::SIM)]
    Sim(sim::Sim),
    /// Says what a panel's data and RAM are spent on, and what would make them smaller
    #[command(after_help = examples::SIZE)]
    Size(size::Size),
}

impl Command {
    pub fn run(self) -> Result<(), Failure> {
        match self {
            Command::Check(command) => command.run(),
            Command::Completions(command) => command.run(),
            Command::Export(command) => command.run(),
            Command::Extract(command) => command.run(),
            Command::Lsp(command) => command.run(),
            Command::Modules(command) => command.run(),
            Command::New(command) => command.run(),
            Command::Render(command) => command.run(),
            Command::Test(command) => command.run(),
            Command::Gallery(command) => command.run(),
            Command::Run(command) => command.run(),
            Command::Settings(command) => command.run(),
            Command::Sim(command) => command.run(),
            Command::Size(command) => command.run(),
        }
    }
}
