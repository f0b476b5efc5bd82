//! Firmware: building it, and running it in QEMU and simavr.

mod build;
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
    Ok(())
}
