//! Variables that are worked out from others. A search moves them freely; this then looks for
//! stored values that give them, and may find none where there are some.

use std::hash::{DefaultHasher, Hash, Hasher};

use dotpanel_runtime::memory::ABSENT;

use super::values::{Values, admits, current, extremes};
use crate::model::{Condition, Model, Value, VarId, Variable};

/// The values of one variable that each round of narrowing tries.
const SAMPLES: i64 = 16;
/// The most variables whose extremes are tried together, and the most that are tried at all.
const JOINTLY: usize = 5;
const MOST_SOURCES: usize = 16;

/// The word of `var` under the stored ones of `values`.
pub fn worked_out(model: &Model, var: VarId, values: &Values) -> Option<i32> {
    let stored = |variable: &Variable| match (&variable.default, values.get(&variable.id)) {
        // Texts that a search has set are equal if their lengths are, and unlike any other.
        (Value::Text(text), None) if !text.is_empty() => {
            let mut hasher = DefaultHasher::new();
            text.hash(&mut hasher);
            -1 - (hasher.finish() >> 34) as i64
        }
        _ => current(variable, values).into(),
    };
    model.evaluate(var, &stored)?.try_into().ok()
}

/// `values`, with stored ones under which the others are as near as can be found to what it has
/// for them, if all `goals` then hold.
pub(super) fn realise(goals: &[&Condition], mut values: Values, model: &Model) -> Option<Values> {
    let is_derived = |var: &VarId| !model.variables[*var].is_stored();
    if model.variables.iter().all(Variable::is_stored) {
        return Some(values);
    }
    let wishes = Vec::from_iter(
        values.iter().map(|(&var, &word)| (var, word)).filter(|it| is_derived(&it.0)),
    );
    let mut derived = Vec::from_iter(goals.iter().flat_map(|it| it.variables()).filter(is_derived));
    derived.extend(wishes.iter().map(|wish| wish.0));
    derived.sort_unstable();
    derived.dedup();
    let search = Search { model, goals, wishes };
    for &var in derived.iter().cycle().take(2 * derived.len()) {
        if search.distance(&values) != (0, 0) {
            search.improve(var, &mut values);
        }
    }
    for var in derived {
        values.insert(var, search.word(var, &values));
    }
    (search.distance(&values).0 == 0).then_some(values)
}

struct Search<'s> {
    model: &'s Model,
    goals: &'s [&'s Condition],
    wishes: Vec<(VarId, i32)>,
}

impl Search<'_> {
    fn word(&self, var: VarId, values: &Values) -> i32 {
        match self.model.declaration(var) {
            variable if variable.is_stored() => current(variable, values),
            _ => worked_out(self.model, var, values).unwrap_or(ABSENT),
        }
    }

    /// The goals that fail, and how far the wishes are off.
    fn distance(&self, values: &Values) -> (usize, u64) {
        let word = |var: VarId| {
            if self.model.variables[var].is_language { Err(()) } else { Ok(self.word(var, values)) }
        };
        let failing = self.goals.iter().filter(|goal| goal.given(word) == Ok(false));
        let gaps =
            self.wishes.iter().map(|&(var, wish)| u64::from(self.word(var, values).abs_diff(wish)));
        (failing.count(), gaps.sum())
    }

    /// Moves what `var` depends on, wherever that helps.
    fn improve(&self, var: VarId, values: &mut Values) {
        let sources = self.model.sources(var).into_iter().map(|it| &self.model.variables[it]);
        let sources = Vec::from_iter(
            sources.filter(|it| it.is_declared && !it.is_language).take(MOST_SOURCES),
        );
        let each_alone =
            |values: &mut Values| sources.iter().for_each(|it| self.narrow(it, values));
        each_alone(values);
        for corner in 0..1 << sources.len().min(JOINTLY) {
            let ends = sources
                .iter()
                .enumerate()
                .map(|(nth, it)| (it.id, extremes(it)[corner >> (nth % JOINTLY) & 1]));
            self.attempt(ends, values);
        }
        each_alone(values);
    }

    fn narrow(&self, variable: &Variable, values: &mut Values) {
        let [mut low, mut high] = extremes(variable).map(i64::from);
        let wished =
            self.wishes.iter().map(|wish| wish.1).filter(|&it| admits(variable, it, false));
        wished.for_each(|word| self.attempt([(variable.id, word)], values));
        while low <= high && self.distance(values) != (0, 0) {
            let step = ((high - low) / SAMPLES).max(1);
            for word in (low..high).step_by(step as usize).chain([high]) {
                self.attempt([(variable.id, word as i32)], values);
            }
            let best = i64::from(current(variable, values));
            (low, high) =
                if step == 1 { (1, 0) } else { (low.max(best - step), high.min(best + step)) };
        }
    }

    /// Makes the `changes` if they help.
    fn attempt(&self, changes: impl IntoIterator<Item = (VarId, i32)>, values: &mut Values) {
        let mut trial = values.clone();
        trial.extend(changes);
        if self.distance(&trial) < self.distance(values) {
            *values = trial;
        }
    }
}
