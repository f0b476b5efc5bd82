//! The project's own chores: `cargo xtask --help`.

mod bench;
mod export;
mod faults;
mod firmware;
mod install;
mod neovim;
mod shell;
mod simavr_part;
mod soak;
mod studio;

use clap::Parser;

/// Benchmarks and checks that need more than `cargo test`.
#[derive(Parser)]
#[command(name = "cargo xtask")]
enum Task {
    /// Measures bus time, footprint and CPU, and prints the tables of docs/performance.md
    Bench(bench::Bench),
    /// Exports panels, and uses them from C and from Arduino sketches
    Export(export::Checks),
    /// Injects seeded faults into every module and bus, and counts those that outlive repair
    Faults(faults::Faults),
    /// Plays the parallel driver's pins into simavr's HD44780 part
    SimavrPart,
    /// Builds the firmware for every target, and runs it in the emulators
    Firmware(firmware::Checks),
    /// Installs the command and builds new firmware outside the checkout, from the packages and from git
    Install,
    /// Drives the language server with Neovim, from PATH or NVIM_BIN, set up as the manual says
    Neovim,
    /// Uses each panel in ui/ at random, and checks it after every update
    Soak(soak::Soak),
    /// Builds the studio, as a static site
    Studio(studio::Studio),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(bench) => bench.run(),
        Task::Export(checks) => checks.run(),
        Task::Faults(faults) => faults.run(),
        Task::SimavrPart => simavr_part::check(),
        Task::Install => install::check(),
        Task::Neovim => neovim::check(),
        Task::Firmware(checks) => checks.run(),
        Task::Soak(soak) => soak.run(),
        Task::Studio(studio) => studio.run(),
    }
}
