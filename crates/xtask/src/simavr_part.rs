//! `cargo xtask simavr-part`: the parallel driver's pins, checked by an emulator that others wrote.
//!
//! The part is under the GPL, so it runs as a process of its own. It keeps glyphs in the memory of
//! the second row and does not wrap the address counter, so the panel is a 16x2 of plain text.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, anyhow, ensure};
use dotpanel::drivers::{Driver, Link};
use dotpanel::{Hd44780, Lcd};
use dotpanel_emulator::{Bench, Bus, BusError, Line, Module, Wire};
use tempfile::TempDir;

use crate::shell;

dotpanel::ui!(mod meter, Ui(
    size: (16, 2),
    vars: { "top": Text(max: 16), "n": Number(min: 0, max: 9999) },
    screens: { "home": Screen(body: Column([Label(text: "{top}"), Label(text: "Count {n:>10}")])) },
));

/// The clock and the values of each frame. The last comes with a round of repair.
const FRAMES: [(u32, &str, i32); 5] = [
    (0, "Hello, simavr", 9),
    (1, "Hello, simavr", 10),
    (2, "0123456789ABCDEF", 1234),
    (3, "a  b  c", 0),
    (9000, "Repaired", 77),
];

/// A C program around simavr.
pub struct Harness(TempDir);

impl Harness {
    /// From `source`, within the sources of this crate.
    pub fn build(source: &str) -> Result<Harness> {
        let folder = tempfile::tempdir()?;
        shell::output(
            Command::new("cc")
                .arg(shell::in_repository("crates/xtask/src").join(source))
                .args(["-O", "-I/usr/include/simavr", "-I/usr/include/simavr/parts", "-o"])
                .arg(folder.path().join("harness"))
                .args(["-l:libsimavrparts.a", "-l:libsimavr.a", "-lelf"]),
        )
        .context("cannot build against simavr; install libsimavr-dev and libelf-dev")?;
        Ok(Harness(folder))
    }

    /// What it says about `input`.
    pub fn run(&self, arguments: &[&Path], input: &str) -> Result<String> {
        let [program, script] = ["harness", "input"].map(|name| self.0.path().join(name));
        fs::write(&script, input)?;
        let output =
            Command::new(program).args(arguments).stdin(fs::File::open(script)?).output()?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "simavr ended with {}\n{complaint}", output.status);
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    }
}

pub fn check() -> Result<()> {
    let part = Harness::build("simavr_part.c")?;
    let wanted = FRAMES.map(|(_, top, n)| format!("{top:16}|Count {n:>10}"));
    for bus in [Bus::Parallel4, Bus::Parallel8] {
        let said = part.run(&[], &levels(bus, 1)?)?;
        let shown: Vec<_> = said.lines().filter_map(|it| it.strip_prefix("memory ")).collect();
        ensure!(shown == wanted, "on {bus:?}, simavr's part shows {shown:#?}, not {wanted:#?}");
        ensure!(
            !said.contains("BUSY"),
            "on {bus:?}, simavr's part was written while busy:\n{said}"
        );
        let hurried = part.run(&[], &levels(bus, 10)?)?;
        ensure!(hurried.contains("BUSY"), "simavr's part missed waits that were cut to a tenth");
        println!("{bus:?}: {} frames are right, with no write while busy", shown.len());
    }
    Ok(())
}

/// The driver's pin writes for every frame, `haste` times as fast as it made them.
fn levels(bus: Bus, haste: u64) -> Result<String> {
    let bench = Bench::new(Module::hd44780(16, 2), bus)?;
    let (rs, enable) = (bench.pin(Line::Rs), bench.pin(Line::E));
    match bus {
        Bus::Parallel4 => record(&bench, Hd44780::parallel4(rs, enable, bench.data4()), haste),
        _ => record(&bench, Hd44780::parallel8(rs, enable, bench.data8()), haste),
    }
}

fn record(
    bench: &Bench,
    module: impl Driver + Link<Error = BusError>,
    haste: u64,
) -> Result<String> {
    let (mut lcd, mut ui) = (Lcd::new(module, bench.delay()), meter::Ui::new());
    let mut levels = String::new();
    bench.record_wire();
    for (now, top, n) in FRAMES {
        ui.vars_mut().set_top(top);
        ui.vars_mut().set_n(n);
        ui.tick(now);
        lcd.update(&ui, now).map_err(|error| anyhow!("{error}"))?;
        for event in bench.take_wire() {
            if let Wire::Pins(pins) = event.wire {
                let (rs, enable) = (u8::from(pins.rs), u8::from(pins.e));
                writeln!(levels, "{} {rs} {enable} {}", event.at_ns / haste, pins.data)?;
            }
        }
        levels.push_str("show\n");
    }
    Ok(levels)
}
