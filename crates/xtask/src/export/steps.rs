//! `cargo xtask export steps`: from C, a panel shows and reports what it does in `dotpanel render`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::command::{example_panels, scratch};
use super::player::{Display, Machine, Play};
use crate::shell::in_repository;

const ON_CHIPS: [(&str, Machine); 6] = [
    ("oven", Machine::M0),
    ("charger", Machine::M0),
    ("oven", Machine::M4F),
    ("oven", Machine::Avr("atmega328p")),
    ("charger", Machine::Avr("atmega2560")),
    ("oven", Machine::RiscV),
];

/// The Cortex-M3 needs Rust's target `thumbv7m-none-eabi`.
const EVERY_MACHINE: [Machine; 6] = [
    Machine::Host,
    Machine::M0,
    Machine::M3,
    Machine::M4F,
    Machine::Avr("atmega2560"),
    Machine::RiscV,
];

/// Every panel of `ui/` on the host, and two on chips. With `all`, those two run on every machine.
pub fn check(all: bool) -> Result<()> {
    let path = |name: &str| -> PathBuf { in_repository(&format!("ui/{name}.ron")) };
    example_panels()?.iter().try_for_each(|name| play(&path(name), Machine::Host))?;
    match all {
        true => ["oven", "charger"].into_iter().try_for_each(|name| everywhere(&path(name))),
        false => ON_CHIPS.into_iter().try_for_each(|(name, machine)| play(&path(name), machine)),
    }
}

/// `panel` with the steps beside it, on every machine.
pub fn everywhere(panel: &Path) -> Result<()> {
    EVERY_MACHINE.into_iter().try_for_each(|machine| play(panel, machine))
}

fn play(panel: &Path, machine: Machine) -> Result<()> {
    let name = format!("{}-{}", panel.file_stem().unwrap_or_default().display(), machine.target());
    let steps = panel.with_extension("steps");
    let play = Play::new(panel, &fs::read_to_string(&steps).context(steps.display().to_string())?)?;
    let folder = scratch(&format!("steps/{name}"))?;
    play.check(machine, &Display::default(), &folder).context(name.clone())?;
    match machine {
        Machine::RiscV => println!("{name}: links"),
        _ => println!("{name}: {} steps agree", play.step_count()),
    }
    Ok(())
}
