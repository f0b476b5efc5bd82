//! What is open, and which overlay lies over which, by the rules of the runtime's engine.

use dotpanel_runtime::engine::overlay::InputMode;

use super::machine::Machine;
use super::watches::{ConditionId, WatchId};
use crate::model::{Overlay, ScreenId};

/// An open screen or overlay.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Layer {
    pub id: ScreenId,
    /// Whether a lock's own keys have opened it.
    over_lock: bool,
}

/// A condition that holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Fact {
    pub id: ConditionId,
    /// Whether something has been done that may end it.
    pub may_end: bool,
}

/// All that decides where the next move leads.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct State {
    /// The start screen, and those above it.
    pub screens: Vec<Layer>,
    /// In the order of opening.
    pub overlays: Vec<Layer>,
    /// Sorted.
    pub facts: Vec<Fact>,
    /// The watches that last saw their condition hold, sorted.
    pub held: Vec<WatchId>,
    /// Whether the key at hand went to a lock, or to what a lock's keys have opened.
    pub privileged: bool,
    /// The submenus around the item at hand.
    pub submenus: usize,
}

impl State {
    pub fn new(start: ScreenId) -> State {
        State { screens: vec![Layer { id: start, over_lock: false }], ..State::default() }
    }

    pub fn top(&self) -> ScreenId {
        self.screens[self.screens.len() - 1].id
    }

    pub fn open(&self) -> impl Iterator<Item = ScreenId> {
        self.screens.iter().chain(&self.overlays).map(|it| it.id)
    }

    /// The top screen and the overlays.
    pub fn showing(&self) -> impl Iterator<Item = ScreenId> {
        self.open().skip(self.screens.len() - 1)
    }

    pub fn is_open(&self, id: ScreenId) -> bool {
        self.open().any(|it| it == id)
    }

    pub fn holds(&self, condition: ConditionId) -> bool {
        self.facts.iter().any(|it| it.id == condition)
    }

    /// Closes an overlay, or a screen and those above it. The start screen stays.
    pub fn close(&mut self, id: ScreenId) {
        self.overlays.retain(|it| it.id != id);
        if let Some(at) = self.screens.iter().position(|it| it.id == id) {
            self.screens.truncate(at.max(1));
        }
    }
}

impl<'m> Machine<'m> {
    pub(super) fn overlay(&self, id: ScreenId) -> Option<&'m Overlay> {
        self.model.screens[id].overlay.as_ref()
    }

    pub(super) fn is_lock(&self, id: ScreenId) -> bool {
        self.overlay(id).is_some_and(|it| it.locks)
    }

    pub(super) fn input(&self, id: ScreenId) -> InputMode {
        self.layout.input(self.model, id)
    }

    /// The screen or overlay that has the keys.
    pub fn focus(&self, state: &State) -> ScreenId {
        self.modal(state, |_| true).map_or(state.top(), |it| it.id)
    }

    /// How many screens and overlays lie between the user and the start screen.
    pub fn depth(&self, state: &State) -> usize {
        state.open().filter(|&it| self.input(it) != InputMode::Pass).count() - 1
    }

    /// The highest of the `wanted` overlays that do not pass keys on, unless the screen is higher.
    pub(super) fn modal(&self, state: &State, wanted: impl Fn(ScreenId) -> bool) -> Option<Layer> {
        let priority = |id| self.overlay(id).map_or(0, |it| it.priority);
        let layers = || state.overlays.iter().enumerate();
        let locks = layers().filter(|(_, it)| self.is_lock(it.id));
        let lock = locks.map(|(order, it)| (priority(it.id), order)).max();
        let lifted = |it: &Layer| lock.filter(|_| it.over_lock);
        let screen = state.screens.last().and_then(lifted);
        let modal =
            layers().filter(|(_, it)| self.input(it.id) != InputMode::Pass && wanted(it.id));
        let ranks = modal.map(|(order, it)| {
            (priority(it.id).max(lifted(it).map_or(0, |(priority, _)| priority)), order)
        });
        ranks.max().filter(|&rank| Some(rank) > screen).map(|(_, order)| state.overlays[order])
    }

    /// Whether a key would go to a lock, or to what a lock's keys have opened.
    pub(super) fn is_privileged(&self, state: &State) -> bool {
        state.overlays.iter().any(|it| self.is_lock(it.id))
            && self.modal(state, |_| true).is_none_or(|it| self.is_lock(it.id) || it.over_lock)
    }

    /// Opens a screen or an overlay, or returns to it.
    pub(super) fn open(&self, state: &mut State, id: ScreenId) {
        let layer = Layer { id, over_lock: state.privileged && !self.is_lock(id) };
        if self.overlay(id).is_none() {
            match state.screens.iter().position(|it| it.id == id) {
                Some(at) => state.screens.truncate(at + 1),
                None => state.screens.push(layer),
            }
            return;
        }
        if self.is_lock(id) && !state.is_open(id) {
            state.privileged = false;
            state.screens.iter_mut().for_each(|it| it.over_lock = false);
        }
        state.close(id);
        // One that neither takes keys nor acts would only multiply the states.
        if self.input(id) != InputMode::Pass || !self.watches.of_screen(id).is_empty() {
            state.overlays.push(layer);
        }
    }

    pub(super) fn go_home(&self, state: &mut State) {
        state.overlays.retain(|it| !self.layout.yields(self.model, it.id));
        state.screens.truncate(1);
    }
}
