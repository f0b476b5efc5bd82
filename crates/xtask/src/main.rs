//! The project's own chores: `cargo xtask --help`.

mod bench;
mod firmware;
mod shell;

use clap::Parser;

/// Benchmarks and checks that need more than `cargo test`.
#[derive(Parser)]
#[command(name = "cargo xtask")]
enum Task {
    /// Measures bus time, footprint and CPU, and prints the tables of docs/performance.md
    Bench(bench::Bench),
    /// Builds the firmware for every target, and runs it in the emulators
    Firmware,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(bench) => bench.run(),
        Task::Firmware => firmware::check_all(),
    }
}
