//! The flash that firmware in C takes above the same firmware in Rust.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::print_profile;
use super::table::{Entry, Table};
use crate::export::command::{export, scratch};
use crate::export::compilers::STRICT;
use crate::firmware::{Chip, Firmware};
use crate::shell::{in_repository, output};

const MOST_BYTES: u64 = 400;

/// A label, a panel of `ui/` that is also a probe, and whether it has the store.
const CASES: [(&str, &str, bool); 4] = [
    ("`menu8.ron`", "menu8", false),
    ("`oven.ron`", "oven", false),
    ("`charger.ron`", "charger", false),
    ("`charger.ron`, with `Eeprom`", "charger", true),
];

/// Each side counts without its own empty firmware, and with the library routines that it adds.
pub fn measure(profile: bool) -> Result<Table> {
    let columns = ["Flash above Rust, bytes", "Cortex-M0", "ATmega328P"];
    let mut table = Table::new("From C", &columns);
    let mut chips = Vec::new();
    for (chip, target) in [(Chip::CortexM0, "cortex-m0"), (Chip::Atmega328p, "atmega328p")] {
        chips.push((chip, target, Firmware::probe(chip, "no_ui", "")?.footprint()?.flash));
    }
    for (label, panel, has_store) in CASES {
        let (feature, define) = if has_store { ("eeprom", "-DEEPROM") } else { ("", "-UEEPROM") };
        let mut entries = Vec::new();
        for &(chip, target, empty_rust) in &chips {
            let folder = scratch(&format!("footprint/{panel}-{target}"))?;
            let flags = format!("--for c --name p --target {target}");
            export(format!("ui/{panel}.ron"), &flags, &folder)?;
            let empty_c = link(chip, "-DNO_UI", &folder)?.footprint()?.flash;
            let (c, rust) = (link(chip, define, &folder)?, Firmware::probe(chip, panel, feature)?);
            if profile {
                print_profile(&format!("{label}, {target}, in C"), c.symbols()?);
                print_profile(&format!("{label}, {target}, in Rust"), rust.symbols()?);
            }
            let (c, rust) = (c.footprint()?.flash - empty_c, rust.footprint()?.flash - empty_rust);
            entries.push(Entry::at_most(c.saturating_sub(rust), MOST_BYTES));
        }
        table.row(label, entries);
    }
    Ok(table)
}

/// `probe.c` with the export in `folder`.
fn link(chip: Chip, define: &str, folder: &Path) -> Result<Firmware> {
    let (compiler, flags) = match chip {
        Chip::CortexM0 => {
            ("arm-none-eabi-gcc", "-mcpu=cortex-m0 --specs=nano.specs -nostartfiles -emain")
        }
        // A probe that outgrows the chip is a figure to report, not a failed build.
        Chip::Atmega328p => {
            ("avr-gcc", "-mmcu=atmega328p -Wl,--defsym=__TEXT_REGION_LENGTH__=0x20000")
        }
    };
    let (mut command, path) = (Command::new(compiler), folder.join("probe"));
    command.current_dir(folder).args(flags.split(' ')).args([define, "-I."]);
    command.arg("-std=c99").args(STRICT);
    command.args("-Os -ffunction-sections -Wl,--gc-sections".split(' '));
    output(command.arg(in_repository("crates/xtask/c/probe.c")).args(["libp.a", "-o"]).arg(&path))?;
    Ok(Firmware { path })
}
