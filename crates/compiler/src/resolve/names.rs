//! Tables of declared names.

use std::cell::Cell;
use std::collections::HashMap;

use crate::report::{Diagnostic, Problem, unknown_name};

/// Names in the order of their declaration, each with what it stands for.
pub(super) struct Names<T> {
    order: Vec<String>,
    meanings: HashMap<String, T>,
    /// What every other name stands for, if that is no error.
    fallback: Option<T>,
    /// How many unknown names have been looked for.
    misses: Cell<usize>,
    /// The bytes of the longest name.
    longest: usize,
}

impl<T> Default for Names<T> {
    fn default() -> Self {
        Names {
            order: Vec::new(),
            meanings: HashMap::new(),
            fallback: None,
            misses: Cell::new(0),
            longest: 0,
        }
    }
}

impl<T: Copy> Names<T> {
    pub fn add(&mut self, name: &str, meaning: T) -> T {
        self.longest = self.longest.max(name.len());
        self.order.push(name.to_owned());
        self.meanings.insert(name.to_owned(), meaning);
        meaning
    }

    pub fn set_fallback(&mut self, meaning: T) {
        self.fallback = Some(meaning);
    }

    pub fn get(&self, name: &str) -> Option<T> {
        self.meanings.get(name).copied()
    }

    /// What `name` stands for, which should be a known `kind` of thing.
    pub fn find(&self, kind: &str, name: &str) -> Result<T, Problem> {
        self.find_among(kind, name, [].into_iter())
    }

    /// The same, where a slip may also be meant for one of some `others`.
    pub fn find_among<'n>(
        &'n self,
        kind: &str,
        name: &str,
        others: impl Iterator<Item = &'n str>,
    ) -> Result<T, Problem> {
        self.get(name).or(self.fallback).ok_or_else(|| {
            // A suggestion takes a look at every name, so none is made for faults past those shown.
            if self.misses.replace(self.misses.get() + 1) >= Diagnostic::MOST_SHOWN {
                return Problem::new(format!("unknown {kind} `{name}`"), "check its spelling");
            }
            unknown_name(kind, name, others.chain(self.iter()))
        })
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.order.iter().map(String::as_str)
    }

    pub fn longest(&self) -> usize {
        self.longest
    }

    pub fn len(&self) -> usize {
        self.order.len()
    }
}
