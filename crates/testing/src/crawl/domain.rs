//! The values that comparisons with constants leave a variable.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use dotpanel_compiler::Condition;
use dotpanel_widgets::condition::Relation;
use dotpanel_widgets::state::Slot;

/// A set of words, as the first and the last of each of its ranges, in order.
#[derive(Clone, Debug)]
pub struct Domain(Vec<[i32; 2]>);

impl Domain {
    pub fn all() -> Domain {
        Domain(vec![[i32::MIN, i32::MAX]])
    }

    /// The words of `slot` under which all `goals` could hold, whatever the other variables are.
    pub fn allowed_by(goals: &[&Condition], slot: Slot) -> Domain {
        let mut domain = Domain::all();
        goals.iter().for_each(|goal| domain.narrow(goal, slot));
        domain
    }

    fn narrow(&mut self, goal: &Condition, slot: Slot) {
        match *goal {
            Condition::Compare { var, relation, value } if var == slot => {
                self.keep(relation, value)
            }
            Condition::Junction { any: false, ref parts } => {
                parts.iter().for_each(|part| self.narrow(part, slot));
            }
            Condition::Junction { any: true, ref parts } if constrains(goal, slot) => {
                // A word goes only if every part refuses it.
                let mut refused = Domain::all();
                parts.iter().for_each(|part| refused.subtract(&Domain::allowed_by(&[part], slot)));
                self.subtract(&refused);
            }
            _ => {}
        }
    }

    /// Keeps the words that stand in `relation` to `value`.
    pub fn keep(&mut self, relation: Relation, value: i32) {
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

    pub fn contains(&self, word: i32) -> bool {
        self.nearest(word, word..=word).is_some()
    }

    /// Of its words `within` a range, the nearest to `word`; the lower of two that are as near.
    pub fn nearest(&self, word: i32, within: RangeInclusive<i32>) -> Option<i32> {
        let start = word.max(*within.start()).min(*within.end());
        let index = self.0.partition_point(|&[_, high]| high < start);
        let below = self.0[..index].last().map(|&[_, high]| high);
        let above = self.0.get(index).map(|&[low, _]| low.max(start));
        let neighbours = below.into_iter().chain(above).filter(|it| within.contains(it));
        neighbours.min_by_key(|it| it.abs_diff(word))
    }
}

/// Whether `goal` can fail for the word in `slot` alone.
fn constrains(goal: &Condition, slot: Slot) -> bool {
    match goal {
        Condition::Compare { var, .. } => *var == slot,
        Condition::CompareVars { .. } => false,
        Condition::Junction { any: true, parts } => parts.iter().all(|it| constrains(it, slot)),
        Condition::Junction { parts, .. } => parts.iter().any(|it| constrains(it, slot)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::crawl::solve::holds;

    fn condition(random: &mut fastrand::Rng, depth: u8) -> Condition {
        if depth == 0 || random.bool() {
            let (relation, value) = (Relation(random.u8(1..7)), random.i32(-8..=8));
            return Condition::Compare { var: Slot(1), relation, value };
        }
        let parts = (0..random.usize(1..4)).map(|_| condition(random, depth - 1)).collect();
        Condition::Junction { any: random.bool(), parts }
    }

    #[test]
    fn it_agrees_with_trying_every_word() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let goals = [(); 3].map(|()| condition(&mut random, 2));
            let domain = Domain::allowed_by(&goals.each_ref(), Slot(1));
            let (word, within) = (random.i32(-10..=10), random.i32(-10..=0)..=random.i32(0..=10));
            let allowed = |&word: &i32| goals.iter().all(|goal| holds(goal, &|_| word));
            let nearest = within.clone().filter(allowed).min_by_key(|it| it.abs_diff(word));
            assert_eq!(domain.contains(word), allowed(&word), "{goals:?}");
            assert_eq!(domain.nearest(word, within), nearest, "{goals:?}");
        }
    }
}
