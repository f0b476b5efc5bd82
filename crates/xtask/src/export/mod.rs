//! `cargo xtask export`: panels as libraries, used from C and from Arduino sketches.

mod arduino;
mod command;
mod examples;

use anyhow::Result;
use clap::{Args, ValueEnum};

#[derive(Args)]
pub struct Checks {
    /// What to check [default: everything]
    checks: Vec<Check>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Check {
    /// A new project in C builds and runs
    Examples,
    /// Sketches build with the real core, and run under simavr; so does the example in C
    Arduino,
}

impl Checks {
    pub fn run(&self) -> Result<()> {
        let checks = if self.checks.is_empty() { Check::value_variants() } else { &self.checks };
        checks.iter().try_for_each(|check| check.run())
    }
}

impl Check {
    fn run(self) -> Result<()> {
        match self {
            Check::Arduino => arduino::check(),
            Check::Examples => examples::check(),
        }
    }
}
