//! `cargo xtask export`: panels as libraries, used from C and from Arduino sketches.

mod api;
mod command;
mod compilers;
mod examples;
mod header;
mod linking;
mod names;
mod samples;

use anyhow::Result;
use clap::{Args, ValueEnum};

#[derive(Args)]
pub struct Checks {
    /// What to check [default: everything]
    checks: Vec<Check>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Check {
    /// Every function of a header works, and bad calls are harmless, under the sanitizers
    Api,
    /// Headers compile everywhere, and libraries link without harm to the firmware
    Linking,
    /// Any name or text gives valid C, or an error
    Names,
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
            Check::Api => api::check(),
            Check::Linking => linking::check(),
            Check::Names => names::check(),
            Check::Examples => examples::check(),
        }
    }
}
