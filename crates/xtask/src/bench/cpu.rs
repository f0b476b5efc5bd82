//! Instructions on a Cortex-M0, counted in QEMU's trace.

use anyhow::{Result, ensure};

use super::print_profile;
use super::table::{Entry, Table};
use crate::firmware::{Chip, Firmware, qemu};

enum Target {
    AtMost(u64),
    /// What the round before it took.
    Same,
}

/// The rounds of the probe `cpu`, which runs the printer's panel.
const ROUNDS: &[(&str, Target)] = &[
    ("Nothing is due", Target::AtMost(120)),
    ("One value changes on the status screen", Target::AtMost(12_222)),
    ("A key opens a new screen: the menu", Target::AtMost(31_450)),
    ("A key opens a new screen: the status", Target::AtMost(46_650)),
    ("A key scrolls a list of 10 rows", Target::AtMost(59_552)),
    ("A key scrolls a list of 65,535 rows", Target::Same),
];

pub fn measure(profile: bool) -> Result<Vec<Table>> {
    let profiles = qemu::profile(&Firmware::probe(Chip::CortexM0, "cpu", "cpu")?)?;
    ensure!(profiles.len() == ROUNDS.len(), "the probe made {} rounds", profiles.len());
    let mut table = Table::new("CPU", &["Once round the loop", "Instructions"]);
    let mut before = 0;
    for ((label, target), functions) in ROUNDS.iter().zip(profiles) {
        let count = functions.values().sum();
        let entry = match *target {
            Target::AtMost(most) => Entry::at_most(count, most),
            Target::Same => Entry::count(count).target("the same", count == before),
        };
        table.row(*label, [entry]);
        before = count;
        if profile {
            print_profile(label, functions);
        }
    }
    Ok(vec![table])
}
