//! `cargo xtask export`: panels as libraries, used from C and from Arduino sketches.

mod command;
mod examples;

use anyhow::Result;
use clap::{Args, ValueEnum};
pub use command::dotpanel;

#[derive(Args)]
pub struct Checks {
    /// What to check [default: everything]
    checks: Vec<Check>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Check {
    /// The C example and a new C project build and run
    Examples,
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
            Check::Examples => examples::check(),
        }
    }
}
