//! Conditions over unknowns, of which the search has chosen some.

use std::collections::{BTreeSet, HashMap};

use dotpanel_widgets::condition::Relation;

use crate::Variable;
use crate::compiler::Compiler;
use crate::condition::Condition;

/// What an unknown stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    /// The word in this slot.
    Word(u16),
    /// Whether one variable, scaled, is below, at or above another.
    Order(u16, u8, u16),
    /// Where a window starts.
    Start,
}

/// The unknowns of one scene, each with a value for every way in which it can answer.
#[derive(Default)]
pub(super) struct Unknowns {
    pub all: Vec<(Meaning, BTreeSet<i32>)>,
    indices: HashMap<Meaning, usize>,
}

/// A value for each unknown that has been chosen.
pub(super) type Values = [Option<i32>];

pub(super) enum Question {
    Compare(usize, Relation, i32),
    Junction { any: bool, parts: Vec<Question> },
}

impl Question {
    /// The answer, or else an unknown that it waits for.
    pub fn answer(&self, values: &Values) -> Result<bool, usize> {
        match self {
            Question::Compare(unknown, relation, other) => {
                Ok(relation.accepts(values[*unknown].ok_or(*unknown)?.cmp(other)))
            }
            Question::Junction { any, parts } => {
                let mut answer = Ok(!any);
                for part in parts {
                    match part.answer(values) {
                        Ok(found) if found == *any => return Ok(found),
                        Ok(_) => {}
                        Err(unknown) => answer = answer.and(Err(unknown)),
                    }
                }
                answer
            }
        }
    }

    /// The first unknown that it asks about.
    pub fn subject(&self) -> Option<usize> {
        match self {
            Question::Compare(unknown, ..) => Some(*unknown),
            Question::Junction { parts, .. } => parts.iter().find_map(Question::subject),
        }
    }
}

/// The least and the greatest word of `variable`, unless it can be absent.
fn range(variable: &Variable) -> Option<(i32, i32)> {
    match variable.labels.len() {
        0 => variable.kind.range().filter(|_| !variable.kind.is_optional()),
        labels => Some((0, labels as i32 - 1)),
    }
}

impl Unknowns {
    /// A new unknown for which of `count` items is the first of a window.
    pub fn start(&mut self, count: usize) -> usize {
        self.all.push((Meaning::Start, (0..).take(count).collect()));
        self.all.len() - 1
    }

    pub fn question(&mut self, condition: &Condition, compiler: &Compiler<'_>) -> Question {
        match *condition {
            Condition::Compare { var, relation, value } => {
                let variable = compiler.variable_in(var);
                let (min, max) = variable.and_then(range).unwrap_or((i32::MIN, i32::MAX));
                let near = [value.saturating_sub(1), value, value.saturating_add(1)];
                let unknown = self.add(Meaning::Word(var.0), near.map(|it| it.clamp(min, max)));
                Question::Compare(unknown, relation, value)
            }
            Condition::CompareVars { left, shift, relation, right } => {
                // `a < b` and `b > a` ask the same.
                let (meaning, relation) = match shift == 0 && left.0 > right.0 {
                    true => {
                        (Meaning::Order(right.0, 0, left.0), crate::condition::mirrored(relation))
                    }
                    false => (Meaning::Order(left.0, shift, right.0), relation),
                };
                Question::Compare(self.add(meaning, [-1, 0, 1]), relation, 0)
            }
            Condition::Junction { any, ref parts } => {
                let parts = parts.iter().map(|part| self.question(part, compiler)).collect();
                Question::Junction { any, parts }
            }
        }
    }

    fn add(&mut self, meaning: Meaning, values: [i32; 3]) -> usize {
        let index = *self.indices.entry(meaning).or_insert(self.all.len());
        if index == self.all.len() {
            self.all.push((meaning, BTreeSet::new()));
        }
        self.all[index].1.extend(values);
        index
    }
}
