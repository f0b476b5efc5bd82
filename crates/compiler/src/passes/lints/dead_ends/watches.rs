//! All that a panel does by itself, as watches in the order in which the runtime runs them.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::state::State;
use crate::model::{Action, Actions, Condition, Model, Screen, ScreenId, VarId};
use crate::report::Span;

/// An index of [`Watches::conditions`].
pub(super) type ConditionId = usize;
/// An index of [`Watches::all`].
pub(super) type WatchId = usize;

/// A `watch`, an `enter` with its `leave`, an `every`, or an overlay's `when`.
pub(super) struct Watch<'m> {
    /// The screen or overlay that must show.
    pub screen: Option<ScreenId>,
    /// What must hold besides.
    pub when: Option<ConditionId>,
    pub effect: Effect<'m>,
    pub span: Span,
}

pub(super) enum Effect<'m> {
    /// One list as it comes to hold, and one as it ceases to.
    Run(&'m [Action], &'m [Action]),
    /// This overlay opens, and closes.
    Show(ScreenId),
}

/// A condition, which may be written in several places.
pub(super) struct Watched<'m> {
    pub condition: &'m Condition,
    pub variables: BTreeSet<VarId>,
    /// Its truth, if no variable changes that.
    pub constant: Option<bool>,
    /// Its watches that need no screen to show.
    pub everywhere: Vec<WatchId>,
}

#[derive(Default)]
pub(super) struct Watches<'m> {
    pub all: Vec<Watch<'m>>,
    pub conditions: Vec<Watched<'m>>,
    /// The `when` of each overlay that has one.
    pub shown_by: HashMap<ScreenId, ConditionId>,
    by_screen: HashMap<ScreenId, Vec<WatchId>>,
    /// Each screen, with the conditions under which it opens another as soon as it is on top.
    handovers: HashSet<(ScreenId, ConditionId)>,
    ids: HashMap<String, ConditionId>,
}

impl<'m> Watches<'m> {
    pub fn of(model: &'m Model) -> Watches<'m> {
        let (mut all, named) = (Watches::default(), model.screen_names().count());
        model.screens.entries().take(named).for_each(|(id, it)| all.add_screen(model, id, it));
        model.watches.iter().for_each(|it| _ = all.add_list(None, Some(&it.when), &it.run));
        model.screens.entries().skip(named).for_each(|(id, it)| all.add_screen(model, id, it));
        for (id, screen) in model.screens.entries() {
            screen.every.iter().for_each(|it| _ = all.add_list(Some(id), None, &it.run));
        }
        all
    }

    fn add_screen(&mut self, model: &Model, id: ScreenId, screen: &'m Screen) {
        if let Some(when) = screen.overlay.as_ref().and_then(|it| it.when.as_ref()) {
            let when = self.condition(when);
            self.shown_by.insert(id, when);
            let (effect, span) = (Effect::Show(id), screen.span);
            self.add(Watch { screen: None, when: Some(when), effect, span });
        }
        let Screen { enter, leave, .. } = screen;
        if !enter.list.is_empty() || !leave.list.is_empty() {
            let effect = Effect::Run(&enter.list, &leave.list);
            self.add(Watch { screen: Some(id), when: None, effect, span: enter.span });
        }
        let opens_screen = |action: &Action| match *action {
            Action::Open(other) => other != id && model.screens[other].overlay.is_none(),
            _ => false,
        };
        for watch in &screen.watches {
            let when = self.add_list(Some(id), Some(&watch.when), &watch.run);
            if screen.overlay.is_none() && watch.run.flatten().into_iter().any(opens_screen) {
                self.handovers.extend(when.map(|when| (id, when)));
            }
        }
    }

    fn add_list(
        &mut self,
        screen: Option<ScreenId>,
        when: Option<&'m Condition>,
        run: &'m Actions,
    ) -> Option<ConditionId> {
        let when = when.map(|it| self.condition(it));
        self.add(Watch { screen, when, effect: Effect::Run(&run.list, &[]), span: run.span });
        when
    }

    fn add(&mut self, watch: Watch<'m>) {
        match (watch.screen, watch.when) {
            (Some(screen), _) => self.by_screen.entry(screen).or_default().push(self.all.len()),
            (None, Some(when)) => self.conditions[when].everywhere.push(self.all.len()),
            (None, None) => {}
        }
        self.all.push(watch);
    }

    fn condition(&mut self, condition: &'m Condition) -> ConditionId {
        *self.ids.entry(format!("{condition:?}")).or_insert_with(|| {
            self.conditions.push(Watched {
                condition,
                variables: condition.variables().collect(),
                constant: condition.given(|_| Err(())).ok(),
                everywhere: Vec::new(),
            });
            self.conditions.len() - 1
        })
    }

    pub fn of_screen(&self, id: ScreenId) -> &[WatchId] {
        self.by_screen.get(&id).map_or(&[], Vec::as_slice)
    }

    /// Those whose condition holds in `state`, in order.
    pub fn holding(&self, state: &State) -> Vec<WatchId> {
        let own = state.showing().flat_map(|it| self.of_screen(it));
        let own = own.filter(|&&it| self.all[it].when.is_none_or(|when| state.holds(when)));
        let others = state.facts.iter().flat_map(|it| &self.conditions[it.id].everywhere);
        let mut all = Vec::from_iter(own.chain(others).copied());
        all.sort_unstable();
        all
    }

    /// Whether `condition` is the `when` of an open overlay.
    pub fn shows_overlay(&self, state: &State, condition: ConditionId) -> bool {
        state.overlays.iter().any(|it| self.shown_by.get(&it.id) == Some(&condition))
    }

    /// Whether it still matters that `condition` holds, once its watches have run. Any other is
    /// taken to end, so that it can come to hold again.
    pub fn remembers(&self, state: &State, condition: ConditionId) -> bool {
        self.conditions[condition].constant.is_some()
            || self.shows_overlay(state, condition)
            || state.screens.iter().any(|it| self.handovers.contains(&(it.id, condition)))
    }
}
