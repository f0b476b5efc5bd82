//! `cargo xtask export modules`: from C, each module shows what it does in the simulator.

mod cases;

use std::fs;

use anyhow::{Context, Result, ensure};
use cases::Case;
use dotpanel::Size;

use super::command::scratch;
use super::player::{Machine, Play};

/// Rows that outgrow a write, a change of all eight glyphs, the light, and a round of repair.
const STEPS: &str = "\
    set text The quick brown fox jumps over lazy dogs
    set level 37
    open czech
    open polish
    set level 0
    open home
    set text 0123456789 abcdefghijklmnopqrstuvwxyz+-=
    set level 100
    open czech
    wait 2100";

/// Each bus and each kind of constructor. With `all`, every module on every bus, and every option.
pub fn check(all: bool, only: Option<&str>) -> Result<()> {
    let mut failures = Vec::new();
    let mut cases = cases::chosen(all || only.is_some())?;
    cases.retain(|case| only.is_none_or(|text| case.display.flags().contains(text)));
    ensure!(!cases.is_empty(), "no case has such flags");
    for case in cases {
        let Size { columns, rows } = case.size;
        let name = format!("{columns}x{rows} {}", case.display.flags());
        match play(&case, &name) {
            Ok(()) => println!("{name}: agrees"),
            Err(error) => {
                println!("{name}: {error:#}");
                failures.push(name);
            }
        }
    }
    ensure!(failures.is_empty(), "these failed:\n{}", failures.join("\n"));
    Ok(())
}

fn play(case: &Case, name: &str) -> Result<()> {
    let folder = scratch(&format!("modules/{}", name.replace(" --", "_").replace(' ', "-")))?;
    let file = folder.join("panel.ron");
    fs::write(&file, panel(case))?;
    let folder = folder.join("export");
    let benches = Play::new(&file, STEPS)?.check(Machine::Host, &case.display, &folder)?;
    let is_polled = case.display.wiring.bus.as_ref().is_some_and(|it| it.starts_with("polled"));
    ensure!((benches.of_c.counts().reads > 0) == is_polled, "only a polled bus reads, and it must");
    let header = fs::read_to_string(folder.join("p.h"))?;
    (case.holds)(&benches, &header).then_some(()).context("an option had no effect")
}

fn panel(&Case { size: Size { columns, rows }, rom, .. }: &Case) -> String {
    let screen =
        |row: &str| format!("Screen(body: Column([{}]))", vec![row; usize::from(rows)].join(", "));
    let with_bar = |text| screen(&format!(r#"Row([Label(text: "{text}"), Bar(value: "level")])"#));
    let (home, czech, polish) =
        (screen(r#"Label(text: "{text}")"#), with_bar("ěščřžůď"), with_bar("ąćęłńśź"));
    format!(
        r##"Ui(
            size: ({columns}, {rows}),
            rom: {rom},
            vars: {{ "text": Text(max: 40), "level": Number(min: 0, max: 100, default: 100) }},
            light: Light(brightness: "level", colour: "#ff6000"),
            start: "home",
            screens: {{ "home": {home}, "czech": {czech}, "polish": {polish} }},
        )"##
    )
}
