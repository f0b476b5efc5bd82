//! Exports for Arduino, built with the real core and run under simavr.

mod builder;
mod replay;
mod script;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use builder::{Sketchbook, sizes};
use dotpanel_emulator::Bus;

use super::command::export;
use super::examples;
use crate::firmware::rendered::{Rendered, rendered};
use crate::shell::{dotpanel, output};
use crate::simavr_part::Harness;

const OVEN: &str = "ui/oven.ron";
const SAVED: &str = "crates/xtask/panels/saved.ron";
const LIST: &str = "crates/xtask/panels/list.ron";
const EDIT: &str = "press select; turn 1; press select";

/// The variants of the class that no other check builds.
const ONLY_BUILT: [(&str, &str); 4] = [
    (LIST, "--module st7036 --bus spi"),
    (LIST, "--module serlcd --bus uart"),
    (LIST, "--bus polled8 --with backlight"),
    (SAVED, "--page 128 --word 2"),
];

pub fn check() -> Result<()> {
    let (book, uno) = (Sketchbook::new()?, Harness::build("../c/arduino/uno.c")?);
    let steps = rendered(OVEN, ["--steps", "ui/oven.steps"])?;
    book.install(OVEN, "")?;

    let example = book.build("examples/arduino/Oven/Oven.ino")?;
    the_example_heats(&uno, &example, &steps)?;
    println!("the oven's sketch shows what the command shows: {}", sizes(&example)?);

    let reporter = book.build("crates/xtask/c/arduino/Reporter/Reporter.ino")?;
    events_match(&uno, &reporter, &steps)?;
    a_spin_loses_nothing(&uno, &reporter)?;
    a_nudge_is_dropped(&uno, &reporter)?;
    a_dead_bus_stops_nothing(&uno, &reporter)?;
    println!("it has the same events, keeps up with a spin, and outlasts a dead bus");

    settings_come_back(&uno, &book)?;
    println!("a sketch's settings come back after a reset, and the command reads them");

    let steps = rendered(OVEN, ["--do", &format!("{EDIT}; turn 2; press select")])?;
    for (name, bus) in [("parallel4", Bus::Parallel4), ("hc595", Bus::HC595)] {
        let sketch = book.install(OVEN, &format!("--bus {name}"))?;
        replay::compare(&uno.run(&[&sketch], &script::of(&steps)?)?, bus, &steps).context(name)?;
    }
    for (panel, flags) in ONLY_BUILT {
        book.install(panel, flags)?;
    }
    println!("the class runs on pins and on SPI, and builds without a warning for every bus");

    new_project_runs(&uno, &book)?;
    let steps = rendered(OVEN, ["--do", &format!("set temp 150; {EDIT}; turn 2; press select")])?;
    let said = uno.run(&[&examples::example()?], &script::of(&steps)?)?;
    replay::compare(&said, Bus::PCF8574, &steps).context("in the example in C")?;
    println!("a new project's sketch and the example in C run on the same board");
    Ok(())
}

fn new_project_runs(uno: &Harness, book: &Sketchbook) -> Result<()> {
    let (folder, steps) = (book.path("Kettle"), "press select; turn 1; press select; turn -2");
    output(dotpanel()?.args(["new", "--for", "arduino"]).arg(&folder))?;
    let panel = folder.join("ui/panel.ron");
    export(&panel, "--for arduino --target atmega328p", &book.path("libraries/PanelUi"))?;
    let steps = rendered(&panel.to_string_lossy(), ["--do", steps])?;
    let said = uno.run(&[&book.build(folder.join("Kettle.ino"))?], &script::of(&steps)?)?;
    replay::compare(&said, Bus::PCF8574, &steps).context("in a new project")
}

/// For each step, what follows `start` in the lines that it caused.
fn by_step<'s>(said: &'s str, start: &str) -> Vec<Vec<&'s str>> {
    let lines = |step: &'s str| step.lines().filter_map(|it| it.strip_prefix(start)).collect();
    said.split_terminator("show\n").map(lines).collect()
}

fn the_example_heats(uno: &Harness, sketch: &Path, steps: &[Rendered]) -> Result<()> {
    let said = uno.run(&[sketch], &script::of(steps)?)?;
    replay::compare(&said, Bus::PCF8574, steps)?;
    for (pins, Rendered { step, events, .. }) in by_step(&said, "pin ").iter().zip(steps) {
        let heats = pins.iter().any(|it| it.ends_with(" 8 1"));
        ensure!(heats == (*events == ["start"]), "the heater is wrong after `{step}`");
    }
    Ok(())
}

fn events_match(uno: &Harness, sketch: &Path, steps: &[Rendered]) -> Result<()> {
    let said = uno.run(&[sketch], &script::of(steps)?)?;
    let (got, wanted) = (by_step(&said, "serial event "), steps.iter().map(|it| &it.events));
    ensure!(steps.iter().any(|it| !it.events.is_empty()), "the steps cause no event");
    ensure!(wanted.eq(&got), "the sketch's events are {got:?}");
    Ok(())
}

/// At 500 detents a second, several pass during each update of the display.
fn a_spin_loses_nothing(uno: &Harness, sketch: &Path) -> Result<()> {
    let mut steps = rendered(OVEN, ["--do", &format!("{EDIT}; turn -24")])?;
    let spun = steps.pop().context("the command printed no steps")?;
    let spin = script::turn(-24, 500);
    let input = format!("{}{spin}show\n{}show\n", script::of(&steps)?, script::START);
    let said = uno.run(&[sketch], &input)?;
    ensure!(by_step(&said, "i2c ")[steps.len()].len() > 2, "the display rested during the spin");
    let shown = replay::pictures(&said, Bus::PCF8574)?.pop().context("there is no picture")?;
    ensure!(shown == spun.glass, "after a spin the sketch shows\n{shown}not\n{}", spun.glass);
    Ok(())
}

/// The push on Start also moves the knob by a detent, which would mark the next item.
fn a_nudge_is_dropped(uno: &Harness, sketch: &Path) -> Result<()> {
    let opening = script::of(&rendered(OVEN, ["--do", "press select"])?)?;
    let nudge = [4, 5, 7, 6, 4].map(|closed| format!("knob {closed}\nrun 1000\n")).concat();
    let said =
        uno.run(&[sketch], &format!("{opening}{nudge}run 60000\nknob 0\nrun 60000\nshow\n"))?;
    let events = by_step(&said, "serial event ").concat();
    ensure!(events == ["start"], "after a push with a nudge, the events are {events:?}");
    Ok(())
}

/// With no backpack, and with one that holds the clock low, the knob still starts the oven.
fn a_dead_bus_stops_nothing(uno: &Harness, sketch: &Path) -> Result<()> {
    let steps = rendered(OVEN, ["--do", "press select; press select"])?;
    let (blind, last) = (script::of(&steps)?, &steps[steps.len() - 1].glass);
    for state in [1, 2] {
        let input = format!("backpack {state}\n{blind}backpack 0\nrun 900000\nshow\n");
        let said = uno.run(&[sketch], &input)?;
        let told = by_step(&said, "serial ").concat();
        ensure!(
            told == ["status -2", "event start", "status 0"],
            "with a backpack in state {state}, the sketch says {told:?}"
        );
        let shown = replay::pictures(&said, Bus::PCF8574)?.pop().context("there is no picture")?;
        ensure!(shown == *last, "with its display back, the sketch shows\n{shown}not\n{last}");
    }
    Ok(())
}

fn settings_come_back(uno: &Harness, book: &Sketchbook) -> Result<()> {
    let sketch = book.install(SAVED, "")?;
    let steps = rendered(SAVED, ["--do", &format!("{EDIT}; turn 2; press select")])?;
    // The store waits for 2 s, and then writes.
    let input = format!("{}run 3000000\nreset\n{}show\n", script::of(&steps)?, script::START);
    let said = uno.run(&[&sketch], &input)?;
    let (before, rest) = said.split_once("reset ").context("simavr did not reset")?;
    let (eeprom, after) = rest.split_once('\n').context("simavr ended at the reset")?;
    replay::compare(before, Bus::PCF8574, &steps)?;
    let loaded = rendered(SAVED, ["--do", "set setpoint 190"])?;
    replay::compare(after, Bus::PCF8574, &loaded[1..]).context("after the reset")?;

    let dump = book.path("eeprom");
    fs::write(&dump, eeprom.split(' ').map(str::parse).collect::<Result<Vec<u8>, _>>()?)?;
    let listing = output(dotpanel()?.args(["settings", SAVED]).arg(dump))?;
    let rows = Vec::from_iter(listing.split_whitespace()).join(" ");
    ensure!(rows.contains("setpoint 190 stored"), "the EEPROM holds\n{listing}");
    Ok(())
}
