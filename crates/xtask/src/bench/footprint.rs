//! Flash and RAM, above the same firmware without a UI.

use anyhow::{Context, Result};

use super::table::{Entry, Table};
use super::{from_c, print_profile, stack};
use crate::firmware::{Chip, Firmware, Footprint};

/// The most flash, static RAM, and RAM with the peak stack.
type Targets = [Option<u64>; 3];

struct Case {
    probe: &'static str,
    label: &'static str,
    cortex_m0: Targets,
    atmega328p: Targets,
}

const CASES: &[Case] = &[
    Case {
        probe: "menu8",
        label: "`menu8.ron`",
        cortex_m0: [Some(4_400), Some(256), None],
        atmega328p: [Some(6_400), Some(300), None],
    },
    Case {
        probe: "menu8_edit",
        label: "`menu8_edit.ron`",
        cortex_m0: [None, None, None],
        atmega328p: [Some(10_000), Some(430), None],
    },
    Case {
        probe: "typical",
        label: "`typical.ron`",
        cortex_m0: [Some(6_000), None, None],
        atmega328p: [Some(8_800), Some(350), None],
    },
    Case {
        probe: "accent",
        label: "`accent.ron`",
        cortex_m0: [Some(8_000), None, None],
        atmega328p: [Some(12_000), Some(420), None],
    },
    Case {
        probe: "long",
        label: "`long.ron`",
        cortex_m0: [Some(7_600), None, None],
        atmega328p: [Some(10_500), Some(350), None],
    },
    Case {
        probe: "oven",
        label: "`oven.ron`",
        cortex_m0: [Some(10_240), Some(384), Some(850)],
        atmega328p: [Some(14_500), Some(450), Some(850)],
    },
    Case {
        probe: "printer",
        label: "`printer.ron`, one language",
        cortex_m0: [Some(24_000), Some(1_024), None],
        atmega328p: [Some(36_000), Some(1_200), None],
    },
];

/// Flash and RAM with the heap on an ATmega328P, for `typical.ron` and then for `long.ron`. They are
/// quoted, from builds of the same panels in these frameworks.
const FRAMEWORKS: [(&str, [&str; 4]); 4] = [
    ("LCDMenuLib2 2.2.8", ["6,848", "221", "11,682", "1,031"]),
    ("LcdMenu 5.12.2", ["13,104", "1,380", "out of RAM", "out of RAM"]),
    ("ArduinoMenu 4.21.4", ["15,398", "532", "19,054", "1,218"]),
    ("tcMenu 4.5.1", ["32,670: does not fit", "1,432", "does not fit", "does not fit"]),
];

/// What each probe adds on one chip.
type Sizes = Vec<(&'static str, Footprint)>;

pub fn measure(profile: bool) -> Result<Vec<Table>> {
    let (arm_table, arm) = on_chip("Cortex-M0", Chip::CortexM0, profile)?;
    let (avr_table, avr) = on_chip("ATmega328P", Chip::Atmega328p, profile)?;
    let frameworks = against_frameworks(&avr, &arm)?;
    Ok(vec![arm_table, avr_table, frameworks, stores(profile)?, from_c::measure(profile)?])
}

fn on_chip(title: &'static str, chip: Chip, profile: bool) -> Result<(Table, Sizes)> {
    let columns = [title, "Flash, bytes", "Static RAM, bytes", "With peak stack, bytes"];
    let (mut table, mut sizes) = (Table::new(title, &columns), Sizes::new());
    let without = Firmware::probe(chip, "no_ui", "")?.footprint()?;
    for case in CASES {
        let firmware = Firmware::probe(chip, case.probe, "")?;
        if profile {
            print_profile(&format!("{}, {title}", case.label), firmware.symbols()?);
        }
        let with = firmware.footprint()?;
        let added = Footprint { flash: with.flash - without.flash, ram: with.ram - without.ram };
        sizes.push((case.probe, added));
        let peak = stack::peak(chip, case.probe)?;
        let targets = if chip == Chip::CortexM0 { case.cortex_m0 } else { case.atmega328p };
        let figures = [Some(added.flash), Some(added.ram), peak.map(|peak| added.ram + peak)];
        table.row(case.label, figures.into_iter().zip(targets).map(entry));
    }
    Ok((table, sizes))
}

fn entry((bytes, target): (Option<u64>, Option<u64>)) -> Entry {
    match (bytes, target) {
        (Some(bytes), Some(most)) => Entry::at_most(bytes, most),
        (Some(bytes), None) => Entry::count(bytes),
        (None, Some(_)) => Entry::too_large().target("fits", false),
        (None, None) => Entry::too_large(),
    }
}

fn against_frameworks(avr: &Sizes, arm: &Sizes) -> Result<Table> {
    let columns = ["Bytes on an ATmega328P", "Typical: flash", "RAM", "Long: flash", "RAM"];
    let mut table = Table::new("Footprint of menu frameworks", &columns);
    let ours = |sizes: &Sizes| -> Result<[Entry; 4]> {
        let of = |name| sizes.iter().find(|it| it.0 == name).map(|it| it.1).context(name);
        let (typical, long) = (of("typical")?, of("long")?);
        Ok([typical.flash, typical.ram, long.flash, long.ram].map(Entry::count))
    };
    table.row("**dotpanel**", ours(avr)?);
    for (name, figures) in FRAMEWORKS {
        table.row(name, figures.map(Entry::note));
    }
    table.row("dotpanel on a Cortex-M0", ours(arm)?);
    Ok(table)
}

/// A store's label, its feature of the probes, and its most flash on each chip.
const STORES: [(&str, &str, [Option<u64>; 2]); 3] = [
    ("`Eeprom`", "eeprom", [Some(4_000), Some(7_500)]),
    ("`Eeprom`, `without_format_1`", "without-format-1", [Some(2_500), Some(4_500)]),
    ("`NorFlash`", "nor-flash", [Some(5_800), None]),
];

/// The flash that each store of settings adds to a panel with one saved number.
fn stores(profile: bool) -> Result<Table> {
    let columns = ["Flash for the store, bytes", "Cortex-M0", "ATmega328P"];
    let mut table = Table::new("Settings stores", &columns);
    let mut bases = Vec::new();
    for chip in [Chip::CortexM0, Chip::Atmega328p] {
        bases.push((chip, Firmware::probe(chip, "saved", "")?.footprint()?.flash));
    }
    for (label, feature, targets) in STORES {
        let mut entries = Vec::new();
        for (&(chip, without), target) in bases.iter().zip(targets) {
            let firmware = Firmware::probe(chip, "saved", feature)?;
            if profile {
                print_profile(label, firmware.symbols()?);
            }
            entries.push(entry((Some(firmware.footprint()?.flash - without), target)));
        }
        table.row(label, entries);
    }
    Ok(table)
}
