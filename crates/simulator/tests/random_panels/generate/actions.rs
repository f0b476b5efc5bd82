//! Lists of actions.

use super::variables::{Kind, Variable};
use super::writer::{Writer, list, map, only, quoted};

impl Writer<'_> {
    pub fn actions(&mut self) -> String {
        let tracer = self.traces.then(|| self.emit());
        let own = self.some(0, 3, |it| {
            let action = it.action();
            it.factored(action)
        });
        list(tracer.into_iter().chain(own))
    }

    pub fn watches(&mut self) -> String {
        map(self.some(1, 2, |it| (it.condition(), it.actions())), ", ")
    }

    pub fn emit(&mut self) -> String {
        let event = quoted(self.fresh("e"));
        self.call("Emit", &[&event])
    }

    /// The name of a screen, a guard or an overlay.
    pub fn place(&mut self) -> String {
        let all = self.screens.iter().chain(&self.guards).chain(&self.overlays);
        self.dice.draw(all, |it| it).expect("there is a start screen").clone()
    }

    pub fn nested<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        self.nesting += 1;
        let written = write(self);
        self.nesting -= 1;
        written
    }

    fn action(&mut self) -> String {
        let (may_nest, place) = (self.nesting < 2, quoted(self.place()));
        let action = match self.dice.roll(24 + only(self.is_product, 10)) {
            1..=5 => Some(self.call("Open", &[&place])),
            6 => Some(self.call("Close", &[&place])),
            7 => Some(self.call("Back", &[])),
            8 => Some(self.call("Home", &[])),
            9..=12 => self.writable(|it| it.kind != Kind::List).map(|it| self.assignment(&it)),
            13 | 14 => self.writable(|it| it.kind == Kind::Number).map(|it| {
                let amount = self.pick(&["1", "-1", "5"]);
                self.call("Add", &[&quoted(it.name), amount])
            }),
            15 => self
                .writable(|it| it.kind == Kind::Bool)
                .map(|it| self.call("Toggle", &[&quoted(it.name)])),
            16 => self
                .writable(|it| matches!(it.kind, Kind::Choice | Kind::Number))
                .map(|it| self.call("Cycle", &[&quoted(it.name)])),
            17 if may_nest => Some(self.nested(Writer::branch)),
            18 => Some(self.form("Beep").one_of("ms", 50, &[5]).one_of("hz", 50, &[440]).end()),
            19 if self.sleeps => Some(self.call("Wake", &[])),
            20 => self.variable(|it| it.is_saved).map(|_| self.call("FactoryReset", &[])),
            21 | 22 if may_nest => Some(self.nested(Writer::inline_overlay)),
            24..=28 => self.writable(|it| it.kind != Kind::List).map(|it| {
                let value = self.value_for(&it);
                self.call("Assign", &[&quoted(it.name), &value])
            }),
            29 => self
                .writable(|it| it.kind != Kind::List)
                .map(|it| self.call("Reset", &[&quoted(it.name)])),
            30 | 31 => self.record_action(),
            32 | 33 if self.on_screen => Some(self.call("Replace", &[&place])),
            _ => None,
        };
        action.unwrap_or_else(|| self.emit())
    }

    fn assignment(&mut self, variable: &Variable) -> String {
        let value = self.pick(&variable.values);
        self.call("Set", &[&quoted(&variable.name), &quoted(value)])
    }

    fn branch(&mut self) -> String {
        let arm = |it: &mut Self| list(it.some(1, 2, Writer::action));
        let form = self.form("If").with("when", Writer::condition);
        form.with("run", arm).maybe("otherwise", 50, arm).end()
    }
}
