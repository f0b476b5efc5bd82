//! Flash and RAM, above the same firmware without a UI.

use anyhow::{Context, Result};

use super::print_profile;
use super::table::{Entry, Table};
use crate::firmware::{Chip, Firmware, qemu};

struct Case {
    probe: &'static str,
    label: &'static str,
    chip: Chip,
    flash: u64,
    ram: u64,
    /// The target for static RAM and peak stack together.
    with_stack: Option<u64>,
}

const fn case(probe: &'static str, label: &'static str, chip: Chip, flash: u64, ram: u64) -> Case {
    Case { probe, label, chip, flash, ram, with_stack: None }
}

const KB: u64 = 1024;

const CASES: &[Case] = &[
    case("menu8", "`menu8.ron`", Chip::CortexM0, 5 * KB, 256),
    case("menu8", "`menu8.ron`", Chip::Atmega328p, 7_000, 400),
    case("menu8_edit", "The same with a number editor", Chip::Atmega328p, 10_000, 430),
    Case { with_stack: Some(KB), ..case("oven", "Oven", Chip::CortexM0, 10 * KB, 384) },
    case("oven", "Oven", Chip::Atmega328p, 16 * KB, 768),
    case("printer", "Printer, one language", Chip::CortexM0, 24 * KB, KB),
];

pub fn measure(profile: bool) -> Result<Vec<Table>> {
    let columns = ["Panel and chip", "Flash, bytes", "Static RAM, bytes", "With peak stack, bytes"];
    let mut table = Table::new("Footprint", &columns);
    for case in CASES {
        let label = format!("{}, {}", case.label, case.chip.name());
        let without = Firmware::probe(case.chip, "no_ui", "")?.footprint()?;
        let firmware = Firmware::probe(case.chip, case.probe, "")?;
        let with = firmware.footprint()?;
        if profile {
            print_profile(&label, firmware.symbols()?);
        }
        let (flash, ram) = (with.flash - without.flash, with.ram - without.ram);
        let with_stack = match (case.chip, case.with_stack) {
            (Chip::Atmega328p, _) => Entry::note(""),
            (_, Some(target)) => Entry::at_most(ram + peak_stack(case.probe)?, target),
            (_, None) => Entry::count(ram + peak_stack(case.probe)?),
        };
        table.row(
            label,
            [Entry::at_most(flash, case.flash), Entry::at_most(ram, case.ram), with_stack],
        );
    }
    Ok(vec![table, stores(profile)?])
}

/// The flash that each store of settings adds to a panel with one saved number.
fn stores(profile: bool) -> Result<Table> {
    let mut table = Table::new("Settings stores", &["Store, on thumbv6m", "Flash, bytes"]);
    let without = Firmware::probe(Chip::CortexM0, "saved", "")?.footprint()?;
    for (label, feature) in [("`Eeprom`", "eeprom"), ("`NorFlash`", "nor-flash")] {
        let firmware = Firmware::probe(Chip::CortexM0, "saved", feature)?;
        if profile {
            print_profile(label, firmware.symbols()?);
        }
        table.row(label, [Entry::count(firmware.footprint()?.flash - without.flash)]);
    }
    Ok(table)
}

/// The whole stack that `probe` uses in a long run of random input.
fn peak_stack(probe: &str) -> Result<u64> {
    let said = qemu::run(&Firmware::probe(Chip::CortexM0, probe, "stack")?)?;
    said.trim().parse().with_context(|| format!("{probe} said `{said}`"))
}
