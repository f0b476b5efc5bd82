//! Firmware: building it, and running it in QEMU and simavr.

mod build;
mod examples;
mod no_panic;
mod oven;
pub mod qemu;

use anyhow::Result;
pub use build::{Chip, Firmware};

pub fn check_all() -> Result<()> {
    oven::matches_the_command()?;
    println!("the oven under QEMU shows what the command shows");
    no_panic::links()?;
    println!("every part links without a panic, core::fmt or floating point");
    examples::boards_build()?;
    println!("the examples for the Pico and for Embassy build; they are not run");
    examples::new_project_works()?;
    println!("a new project passes its test, and runs");
    Ok(())
}
