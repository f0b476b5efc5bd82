//! Conditions over unknowns, of which a search has chosen some.

use std::collections::{BTreeSet, HashMap};

use super::values::around;
use crate::model::{Comparison, Condition, Id, Model, Operand, VarId};

/// What an unknown stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Meaning {
    Variable(VarId),
    /// Whether one variable, scaled, is below, at or above another.
    Order(VarId, u8, VarId),
    /// Where a window starts.
    Start,
}

/// Unknowns, each with a value for every way in which it can answer.
#[derive(Default)]
pub(crate) struct Unknowns {
    pub all: Vec<(Meaning, BTreeSet<i32>)>,
    indices: HashMap<Meaning, usize>,
}

/// A value for each unknown that has been chosen.
pub(crate) type Chosen = [Option<i32>];

/// A condition whose variables are the indices of unknowns.
pub(crate) struct Predicate(Condition);

impl Predicate {
    /// The answer, or else an unknown that it waits for.
    pub fn evaluate(&self, values: &Chosen) -> Result<bool, usize> {
        self.0.given(|unknown| values[unknown.index()].ok_or(unknown.index()))
    }

    /// The first unknown that it asks about.
    pub fn subject(&self) -> Option<usize> {
        self.0.variables().next().map(Id::index)
    }
}

impl Unknowns {
    /// A new unknown for which of `count` items is the first of a window.
    pub fn start(&mut self, count: usize) -> usize {
        self.all.push((Meaning::Start, (0..).take(count).collect()));
        self.all.len() - 1
    }

    pub fn predicate(&mut self, condition: &Condition, model: &Model) -> Predicate {
        let mut each =
            |parts: &[Condition]| parts.iter().map(|part| self.predicate(part, model).0).collect();
        Predicate(match condition {
            Condition::Compare(comparison) => self.comparison(comparison, model),
            Condition::All(parts) => Condition::All(each(parts)),
            Condition::Any(parts) => Condition::Any(each(parts)),
        })
    }

    fn comparison(
        &mut self,
        &Comparison { var, relation, other }: &Comparison,
        model: &Model,
    ) -> Condition {
        let (meaning, values, relation, value) = match other {
            Operand::Constant(value) => {
                let kind = &model.variables[var].kind;
                let (min, max) =
                    kind.bounds().filter(|_| !kind.is_optional()).unwrap_or((i32::MIN, i32::MAX));
                (
                    Meaning::Variable(var),
                    around(value.into()).map(|it| it.clamp(min, max)).collect(),
                    relation,
                    value,
                )
            }
            // `a < b` and `b > a` ask the same.
            Operand::Variable(right, 0) if var > right => {
                (Meaning::Order(right, 0, var), vec![-1, 0, 1], relation.mirrored(), 0)
            }
            Operand::Variable(right, shift) => {
                (Meaning::Order(var, shift, right), vec![-1, 0, 1], relation, 0)
            }
        };
        let index = *self.indices.entry(meaning).or_insert(self.all.len());
        if index == self.all.len() {
            self.all.push((meaning, BTreeSet::new()));
        }
        self.all[index].1.extend(values);
        Condition::compare(VarId::new(index), relation, value)
    }
}
