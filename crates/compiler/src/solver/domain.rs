//! The values that comparisons with constants leave a variable.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use dotpanel_runtime::condition::Relation;

use crate::model::{Comparison, Condition, Operand, VarId};

/// A set of words, as the first and the last of each of its ranges, in order.
#[derive(Clone, Debug)]
pub struct Domain(Vec<[i32; 2]>);

impl Domain {
    pub(super) fn all() -> Domain {
        Domain(vec![[i32::MIN, i32::MAX]])
    }

    /// The words of `var` under which all `goals` could hold, whatever the other variables are.
    pub fn allowed_by(goals: &[&Condition], var: VarId) -> Domain {
        let mut domain = Domain::all();
        goals.iter().for_each(|goal| domain.narrow(goal, var));
        domain
    }

    fn narrow(&mut self, goal: &Condition, var: VarId) {
        match *goal {
            Condition::Compare(Comparison {
                var: left,
                relation,
                other: Operand::Constant(value),
            }) if left == var => self.keep(relation, value),
            Condition::All(ref parts) => {
                parts.iter().for_each(|part| self.narrow(part, var));
            }
            Condition::Any(ref parts) if constrains(goal, var) => {
                // A word goes only if every part refuses it.
                let mut refused = Domain::all();
                parts.iter().for_each(|part| refused.subtract(&Domain::allowed_by(&[part], var)));
                self.subtract(&refused);
            }
            _ => {}
        }
    }

    /// Keeps the words that stand in `relation` to `value`.
    pub(super) fn keep(&mut self, relation: Relation, value: i32) {
        if !relation.accepts(Ordering::Less) && value > i32::MIN {
            self.remove(i32::MIN, value - 1);
        }
        if !relation.accepts(Ordering::Greater) && value < i32::MAX {
            self.remove(value + 1, i32::MAX);
        }
        if !relation.accepts(Ordering::Equal) {
            self.remove(value, value);
        }
    }

    fn subtract(&mut self, other: &Domain) {
        other.0.iter().for_each(|&[first, last]| self.remove(first, last));
    }

    fn remove(&mut self, first: i32, last: i32) {
        let start = self.0.partition_point(|&[_, high]| high < first);
        let end = self.0.partition_point(|&[low, _]| low <= last);
        if start < end {
            let (low, high) = (self.0[start][0], self.0[end - 1][1]);
            let below = (low < first).then(|| [low, first - 1]);
            let above = (high > last).then(|| [last + 1, high]);
            match (below, above) {
                (Some(rest), None) | (None, Some(rest)) if end == start + 1 => self.0[start] = rest,
                _ => drop(self.0.splice(start..end, below.into_iter().chain(above))),
            }
        }
    }

    /// Whether `word` is one of them.
    pub fn contains(&self, word: i32) -> bool {
        self.nearest(word, word..=word).is_some()
    }

    /// Of its words `within` a range, the nearest to `word`; the lower of two that are as near.
    pub(super) fn nearest(&self, word: i32, within: RangeInclusive<i32>) -> Option<i32> {
        let start = word.max(*within.start()).min(*within.end());
        let index = self.0.partition_point(|&[_, high]| high < start);
        let below = self.0[..index].last().map(|&[_, high]| high);
        let above = self.0.get(index).map(|&[low, _]| low.max(start));
        let neighbours = below.into_iter().chain(above).filter(|it| within.contains(it));
        neighbours.min_by_key(|it| it.abs_diff(word))
    }
}

/// Whether `goal` can fail for `var` alone.
fn constrains(goal: &Condition, var: VarId) -> bool {
    match goal {
        Condition::Compare(it) => it.var == var && matches!(it.other, Operand::Constant(_)),
        Condition::Any(parts) => parts.iter().all(|it| constrains(it, var)),
        Condition::All(parts) => parts.iter().any(|it| constrains(it, var)),
    }
}

#[cfg(test)]
mod tests {
    use dotpanel_runtime::program::Field;

    use super::*;

    fn condition(random: &mut fastrand::Rng, depth: u8) -> Condition {
        if depth == 0 || random.bool() {
            let (relation, value) = (Relation::from_raw(random.u32(1..7)), random.i32(-8..=8));
            return Condition::compare(VarId::default(), relation, value);
        }
        let parts = (0..random.usize(1..4)).map(|_| condition(random, depth - 1)).collect();
        if random.bool() { Condition::Any(parts) } else { Condition::All(parts) }
    }

    #[test]
    fn it_agrees_with_trying_every_word() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let goals = [(); 3].map(|()| condition(&mut random, 2));
            let domain = Domain::allowed_by(&goals.each_ref(), VarId::default());
            let (word, within) = (random.i32(-10..=10), random.i32(-10..=0)..=random.i32(0..=10));
            let allowed = |&word: &i32| goals.iter().all(|goal| goal.holds(|_| word));
            let nearest = within.clone().filter(allowed).min_by_key(|it| it.abs_diff(word));
            assert_eq!(domain.contains(word), allowed(&word), "{goals:?}");
            assert_eq!(domain.nearest(word, within), nearest, "{goals:?}");
        }
    }
}
