//! The proof against random panels, as they really run.

use std::collections::BTreeSet;

use dotpanel_compiler::{Panel, Source, compile};
use dotpanel_frame::Typesetter;
use dotpanel_simulator::{Interpreter, Player, Separator, parse_steps};
use fastrand::Rng;

const LETTERS: &str = "áéíóúýčěřšžůДЖЯé";
const CONDITIONS: [&str; 9] = [
    "a",
    "!a",
    "b",
    "a && !b",
    "mode == 'X'",
    "mode != 'X' || b",
    "n > 40",
    "n <= 40",
    "n == 0 && !a",
];

struct Maker {
    random: Rng,
    /// Whether to keep to what depends on the variables alone, and can be tried in full.
    still: bool,
    /// Each text with its translation.
    po: String,
}

impl Maker {
    fn word(&mut self, most: usize) -> String {
        let letters: Vec<char> = LETTERS.chars().chain("abcde ".chars()).collect();
        (0..self.random.usize(1..=most)).map(|_| self.random.choice(&letters).unwrap()).collect()
    }

    fn pick(&mut self, options: &[&'static str]) -> &'static str {
        self.random.choice(options).unwrap()
    }

    /// A text in brackets, so that a cut shows. Each is translated on its own.
    fn text(&mut self, [open, close]: [&str; 2], most: usize) -> String {
        let value = self.pick(&["", "", "", "{mode}", "{n}", "{a}", "{n:é>4}"]);
        let [own, other] =
            [0, 1].map(|_| format!("{open}{}{value}{}{close}", self.word(most), self.word(1)));
        if !self.po.contains(&format!("msgid \"{own}\"")) {
            self.po += &format!("msgid \"{own}\"\nmsgstr \"{other}\"\n");
        }
        format!("\"{own}\"")
    }

    fn label(&mut self) -> String {
        self.text(["[", "]"], if self.still { 5 } else { 3 })
    }

    fn line(&mut self, depth: u8) -> String {
        let kinds = if depth == 0 {
            1
        } else if self.still {
            5
        } else {
            11
        };
        let when = self.pick(&CONDITIONS);
        match self.random.u8(..kinds) {
            0 => format!("Label(text: {})", self.label()),
            1 => format!("If(when: \"{when}\", show: {})", self.line(depth - 1)),
            2 => format!(
                "If(when: \"{when}\", show: {}, otherwise: {})",
                self.line(depth - 1),
                self.line(0)
            ),
            3 => format!("Row([{}, {}])", self.line(depth - 1), self.line(0)),
            4 => {
                let case = |it: &mut Self| {
                    format!("Case(when: \"{}\", show: {})", it.pick(&CONDITIONS), it.line(0))
                };
                format!(
                    "Switch(cases: [{}, {}], otherwise: {})",
                    case(self),
                    case(self),
                    self.line(0)
                )
            }
            5 => {
                let style = self.pick(&[
                    "Solid",
                    "Outlined",
                    "Striped",
                    "Steps(\" éě█\")",
                    "Solid, peak: Peak()",
                ]);
                format!("Bar(value: \"n\", style: {style})")
            }
            6 => {
                let (text, mode) = (self.text(["", ""], 14), self.pick(&["Loop", "Bounce"]));
                let gap = if mode == "Loop" { ", gap: 1" } else { "" };
                format!("Marquee(text: {text}, width: 6, mode: {mode}{gap})")
            }
            7 => format!("Blink(show: {}, otherwise: {})", self.line(depth - 1), self.line(0)),
            8 => format!(
                "Pages(every_ms: 700, pages: [{}, Page(visible: \"{when}\", show: {})])",
                self.line(depth - 1),
                self.line(0)
            ),
            9 => format!(
                "Paragraph(text: {}, width: 5, height: 1, every_ms: 600)",
                self.text(["", ""], 14)
            ),
            _ => self
                .pick(&[
                    "Sparkline(value: \"n\", width: 2, height: 1)",
                    "Meter(values: [\"n\"], height: 1)",
                ])
                .to_owned(),
        }
    }

    fn menu_style(&mut self) -> String {
        match self.random.u8(..if self.still { 1 } else { 6 }) {
            1 => format!("title: {},", self.label()),
            2 => "style: Pages,".to_owned(),
            3 => "style: Ring,".to_owned(),
            _ => String::new(),
        }
    }

    fn items(&mut self, depth: u8) -> String {
        let item = |it: &mut Self| {
            let mut common = format!("label: {}", it.label());
            if it.random.bool() {
                common += &format!(", visible: \"{}\"", it.pick(&CONDITIONS));
            }
            match it.random.u8(..if it.still { 1 } else { 4 + depth }) {
                0 | 1 => format!("Button({common}, run: [Emit(\"go\")]),"),
                2 => format!(
                    "Edit({common}, var: \"{}\"{}),",
                    it.pick(&["mode", "n"]),
                    it.pick(&["", ", full_screen: true"])
                ),
                3 => format!(
                    "Button({common}, run: [Toast(text: {}, row: {})]),",
                    it.text(["", ""], 4),
                    it.random.u8(1..=3)
                ),
                _ => format!("Submenu({common}, items: [{}]),", it.items(depth - 1)),
            }
        };
        (0..self.random.usize(1..6)).map(|_| item(self)).collect()
    }

    fn panel(seed: u64, still: bool) -> Source {
        let mut it = Maker { random: Rng::with_seed(seed), still, po: String::new() };
        let last = if it.random.bool() {
            format!("Menu({} items: [{}])", it.menu_style(), it.items(1))
        } else {
            it.line(2)
        };
        let theme =
            if still { "" } else { it.pick(&["", "theme: Theme(focus: '▶', edit: 'ě'),"]) };
        let ron = format!(
            r#"Ui(size: (24, 3), rom: {}, translations: {{"cs": "cs.po"}}, {theme}
            vars: {{"a": Bool(on: "{}", off: "{}"), "b": Bool(), "n": Number(min: 0, max: 100),
                "mode": Choice(options: ["X", "Y", "Z"], labels: ["{}", "{}", "{}"])}},
            screens: {{"home": Screen(body: Column([{}, {last}]))}})"#,
            it.pick(&["A00", "A02", "CYRILLIC"]),
            it.word(2),
            it.word(2),
            it.word(4),
            it.word(4),
            it.word(4),
            it.line(2),
        );
        Source::new("panel.ron", &ron).with_file("cs.po", it.po.as_bytes())
    }
}

/// Runs `steps`, checks that no text is cut, and gives the most glyphs that a picture needed.
fn most_glyphs(source: &Source, panel: &Panel, steps: &str) -> usize {
    let mut player = Player::start(panel, Interpreter::new(panel), ());
    let mut most = 0;
    for step in parse_steps(steps, Separator::Semicolon, panel).unwrap() {
        player.step(&step.action);
        let view = player.view();
        let typesetter = Typesetter { frame: view.frame, font: &view.font, rom: view.rom };
        let cells: Vec<_> = (0..panel.size.cells()).map(|index| view.frame.cell(index)).collect();
        most = most
            .max(BTreeSet::from_iter(cells.iter().filter_map(|&it| typesetter.glyph(it))).len());
        for row in cells.chunks(panel.size.columns.into()) {
            let count = |mark| row.iter().filter(|cell| cell.character() == Some(mark)).count();
            assert!(
                count('[') == count(']') && count('#') == 0,
                "{}\n{}",
                source.text(),
                player.picture()
            );
        }
    }
    most
}

/// The panel if it has no error, and whether it was warned of its glyphs.
fn checked(source: &Source) -> Option<(Panel, bool)> {
    let outcome = compile(source);
    let warned = outcome.diagnostics.iter().any(|found| found.problem.message.contains("glyphs"));
    Some((outcome.panel?, warned))
}

#[test]
fn what_the_proof_passes_never_clips_or_degrades() {
    let (mut passed, mut full, mut confirmed) = (0, 0, 0);
    for seed in 0..150 {
        let (source, mut random) = (Maker::panel(seed, false), Rng::with_seed(seed));
        let Some((panel, warned)) = checked(&source) else { continue };
        let step = |_| match random.u8(..10) {
            0 => format!("set {} {};", random.choice(["a", "b"]).unwrap(), random.bool()),
            1 => format!("set mode {};", random.choice(["X", "Y", "Z"]).unwrap()),
            2 => format!("set n {};", random.u8(..=120).saturating_sub(20)),
            3 => format!("lang {};", random.choice(["en", "cs"]).unwrap()),
            4 | 5 => format!("wait {};", random.u16(300..900)),
            _ => format!(
                "press {};",
                random.choice(["up", "down", "down", "select", "back"]).unwrap()
            ),
        };
        let most = most_glyphs(&source, &panel, &(0..200).map(step).collect::<String>());
        assert!(warned || most <= 8, "seed {seed} needs {most} glyphs:\n{}", source.text());
        passed += usize::from(!warned);
        full += usize::from(!warned && most == 8);
        confirmed += usize::from(most > 8);
    }
    assert!(
        passed > 40 && full > 5 && confirmed > 20,
        "{passed} passed, {full} full, {confirmed} too many"
    );
}

#[test]
fn a_panel_of_conditions_and_menus_is_warned_of_exactly_when_it_can_degrade() {
    let mut steps = String::new();
    for state in 0..72 {
        let (a, b, language) = (state & 1 != 0, state & 2 != 0, ["en", "cs"][state >> 2 & 1]);
        let (mode, n) = (["X", "Y", "Z"][state / 8 % 3], [0, 40, 41][state / 24]);
        steps +=
            &format!("lang {language}; set a {a}; set b {b}; set mode {mode}; set n {n}; turn -5;");
        steps += &"turn 1;".repeat(4);
    }
    let mut verdicts = [0, 0];
    for seed in 0..50 {
        let source = Maker::panel(seed, true);
        let Some((panel, warned)) = checked(&source) else { continue };
        assert_eq!(
            warned,
            most_glyphs(&source, &panel, &steps) > 8,
            "seed {seed}:\n{}",
            source.text()
        );
        verdicts[usize::from(warned)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 10), "{verdicts:?}");
}
