//! `cargo xtask export`: panels as libraries, used from C and from Arduino sketches.

mod api;
mod arduino;
pub mod command;
pub mod compilers;
mod examples;
mod header;
mod linking;
mod modules;
mod names;
mod player;
mod samples;
mod steps;

use std::path::{self, PathBuf};

use anyhow::Result;
use clap::{Args, ValueEnum};

#[derive(Args)]
pub struct Checks {
    /// What to check [default: everything]
    checks: Vec<Check>,
    /// Also the slow cases of `steps` and `modules`
    #[arg(long)]
    all: bool,
    /// Have `modules` try only the cases whose flags hold this, like `st7036`
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,
    /// Have `steps` play only this panel and the steps beside it, on every machine
    #[arg(long, value_name = "FILE")]
    panel: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Check {
    /// Every function of a header works, and bad calls are harmless, under the sanitizers
    Api,
    /// Headers compile everywhere, and libraries link without harm to the firmware
    Linking,
    /// Any name or text gives valid C, or an error
    Names,
    /// A new project in C builds and runs
    Examples,
    /// From C, the panels of ui/ do what the simulator does, on the host and on chips
    Steps,
    /// From C, modules on each bus show what they do in the simulator
    Modules,
    /// Sketches build with the real core, and run under simavr; so does the example in C
    Arduino,
}

impl Checks {
    pub fn run(&self) -> Result<()> {
        let checks = if self.checks.is_empty() { Check::value_variants() } else { &self.checks };
        checks.iter().try_for_each(|check| check.run(self))
    }
}

impl Check {
    fn run(self, checks: &Checks) -> Result<()> {
        match self {
            Check::Steps => match &checks.panel {
                Some(panel) => steps::everywhere(&path::absolute(panel)?),
                None => steps::check(checks.all),
            },
            Check::Modules => modules::check(checks.all, checks.only.as_deref()),
            Check::Arduino => arduino::check(),
            Check::Api => api::check(),
            Check::Linking => linking::check(),
            Check::Names => names::check(),
            Check::Examples => examples::check(),
        }
    }
}
