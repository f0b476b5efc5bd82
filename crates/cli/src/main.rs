//! The `dotpanel` command.

mod commands;
mod crawl;
mod device;
mod failure;
mod gallery;
mod image;
mod load;
mod lsp;
mod output;
mod script;
mod serve;
mod sim;
mod suite;
mod wiring;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Command;

const EXAMPLES: &str = "\
Examples:
  dotpanel new kettle
  dotpanel sim ui/oven.ron
  dotpanel check ui/oven.ron
  dotpanel render ui/oven.ron --steps ui/oven.steps
  dotpanel render ui/oven.ron --do 'press select; turn 1' --format json
  dotpanel render ui/oven.ron --steps ui/oven.steps -o oven.gif
  dotpanel test ui --crawl --accept
  dotpanel gallery ui/oven.ron -o gallery
  dotpanel export ui/oven.ron --for arduino --target atmega328p -o OvenUi

Exit status: 0 fine, perhaps with warnings; 1 a fault in the panel, steps or snapshots; 2 a wrong call.";

/// Checks, renders and tests front panels for character LCDs, without hardware.
#[derive(Parser)]
#[command(name = "dotpanel", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

/// A wrong call is reported from escaped arguments, since `clap` quotes them as they are.
fn arguments() -> Cli {
    Cli::try_parse().unwrap_or_else(|error| {
        let escaped = std::env::args_os().map(output::shown);
        Cli::try_parse_from(escaped).err().unwrap_or(error).exit()
    })
}

fn main() -> ExitCode {
    match arguments().command.run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
