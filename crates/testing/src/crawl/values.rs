//! The values that the crawl gives to variables. Each is one word: a text or a list is its length.

use std::collections::{BTreeMap, HashSet};
use std::ops::RangeInclusive;

use dotpanel_compiler::{Composite, Condition, Form, Kind, Panel, Value, Variable};
use dotpanel_widgets::state::{ABSENT, Slot};

/// The rows that a list has when it is full: more than any display shows.
const MANY_ROWS: i32 = 12;
/// The rows that an empty list is given, so that they can be seen.
pub const FEW_ROWS: i32 = 3;

/// The most variables that a branch is named after.
const MAX_IN_NAME: usize = 4;

/// The variables that differ from their defaults, by their first word.
pub type Values = BTreeMap<u16, i32>;

/// The variables that the crawl may set: all but the choice of language.
pub struct Variables<'p> {
    by_slot: Vec<Option<&'p Variable>>,
}

impl<'p> Variables<'p> {
    pub fn of(panel: &'p Panel<'_>) -> Variables<'p> {
        let language = panel.switch.map(|switch| switch.memory);
        let free = panel.variables.iter().filter(|variable| Some(variable.slot) != language);
        let slots = free.clone().map(|variable| usize::from(variable.slot.0) + 1).max();
        let mut by_slot = vec![None; slots.unwrap_or(0)];
        free.for_each(|variable| by_slot[usize::from(variable.slot.0)] = Some(variable));
        Variables { by_slot }
    }

    pub fn at(&self, slot: Slot) -> Option<&'p Variable> {
        *self.by_slot.get(usize::from(slot.0))?
    }

    /// One more than the last slot that has a variable.
    pub fn slots(&self) -> usize {
        self.by_slot.len()
    }

    /// "mode=Grill" for the first few variables that `conditions` ask about.
    pub fn asked_in<'c>(
        &self,
        conditions: impl Iterator<Item = &'c Condition>,
        values: &Values,
    ) -> Vec<String> {
        let mut seen = HashSet::new();
        let variables = conditions
            .flat_map(Condition::slots)
            .filter(|slot| seen.insert(slot.0))
            .filter_map(|slot| self.at(slot));
        variables
            .take(MAX_IN_NAME)
            .map(|variable| describe(variable, current(variable, values)))
            .collect()
    }
}

pub fn current(variable: &Variable, values: &Values) -> i32 {
    values.get(&variable.slot.0).copied().unwrap_or_else(|| match &variable.default {
        Value::Word(word) => *word,
        Value::Text(text) => text.chars().count() as i32,
        Value::Rows(rows) => rows.len() as i32,
    })
}

/// The least and the greatest value.
pub fn extremes(variable: &Variable) -> [i32; 2] {
    match &variable.kind {
        Kind::Composite(Composite { form: Form::Ip, .. }) => [0, u32::MAX.cast_signed()],
        Kind::Choice(options) => [0, options.len() as i32 - 1],
        Kind::Text { max } => [0, (*max).into()],
        Kind::List { .. } => [0, MANY_ROWS],
        kind => kind.range().unwrap_or((0, 1)).into(),
    }
}

/// The values that have a text of their own, so that each should be seen.
pub fn named_values(variable: &Variable) -> Vec<i32> {
    match &variable.kind {
        Kind::Choice(options) => (0..options.len() as i32).collect(),
        Kind::Bool => vec![0, 1],
        kind => variable.worded_values().chain(kind.is_optional().then_some(ABSENT)).collect(),
    }
}

/// The words that `variable` can be, apart from absent. Only if `lax` may a number leave its
/// range, as firmware can make it do.
pub fn range(variable: &Variable, lax: bool) -> RangeInclusive<i32> {
    let [min, max] = extremes(variable);
    match &variable.kind {
        Kind::Composite(Composite { form: Form::Ip, .. }) => i32::MIN..=i32::MAX,
        Kind::Number(_) if lax => i32::MIN..=i32::MAX,
        Kind::List { .. } => 0..=u16::MAX.into(),
        _ => min..=max,
    }
}

/// Whether `variable` can be `word`.
pub fn admits(variable: &Variable, word: i32, lax: bool) -> bool {
    range(variable, lax).contains(&word) || (word == ABSENT && variable.kind.is_optional())
}

/// What `word` stands for.
pub fn value(variable: &Variable, word: i32) -> Value {
    // Unlike a run of one letter, this shows where a text was cut.
    let sample = |length: usize| "ABCDE FGHIJ KLMNO PQRST UVWXYZ ".chars().cycle().take(length);
    match variable.kind {
        Kind::Text { .. } => Value::Text(sample(word as usize).collect()),
        Kind::List { max } => {
            let filler = if word < MANY_ROWS { 0 } else { max.into() };
            let row = |row| {
                format!("Row {row} ").chars().chain(sample(filler)).take(max.into()).collect()
            };
            Value::Rows((1..=word).map(row).collect())
        }
        _ => Value::Word(word),
    }
}

pub fn describe(variable: &Variable, word: i32) -> String {
    let name = &variable.name;
    match variable.kind {
        Kind::Text { .. } => format!("{name}={word} characters"),
        Kind::List { .. } => format!("{name}={word} rows"),
        _ => format!("{name}={}", variable.kind.format(&Value::Word(word))),
    }
}
