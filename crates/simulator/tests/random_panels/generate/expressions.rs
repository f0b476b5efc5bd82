//! Arithmetic, and the variables that are computed from it.

use super::variables::{Kind, Variable};
use super::writer::{Writer, only, quoted};

impl Writer<'_> {
    fn operand(&mut self) -> String {
        let constant = self.pick(&["2", "0", "7", "0.5"]).to_owned();
        let Some(number) = self.maybe(80, |it| it.variable(|it| it.kind == Kind::Number)).flatten()
        else {
            return constant;
        };
        self.drafted(&number)
    }

    /// The name of `variable`, or at times its draft.
    pub fn drafted(&mut self, variable: &Variable) -> String {
        let has_draft = variable.is_stored && !matches!(variable.kind, Kind::Text | Kind::Pin);
        match self.chance(only(self.is_product && has_draft, 15)) {
            true => format!("draft({})", variable.name),
            false => variable.name.clone(),
        }
    }

    /// A number that fits 32 bits, even if the firmware sets its operands out of range.
    pub fn arithmetic(&mut self) -> String {
        let [a, b] = [(); 2].map(|()| self.apart(Writer::operand));
        match self.dice.roll(10) {
            0 => a,
            1 => format!("{a} + {b}"),
            2 => format!("-{a} - {b}"),
            3 => format!("{a} * 3 / 2"),
            4 if b != "0" => format!("{a} / {b}"),
            5 => format!("min({a}, {b})"),
            6 => format!("max(abs({a}), 5)"),
            7 => format!("floor({a}) % 4"),
            8 => format!("if {} {{ {a} }} else {{ {b} }}", self.plain_comparison()),
            _ => match self.variable(Variable::has_letters) {
                Some(it) => format!("match {} {{ 'A' => {a}, _ => {b} }}", it.name),
                None => b,
            },
        }
    }

    /// A condition that release 0.1.0 has no words for.
    pub fn computed_comparison(&mut self) -> Option<String> {
        Some(match self.dice.roll(6) {
            0 => format!("editing({})", self.writable(|it| it.kind != Kind::List)?.name),
            1 => format!("{} in ['A', 'B']", self.variable(Variable::has_letters)?.name),
            2 => {
                let text = self.variable(|it| it.kind == Kind::Text)?.name;
                format!("{text} {}", self.pick(&["!= ''", "== 'Ab'"]))
            }
            _ => format!("({}) {}", self.arithmetic(), self.pick(&["> 3", "<= 20", "!= 0"])),
        })
    }

    /// A `timeout_ms`.
    pub fn timeout(&mut self) -> String {
        let ms = self.time();
        let computed = self.maybe(only(self.is_product, 35), |it| match it.chance(50) {
            true => format!("if {} {{ {ms} }} else {{ 0 }}", it.plain_comparison()),
            false => format!("{ms} + abs({}) * 2", it.operand()),
        });
        computed.map_or(ms.to_string(), quoted)
    }

    pub fn computed_number(&mut self, name: &str) -> String {
        let value = quoted(self.apart(Writer::arithmetic));
        let variable = Variable::new(name, Kind::Number, 5, &["0", "99", "7"]);
        self.variables.push(Variable { is_stored: false, is_decimal: true, ..variable });
        let form = self.form("Number").set("value", value).set("min", -99).set("max", 999);
        form.set("absent", "\"--\"").one_of("unit", 30, &["\"%\""]).end()
    }

    pub fn computed_flag(&mut self, name: &str) -> String {
        let value = self.apart(Writer::condition);
        let variable = Variable::new(name, Kind::Bool, 3, &["true", "false"]);
        self.variables.push(Variable { is_stored: false, ..variable });
        self.form("Bool").set("value", value).end()
    }

    pub fn computed_choice(&mut self, name: &str) -> String {
        let value = quoted(self.apart(Writer::letter));
        let variable = Variable::new(name, Kind::Choice, 3, &["A", "B"]);
        self.variables.push(Variable { is_stored: false, ..variable });
        self.form("Choice").set("options", "[\"A\", \"B\"]").set("value", value).end()
    }

    fn letter(&mut self) -> String {
        format!("if {} {{ 'A' }} else {{ 'B' }}", self.plain_comparison())
    }

    /// What `Assign` can give `target`.
    pub fn value_for(&mut self, target: &Variable) -> String {
        match target.kind {
            Kind::Number => quoted(self.arithmetic()),
            Kind::Bool => self.condition(),
            Kind::Choice if target.has_letters() => quoted(self.letter()),
            Kind::Text if self.chance(60) => self.name_of(|it| it.kind == Kind::Text).unwrap(),
            _ => quoted(format!("'{}'", self.pick(&target.values))),
        }
    }
}
