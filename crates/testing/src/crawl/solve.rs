//! Finds values under which conditions hold, moving as few variables as little as it can.
//!
//! Only the comparisons on a variable decide its value, and a choice is made only for an `||` that
//! fails. So conditions that have nothing to do with each other cost no more than one by one.
//!
//! The compiler's proof searches conditions too, but must cover every case and may assume
//! impossible ones. This needs just one case, which the variables must really be able to hold.

use dotpanel_compiler::{Condition, Variable};
use dotpanel_widgets::state::{ABSENT, Slot};

use super::domain::Domain;
use super::facts::Facts;
use super::values::{Values, Variables, admits, current, extremes, range};

/// The choices that one search may try. Conditions can be written that no search solves quickly.
const MAX_CHOICES: usize = 5_000;
/// How deep the choices may nest, which bounds the stack.
const MAX_DEPTH: usize = 400;

/// Whether `condition` holds, if `word` gives the state.
pub fn holds(condition: &Condition, word: &impl Fn(Slot) -> i32) -> bool {
    match *condition {
        Condition::Compare { var, relation, value } => relation.accepts(word(var).cmp(&value)),
        Condition::CompareVars { left, shift, relation, right } => {
            relation.accepts((i128::from(word(left)) * scale(shift)).cmp(&word(right).into()))
        }
        Condition::Junction { any, ref parts } => {
            parts.iter().any(|part| holds(part, word) == any) == any
        }
    }
}

fn scale(shift: u8) -> i128 {
    10i128.pow(shift.min(20).into())
}

/// Values near `wanted` under which all `goals` hold.
pub fn solve(goals: &[&Condition], wanted: &Values, variables: &Variables<'_>) -> Option<Values> {
    [false, true].into_iter().find_map(|lax| {
        let facts = Facts::new(variables.slots(), goals.len());
        let start = Attempt { values: wanted.clone(), facts, open: Vec::new() };
        Search { variables, lax, choices: 0 }.extend(start, goals, 0)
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
    variables: &'s Variables<'s>,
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
        let fails =
            |parts: &&[Condition]| !parts.iter().any(|part| self.is_met(part, &attempt.values));
        let Some(index) = attempt.open.iter().position(fails) else { return Some(attempt.values) };
        attempt.open.remove(index).iter().find_map(|part| {
            self.choices += 1;
            let hopeful = self.choices <= MAX_CHOICES && depth < MAX_DEPTH;
            hopeful.then(|| self.extend(attempt.clone(), &[part], depth + 1))?
        })
    }

    /// A comparison on a word that the crawl does not set, such as the language, counts as met.
    fn is_met(&self, condition: &Condition, values: &Values) -> bool {
        let word = |slot| self.variables.at(slot).map(|variable| current(variable, values));
        match *condition {
            Condition::Junction { any, ref parts } => {
                parts.iter().any(|part| self.is_met(part, values) == any) == any
            }
            Condition::Compare { var, .. } => word(var).is_none_or(|it| holds(condition, &|_| it)),
            Condition::CompareVars { .. } => {
                self.operands(condition).is_empty()
                    || holds(condition, &|slot| word(slot).unwrap_or(0))
            }
        }
    }

    /// The variables of a comparison, or none unless it has only those.
    fn operands(&self, comparison: &Condition) -> Vec<&'s Variable> {
        let variables = comparison.slots().into_iter().map(|slot| self.variables.at(slot));
        variables.collect::<Option<_>>().unwrap_or_default()
    }

    fn commit<'c>(&self, attempt: &mut Attempt<'c>, goal: &'c Condition) -> Option<()> {
        match goal {
            Condition::Junction { any: true, parts } => attempt.open.push(parts),
            Condition::Junction { parts, .. } => {
                parts.iter().try_for_each(|part| self.commit(attempt, part))?
            }
            Condition::Compare { var, .. } => {
                self.require(attempt, goal, self.variables.at(*var).as_slice())?
            }
            Condition::CompareVars { .. } => self.require(attempt, goal, &self.operands(goal))?,
        }
        Some(())
    }

    /// Makes `comparison` a fact, and moves its `operands` until it holds.
    fn require<'c>(
        &self,
        attempt: &mut Attempt<'c>,
        comparison: &'c Condition,
        operands: &[&Variable],
    ) -> Option<()> {
        operands.iter().for_each(|variable| attempt.facts.add(variable.slot, comparison));
        let met = self.is_met(comparison, &attempt.values)
            || operands.iter().any(|variable| self.adjust(attempt, variable))
            || operands.iter().any(|variable| self.adjust_with_others(attempt, variable));
        met.then_some(())
    }

    /// Moves `variable` alone so that all its facts hold, if that can be done.
    fn adjust(&self, attempt: &mut Attempt<'_>, variable: &Variable) -> bool {
        let (slot, before) = (variable.slot.0, current(variable, &attempt.values));
        // Among constants alone there is no need to try each fact on each candidate.
        if let Some(domain) = attempt.facts.domain(variable.slot)
            && let Some(word) = domain.nearest(before, range(variable, self.lax))
            && (word.abs_diff(before) < ABSENT.abs_diff(before) || !domain.contains(ABSENT))
        {
            attempt.values.insert(slot, word);
            return true;
        }
        for word in self.candidates(attempt, variable) {
            attempt.values.insert(slot, word);
            if attempt.facts.of(variable.slot).all(|fact| self.is_met(fact, &attempt.values)) {
                return true;
            }
        }
        attempt.values.insert(slot, before);
        false
    }

    /// The same, but those that it is compared with may give way.
    fn adjust_with_others(&self, attempt: &mut Attempt<'_>, variable: &Variable) -> bool {
        let mut facts = Vec::from_iter(attempt.facts.of(variable.slot));
        facts.reverse();
        if facts.iter().all(|fact| matches!(fact, Condition::Compare { .. })) {
            return false;
        }
        self.candidates(attempt, variable).into_iter().any(|word| {
            let mut trial = attempt.clone();
            trial.values.insert(variable.slot.0, word);
            let met = facts.iter().all(|fact| {
                let mut others =
                    self.operands(fact).into_iter().filter(|other| other.slot != variable.slot);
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
        let word = |slot| {
            self.variables.at(slot).map_or(0, |other| i128::from(current(other, &attempt.values)))
        };
        let limits = attempt.facts.of(variable.slot).map(|fact| match *fact {
            Condition::Compare { value, .. } => value.into(),
            Condition::CompareVars { left, shift, right, .. } if left == variable.slot => {
                word(right) / scale(shift)
            }
            Condition::CompareVars { left, shift, .. } => word(left) * scale(shift),
            Condition::Junction { .. } => 0,
        });
        let near =
            limits.flat_map(|limit| limit - 1..=limit + 1).filter_map(|word| word.try_into().ok());
        let allowed =
            Domain::allowed_by(&Vec::from_iter(attempt.facts.of(variable.slot)), variable.slot);
        let mut words: Vec<i32> = near
            .chain(extremes(variable))
            .filter(|&word| admits(variable, word, self.lax) && allowed.contains(word))
            .collect();
        let now = current(variable, &attempt.values);
        words.sort_by_key(|&word| (word.abs_diff(now), word));
        words.dedup();
        words
    }
}
