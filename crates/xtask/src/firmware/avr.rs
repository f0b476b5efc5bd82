//! The ATmega328P example under simavr, against the command on the same panel and steps.

use anyhow::{Context, Result, bail, ensure};
use dotpanel_emulator::{Bench, Bus, Cell, Line, Module};
use embedded_hal::digital::OutputPin;

use super::{Chip, Firmware, oven};
use crate::simavr_part::Harness;

const FOLDER: &str = "examples/atmega328p";
const RAM: u64 = 2048;
/// In the order of their pins.
const BUTTONS: [&str; 4] = ["up", "down", "select", "back"];
const PRESS_MS: &str = "50";
/// Enough for start-up too.
const REST_MS: u32 = 200;

/// Says what was compared, and the memory that the firmware took.
pub fn matches_the_command() -> Result<String> {
    let firmware = Firmware::build(Chip::Atmega328p, FOLDER, "incubator", "")?;
    let expected = oven::rendered(&format!("{FOLDER}/panel"))?;
    let script: Result<String> = expected.iter().map(|(step, _)| fingers(step)).collect();
    let said = Harness::build("firmware/uno.c")?.run(&[&firmware.path], &script?)?;
    ensure!(!said.contains("BUSY"), "simavr's part was written while busy");

    let bench = Bench::new(Module::hd44780(16, 2), Bus::Parallel4)?;
    let (mut pictures, mut on_the_part, mut stack) = (expected.iter(), 0, None);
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
                let (step, wanted) = pictures.next().context("simavr showed too many pictures")?;
                let glass = bench.glass();
                ensure!(
                    glass.display_on && glass.cells == wanted.cells,
                    "after `{step}` the firmware shows\n{glass}not\n{wanted}"
                );
                // The part keeps glyphs in the memory of its second row.
                if bench.counts().cgram_writes == 0 {
                    let part: Vec<_> = codes.iter().map(|&code| Cell::Rom(code as u8)).collect();
                    ensure!(part == wanted.cells, "after `{step}` simavr's part holds {codes:?}");
                    on_the_part += 1;
                }
            }
            ("stack", &[bytes]) => stack = Some(bytes),
            _ => {}
        }
    }
    ensure!(pictures.next().is_none(), "simavr showed too few pictures");
    ensure!((10..expected.len()).contains(&on_the_part), "the steps need text first, then glyphs");
    ensure!(bench.violations().is_empty(), "rules were broken: {:?}", bench.broken_rules());
    let (used, stack) = (firmware.footprint()?, stack.context("simavr gave no stack")?);
    ensure!(used.ram + stack < RAM, "the stack ran into static RAM");
    Ok(format!(
        "{} steps, {on_the_part} of them on simavr's part too; {} bytes of flash, {} of static RAM, \
         {stack} of stack",
        expected.len(),
        used.flash,
        used.ram
    ))
}

/// The harness's input for a step.
fn fingers(step: &str) -> Result<String> {
    let (key, ms) = match step.split(' ').collect::<Vec<_>>()[..] {
        ["start" | "snap" | "expect", ..] => return Ok(format!("0 {REST_MS}\nshow\n")),
        ["press", key] => (key, PRESS_MS),
        ["hold", key, ms] => (key, ms),
        _ => bail!("no button can do `{step}`"),
    };
    let bit = BUTTONS.iter().position(|name| *name == key).context("there is no such button")?;
    Ok(format!("{} {ms}\n0 {REST_MS}\nshow\n", 1 << bit))
}
