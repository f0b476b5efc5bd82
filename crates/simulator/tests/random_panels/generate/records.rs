//! An array of records, its rows in menus, and actions on whole records.

use super::variables::{Declare, Kind, Variable};
use super::writer::{Writer, map, only, quoted};

pub const COUNT: usize = 3;

impl Writer<'_> {
    /// The entries of `vars` for `packs`, and for the `slot` that picks one.
    pub fn declare_records(&mut self) -> [(String, String); 2] {
        let slot = self.index_variable("slot", COUNT - 1);
        let first = self.variables.len();
        let fields: [(&str, usize, Declare); 8] = [
            ("live", 50, |it, name| it.boolean(name)),
            ("chem", 65, |it, name| it.choice(name)),
            ("cells", 100, |it, name| it.number(name)),
            ("amps", 40, |it, name| it.number(name)),
            ("tag", 30, |it, name| it.text_variable(name)),
            ("start", 15, |it, name| it.time_of_day(name)),
            ("volts", 40, |it, name| it.computed_number(name)),
            ("ready", 25, |it, name| it.computed_flag(name)),
        ];
        let fields = map(self.declare_some(&fields), ", ");
        self.fields = self.variables.split_off(first);
        let other = self.pick(&["0", "2 - slot", "(slot + 1) % 3"]);
        self.variables.extend([self.elements("slot"), self.elements(other)].concat());
        let form = self.form("Records").set("count", COUNT).set("fields", fields);
        let form = form.one_of("persist", 30, &[true]);
        let percent = only(form.has("persist"), 40);
        let records = form.one_of("renamed_from", percent, &["[\"old_packs\"]"]).end();
        [(quoted("slot"), slot), (quoted("packs"), records)]
    }

    /// Declares a number from 0 to `last`.
    pub fn index_variable(&mut self, name: &str, last: usize) -> String {
        self.variables.push(Variable {
            strays: vec![(last + 1).to_string(), "-1".to_owned()],
            is_decimal: true,
            ..Variable::new(name, Kind::Number, 4, &["0", &last.to_string(), "1"])
        });
        self.form("Number").set("min", 0).set("max", last).end()
    }

    fn elements(&self, index: &str) -> Vec<Variable> {
        let name = |field: &Variable| format!("packs[{index}].{}", field.name);
        self.fields.iter().map(|it| Variable { name: name(it), ..it.clone() }).collect()
    }

    /// Calls `write` with `i` as the index of a row, and with any `elements` of that row.
    pub fn in_row<T>(&mut self, elements: Vec<Variable>, write: impl FnOnce(&mut Self) -> T) -> T {
        let index = Variable::new("i", Kind::Number, 6, &["0", "2", "1"]);
        let own =
            Vec::from_iter(elements.into_iter().chain([Variable { is_stored: false, ..index }]));
        let (first, count) = (self.variables.len(), own.len());
        self.variables.extend(own);
        let written = write(self);
        self.variables.drain(first..first + count);
        written
    }

    /// An `Each` whose label and value have `room` cells together.
    pub fn record_rows(&mut self, room: usize) -> String {
        self.in_row(self.elements("i"), |it| {
            let own = |it: &mut Self| {
                let field = it.variable(|it| it.name.starts_with("packs[i]") && it.width < room);
                it.text(&field.map_or("{i}".to_owned(), |it| format!("{{{}}}", it.name)))
            };
            let form = it.form("Each").set("list", "\"packs\"").set("as", "\"i\"");
            let form = form.with("label", Writer::word).maybe("value", 70, own);
            let percent = only(!form.has("value"), 60);
            form.maybe("checked", percent, Writer::condition)
                .maybe("visible", 30, Writer::condition)
                .maybe("enabled", 20, Writer::condition)
                .with("run", Writer::actions)
                .end()
        })
    }

    pub fn record_action(&mut self) -> Option<String> {
        let mut record = || {
            let element = self.variable(|it| it.name.starts_with("packs["))?;
            Some(quoted(element.name.rsplit_once('.')?.0))
        };
        let (one, other) = (record()?, record()?);
        Some(match self.dice.roll(4) {
            0 => self.call("Reset", &[&one]),
            1 => self.call("Reset", &["\"packs\""]),
            _ => self.call("Assign", &[&one, &other]),
        })
    }
}
