//! The comparisons that a search has settled on, by variable.

use std::collections::BTreeMap;
use std::iter::successors;

use super::domain::Domain;
use crate::model::{Comparison, Id, Operand, VarId};

/// A case of a `Switch` has a fact for each case before it, so adding one must cost next to nothing.
#[derive(Clone)]
pub struct Facts<'c> {
    /// Each with the index of the one before it on the same variable.
    all: Vec<(&'c Comparison, Option<u32>)>,
    /// By variable, the index of the latest.
    latest: Vec<Option<u32>>,
    /// Those that have been asked for, which are kept up to date from then on.
    domains: BTreeMap<VarId, Option<Domain>>,
}

impl<'c> Facts<'c> {
    pub fn new(variables: usize, expected: usize) -> Facts<'c> {
        Facts {
            all: Vec::with_capacity(expected),
            latest: vec![None; variables],
            domains: BTreeMap::new(),
        }
    }

    pub fn add(&mut self, var: VarId, comparison: &'c Comparison) {
        let before = self.latest[var.index()].replace(self.all.len() as u32);
        self.all.push((comparison, before));
        if let Some(known) = self.domains.get_mut(&var) {
            match (comparison.other, known) {
                (Operand::Constant(value), Some(domain)) => domain.keep(comparison.relation, value),
                (_, known) => *known = None,
            }
        }
    }

    /// Those on `var`, the latest first.
    pub fn of(&self, var: VarId) -> impl Iterator<Item = &'c Comparison> {
        let indices = successors(self.latest[var.index()], |&index| self.all[index as usize].1);
        indices.map(|index| self.all[index as usize].0)
    }

    /// Whether `var` is compared with constants alone.
    pub fn is_alone(&self, var: VarId) -> bool {
        self.of(var).all(|fact| matches!(fact.other, Operand::Constant(_)))
    }

    /// The words that its comparisons with constants leave `var`.
    pub fn allowed(&self, var: VarId) -> Domain {
        let mut domain = Domain::all();
        for fact in Vec::from_iter(self.of(var)).into_iter().rev() {
            if let Operand::Constant(value) = fact.other {
                domain.keep(fact.relation, value);
            }
        }
        domain
    }

    /// The words that they leave `var`, unless it is compared with another.
    pub fn domain(&mut self, var: VarId) -> Option<&Domain> {
        if !self.domains.contains_key(&var) {
            self.domains.insert(var, self.is_alone(var).then(|| self.allowed(var)));
        }
        self.domains.get(&var)?.as_ref()
    }
}
