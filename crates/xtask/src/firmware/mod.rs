//! Firmware: building it, and running it in QEMU and simavr.

mod avr;
mod build;
mod coverage;
mod examples;
mod expressions;
mod features;
mod no_panic;
mod oven;
pub mod qemu;
pub mod rendered;

use anyhow::Result;
pub use build::{Chip, Firmware, Footprint};
use clap::{Args, ValueEnum};

#[derive(Args)]
pub struct Checks {
    /// What to check [default: everything]
    checks: Vec<Check>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Check {
    /// The oven on a Cortex-M0, under QEMU
    Qemu,
    /// The ATmega328P example, under simavr
    Avr,
    /// Random expressions on both chips, against an exact evaluation
    Expressions,
    /// Nothing can panic
    NoPanic,
    /// The device crates build for thumbv7em and riscv32imc, with any features
    Features,
    /// The examples for boards build, and a new project works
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
            Check::Qemu => {
                oven::matches_the_command()?;
                println!("the oven under QEMU shows what the command shows");
            }
            Check::Avr => {
                for product in [avr::INCUBATOR, avr::CHARGER] {
                    let (name, figures) = (product.binary, avr::matches_the_command(&product)?);
                    println!("the {name} under simavr shows what the command shows: {figures}");
                }
            }
            Check::Expressions => {
                let figures = expressions::are_exact()?;
                println!("random expressions are exact on both chips: {figures}");
            }
            Check::NoPanic => {
                no_panic::links()?;
                println!("every part links without a panic, core::fmt or floating point");
            }
            Check::Features => println!("the device crates build in {} ways", features::build()?),
            Check::Examples => {
                examples::boards_build()?;
                println!("the examples for boards build; they are not run");
                examples::new_project_works()?;
                println!("a new project passes its test, and runs");
            }
        }
        Ok(())
    }
}
