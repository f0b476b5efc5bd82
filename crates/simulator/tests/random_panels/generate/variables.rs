//! Variables, and the conditions and texts that are made of them.

use super::writer::{Form, Writer, list, only, quoted};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Number,
    Bool,
    Choice,
    Clock,
    Ip,
    Pin,
    Text,
    List,
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub kind: Kind,
    /// The most cells that it takes with its unit.
    pub width: usize,
    /// Values within its range. The first is a PIN's default.
    pub values: Vec<String>,
    /// Values that only the firmware can give it.
    pub strays: Vec<String>,
    pub decimals: usize,
    /// Whether it shows as plain digits.
    pub is_decimal: bool,
    pub is_saved: bool,
    /// Whether it is not computed.
    pub is_stored: bool,
}

pub type Declare = fn(&mut Writer<'_>, &str) -> String;

impl Variable {
    pub fn new(name: &str, kind: Kind, width: usize, values: &[&str]) -> Variable {
        Variable {
            name: name.to_owned(),
            kind,
            width,
            values: values.iter().map(|it| it.to_string()).collect(),
            strays: Vec::new(),
            decimals: 0,
            is_decimal: false,
            is_saved: false,
            is_stored: true,
        }
    }

    /// Whether it is a choice with the options `A` and `B`.
    pub fn has_letters(&self) -> bool {
        self.kind == Kind::Choice && self.values[0] == "A"
    }
}

fn fixed(value: i32, decimals: usize) -> String {
    format!("{:.decimals$}", f64::from(value) / 10f64.powi(decimals as i32))
}

impl<'d> Writer<'d> {
    /// The entries of `vars`. There is always a `Bool`, so that any condition can be written.
    pub fn declare_variables(&mut self) -> Vec<(String, String)> {
        let slots: [(&str, usize, Declare); 14] = [
            ("flag", 100, |it, name| it.boolean(name)),
            ("door", 50, |it, name| it.boolean(name)),
            ("mode", 50, |it, name| it.choice(name)),
            ("n", 90, |it, name| it.number(name)),
            ("m", 55, |it, name| it.number(name)),
            ("k", 30, |it, name| it.number(name)),
            ("span", 20, |it, name| it.duration(name)),
            ("time", 25, |it, name| it.time_of_day(name)),
            ("date", 20, |it, name| it.date(name)),
            ("host", 12, |it, name| it.address(name)),
            ("code", 45, |it, name| it.pin(name)),
            ("name", 30, |it, name| it.text_variable(name)),
            ("files", 30, |it, name| it.list_variable(name)),
            ("language", only(self.is_translated, 60), |it, name| it.language(name)),
        ];
        let mut declared = self.declare_some(&slots);
        let percent = only(self.is_product, 65);
        declared.extend(self.maybe(percent, Writer::declare_records).into_iter().flatten());
        declared.extend(self.declare_some(&[
            ("sum", percent, |it, name| it.computed_number(name)),
            ("hot", percent / 2, |it, name| it.computed_flag(name)),
            ("band", percent / 2, |it, name| it.computed_choice(name)),
        ]));
        declared
    }

    /// Declares each of `slots` with its own chance.
    pub fn declare_some(&mut self, slots: &[(&str, usize, Declare)]) -> Vec<(String, String)> {
        let declared = slots.iter().filter_map(|&(name, percent, declare)| {
            let entry = |it: &mut Self| (quoted(name), declare(it, name));
            if percent == 100 { Some(self.apart(entry)) } else { self.maybe(percent, entry) }
        });
        declared.collect()
    }

    /// Notes `variable`, and begins its declaration.
    fn declare(&mut self, form: &'static str, mut variable: Variable) -> Form<'_, 'd> {
        variable.is_saved = self.chance(25);
        let (is_saved, former) = (variable.is_saved, format!("[\"old_{}\"]", variable.name));
        self.variables.push(variable);
        let form = self.form(form).given("persist", is_saved.then_some(true));
        form.one_of("renamed_from", only(is_saved, 40), &[former])
    }

    pub fn boolean(&mut self, name: &str) -> String {
        self.declare("Bool", Variable::new(name, Kind::Bool, 3, &["true", "false"]))
            .one_of("default", 40, &[true])
            .one_of("on", 20, &["\"Yes\""])
            .one_of("off", 20, &["\"No\""])
            .end()
    }

    pub fn choice(&mut self, name: &str) -> String {
        let options = &["A", "B", "C", "D"][..self.between(2, 4)];
        // Three of the second set need more glyphs than there are.
        let labels = self.pick(&[["Lo", "Mid", "Hi", "°C"], ["àáâ", "èêë", "ìíî", "òóô"]]);
        let labels = labels.map(quoted).into_iter().take(options.len());
        let percent = only(self.is_product, 30);
        let offered = self.maybe(percent, |it| format!("{{\"B\": {}}}", it.condition()));
        let form = self.declare("Choice", Variable::new(name, Kind::Choice, 3, options));
        let is_saved = form.has("persist");
        form.set("options", list(options.iter().map(quoted)))
            .one_of("labels", 70, &[list(labels)])
            .one_of("wrap", percent, &[false])
            .given("offered", offered)
            .one_of("default", 40, &["\"B\""])
            .one_of("renamed_options", only(is_saved, 40), &["{\"Z\": \"A\"}"])
            .end()
    }

    fn language(&mut self, name: &str) -> String {
        self.declare("Language", Variable::new(name, Kind::Choice, 7, &["de", "en"]))
            .one_of("labels", 40, &["[\"EN\", \"DE\"]"])
            .one_of("default", 30, &["\"de\""])
            .end()
    }

    pub fn number(&mut self, name: &str) -> String {
        let ranges =
            [(0, 9), (0, 100), (-20, 20), (3, 47), (-95, -5), (-5, 120), (50, 250), (0, 1500)];
        let ((min, max), decimals) = (self.pick(&ranges), self.pick(&[0, 0, 0, 1, 2]));
        let shown = |value| fixed(value, decimals);
        let (low, middle) = (min + (max - min) / 4, (min + max) / 2);
        let (whole, wide) = (decimals == 0, max > 100);
        let formats = [(",", true), ("+", true), ("/10", wide), ("04X", whole && min >= 0)];
        let format = self.maybe(15, |it| it.pick(&formats)).filter(|it| it.1).map(|it| it.0);
        let is_peer = |it: &Variable| it.kind == Kind::Number && it.decimals == decimals;
        let [min_from, max_from] = [(); 2].map(|()| {
            self.maybe(12, |it| match it.chance(only(it.is_product, 60)) {
                true => Some(quoted(it.arithmetic())),
                false => it.name_of(is_peer),
            })
        });
        let unit_from = self.maybe(10, |it| it.name_of(|it| it.width == 3)).flatten();
        let has_own_unit = unit_from.is_none();
        let absent = self.chance(12);
        let has_rungs = self.chance(only(self.is_product, 15));
        let is_large = max > 1000 && whole && format.is_none() && has_own_unit;
        let units = self.maybe(only(self.is_product && is_large, 80), |it| {
            let unit = it.form("Unit").set("name", "\"k\"").one_of("decimals", 50, &[1]);
            format!("{{1000: {}}}", unit.one_of("per", 50, &[1000]).end())
        });
        let width = shown(min).len().max(shown(max).len()).max(3) + format.map_or(0, |_| 1);
        let mut variable = Variable {
            values: [min, max, low, middle, min + 1].map(shown).into(),
            strays: [max + 3, min - 7, 30_000].map(shown).into(),
            decimals,
            is_decimal: format.is_none(),
            ..Variable::new(name, Kind::Number, width + if has_own_unit { 1 } else { 3 }, &[])
        };
        variable.values.extend(absent.then(|| "none".to_owned()));
        self.declare("Number", variable)
            .set("min", shown(min))
            .set("max", shown(max))
            .given("decimals", (!whole).then_some(decimals))
            .one_of("step", 45, &[2, 5, 3].map(shown))
            .one_of("default", 60, &[middle, max, low].map(shown))
            .one_of("unit", only(has_own_unit, 30), &["\"%\"", "\"°\""])
            .given("steps", has_rungs.then(|| format!("{{{}: {}}}", shown(middle), shown(10))))
            .given("units", units)
            .given("unit_from", unit_from)
            .given("format", format.map(quoted))
            .one_of("words", 12, &[min, min - 7].map(|it| format!("{{{}: \"Off\"}}", shown(it))))
            .given("absent", absent.then_some("\"--\""))
            .given("min_from", min_from.flatten())
            .given("max_from", max_from.flatten())
            .one_of("wrap", 15, &[true])
            .one_of("jump_to", 10, &[shown(low)])
            .one_of("stop_at", 10, &[shown(middle)])
            .end()
    }

    fn duration(&mut self, name: &str) -> String {
        let variable = Variable {
            strays: vec!["-30".to_owned(), "400000".to_owned()],
            ..Variable::new(name, Kind::Number, 8, &["0", "90", "3599", "5400"])
        };
        self.declare("Number", variable)
            .with("min", |it| it.pick(&[0, 0, -600]))
            .set("max", 5400)
            .with("format", |it| quoted(it.pick(&["%M:%S", "%H:%M", "%-H:%M:%S"])))
            .one_of("formats", 30, &["{3600: \"%-Hh\"}"])
            .one_of("default", 50, &[90, 600])
            .end()
    }

    pub fn time_of_day(&mut self, name: &str) -> String {
        let variable = Variable {
            strays: vec!["23:59:59".to_owned(), "00:00".to_owned()],
            ..Variable::new(name, Kind::Clock, 8, &["07:30", "15:00", "12:00:45"])
        };
        self.declare("Time", variable)
            .one_of("default", 60, &["\"15:00\"", "\"07:30:20\""])
            .one_of("min", 20, &["\"06:30\""])
            .one_of("max", 20, &["\"22:15\""])
            .one_of("format", 75, &["\"%I:%M %p\"", "\"%-I:%M %p\"", "\"%H:%M:%S\""])
            .one_of("absent", 15, &["\"--\""])
            .end()
    }

    fn date(&mut self, name: &str) -> String {
        let format = self.maybe(60, |it| it.pick(&["\"%d.%m.%y\"", "\"%-d %b %y\""]));
        let width = if format.is_some() { 9 } else { 10 };
        let variable = Variable {
            strays: vec!["1999-12-31".to_owned()],
            ..Variable::new(name, Kind::Clock, width, &["2028-02-29", "2027-12-31"])
        };
        self.declare("Date", variable)
            .one_of("default", 70, &["\"2027-01-31\"", "\"2028-02-29\""])
            .one_of("min", 20, &["\"2026-06-15\""])
            .one_of("max", 20, &["\"2029-03-10\""])
            .given("format", format)
            .one_of("absent", 15, &["\"--\""])
            .end()
    }

    fn address(&mut self, name: &str) -> String {
        self.declare("Ip", Variable::new(name, Kind::Ip, 15, &["10.0.0.1", "255.255.0.9"]))
            .one_of("default", 50, &["\"192.168.1.20\""])
            .end()
    }

    fn pin(&mut self, name: &str) -> String {
        let values = self.pick(&[["1", "7"], ["1", "0"], ["31", "45"]]);
        self.declare("Pin", Variable::new(name, Kind::Pin, 2, &values))
            .set("digits", values[0].len())
            .set("default", quoted(values[0]))
            .end()
    }

    pub fn text_variable(&mut self, name: &str) -> String {
        let max = self.pick(&[3, 6, 24]);
        let variable = Variable {
            strays: ["é→ü?", "Air on a G String, slow and long", ""].map(String::from).into(),
            ..Variable::new(name, Kind::Text, 7, &["Ab", "A1z"])
        };
        self.declare("Text", variable).set("max", max).one_of("default", 60, &["\"PE\""]).end()
    }

    fn list_variable(&mut self, name: &str) -> String {
        let rows = ["a|b|c", "", "one", "A name that is longer than a row|ü|3|4|5|6|7"];
        self.variables.push(Variable::new(name, Kind::List, 0, &rows));
        self.form("List").with("max", |it| it.pick(&[8, 40])).end()
    }

    pub fn variable(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        self.dice.draw(self.variables.iter().filter(|it| suits(it)), |it| &it.name).cloned()
    }

    pub fn writable(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        self.variable(|it| it.is_stored && suits(it))
    }

    pub fn name_of(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<String> {
        self.variable(suits).map(|it| quoted(it.name))
    }

    pub fn condition(&mut self) -> String {
        let first = self.apart(Writer::comparison);
        quoted(match self.maybe(20, |it| (it.dice.roll(3), it.comparison())) {
            None => first,
            Some((0, second)) => format!("{first} && {second}"),
            Some((1, second)) => format!("{first} || {second}"),
            Some((_, second)) => format!("!({first} && {second})"),
        })
    }

    fn comparison(&mut self) -> String {
        let computed = self.maybe(only(self.is_product, 25), Writer::computed_comparison);
        computed.flatten().unwrap_or_else(|| self.plain_comparison())
    }

    pub fn plain_comparison(&mut self) -> String {
        let any = self.chance(50);
        let suits = |it: &Variable| match it.kind {
            Kind::Text | Kind::List => false,
            kind => any || kind == Kind::Bool,
        };
        let Variable { name, kind, values, .. } = self.variable(suits).expect("there is a Bool");
        let (value, equality) = (self.pick(&values), self.pick(&["==", "!="]));
        let order = self.pick(&[">", "<", ">=", "<=", "==", "!="]);
        match kind {
            Kind::Bool => format!("{}{name}", self.pick(&["", "!"])),
            Kind::Number if self.chance(15) => {
                let other = self.variable(|it| it.kind == kind).map_or(name.clone(), |it| it.name);
                format!("{name} {order} {other}")
            }
            Kind::Number if value != "none" => format!("{name} {order} {value}"),
            Kind::Clock => format!("{name} {order} '{value}'"),
            _ => format!("{name} {equality} '{value}'"),
        }
    }

    /// A text to translate, which makes it a cell longer.
    pub fn text(&mut self, text: &str) -> String {
        self.texts.insert(text.to_owned());
        quoted(text)
    }

    /// A text of at most three cells in any language.
    pub fn word(&mut self) -> String {
        let icon = if self.has_icon { "♥" } else { "Ok" };
        let word = self.pick(&["Go", "Up", "Xi", "Lo", "Fé", "Mu", "By", icon]);
        self.text(word)
    }

    pub fn long_text(&mut self) -> String {
        let texts = ["Mind the hot nozzle", "The power failed, so the well-made part may be loose"];
        let text = self.pick(&texts);
        self.text(text)
    }

    /// A text of at most `room` cells, which is 3 or more.
    pub fn template(&mut self, room: usize) -> String {
        let fits = |it: &Variable| it.kind != Kind::List && it.width + 2 <= room;
        let Some(variable) = self.maybe(65, |it| it.variable(fits)).flatten() else {
            return self.word();
        };
        let specs: &[&str] = match variable.kind {
            Kind::Number if variable.is_decimal => &["", ":u", ":>4", ":04", ":+", ":_^4", ":d"],
            Kind::Text | Kind::Choice => &["", ":.2", ":>3"],
            Kind::Pin => &["", ":d"],
            _ => &[""],
        };
        let name = self.drafted(&variable);
        let text = format!("{}{{{name}{}}}", self.pick(&["", "v"]), self.pick(specs));
        self.text(&text)
    }
}
