//! Instructions on a Cortex-M0, counted in QEMU's trace.

use anyhow::{Result, ensure};

use super::print_profile;
use super::table::{Entry, Table};
use crate::firmware::{Chip, Firmware, qemu};

/// The rounds of the probe `cpu`, with their targets.
const ROUNDS: &[(&str, u64)] =
    &[("Nothing is due", 100), ("One value changes", 10_000), ("A new screen", 30_000)];

pub fn measure(profile: bool) -> Result<Vec<Table>> {
    let profiles = qemu::profile(&Firmware::probe(Chip::CortexM0, "cpu", "cpu")?)?;
    ensure!(profiles.len() == ROUNDS.len(), "the probe made {} rounds", profiles.len());
    let mut table = Table::new("CPU", &["Once round the loop", "Instructions"]);
    for (&(label, target), functions) in ROUNDS.iter().zip(profiles) {
        table.row(label, [Entry::at_most(functions.values().sum(), target)]);
        if profile {
            print_profile(label, functions);
        }
    }
    Ok(vec![table])
}
