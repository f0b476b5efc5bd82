//! The words that a variable can be.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use dotpanel_runtime::memory::ABSENT;

use crate::model::{CompositeKind, Kind, Value, VarId, Variable};

/// The rows that a list has when it is full: more than any display shows.
pub const MANY_ROWS: i32 = 12;

/// The variables that differ from their defaults.
pub type Values = BTreeMap<VarId, i32>;

/// What `variable` is, given `values`.
pub fn current(variable: &Variable, values: &Values) -> i32 {
    values.get(&variable.id).copied().unwrap_or_else(|| match &variable.default {
        Value::Word(word) => *word,
        Value::Text(text) => text.chars().count() as i32,
        Value::Rows(rows) => rows.len() as i32,
    })
}

/// The least and the greatest value, as a user sees them.
pub fn extremes(variable: &Variable) -> [i32; 2] {
    match &variable.kind {
        kind if kind.composite() == Some(CompositeKind::Ip) => [0, u32::MAX.cast_signed()],
        Kind::Text { max } => [0, (*max).into()],
        Kind::List { .. } => [0, MANY_ROWS],
        kind => kind.bounds().unwrap_or_default().into(),
    }
}

/// The words that `variable` can be, apart from absent. Only if `lax` may a number leave its
/// range, as firmware can make it do.
pub fn range(variable: &Variable, lax: bool) -> RangeInclusive<i32> {
    let [min, max] = extremes(variable);
    match &variable.kind {
        kind if kind.composite() == Some(CompositeKind::Ip) => i32::MIN..=i32::MAX,
        Kind::Number(_) if lax => i32::MIN..=i32::MAX,
        Kind::List { .. } => 0..=u16::MAX.into(),
        _ => min..=max,
    }
}

/// Whether `variable` can be `word`.
pub fn admits(variable: &Variable, word: i32, lax: bool) -> bool {
    range(variable, lax).contains(&word) || (word == ABSENT && variable.kind.is_optional())
}

/// The words that are just below, at and just above `limit`.
pub(super) fn around(limit: i128) -> impl Iterator<Item = i32> {
    (limit - 1..=limit + 1).filter_map(|word| word.try_into().ok())
}
