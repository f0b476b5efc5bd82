//! A search through the states of a [`Machine`].
//!
//! Screens can be stacked in too many orders to try them all. So it goes on from the first state
//! in which each screen has the keys, and from the others, the rarest first, only for a while.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use super::machine::Machine;
use super::routes::Move;
use super::state::State;
use crate::model::ScreenId;

/// The work that one search spends on those others. It is enough for all states of a small panel.
const EXTRA_WORK: usize = 20_000;

/// What a search is for, which decides what it may count on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// All that can happen.
    Anywhere,
    /// What a user who wants to leave can do, or can wait for.
    WayOut,
}

/// Whose moves to try from a state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Scope {
    Open,
    /// Those that are the same in every state, so that the first matters most.
    Panel,
}

pub(super) struct Search<'a, 'm> {
    machine: &'a Machine<'m>,
    goal: Goal,
    /// Each state, with the index of the one that led to it.
    found: Vec<(Rc<State>, Option<usize>)>,
    known: HashSet<Rc<State>>,
    /// In how many of them each screen has the keys.
    counts: HashMap<ScreenId, usize>,
    /// The indices of the states to go on from, each after its rank.
    pending: BTreeSet<(usize, usize, Scope)>,
}

impl<'a, 'm> Search<'a, 'm> {
    pub fn new(machine: &'a Machine<'m>, goal: Goal) -> Search<'a, 'm> {
        let (found, known, counts, pending) = Default::default();
        Search { machine, goal, found, known, counts, pending }
    }

    pub fn states(&self) -> impl Iterator<Item = &State> {
        self.found.iter().map(|(state, _)| &**state)
    }

    /// Shows each state to `is_end` until it takes one, and gives the way back from that.
    pub fn run(
        &mut self,
        starts: Vec<State>,
        mut is_end: impl FnMut(&State) -> bool,
    ) -> Option<Vec<State>> {
        let (machine, mut extra) = (self.machine, 0);
        if starts.into_iter().any(|start| self.add(start, None, &mut is_end)) {
            return Some(self.way_back());
        }
        while let Some((rank, index, scope)) = self.pending.pop_first() {
            if machine.gave_up() || rank > 0 && extra > EXTRA_WORK {
                break;
            }
            let (state, before) = (Rc::clone(&self.found[index].0), machine.work());
            for step in self.moves(&state, scope) {
                let mut next = machine.after(&state, step).into_iter();
                if next.any(|next| self.add(next, Some(index), &mut is_end)) {
                    return Some(self.way_back());
                }
            }
            extra += if rank > 0 { machine.work() - before } else { 0 };
        }
        None
    }

    fn moves(&self, state: &State, scope: Scope) -> Vec<Move<'m>> {
        match scope {
            Scope::Open => self.machine.own_moves(state, self.goal),
            Scope::Panel => self.machine.panel_moves(self.goal),
        }
    }

    /// Notes `state` if it is new, and returns whether it ends the search.
    fn add(
        &mut self,
        state: State,
        from: Option<usize>,
        is_end: &mut impl FnMut(&State) -> bool,
    ) -> bool {
        if self.known.contains(&state) {
            return false;
        }
        let (state, index) = (Rc::new(state), self.found.len());
        let count = self.counts.entry(self.machine.focus(&state)).or_default();
        self.pending.extend([(*count, index, Scope::Open), (*count + 1, index, Scope::Panel)]);
        *count += 1;
        self.known.insert(Rc::clone(&state));
        is_end(&self.found.push_mut((state, from)).0)
    }

    /// The latest state, and those that led to it.
    fn way_back(&self) -> Vec<State> {
        let way = std::iter::successors(self.found.last(), |(_, from)| Some(&self.found[(*from)?]));
        way.map(|(state, _)| State::clone(state)).collect()
    }
}
