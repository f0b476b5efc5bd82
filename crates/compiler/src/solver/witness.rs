//! Finds values under which conditions hold, moving as few variables as little as it can.
//!
//! Only the comparisons on a variable decide its value, and a choice is made only for an `||` that
//! fails. So conditions that have nothing to do with each other cost no more than one by one.

use std::convert::Infallible;

use dotpanel_runtime::memory::ABSENT;

use super::derived::realise;
use super::facts::Facts;
use super::values::{Values, admits, around, current, extremes, range};
use crate::model::{Comparison, Condition, Model, Operand, VarId, Variable};

/// The choices that one search may try. Conditions can be written that no search solves quickly.
const MAX_CHOICES: usize = 5_000;
/// How deep the choices may nest, which bounds the stack.
const MAX_DEPTH: usize = 400;

/// Values near `wanted` under which all `goals` hold. The choice of language is left alone, and a
/// comparison with it counts as met.
pub fn solve(goals: &[&Condition], wanted: &Values, model: &Model) -> Option<Values> {
    [false, true].into_iter().find_map(|lax| {
        let facts = Facts::new(model.variables.len(), goals.len());
        let start = Attempt { values: wanted.clone(), facts, open: Vec::new() };
        Search { model, lax, choices: 0 }
            .extend(start, goals, 0)
            .and_then(|values| realise(goals, values, model))
    })
}

#[derive(Clone)]
struct Attempt<'c> {
    values: Values,
    facts: Facts<'c>,
    /// The `||`s for which no part has been chosen.
    open: Vec<&'c [Condition]>,
}

struct Search<'s> {
    model: &'s Model,
    lax: bool,
    choices: usize,
}

impl<'s> Search<'s> {
    fn extend<'c>(
        &mut self,
        mut attempt: Attempt<'c>,
        goals: &[&'c Condition],
        depth: usize,
    ) -> Option<Values> {
        for goal in goals {
            self.commit(&mut attempt, goal)?;
        }
        let holds = |part: &Condition| {
            part.evaluate(&|it| Ok::<bool, Infallible>(self.is_met(it, &attempt.values)))
                == Ok(true)
        };
        let Some(index) = attempt.open.iter().position(|parts| !parts.iter().any(holds)) else {
            return Some(attempt.values);
        };
        attempt.open.remove(index).iter().find_map(|part| {
            self.choices += 1;
            let hopeful = self.choices <= MAX_CHOICES && depth < MAX_DEPTH;
            hopeful.then(|| self.extend(attempt.clone(), &[part], depth + 1))?
        })
    }

    /// `var`, unless it is to be left alone.
    fn free(&self, var: VarId) -> Option<&'s Variable> {
        Some(&self.model.variables[var]).filter(|variable| !variable.is_language)
    }

    fn is_met(&self, comparison: &Comparison, values: &Values) -> bool {
        let order = comparison
            .order(|var| self.free(var).map(|variable| current(variable, values)).ok_or(()));
        order.map_or(true, |order| comparison.relation.accepts(order))
    }

    /// The variables of a comparison, or none unless all are free.
    fn operands(&self, comparison: &Comparison) -> impl Iterator<Item = &'s Variable> + use<'s> {
        let (model, are_free) =
            (self.model, comparison.variables().all(|var| self.free(var).is_some()));
        comparison.variables().filter(move |_| are_free).map(move |var| &model.variables[var])
    }

    fn commit<'c>(&self, attempt: &mut Attempt<'c>, goal: &'c Condition) -> Option<()> {
        match goal {
            Condition::Any(parts) => attempt.open.push(parts),
            Condition::All(parts) => {
                parts.iter().try_for_each(|part| self.commit(attempt, part))?
            }
            Condition::Compare(comparison) => self.require(attempt, comparison)?,
        }
        Some(())
    }

    /// Makes `comparison` a fact, and moves its operands until it holds.
    fn require<'c>(&self, attempt: &mut Attempt<'c>, comparison: &'c Comparison) -> Option<()> {
        self.operands(comparison).for_each(|variable| attempt.facts.add(variable.id, comparison));
        let met = self.is_met(comparison, &attempt.values)
            || self.operands(comparison).any(|variable| self.adjust(attempt, variable))
            || self.operands(comparison).any(|variable| self.adjust_with_others(attempt, variable));
        met.then_some(())
    }

    /// Moves `variable` alone so that all its facts hold, if that can be done.
    fn adjust(&self, attempt: &mut Attempt<'_>, variable: &Variable) -> bool {
        let before = current(variable, &attempt.values);
        // Among constants alone there is no need to try each fact on each candidate.
        if let Some(domain) = attempt.facts.domain(variable.id)
            && let Some(word) = domain.nearest(before, range(variable, self.lax))
            && (word.abs_diff(before) < ABSENT.abs_diff(before) || !domain.contains(ABSENT))
        {
            attempt.values.insert(variable.id, word);
            return true;
        }
        for word in self.candidates(attempt, variable) {
            attempt.values.insert(variable.id, word);
            if attempt.facts.of(variable.id).all(|fact| self.is_met(fact, &attempt.values)) {
                return true;
            }
        }
        attempt.values.insert(variable.id, before);
        false
    }

    /// The same, but those that it is compared with may give way.
    fn adjust_with_others(&self, attempt: &mut Attempt<'_>, variable: &Variable) -> bool {
        if attempt.facts.is_alone(variable.id) {
            return false;
        }
        let facts = Vec::from_iter(attempt.facts.of(variable.id));
        self.candidates(attempt, variable).into_iter().any(|word| {
            let mut trial = attempt.clone();
            trial.values.insert(variable.id, word);
            let met = facts.iter().rev().all(|fact| {
                let mut others = self.operands(fact).filter(|other| other.id != variable.id);
                self.is_met(fact, &trial.values)
                    || others.any(|other| self.adjust(&mut trial, other))
            });
            if met {
                *attempt = trial;
            }
            met
        })
    }

    /// The values at which a fact about `variable` may start to hold, the nearest first.
    fn candidates(&self, attempt: &Attempt<'_>, variable: &Variable) -> Vec<i32> {
        let word = |var: VarId| i128::from(current(&self.model.variables[var], &attempt.values));
        let limits = attempt.facts.of(variable.id).map(|fact| match fact.other {
            Operand::Constant(value) => value.into(),
            Operand::Variable(right, shift) if fact.var == variable.id => {
                word(right) / 10i128.pow(shift.into())
            }
            Operand::Variable(_, shift) => word(fact.var) * 10i128.pow(shift.into()),
        });
        let allowed = attempt.facts.allowed(variable.id);
        let near = limits.flat_map(around).chain(extremes(variable));
        let mut words = Vec::from_iter(
            near.filter(|&word| admits(variable, word, self.lax) && allowed.contains(word)),
        );
        let now = current(variable, &attempt.values);
        words.sort_by_key(|&word| (word.abs_diff(now), word));
        words.dedup();
        words
    }
}
