//! The ATmega328P example under simavr, against the command on the same panel and steps.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use dotpanel_emulator::{Bench, Bus, Cell, Line, Module};
use embedded_hal::digital::OutputPin;

use super::rendered::{Rendered, rendered};
use super::{Chip, Firmware};
use crate::shell::{dotpanel, output};
use crate::simavr_part::Harness;

const FOLDER: &str = "examples/atmega328p";
const RAM: u64 = 2048;
/// In the order of their pins.
const BUTTONS: [&str; 4] = ["up", "down", "select", "back"];
const PRESS_MS: &str = "50";
/// Enough for start-up too.
const REST_MS: u32 = 200;
/// The store waits for 2 s, and then writes.
const SAVE_MS: u32 = 3000;
const FLASH: u64 = 32 << 10;

/// One of the example's programs.
pub struct Product {
    pub binary: &'static str,
    /// Its panel and its steps, without their extensions.
    panel: &'static str,
    /// Sets what its steps have saved, and then looks at it all.
    after_reset: &'static str,
    /// What `dotpanel settings` must find in its EEPROM.
    stored: &'static [&'static str],
    /// The flash that it must leave to the rest of a firmware, and the RAM besides its stack.
    spare: (u64, u64),
    has_glyphs: bool,
    /// The step from which its steps play a sensor that the board lacks.
    sensed_from: Option<&'static str>,
}

pub const INCUBATOR: Product = Product {
    binary: "incubator",
    panel: "examples/atmega328p/panel",
    after_reset: "set target 38.0; set eggs Duck; set day 0; \
        press down; press down; press down; press select",
    stored: &["target 38.0 stored eggs Duck stored day 0 stored"],
    spare: (0, 1),
    has_glyphs: true,
    sensed_from: None,
};

pub const CHARGER: Product = Product {
    binary: "charger",
    panel: "ui/charger",
    after_reset: "set packs[2].chem NiMH; set packs[2].cells 8; set packs[2].size 2.3; \
        set packs[2].charge 2.3; press down; press down; press select; press down; press down; \
        press select; press down; press down; press down",
    stored: &["packs[1].chem LiPo default packs[2].chem NiMH stored", "packs[2].full 1.60 stored"],
    spare: (6 << 10, 600),
    has_glyphs: false,
    sensed_from: Some("snap one changed"),
};

/// Says what was compared, and the memory that the firmware took.
pub fn matches_the_command(product: &Product) -> Result<String> {
    let firmware = Firmware::build(Chip::Atmega328p, FOLDER, product.binary, "")?;
    let panel = format!("{}.ron", product.panel);
    let mut before = rendered(&panel, ["--steps", &format!("{}.steps", product.panel)])?;
    let sensed = before.iter().position(|it| Some(it.step.as_str()) == product.sensed_from);
    before.truncate(sensed.unwrap_or(before.len()));
    let after = rendered(&panel, ["--do", product.after_reset])?;
    // The firmware has loaded what the command has to set.
    let after = &after[after.iter().rposition(|it| it.step.starts_with("set ")).unwrap_or(0)..];
    let script = format!("{}0 {SAVE_MS}\nreset\n{}", script(&before)?, script(after)?);
    let said = Harness::build("firmware/uno.c")?.run(&[&firmware.path], &script)?;
    let (first_run, rest) = said.split_once("\nreset ").context("simavr did not reset")?;
    let (eeprom, second_run) = rest.split_once('\n').context("simavr ended at the reset")?;
    ensure!(!first_run.contains("BUSY"), "simavr's part was written while busy");

    let on_the_part = compare(first_run, &before, true)?;
    let has_glyphs = on_the_part < before.len();
    ensure!(on_the_part >= 10 && has_glyphs == product.has_glyphs, "the steps need text first");
    compare(second_run, after, false).context("after the reset")?;
    the_command_reads(product, eeprom, &firmware.path.with_extension("eeprom"))?;

    let stack = said.lines().find_map(|line| line.strip_prefix("stack ")?.parse::<u64>().ok());
    let (used, stack) = (firmware.footprint()?, stack.context("simavr gave no stack")?);
    let sizes =
        format!("{} bytes of flash, {} of static RAM, {stack} of stack", used.flash, used.ram);
    let (flash, ram) = product.spare;
    ensure!(
        used.flash + flash <= FLASH && used.ram + stack + ram <= RAM,
        "{sizes} do not leave {flash} of flash and {ram} of RAM"
    );
    Ok(format!(
        "{} steps, {on_the_part} of them on simavr's part too, and {} after a reset; {sizes}",
        before.len(),
        after.len()
    ))
}

/// Checks the pictures of one run from a reset, and gives how many simavr's part showed too.
fn compare(said: &str, expected: &[Rendered], with_part: bool) -> Result<usize> {
    let bench = Bench::new(Module::hd44780(16, 2), Bus::Parallel4)?;
    let (mut pictures, mut on_the_part) = (expected.iter(), 0);
    for line in said.lines() {
        let (word, rest) = line.split_once(' ').unwrap_or_default();
        let numbers: Vec<u64> = rest.split(' ').map_while(|number| number.parse().ok()).collect();
        match (word, &numbers[..]) {
            ("pins", &[ns, rs, enable, data]) => {
                bench.idle_ns(ns.saturating_sub(bench.now_ns()));
                for (bit, mut pin) in (4..).zip(bench.data4()) {
                    pin.set_state((data >> bit & 1 != 0).into())?;
                }
                bench.pin(Line::Rs).set_state((rs != 0).into())?;
                bench.pin(Line::E).set_state((enable != 0).into())?;
            }
            ("memory", codes) => {
                let Rendered { step, glass: wanted, .. } =
                    pictures.next().context("simavr showed too many pictures")?;
                let glass = bench.glass();
                ensure!(
                    glass.display_on && glass.cells == wanted.cells,
                    "after `{step}` the firmware shows\n{glass}not\n{wanted}"
                );
                // The part keeps glyphs in the memory of its second row.
                if with_part && bench.counts().cgram_writes == 0 {
                    let part: Vec<_> = codes.iter().map(|&code| Cell::Rom(code as u8)).collect();
                    ensure!(part == wanted.cells, "after `{step}` simavr's part holds {codes:?}");
                    on_the_part += 1;
                }
            }
            _ => {}
        }
    }
    ensure!(pictures.next().is_none(), "simavr showed too few pictures");
    ensure!(bench.violations().is_empty(), "rules were broken: {:?}", bench.broken_rules());
    Ok(on_the_part)
}

/// Checks that `dotpanel settings` finds what the steps have set in the bytes of the `eeprom`.
fn the_command_reads(product: &Product, eeprom: &str, dump: &Path) -> Result<()> {
    let bytes: Result<Vec<u8>, _> = eeprom.split(' ').map(str::parse).collect();
    std::fs::write(dump, bytes?)?;
    let panel = format!("{}.ron", product.panel);
    let listing = output(dotpanel()?.args(["settings", &panel]).arg(dump))?;
    let rows = Vec::from_iter(listing.split_whitespace()).join(" ");
    ensure!(product.stored.iter().all(|it| rows.contains(it)), "the EEPROM holds\n{listing}");
    Ok(())
}

fn script(steps: &[Rendered]) -> Result<String> {
    steps.iter().map(|it| fingers(&it.step)).collect()
}

/// The harness's input for a step.
fn fingers(step: &str) -> Result<String> {
    let (key, ms) = match step.split(' ').collect::<Vec<_>>()[..] {
        ["start" | "set" | "snap" | "expect", ..] => return Ok(format!("0 {REST_MS}\nshow\n")),
        ["press", key] => (key, PRESS_MS),
        ["hold", key, ms] => (key, ms),
        _ => bail!("no button can do `{step}`"),
    };
    let bit = BUTTONS.iter().position(|name| *name == key).context("there is no such button")?;
    Ok(format!("{} {ms}\n0 {REST_MS}\nshow\n", 1 << bit))
}
