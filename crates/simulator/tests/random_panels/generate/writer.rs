//! Writing RON, and keeping track of what the panel has so far.

use std::collections::BTreeSet;

use super::controls::{Controls, SETS};
use super::dice::Dice;
use super::variables::Variable;

pub struct Writer<'d> {
    pub dice: &'d mut Dice,
    /// Whether it may write what release 0.1.0 does not read.
    pub new_syntax: bool,
    /// Whether it uses expressions, records, components and forms.
    pub is_product: bool,
    /// Whether each list of actions starts with an event of its own, which shows that it ran.
    pub traces: bool,
    pub columns: usize,
    pub rows: usize,
    pub controls: &'static Controls,
    pub is_translated: bool,
    pub has_icon: bool,
    pub sleeps: bool,
    pub variables: Vec<Variable>,
    /// The fields of `packs`, by their bare names.
    pub fields: Vec<Variable>,
    /// The entries of `vars` that hold a focus or a page.
    pub places: Vec<(String, String)>,
    pub components: Vec<(String, String)>,
    /// The names of the variables that have an editor.
    pub edited: BTreeSet<String>,
    pub screens: Vec<String>,
    pub guards: Vec<String>,
    pub overlays: Vec<String>,
    /// The texts to translate.
    pub texts: BTreeSet<String>,
    /// Each form that was written, with `""`, and with each of its fields.
    pub written: BTreeSet<(&'static str, &'static str)>,
    /// How many overlays and `If`s lie around the actions at hand.
    pub nesting: usize,
    pub in_overlay: bool,
    /// Whether there is a screen that `Replace` would close.
    pub on_screen: bool,
    names: usize,
}

/// A form with named fields.
pub struct Form<'w, 'd> {
    writer: &'w mut Writer<'d>,
    name: &'static str,
    fields: Vec<String>,
}

pub fn quoted(text: impl AsRef<str>) -> String {
    format!("\"{}\"", text.as_ref())
}

pub fn list(entries: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(entries).join(", "))
}

/// Of entries with the same key, the first stays.
pub fn map(entries: impl IntoIterator<Item = (String, String)>, separator: &str) -> String {
    let mut seen = BTreeSet::new();
    let entries = entries.into_iter().filter(|(key, _)| seen.insert(key.clone()));
    let entries = Vec::from_iter(entries.map(|(key, value)| format!("{key}: {value}")));
    format!("{{{}}}", entries.join(separator))
}

impl<'d> Writer<'d> {
    pub fn new(dice: &'d mut Dice) -> Writer<'d> {
        Writer {
            dice,
            new_syntax: false,
            is_product: false,
            traces: false,
            columns: 16,
            rows: 2,
            controls: &SETS[0],
            is_translated: false,
            has_icon: false,
            sleeps: false,
            variables: Vec::new(),
            fields: Vec::new(),
            places: Vec::new(),
            components: Vec::new(),
            edited: BTreeSet::new(),
            screens: Vec::new(),
            guards: Vec::new(),
            overlays: Vec::new(),
            texts: BTreeSet::new(),
            written: BTreeSet::new(),
            nesting: 0,
            in_overlay: false,
            on_screen: false,
            names: 0,
        }
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.dice.chance(percent)
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.dice.roll(options.len())].clone()
    }

    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.dice.roll(most - least + 1)
    }

    pub fn apart<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.dice.enter();
        let written = write(self);
        self.dice.leave(outer);
        written
    }

    pub fn maybe<T>(&mut self, percent: usize, write: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.apart(|it| it.chance(percent).then(|| write(it)))
    }

    /// From `least` to `most` parts. Shrinking can take away any that are not among the first.
    pub fn some<T>(
        &mut self,
        least: usize,
        most: usize,
        mut write: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        let part = |index| match index < least {
            true => Some(self.apart(&mut write)),
            false => self.maybe(50, &mut write),
        };
        (0..most).filter_map(part).collect()
    }

    /// A name that no other part has.
    pub fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// Times that are near each other and those of the steps, so that they meet.
    pub fn time(&mut self) -> usize {
        self.pick(&[1000, 300, 500, 700, 2000, 3000])
    }

    pub fn form(&mut self, name: &'static str) -> Form<'_, 'd> {
        self.written.insert((name, ""));
        Form { writer: self, name, fields: Vec::new() }
    }

    /// A form whose values have no names.
    pub fn call(&mut self, name: &'static str, values: &[&str]) -> String {
        self.written.insert((name, ""));
        if values.is_empty() { name.to_owned() } else { format!("{name}({})", values.join(", ")) }
    }
}

impl<'d> Form<'_, 'd> {
    pub fn given(mut self, field: &'static str, value: Option<impl ToString>) -> Self {
        if let Some(value) = value {
            self.writer.written.insert((self.name, field));
            self.fields.push(format!("{field}: {}", value.to_string()));
        }
        self
    }

    pub fn set(self, field: &'static str, value: impl ToString) -> Self {
        self.given(field, Some(value))
    }

    pub fn with<T: ToString>(
        self,
        field: &'static str,
        write: impl FnOnce(&mut Writer<'d>) -> T,
    ) -> Self {
        let value = self.writer.apart(write);
        self.set(field, value)
    }

    pub fn maybe<T: ToString>(
        self,
        field: &'static str,
        percent: usize,
        write: impl FnOnce(&mut Writer<'d>) -> T,
    ) -> Self {
        self.attempt(field, percent, |it| Some(write(it)))
    }

    /// The same, for a field that needs something which the panel may lack.
    pub fn attempt<T: ToString>(
        self,
        field: &'static str,
        percent: usize,
        write: impl FnOnce(&mut Writer<'d>) -> Option<T>,
    ) -> Self {
        let value = self.writer.maybe(percent, write).flatten();
        self.given(field, value)
    }

    pub fn one_of<T: ToString + Clone>(
        self,
        field: &'static str,
        percent: usize,
        options: &[T],
    ) -> Self {
        self.maybe(field, percent, |it| it.pick(options))
    }

    pub fn has(&self, field: &str) -> bool {
        self.fields.iter().any(|it| it.split(':').next() == Some(field))
    }

    pub fn end(self) -> String {
        format!("{}({})", self.name, self.fields.join(", "))
    }
}

/// `percent` if a field `suits`, and else never.
pub fn only(suits: bool, percent: usize) -> usize {
    if suits { percent } else { 0 }
}
