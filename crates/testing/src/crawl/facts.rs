//! The comparisons that a search has settled on, by variable.

use std::collections::BTreeMap;
use std::iter::successors;

use dotpanel_compiler::Condition;
use dotpanel_widgets::state::Slot;

use super::domain::Domain;

/// A case of a `Switch` has a fact for each case before it, so adding one must cost next to nothing.
#[derive(Clone)]
pub struct Facts<'c> {
    /// Each with the index of the one before it on the same variable.
    all: Vec<(&'c Condition, Option<u32>)>,
    /// By slot, the index of the latest.
    latest: Vec<Option<u32>>,
    /// Those that have been asked for, which are kept up to date from then on.
    domains: BTreeMap<u16, Option<Domain>>,
}

impl<'c> Facts<'c> {
    pub fn new(slots: usize, expected: usize) -> Facts<'c> {
        Facts {
            all: Vec::with_capacity(expected),
            latest: vec![None; slots],
            domains: BTreeMap::new(),
        }
    }

    pub fn add(&mut self, slot: Slot, comparison: &'c Condition) {
        let before = self.latest[usize::from(slot.0)].replace(self.all.len() as u32);
        self.all.push((comparison, before));
        if let Some(known) = self.domains.get_mut(&slot.0) {
            match (comparison, known) {
                (&Condition::Compare { relation, value, .. }, Some(domain)) => {
                    domain.keep(relation, value)
                }
                (_, known) => *known = None,
            }
        }
    }

    /// Those on the variable in `slot`, the latest first.
    pub fn of(&self, slot: Slot) -> impl Iterator<Item = &'c Condition> {
        let indices =
            successors(self.latest[usize::from(slot.0)], |&index| self.all[index as usize].1);
        indices.map(|index| self.all[index as usize].0)
    }

    /// The words that they leave the variable in `slot`, unless it is compared with another.
    pub fn domain(&mut self, slot: Slot) -> Option<&Domain> {
        if !self.domains.contains_key(&slot.0) {
            let mut facts = Vec::from_iter(self.of(slot));
            facts.reverse();
            let is_alone = facts.iter().all(|fact| matches!(fact, Condition::Compare { .. }));
            self.domains.insert(slot.0, is_alone.then(|| Domain::allowed_by(&facts, slot)));
        }
        self.domains.get(&slot.0)?.as_ref()
    }
}
