//! How the command's time and memory grow with the panel.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use dotpanel_compiler::{Arena, Source, compile};
use wait4::Wait4;

use super::host::{build_command, copy_printer};
use super::table::{Entry, Table, grouped};
use crate::shell::in_repository;

const RUNS: usize = 3;
/// How many times as long a panel of ten times the size may take.
const MOST_GROWTH: f64 = 15.0;

/// What a panel is called, what `check` exits with, and the panel at each scale.
type Workload<'w> = (&'static str, i32, &'w dyn Fn(usize) -> String);

pub fn measure() -> Result<Vec<Table>> {
    let (command, folder) = (build_command()?, in_repository("target/growth"));
    copy_printer(&folder)?;
    let printer = Printer::read(&folder.join("printer.ron"))?;
    let workloads: [Workload<'_>; 5] = [
        ("The printer's screens, in five languages", 0, &|scale| printer.times(scale)),
        ("80 variables, each saved and edited, on one line", 0, &|scale| {
            variables(80 * scale, "v")
        }),
        ("The same, with every use misspelt", 1, &|scale| variables(80 * scale, "w")),
        ("80 independent conditions on one screen", 0, &|scale| conditions(80 * scale)),
        ("40 screens, each with a toast", 0, &|scale| toasts(40 * scale)),
    ];
    let columns = ["Panel", "Once", "10 times", "100 times", "Time, 100 over 10"];
    let mut table = Table::new("Growth", &columns);
    for (label, status, panel) in workloads {
        let (mut entries, mut times) = (Vec::new(), Vec::new());
        for scale in [1, 10, 100] {
            let file = folder.join("scaled.ron");
            fs::write(&file, panel(scale))?;
            let (time, bytes) = cost(&command, &file, status).context(label)?;
            let ms = grouped(time.as_millis().try_into()?);
            entries.push(Entry::note(format!("{ms} ms, {} MB", bytes / 1_000_000)));
            times.push(time);
        }
        let growth = times[2].div_duration_f64(times[1]);
        let target = format!("≤ {MOST_GROWTH}");
        entries.push(Entry::note(format!("{growth:.1}")).target(&target, growth <= MOST_GROWTH));
        table.row(label, entries);
    }
    Ok(vec![table])
}

/// The least processor time of a few checks of `file`, and the peak memory of that one.
fn cost(command: &Path, file: &Path, status: i32) -> Result<(Duration, u64)> {
    let mut costs = Vec::new();
    for _ in 0..RUNS {
        let child = Command::new(command).arg("check").arg(file).stderr(Stdio::null()).spawn()?;
        let ended = child.wait4()?;
        let name = file.display();
        ensure!(ended.status.code() == Some(status), "checking {name} ended with {}", ended.status);
        costs.push((ended.rusage.utime + ended.rusage.stime, ended.rusage.maxrss));
    }
    costs.into_iter().min().context("no run")
}

struct Printer {
    text: String,
    screens: Vec<String>,
    /// Where the entries of `screens` lie.
    entries: std::ops::Range<usize>,
}

impl Printer {
    fn read(path: &Path) -> Result<Printer> {
        let (source, arena) = (Source::read(path).map_err(anyhow::Error::msg)?, Arena::new());
        let screens = compile(&source, &arena).panel.context("the printer has faults")?.screens;
        let (text, opening) = (source.text().to_owned(), "\n    screens: {\n");
        let start = text.find(opening).context("no `screens`")? + opening.len();
        let length = text[start..].find("\n    },").context("no end of `screens`")?;
        Ok(Printer { text, screens, entries: start..start + length })
    }

    /// With `count` copies of each screen, of which each leads to the next from its first menu.
    fn times(&self, count: usize) -> String {
        let name = |screen: &str, copy: usize| match copy {
            0 => format!("\"{screen}\""),
            _ => format!("\"{screen}_{copy}\""),
        };
        let copy = |copy: usize| {
            let mut text = self.text[self.entries.clone()].to_owned();
            for screen in &self.screens {
                for before in ["Open(", "Close(", "\n        "] {
                    let [old, new] = [0, copy].map(|it| format!("{before}{}", name(screen, it)));
                    text = format!("\n{}", text.trim_start_matches('\n')).replace(&old, &new);
                }
            }
            let next = name(&self.screens[0], (copy + 1) % count);
            text.replacen(
                "items: [",
                &format!("items: [Button(label: \">\", run: [Open({next})]),"),
                1,
            )
        };
        let mut panel = self.text.clone();
        panel.replace_range(self.entries.clone(), &String::from_iter((0..count).map(copy)));
        panel
    }
}

fn each(count: usize, entry: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| entry(index) + ",").collect()
}

fn menu(vars: &str, items: &str) -> String {
    format!(
        r#"Ui(size: (20, 4), vars: {{{vars}}}, screens: {{"home": Screen(body: Menu(items: [{items}]))}})"#
    )
}

/// Variables whose names start with `v`, and editors of some that start with `used`.
fn variables(count: usize, used: &str) -> String {
    menu(
        &each(count, |it| {
            format!(r#""v{it}": Number(min: 0, max: 255, format: "X", persist: true)"#)
        }),
        &each(count, |it| format!(r#"Edit(label: "Value {it}", var: "{used}{it}")"#)),
    )
}

/// Each item needs glyphs, so that the proof has to follow its condition.
fn conditions(count: usize) -> String {
    let letters: Vec<char> = "àáâãèéêëìíòóôõùú".chars().collect();
    let item = |it: usize| {
        let (first, second) = (letters[it % 16], letters[it / 16 % 16]);
        format!("Button(label: \"{first}{second}\", run: [], visible: \"v{it}\")\n")
    };
    menu(&each(count, |it| format!("\"v{it}\": Bool()\n")), &each(count, item))
}

fn toasts(count: usize) -> String {
    let screen = |it: usize| {
        let next = (it + 1) % count;
        let run = format!(r#"[Open("s{next}"), Toast(text: "Prêt", row: 1)]"#);
        format!("\"s{it}\": Screen(body: Label(text: \"Été\"), keys: {{Select: {run}}})\n")
    };
    format!("Ui(size: (20, 4), screens: {{{}}})", each(count, screen))
}
