//! The values that the crawl gives to variables. Each is one word: a text or a list is its length.

use std::collections::HashSet;

use dotpanel_compiler::model::{Condition, Kind, Model, Value, VarId, Variable};
use dotpanel_compiler::solver::{MANY_ROWS, Values, current};
use dotpanel_runtime::memory::ABSENT;

/// The rows that an empty list is given, so that they can be seen.
pub const FEW_ROWS: i32 = 3;

/// The most variables that a branch is named after.
const MAX_IN_NAME: usize = 4;

/// The variable `id`, if the crawl may set it. The choice of language is not for it to set.
pub fn settable(model: &Model, id: VarId) -> Option<&Variable> {
    Some(&model.variables[id]).filter(|variable| !variable.is_language)
}

/// "mode=Grill" for the first few variables that `conditions` ask about.
pub fn asked_in(model: &Model, conditions: &[Condition], values: &Values) -> Vec<String> {
    let mut seen = HashSet::new();
    let asked = conditions.iter().flat_map(Condition::variables).filter(|&id| seen.insert(id));
    let named = asked.filter_map(|id| settable(model, id)).take(MAX_IN_NAME);
    named.map(|variable| describe(variable, current(variable, values))).collect()
}

/// The values that have a text of their own, so that each should be seen.
pub fn named_values(variable: &Variable) -> Vec<i32> {
    match &variable.kind {
        Kind::Choice(options) => (0..options.len() as i32).collect(),
        Kind::Bool => vec![0, 1],
        kind => variable.worded_values().chain(kind.is_optional().then_some(ABSENT)).collect(),
    }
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
