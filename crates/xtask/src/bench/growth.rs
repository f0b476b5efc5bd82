//! How the command's time and memory grow with the panel, and what a refusal takes.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use dotpanel_compiler::{Source, compile};
use wait4::Wait4;

use super::host::{build_command, copy_printer};
use super::table::{Entry, Table, grouped};
use crate::shell::in_repository;

const RUNS: usize = 3;
/// How many times as long a panel of ten times the size may take.
const MOST_GROWTH: f64 = 15.0;
const PRINTER: &str = "The printer's screens, in five languages";
/// What 100 times the printer may take.
const PRINTER_MB: u64 = 250;
/// What a refusal may take.
const MOST_MS: u128 = 2000;
const MOST_MB: u64 = 200;

/// What a panel is called, what the command exits with, and the panel at each scale.
type Workload<'w> = (&'static str, i32, &'w dyn Fn(usize) -> String);

pub fn measure() -> Result<Vec<Table>> {
    let runs = Runs { command: build_command()?, folder: in_repository("target/growth") };
    copy_printer(&runs.folder)?;
    let printer = Printer::read(&runs.folder.join("printer.ron"))?;
    let checked: [Workload<'_>; 5] = [
        (PRINTER, 0, &|scale| printer.times(scale)),
        ("80 variables, each saved and edited, on one line", 0, &|scale| {
            variables(80 * scale, "v")
        }),
        ("The same, with every use misspelt", 1, &|scale| variables(80 * scale, "w")),
        ("80 independent conditions on one screen", 0, &|scale| conditions(80 * scale)),
        ("40 screens, each with a toast", 0, &|scale| toasts(40 * scale)),
    ];
    let crawled: [Workload<'_>; 6] = [
        ("A `Switch` on 7 options of a `Choice`", 0, &|scale| switch_on_options(7 * scale)),
        ("A `Switch` on 10 values of a `Number`", 0, &|scale| {
            switch_on_number(10 * scale, |it| format!("n == {it}"))
        }),
        ("A `Switch` on 10 ranges of a `Number`", 0, &|scale| {
            switch_on_number(10 * scale, |it| format!("n >= {it}0 && n <= {it}9"))
        }),
        ("10 pages", 0, &|scale| {
            let pages = each(10 * scale, |it| format!(r#"Label(text: "Page {it}")"#));
            screen("", &format!("Pages(pages: [{pages}])"))
        }),
        ("A menu of 10 editors", 0, &|scale| variables(10 * scale, "v")),
        ("10 screens, each with a toast", 0, &|scale| toasts(10 * scale)),
    ];
    Ok(vec![
        runs.growth("Growth", &["check"], &checked)?,
        runs.growth("Growth of the gallery", &["gallery", "-o", "gallery"], &crawled)?,
        runs.refusals()?,
    ])
}

/// Runs of the `command` on panels in a `folder`.
struct Runs {
    command: PathBuf,
    folder: PathBuf,
}

impl Runs {
    fn growth(
        &self,
        title: &'static str,
        call: &[&str],
        workloads: &[Workload<'_>],
    ) -> Result<Table> {
        let columns = ["Panel", "Once", "10 times", "100 times", "Time, 100 over 10"];
        let mut table = Table::new(title, &columns);
        for &(label, status, panel) in workloads {
            let (mut entries, mut times) = (Vec::new(), Vec::new());
            for scale in [1, 10, 100] {
                let (time, bytes) = self.cost(call, &panel(scale), status).context(label)?;
                let ms = grouped(time.as_millis().try_into()?);
                let mb = bytes / 1_000_000;
                let entry = Entry::note(format!("{ms} ms, {mb} MB"));
                entries.push(match (label, scale) {
                    (PRINTER, 100) => entry.target(&format!("≤ {PRINTER_MB} MB"), mb <= PRINTER_MB),
                    _ => entry,
                });
                times.push(time);
            }
            let growth = times[2].div_duration_f64(times[1]);
            let target = format!("≤ {MOST_GROWTH}");
            entries
                .push(Entry::note(format!("{growth:.1}")).target(&target, growth <= MOST_GROWTH));
            table.row(label, entries);
        }
        Ok(table)
    }

    fn refusals(&self) -> Result<Table> {
        let mut table = Table::new("Refusals", &["Refused", "Time, ms", "Memory, MB"]);
        let mut refuse = |label: &str, call: &[&str], panel: &str| -> Result<()> {
            let (time, bytes) = self.cost(call, panel, 1).context(label.to_owned())?;
            let (ms, mb) = (time.as_millis(), bytes / 1_000_000);
            let time = Entry::note(grouped(ms.try_into()?)).target("≤ 2,000", ms <= MOST_MS);
            table.row(label, [time, Entry::note(grouped(mb)).target("≤ 200", mb <= MOST_MB)]);
            Ok(())
        };
        let oven = fs::read_to_string(in_repository("ui/oven.ron"))?;
        let longest = ["render", "--do", "wait 4294967295"];
        refuse("The longest wait, on the oven", &longest, &oven)?;
        refuse("The same with `--heal 1`", &[&longest[..], &["--heal", "1"]].concat(), &oven)?;
        let marquee = format!(r#"Marquee(text: "{}"),"#, "A line that scrolls. ".repeat(3));
        let marquees = screen("", &format!("Column([{}])", marquee.repeat(4)));
        refuse("The longest wait, on four rows of marquees", &longest, &marquees)?;
        let json = ["render", "--do", "wait 300000000", "--format", "json", "--bus", "parallel4"];
        refuse("A wait with too many pin writes for JSON", &json, &oven)?;
        let deep = "Row([".repeat(29) + &"0,".repeat(100_000) + &"])".repeat(29);
        refuse("100,000 wrong values in 29 `Row`s", &["check"], &screen("", &deep))?;
        let texts = format!("Row([{}])", r#""a","#.repeat(1_000_000));
        refuse("More than 1,000,000 values", &["check"], &screen("", &texts))?;
        let bools = each(490_000, |it| format!(r#""variable_number_{it}": Bool()"#));
        refuse("490,000 variables", &["check"], &screen(&bools, "Spacer()"))?;
        let options = each(990_000, |it| format!(r#""o{it}""#));
        let choice = format!(r#""c": Choice(options: [{options}])"#);
        refuse("A `Choice` of 990,000 options", &["check"], &screen(&choice, "Spacer()"))?;
        let text = format!(r#"Label(text: "{}")"#, r"\n".repeat(8_000_000));
        refuse("A text of 8,000,000 escapes", &["check"], &screen("", &text))?;
        for (label, panel) in multiplying().into_iter().chain(outsized()) {
            refuse(label, &["check"], &panel)?;
        }
        Ok(table)
    }

    /// The least processor time of a few runs on `panel`, and the peak memory of that one.
    fn cost(&self, call: &[&str], panel: &str, status: i32) -> Result<(Duration, u64)> {
        fs::write(self.folder.join("scaled.ron"), panel)?;
        let mut costs = Vec::new();
        for _ in 0..RUNS {
            let mut command = Command::new(&self.command);
            command.current_dir(&self.folder).args(call).arg("scaled.ron");
            let ended = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?.wait4()?;
            ensure!(ended.status.code() == Some(status), "{call:?} ended with {}", ended.status);
            costs.push((ended.rusage.utime + ended.rusage.stime, ended.rusage.maxrss));
        }
        costs.into_iter().min().context("no run")
    }
}

struct Printer {
    text: String,
    screens: Vec<String>,
    /// Where the entries of `screens` lie.
    entries: std::ops::Range<usize>,
}

impl Printer {
    fn read(path: &Path) -> Result<Printer> {
        let source = Source::read(path).map_err(anyhow::Error::msg)?;
        let panel = compile(&source).panel.context("the printer has faults")?;
        let screens = panel.model.screen_names().map(str::to_owned).collect();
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

fn screen(vars: &str, body: &str) -> String {
    format!(r#"Ui(size: (20, 4), vars: {{{vars}}}, screens: {{"home": Screen(body: {body})}})"#)
}

/// Small panels that are huge once written out.
fn multiplying() -> [(&'static str, String); 4] {
    let nested = |first: &str, next: &str| {
        let inner = |it| next.replace("Inner", &format!("C{it}"));
        let rest = each(30, |it| {
            format!(r#""C{}": Component(params: ["it"], body: {})"#, it + 1, inner(it))
        });
        let all =
            format!(r#"Ui(components: {{"C0": Component(params: ["it"], body: "$it"), {rest}}}, "#);
        screen("", &format!("Row([C30(it: {first})])")).replacen("Ui(", &all, 1)
    };
    let repeats =
        String::from_iter((0..8).map(|it| format!(r#"Repeat(name: "n{it}", to: 256, each: "#)));
    [
        (
            "30 components that each use the next twice",
            nested("Spacer()", r#"[Inner(it: "$it"), Inner(it: "$it")]"#),
        ),
        (
            "30 components that each double a widget",
            nested("Spacer()", r#"Inner(it: Row(["$it", "$it"]))"#),
        ),
        ("30 components that each double a text", nested(r#""a""#, r#"Inner(it: "$it$it")"#)),
        (
            "8 `Repeat`s of 256 within each other",
            screen("", &format!("Row([{repeats}Spacer(){}])", ")".repeat(8))),
        ),
    ]
}

/// Panels whose expressions or records are too large.
fn outsized() -> [(&'static str, String); 6] {
    let computed = |count, value: &dyn Fn(usize) -> String| {
        let all = each(count, |it| format!(r#""v{}": Number(value: "{}")"#, it + 1, value(it)));
        screen(&format!(r#""v0": Number(min: 0, max: 1), {all}"#), "Spacer()")
    };
    let records = |name: usize, count: usize, fields: usize, kind: &str| {
        let fields = each(fields, |it| format!(r#""f{it}": {kind}"#));
        format!(r#""r{name}": Records(count: {count}, fields: {{{fields}}})"#)
    };
    let copies = r#"Repeat(to: 250, each: Button(label: "Copy",
        run: [Repeat(name: "i", to: 50, each: Assign("r0[0]", "r0[1]"))]))"#;
    [
        (
            "An expression within 8,000 brackets",
            computed(1, &|_| "(".repeat(8000) + "v0" + &")".repeat(8000)),
        ),
        ("900 sums of 5,000 operands", computed(900, &|_| ["v0"; 5000].join("+"))),
        (
            "8,000 computed variables that each read the last twice",
            computed(8000, &|it| format!("max(v{it}, v{it})")),
        ),
        (
            "8,000 that each take 32,000 operations",
            computed(8000, &|it| format!("max(v{0}, v{0})", it.min(13))),
        ),
        (
            "80 arrays of 4,096 records with 100 texts",
            screen(&each(80, |it| records(it, 4096, 100, "Text(max: 200)")), "Spacer()"),
        ),
        (
            "12,500 copies of a record with 4,000 fields",
            menu(&records(0, 2, 4000, "Bool()"), copies),
        ),
    ]
}

fn menu(vars: &str, items: &str) -> String {
    screen(vars, &format!("Menu(items: [{items}])"))
}

fn switch(vars: &str, count: usize, when: impl Fn(usize) -> String) -> String {
    let case = |it| format!(r#"Case(when: "{}", show: Label(text: "Case {it}"))"#, when(it));
    screen(vars, &format!("Switch(cases: [{}])", each(count, case)))
}

fn switch_on_options(count: usize) -> String {
    let vars = format!(r#""c": Choice(options: [{}])"#, each(count, |it| format!(r#""o{it}""#)));
    switch(&vars, count, |it| format!("c == 'o{it}'"))
}

fn switch_on_number(count: usize, when: impl Fn(usize) -> String) -> String {
    switch(r#""n": Number(min: 0, max: 99999)"#, count, when)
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
