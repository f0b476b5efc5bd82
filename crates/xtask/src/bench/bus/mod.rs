//! Time on the bus, beside other ways of sending the same frames.

mod crates;
mod image;
mod optimum;
mod rules;
mod run;
mod updates;
mod workloads;
#[allow(dead_code, reason = "the planner's tests use the rest")]
#[path = "../../../../display/tests/planner/yardsticks/mod.rs"]
mod yardsticks;

use anyhow::Result;
use rules::Rule;
use run::{DISPLAYS, PCF8574, Run};

use super::print_profile;
use super::table::{Entry, Table, grouped, millis};

/// Instructions and milliseconds for the navigation, then for the edit. They are quoted, from
/// runs of these frameworks against a counting bus.
const FRAMEWORKS: [(&str, [u64; 4]); 3] = [
    ("tcMenu 4.5.1", [932, 746, 210, 168]),
    ("ArduinoMenu 4.21.4", [2081, 978, 380, 179]),
    ("LcdMenu 5.12.2", [1260, 1643, 480, 627]),
];

const MS: u64 = 1_000_000;

pub fn measure(profile: bool) -> Result<Vec<Table>> {
    let columns = ["Frames", "Instructions", "dotpanel, ms", "LCDproc's, ms", "Klipper's, ms"];
    let mut by_rules = Table::new("Diff rules", &[&["Workload and bus"], &columns[..]].concat());
    let names = crates::CRATES.map(|(name, _)| name);
    let mut by_crates =
        Table::new("Driver crates", &[&["Workload", "dotpanel"], &names[..]].concat());
    let columns = ["Workload", "Text updates", "Above the optimum", "Uploads", "Fewest possible"];
    let mut by_optimum = Table::new("The optimum", &columns);

    for workload in workloads::all() {
        for display in DISPLAYS {
            let run = Run::of(&workload, display)?;
            let label = format!("{}, {}", workload.name, display.name);
            if profile {
                print_profile(&label, kinds(&run));
            }
            by_rules.row(label, against_rules(&run)?);
            if display.name == PCF8574.name {
                by_crates.row(workload.name, against_crates(&run)?);
                by_optimum.row(workload.name, against_optimum(&run));
            }
        }
    }
    let navigation = Run::of(&workloads::navigation(), PCF8574)?;
    let edit = Run::of(&workloads::edit(), PCF8574)?;
    Ok(vec![
        in_short(&navigation, &edit),
        against_frameworks(&navigation, &edit),
        updates::measure()?,
        by_rules,
        by_crates,
        by_optimum,
    ])
}

/// The least milliseconds of any framework for the navigation, and for the edit.
fn best_times() -> [u64; 2] {
    [1, 3].map(|at| FRAMEWORKS.iter().fold(u64::MAX, |best, it| best.min(it.1[at])))
}

fn in_short(navigation: &Run, edit: &Run) -> Table {
    let columns = ["Milliseconds", "dotpanel", "The best of tcMenu, ArduinoMenu and LcdMenu"];
    let mut table = Table::new("Bus time in short", &columns);
    let runs =
        [("Seven steps down and seven up", navigation), ("Ten steps of a number edit", edit)];
    for ((label, run), best) in runs.into_iter().zip(best_times()) {
        table.row(label, [Entry::time(run.ns()), Entry::note(grouped(best))]);
    }
    table
}

fn against_frameworks(navigation: &Run, edit: &Run) -> Table {
    let columns = [
        "Framework",
        "Navigation, instructions",
        "Navigation, ms",
        "Edit, instructions",
        "Edit, ms",
    ];
    let mut table = Table::new("Menu frameworks", &columns);
    let bests = best_times();
    let lead = |best: u64, run: &Run| (best * MS) as f64 / run.ns() as f64;
    let leads = [lead(bests[0], navigation), lead(bests[1], edit)];
    table.row(
        "dotpanel",
        [
            Entry::count(navigation.instructions()),
            Entry::time(navigation.ns()).target("≤ 135", navigation.ns() <= 135 * MS),
            Entry::count(edit.instructions()),
            Entry::time(edit.ns()),
        ],
    );
    for (name, figures) in FRAMEWORKS {
        table.row(name, figures.map(grouped).map(Entry::note));
    }
    let times = |lead: f64, target: f64| {
        Entry::note(format!("{lead:.2}")).target(&format!("≥ {target}"), lead >= target)
    };
    let none = || Entry::note("");
    table.row(
        "The best of them ÷ dotpanel",
        [none(), times(leads[0], 5.5), none(), times(leads[1], 15.0)],
    );
    table
}

fn against_rules(run: &Run) -> Result<[Entry; 5]> {
    let images = run.images();
    let [lcdproc, klipper] = [Rule::Lcdproc.time(run, &images)?, Rule::Klipper.time(run, &images)?];
    Ok([
        Entry::note(run.costs().count().to_string()),
        Entry::count(run.instructions()),
        Entry::time(run.ns()).target("≤ both", run.ns() <= lcdproc.min(klipper)),
        Entry::note(millis(lcdproc)),
        Entry::note(millis(klipper)),
    ])
}

fn against_crates(run: &Run) -> Result<Vec<Entry>> {
    let times = [Some(run.ns())].into_iter().chain(crates::times(run)?);
    Ok(times.map(|ns| Entry::note(ns.map_or("has no glyphs".to_owned(), millis))).collect())
}

fn against_optimum(run: &Run) -> [Entry; 4] {
    let ((searched, dearer), (uploads, fewest)) =
        (optimum::text_updates(run), optimum::uploads(run));
    [
        Entry::note(searched.to_string()),
        Entry::at_most(dearer, 0),
        Entry::at_most(uploads, fewest * 5 / 4),
        Entry::note(fewest.to_string()),
    ]
}

/// The instructions of `run`, by what they do.
fn kinds(run: &Run) -> [(String, u64); 4] {
    let cells: u64 = run.costs().map(|cost| cost.data_writes).sum();
    let dots: u64 = run.costs().map(|cost| cost.cgram_writes).sum();
    let clears: u64 = run.costs().map(|cost| cost.clears).sum();
    let addresses = run.instructions() - cells - dots - clears;
    [("cells", cells), ("rows of dots", dots), ("clears", clears), ("addresses", addresses)]
        .map(|(name, count)| (name.to_owned(), count))
}
