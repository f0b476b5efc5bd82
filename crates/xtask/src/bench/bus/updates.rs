//! Single updates on the PCF8574, each the costliest of several.

use anyhow::{Result, ensure};

use super::rules::Rule;
use super::run::{PCF8574, Run};
use super::workloads::{self, Workload};
use crate::bench::table::{Entry, Table, millis};

const FLIPS: [&str; 4] = ["set flip true", "set flip false", "set flip true", "set flip false"];

pub fn measure() -> Result<Table> {
    let mut table = Table::new("Single updates", &["Update", "Instructions", "Bus time, ms"]);

    let run = flipping("every_cell")?;
    let [old, new] = [&run.shots[0].cells, &run.shots[1].cells];
    ensure!(old.iter().zip(new).all(|(old, new)| old != new), "the redraw leaves cells alone");
    let (instructions, ns) = worst_case(&run);
    let time = Entry::time(ns).target("≤ 30.5", ns <= 30_500_000);
    table.row("Every cell", [Entry::count(instructions), time]);

    let mut bar = workloads::bar();
    bar.set_up = bar.batches.join("; wait 1;");
    for (label, run, target) in [
        ("One digit", flipping("digit")?, 2),
        ("An unchanged frame", flipping("still")?, 0),
        ("A bar moves by a pixel, its glyphs loaded", Run::of(&bar, PCF8574)?, 2),
    ] {
        let (instructions, ns) = worst_case(&run);
        ensure!((instructions == 0) == (target == 0), "{label}: {instructions} instructions");
        table.row(label, [Entry::at_most(instructions, target), Entry::time(ns)]);
    }

    for (label, screen) in [("An animation in 1 cell", "one_cell"), ("The same in 15", "a_row")] {
        let run = flipping(screen)?;
        let (instructions, ns) = worst_case(&run);
        let (rewriting, redefining) = both_ways(&run)?;
        let target =
            format!("≤ rewriting, {}; ≤ in place, {}", millis(rewriting), millis(redefining));
        let time = Entry::time(ns).target(&target, ns <= rewriting.min(redefining));
        table.row(label, [Entry::count(instructions), time]);
    }
    Ok(table)
}

/// `screen` changes back and forth, having been seen both ways.
fn flipping(screen: &'static str) -> Result<Run> {
    let set_up = format!("open {screen}; set flip true; wait 1; set flip false");
    Run::of(&Workload::new(screen, "crates/xtask/panels/updates.ron", &set_up, FLIPS), PCF8574)
}

fn worst_case(run: &Run) -> (u64, u64) {
    run.costs().fold((0, 0), |(count, ns), it| (count.max(it.instructions), ns.max(it.bus_ns)))
}

/// The time of a step of an animation with a loaded slot for each phase, and with one for all.
fn both_ways(run: &Run) -> Result<(u64, u64)> {
    let mut apart = run.images();
    let loaded = apart[apart.len() - 1].slots;
    apart.iter_mut().for_each(|image| image.slots = loaded);
    let step = |images| Rule::Lcdproc.time(run, images).map(|ns| ns / FLIPS.len() as u64);
    let together = run.images_by(|_, _| 0);
    Ok((step(&apart)?, step(&together)?))
}
