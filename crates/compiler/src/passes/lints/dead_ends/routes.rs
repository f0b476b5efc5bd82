//! The moves that a screen offers. Any condition on the way is taken to hold at some time.

use std::collections::{HashMap, HashSet};

use dotpanel_runtime::Key;

use super::watches::ConditionId;
use crate::model::{Action, Cause, Handler, Model, ScreenId, Trigger, VarId, WidgetKind};

/// A screen or an overlay, or with `None` the whole panel.
type Place = Option<ScreenId>;

/// One thing that the user, the firmware or time can do.
#[derive(Clone, Copy)]
pub(super) enum Move<'m> {
    /// A key runs this list, within so many submenus.
    Key(&'m [Action], usize),
    /// `Back` goes to the widgets of what has the keys.
    Back,
    /// A key closes this question or guard, and runs this list.
    Answer(ScreenId, &'m [Action]),
    /// A key selects an item with this guard.
    AskForPin(ScreenId),
    /// The user edits this variable.
    Edit(VarId),
    /// This screen or overlay times out.
    TimeOut(ScreenId),
    /// The period of this list passes.
    Pulse(&'m [Action]),
    /// This condition comes to hold.
    Begin(ConditionId),
    /// It ceases to.
    End(ConditionId),
    /// The firmware opens this.
    Open(ScreenId),
    /// The firmware closes this, or any key does.
    Close(ScreenId),
}

pub(super) struct Routes<'m> {
    pub model: &'m Model,
    /// The lists of actions, but for those of keys that the product lacks.
    by_place: HashMap<Place, Vec<Handler<'m>>>,
    closed_by_firmware: HashSet<ScreenId>,
}

impl<'m> Routes<'m> {
    pub fn of(model: &'m Model) -> Routes<'m> {
        let mut by_place: HashMap<Place, Vec<Handler<'m>>> = HashMap::new();
        let is_possible = |it: &Handler<'_>| match it.cause {
            Cause::Key(binding) => model.controls.lacking(&binding.gesture).is_none(),
            _ => true,
        };
        for handler in model.handlers().into_iter().filter(is_possible) {
            by_place.entry(handler.screen).or_default().push(handler);
        }
        let closed_by_firmware = model.firmware.closes.iter().copied().collect();
        Routes { model, by_place, closed_by_firmware }
    }

    fn at(&self, place: Place) -> &[Handler<'m>] {
        self.by_place.get(&place).map_or(&[], Vec::as_slice)
    }

    pub fn is_closed_by_firmware(&self, screen: ScreenId) -> bool {
        self.closed_by_firmware.contains(&screen)
    }

    /// All that any list opens, even one whose key something else takes.
    pub fn connected(&self) -> HashSet<ScreenId> {
        let model = self.model;
        let conditional = model.screens.entries().filter_map(|(id, screen)| {
            screen.overlay.as_ref().is_some_and(|it| it.when.is_some()).then_some(id)
        });
        let roots = conditional.chain([model.start]).chain(self.opened_at(None));
        let mut pending = Vec::from_iter(roots.chain(model.firmware.opens.iter().copied()));
        let mut reached = HashSet::new();
        while let Some(screen) = pending.pop() {
            if reached.insert(screen) {
                pending.extend(self.opened_at(Some(screen)).chain(self.guards(screen)));
            }
        }
        reached
    }

    fn opened_at(&self, place: Place) -> impl Iterator<Item = ScreenId> {
        let actions = self.at(place).iter().flat_map(|it| it.run.flatten());
        actions.filter_map(|it| if let Action::Open(screen) = *it { Some(screen) } else { None })
    }

    /// The guards of the items of `screen`.
    fn guards(&self, screen: ScreenId) -> impl Iterator<Item = ScreenId> {
        let widgets = self.model.screens[screen].body.descendants().into_iter();
        let items = widgets.flat_map(|widget| match &widget.kind {
            WidgetKind::Menu(menu) => menu.all_items(),
            _ => Vec::new(),
        });
        items.filter_map(|(_, item)| Some(item.guard?.value))
    }

    /// The variables that an action or an editor can change.
    pub fn written(&self) -> HashSet<VarId> {
        let actions = self.by_place.values().flatten().flat_map(|it| it.run.flatten());
        let written = actions.flat_map(|it| self.model.writes(it)).map(|(var, _)| var);
        let edited = self.model.widgets().flat_map(|it| self.model.edited_by(it));
        let edited =
            HashSet::<_>::from_iter(edited.chain(self.model.editors.iter().map(|it| it.var)));
        written.chain(edited.into_iter().flat_map(|it| self.model.affected_by_edit(it))).collect()
    }

    /// What the user can do while `screen` has the keys, the likeliest way out first.
    pub fn keys(&self, screen: ScreenId) -> Vec<Move<'m>> {
        let (model, mut moves) = (self.model, Vec::new());
        let body = &model.screens[screen].body;
        if self.can_send(screen, Key::Back) || matches!(body.kind, WidgetKind::Guard(_)) {
            moves.push(Move::Back);
        }
        let can_select = self.can_send(screen, Key::Select);
        moves.extend(self.at(Some(screen)).iter().filter_map(|it| match it.cause {
            Cause::Key(_) => Some(Move::Key(&it.run.list, 0)),
            Cause::Passage if can_select => Some(Move::Key(&it.run.list, 0)),
            Cause::Item(depth) | Cause::Edit(_, depth) if can_select => {
                Some(Move::Key(&it.run.list, depth))
            }
            _ => None,
        }));
        match &body.kind {
            WidgetKind::Question(it) if can_select => {
                moves.extend(it.answers.iter().map(|it| Move::Answer(screen, &it.run.list)));
            }
            WidgetKind::Guard(it) if can_select => {
                moves.extend([Move::Answer(screen, &it.run.list), Move::Key(&it.refused.list, 0)]);
            }
            _ => {}
        }
        moves.extend(self.guards(screen).filter(|_| can_select).map(Move::AskForPin));
        let edited = body.descendants().into_iter().flat_map(|widget| model.edited_by(widget));
        moves.extend(edited.map(Move::Edit).chain(self.keys_of_panel(screen)));
        moves
    }

    fn keys_of_panel(&self, screen: ScreenId) -> impl Iterator<Item = Move<'m>> {
        let (bound, is_overlay) = (self.bound(Some(screen)), self.is_overlay(screen));
        let usable = self.at(None).iter().filter(move |it| match it.cause {
            Cause::Key(binding) => binding.gesture.triggers.iter().any(|&trigger| {
                let hidden = binding.gesture.when.is_none()
                    && (bound.contains(&trigger) || bound.contains(&Trigger::Any));
                matches!(trigger, Trigger::Always(_))
                    || !hidden && (!is_overlay || trigger.passes_overlays())
            }),
            cause => matches!(cause, Cause::Feedback | Cause::Passage),
        });
        usable.map(|it| Move::Key(&it.run.list, 0))
    }

    /// The bindings of `place` that act whatever has the keys.
    pub fn stop_keys(&self, place: Place) -> impl Iterator<Item = Move<'m>> {
        let bindings = place.map_or(&self.model.keys, |screen| &self.model.screens[screen].keys);
        let stopping = bindings.iter().filter(|it| {
            it.gesture.triggers.iter().any(|it| matches!(it, Trigger::Always(_)))
                && self.model.controls.lacking(&it.gesture).is_none()
        });
        stopping.map(|it| Move::Key(&it.run.list, 0))
    }

    fn is_overlay(&self, screen: ScreenId) -> bool {
        self.model.screens[screen].overlay.is_some()
    }

    /// Whether the user can give `key` to the widgets of `screen`, with no binding in the way.
    fn can_send(&self, screen: ScreenId, key: Key) -> bool {
        let of_panel = self
            .bound(None)
            .into_iter()
            .filter(|trigger| !self.is_overlay(screen) || trigger.passes_overlays());
        let bound = Vec::from_iter(of_panel.chain(self.bound(Some(screen))));
        ![Trigger::Tap(key), Trigger::Always(key), Trigger::Any].iter().any(|it| bound.contains(it))
            && self.model.controls.sends_despite(key, &bound)
    }

    /// The gestures that always run actions at `place`, and so stand for no key.
    fn bound(&self, place: Place) -> Vec<Trigger> {
        let bindings = place.map_or(&self.model.keys, |screen| &self.model.screens[screen].keys);
        bindings
            .iter()
            .filter(|it| it.gesture.when.is_none())
            .flat_map(|it| it.gesture.triggers.clone())
            .collect()
    }
}
