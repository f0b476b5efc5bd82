//! The whole stack that a probe uses in a long run of random input.

use anyhow::{Context, Result};

use crate::firmware::{Chip, Firmware, qemu};
use crate::simavr_part::Harness;

const AVR_FLASH: u64 = 32 * 1024;

/// Bytes, or `None` if the firmware outgrows the chip.
pub fn peak(chip: Chip, probe: &str) -> Result<Option<u64>> {
    let firmware = Firmware::probe(chip, probe, "stack")?;
    let (said, prefix) = match chip {
        Chip::CortexM0 => (qemu::run(&firmware)?, ""),
        Chip::Atmega328p if firmware.footprint()?.flash > AVR_FLASH => return Ok(None),
        Chip::Atmega328p => {
            (Harness::build("bench/stack.c")?.run(&[&firmware.path], "")?, "stack ")
        }
    };
    match said.lines().last().unwrap_or_default() {
        "overflow" => Ok(None),
        line => {
            let bytes = line.strip_prefix(prefix).and_then(|it| it.parse().ok());
            bytes.map(Some).with_context(|| format!("{probe} said `{said}`"))
        }
    }
}
