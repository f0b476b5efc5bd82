//! Random panels that combine all features, with random steps.

mod actions;
mod components;
mod controls;
mod dice;
mod expressions;
mod forms;
mod maze;
mod menus;
mod records;
mod screens;
mod steps;
mod variables;
mod widgets;
mod writer;

use std::collections::BTreeSet;
use std::fmt;

pub use components::PART_FILES;
use controls::SETS;
pub use maze::{Maze, mazes};
use proptest::strategy::Strategy;
pub use steps::Move;
use variables::Kind;
use writer::{Writer, list, map, only, quoted};

/// The name of a case's PO file.
pub const PO_FILE: &str = "de.po";

#[derive(Clone)]
pub struct Case {
    pub ron: String,
    pub po: String,
    /// The file that it includes, if it does.
    pub part: String,
    /// The size to run it on, of those that it declares.
    pub size: (u8, u8),
    pub steps: Vec<Move>,
    /// The names of its forms, each with `""` and with each field that it has.
    pub written: BTreeSet<(&'static str, &'static str)>,
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps = Vec::from_iter(self.steps.iter().map(Move::to_string));
        write!(f, "\n{}\n{}\non {:?}: {}", self.ron, self.part, self.size, steps.join("; "))
    }
}

/// Without `new_syntax`, the panels are in the language of release 0.1.0.
pub fn cases(new_syntax: bool) -> impl Strategy<Value = Case> {
    dice::rolling(move |dice| {
        let mut writer = Writer::new(dice);
        writer.new_syntax = new_syntax;
        writer.case()
    })
}

impl Writer<'_> {
    fn case(mut self) -> Case {
        let least = self.pick(&[(16, 2), (20, 4), (16, 2), (16, 1), (20, 2), (24, 2), (40, 4)]);
        let larger = self.maybe(15, |_| (40, 4)).filter(|&it| it != least);
        let size = larger.filter(|_| self.chance(50)).unwrap_or(least);
        (self.columns, self.rows) = (least.0.into(), least.1.into());
        self.controls = if self.chance(75) { &SETS[self.dice.roll(SETS.len())] } else { &SETS[0] };
        (self.is_translated, self.has_icon) = (self.chance(25), self.chance(15));
        (self.traces, self.sleeps) = (!self.chance(12), self.chance(12));
        self.is_product = self.chance(only(self.new_syntax, 65));
        let sizes = larger.map_or(format!("{least:?}"), |it| format!("{:?}", [least, it]));
        let (ron, part) = self.apart(|it| it.panel(&sizes));
        let steps = self.apart(Writer::steps);
        Case { ron, part, po: self.translation(), size, steps, written: self.written }
    }

    fn panel(&mut self, sizes: &str) -> (String, String) {
        let mut variables = self.apart(Writer::declare_variables);
        variables.extend(self.maybe(8, Writer::array));
        let mut screens = self.apart(Writer::declare_screens);
        let (controls, mut icons) =
            (self.apart(|it| it.declared_controls(true)), self.apart(Self::icons));
        let sleep = self.apart(|it| it.sleeps.then(|| it.sleep()));
        let keys = self.maybe(30, Writer::key_map);
        let watch = self.maybe(20, Writer::watches);
        let feedback =
            self.maybe(8, |it| if it.chance(25) { it.actions() } else { "[Beep()]".into() });
        // By now, all components and all variables for places are there.
        let part = self.maybe(only(self.is_product, 20), |it| it.part(&mut screens, &mut icons));
        let components = std::mem::take(&mut self.components);
        variables.append(&mut self.places);
        let (is_translated, has_icon, is_product) =
            (self.is_translated, self.has_icon, self.is_product);
        let form = self
            .form("Ui")
            .set("size", sizes)
            .one_of("rom", 15, &["A02", "[A00, A02]"])
            .one_of("language", only(is_translated, 30), &["\"en\""])
            .given("translations", is_translated.then(|| format!("{{\"de\": {PO_FILE:?}}}")))
            .one_of("scripts", 10, &["[]", "[Latin1, Symbols]"])
            .given("glyphs", icons)
            .given("include", part.as_ref().map(|_| list([quoted(PART_FILES[0])])))
            .given("components", (!components.is_empty()).then(|| map(components, ",\n    ")))
            .given("controls", controls)
            .set("vars", map(variables, ",\n    "))
            .set("screens", map(screens, ",\n    "))
            .maybe("start", 10, |it| quoted(it.pick(&it.screens.clone())))
            .one_of("event_queue", 5, &[12, 40])
            .given("keys", keys)
            .maybe("theme", 15, Writer::theme)
            .given("watch", watch)
            .maybe("light", 12, Writer::lights)
            .given("sleep", sleep)
            .given("feedback", feedback)
            .one_of("edit_events", only(is_product, 50), &[true])
            .one_of("screen_events", 25, &[true])
            .one_of("allow_fallbacks", 5, &["[\"home\"]"])
            .maybe("firmware", 15, |it| {
                let place = |it: &mut Self| list([quoted(it.place())]);
                let form = it.form("Firmware").maybe("opens", 60, place).maybe("closes", 50, place);
                let form = form.maybe("vars", 40, |it| {
                    let names: &[_] =
                        if it.fields.is_empty() { &["flag"] } else { &["packs", "packs.cells"] };
                    list([quoted(it.pick(names))])
                });
                form.one_of("glyphs", only(has_icon, 80), &["['♥']"]).end()
            });
        (form.end(), part.unwrap_or_default())
    }

    fn declare_screens(&mut self) -> Vec<(String, String)> {
        let has_pin = self.variables.iter().any(|it| it.kind == Kind::Pin);
        let mut names = |names: &[&str], percent| {
            Vec::from_iter(names.iter().filter(|_| self.chance(percent)).map(|it| it.to_string()))
        };
        let mut screens = names(&["s1", "s2", "s3"], 35);
        screens.insert(0, "home".to_owned());
        let guards = names(&["g1", "g2"], only(has_pin, 60));
        let overlays = names(&["o1", "o2", "o3"], 35);
        (self.screens, self.guards, self.overlays) = (screens, guards, overlays);
        let all = ["home", "s1", "s2", "s3", "g1", "g2", "o1", "o2", "o3"].map(String::from);
        let declare = |name: String| {
            let screen = self.apart(|it| match &name {
                name if it.screens.contains(name) => Some(it.screen()),
                name if it.guards.contains(name) => Some(it.guard()),
                name => it.overlays.contains(name).then(|| it.named_overlay()),
            });
            Some((quoted(name), screen?))
        };
        all.into_iter().filter_map(declare).collect()
    }

    /// Two variables that a `Repeat` declares.
    fn array(&mut self) -> (String, String) {
        let values = ["true", "false"];
        let members = ["on2", "on3"].map(|it| variables::Variable::new(it, Kind::Bool, 3, &values));
        self.variables.extend(members);
        let form = match self.chance(50) {
            true => self.form("Repeat").set("over", "[\"2\", \"3\"]"),
            false => self.form("Repeat").set("from", 2).set("to", 3),
        };
        (quoted("on$i"), form.set("name", "\"i\"").set("each", "Bool()").end())
    }

    fn icons(&mut self) -> Option<String> {
        let rows = match self.chance(only(self.new_syntax, 50)) {
            true => "[0, 10, 31, 31, 0x0e, 0b00100, 0]".to_owned(),
            false => {
                list([".....", ".#.#.", "#####", "#####", ".###.", "..#..", "....."].map(quoted))
            }
        };
        self.has_icon.then(|| {
            let glyph = self.form("Glyph").set("rows", rows).one_of("fallback", 50, &["'h'"]).end();
            format!("{{'♥': {glyph}}}")
        })
    }

    fn theme(&mut self) -> String {
        let marks =
            ["focus", "edit", "disabled", "disabled_focus", "submenu", "up", "down", "both"];
        let percent = only(self.is_product, 50);
        let mut form = self.form("Theme");
        for field in marks {
            form = form.one_of(field, 35, &["'→'", "'='", "'↑'"]);
        }
        form.one_of("checked", percent, &["'→'", "'='"]).end()
    }

    fn sleep(&mut self) -> String {
        let percent = only(self.is_product, 40);
        let form = self.form("Sleep").with("after_ms", Writer::timeout);
        let form =
            form.maybe("enter", percent, Writer::actions).maybe("leave", percent, Writer::actions);
        form.maybe("brightness", 50, Writer::level).maybe("unless", 40, Writer::condition).end()
    }

    fn translation(&self) -> String {
        let entry = |text: &String| format!("msgid \"{text}\"\nmsgstr \"ä{text}\"\n\n");
        self.texts.iter().filter(|_| self.is_translated).map(entry).collect()
    }
}
