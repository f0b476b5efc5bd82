//! The most events that an action brings about, with all that it sets off in turn.

use std::collections::{BTreeSet, HashMap};

use dotpanel_runtime::engine::watch::MAX_ROUNDS;

use crate::model::{
    Action, Actions, Cause, Commit, Condition, Editor, Handler, Model, ScreenId, VarId, Widget,
    WidgetKind,
};

/// The count for actions that may set each other off for ever.
const ENDLESS: usize = u32::MAX as usize >> 8;

/// What each kind of event counts.
#[derive(Clone, Copy)]
pub(super) struct Weights {
    /// One that is always queued.
    pub emit: usize,
    /// The notice of an edit, which merges with the same one right before it.
    edit: usize,
    /// A beep, which merges with the same one anywhere.
    beep: usize,
}

impl Weights {
    pub const EACH: Weights = Weights { emit: 1, edit: 1, beep: 1 };
    /// Done again and again, what counts less than `emit` adds nothing to the queue.
    pub const REPEATED: Weights = Weights { emit: 2, edit: 1, beep: 0 };
}

/// Something that happens, and that actions may follow.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Change {
    /// A screen comes to the top, or an overlay opens and later closes.
    Shows(ScreenId),
    /// Whichever screen is on top goes.
    Leaving,
    /// The panel returns to what lies beneath this screen, or beneath any.
    Return(Option<ScreenId>),
    Write(VarId, Option<i32>),
}

pub(super) struct Reactions<'a> {
    model: &'a Model,
    handlers: &'a [Handler<'a>],
    weights: Weights,
    by_screen: HashMap<Option<ScreenId>, Vec<&'a Handler<'a>>>,
    /// The places that open each screen.
    openers: HashMap<ScreenId, Vec<Option<ScreenId>>>,
    /// The watches that ask about each variable.
    watchers: HashMap<VarId, Vec<(&'a Condition, &'a Handler<'a>)>>,
    /// The overlays whose `when` does.
    overlays: HashMap<VarId, Vec<(&'a Condition, ScreenId)>>,
    known: HashMap<Change, usize>,
    depth: usize,
}

impl<'a> Reactions<'a> {
    pub fn new(model: &'a Model, handlers: &'a [Handler<'a>], weights: Weights) -> Reactions<'a> {
        let (by_screen, openers, watchers, overlays, known) = Default::default();
        let mut it = Reactions {
            model,
            handlers,
            weights,
            by_screen,
            openers,
            watchers,
            overlays,
            known,
            depth: 0,
        };
        for handler in handlers {
            it.by_screen.entry(handler.screen).or_default().push(handler);
            for action in handler.run.flatten() {
                let Action::Open(screen) = action else { continue };
                it.openers.entry(*screen).or_default().push(handler.screen);
            }
            let Cause::Watch(when) = handler.cause else { continue };
            BTreeSet::from_iter(when.variables())
                .into_iter()
                .for_each(|var| it.watchers.entry(var).or_default().push((when, handler)));
        }
        for (id, screen) in model.screens.entries() {
            let Some(when) = screen.overlay.as_ref().and_then(|it| it.when.as_ref()) else {
                continue;
            };
            when.variables().for_each(|var| it.overlays.entry(var).or_default().push((when, id)));
        }
        it
    }

    /// The most from one input that runs up to `strokes` lists, and from the ticks around it, before
    /// which the firmware may have set any value and opened any screen.
    pub fn input_and_tick(&mut self, strokes: usize) -> usize {
        let model = self.model;
        let navigation = self.after(Change::Return(None));
        let overlays = Vec::from_iter(
            model
                .screens
                .entries()
                .filter(|(_, it)| it.overlay.is_some())
                .map(|(id, _)| self.after(Change::Shows(id))),
        );
        let times_out =
            model.screens.iter().any(|it| it.overlay.is_none() && it.timeout_ms.is_some());
        let is_followed = model.edit_events || model.draft.is_some();
        let ending = model
            .editors
            .iter()
            .filter(|it| it.commit != Commit::Confirm || it.saves_on_timeout || is_followed)
            .map(|it| self.of_edit(it))
            .max();
        let tick = [
            self.automatic(None),
            navigation,
            ending.unwrap_or(0),
            if times_out { self.after(Change::Shows(model.start)) } else { 0 },
        ];
        let (feedback, by_user): (Vec<&Handler<'_>>, Vec<&Handler<'_>>) = self
            .handlers
            .iter()
            .filter(|it| !it.cause.is_automatic())
            .partition(|it| matches!(it.cause, Cause::Feedback));
        let edited = model.editors.iter().map(|it| self.of_edit(it)).max().unwrap_or(0);
        // A key moves a form's focus or turns a page, and so does a redraw.
        let places =
            model.widgets().filter_map(Widget::place_variable).flat_map(|it| model.affected(it));
        let moved = total(places.map(|var| self.after(Change::Write(var, None))));
        let acted = by_user
            .iter()
            .map(|it| self.of_user(it))
            .max()
            .unwrap_or(0)
            .max(edited)
            .max(navigation);
        // The right PIN closes its screen, and selects an item.
        let admitted = if model.widgets().any(|it| matches!(it.kind, WidgetKind::Guard(_))) {
            navigation
        } else {
            0
        };
        let stroke = total([acted, admitted, moved, ending.unwrap_or(0)]);
        total(
            tick.into_iter()
                .chain([moved])
                .chain(overlays)
                .chain(feedback.iter().map(|it| self.of_user(it)))
                .chain(vec![stroke; strokes]),
        )
    }

    pub fn of_user(&mut self, handler: &Handler<'_>) -> usize {
        let edited =
            if let Cause::Edit(editor, _) = handler.cause { self.of_edit(editor) } else { 0 };
        total([edited, self.run(handler.run, handler.screen)])
    }

    pub fn of_edit(&mut self, editor: &Editor) -> usize {
        let changes = self.model.affected_by_edit(editor.var).into_iter();
        let own = self.weights.edit * super::edit_notices(self.model);
        total(changes.map(|var| self.after(Change::Write(var, None))).chain([own]))
    }

    fn run(&mut self, actions: &Actions, place: Option<ScreenId>) -> usize {
        let (model, weights) = (self.model, self.weights);
        let backs = actions.flatten().into_iter().filter(|it| matches!(it, Action::Back)).count();
        let own = place.filter(|&screen| backs == 1 && !self.is_overlay(screen));
        total(actions.list.iter().map(|action| {
            let written = total(
                model
                    .writes(action)
                    .into_iter()
                    .map(|(var, value)| self.after(Change::Write(var, value))),
            );
            written
                + match *action {
                    Action::Emit { .. } | Action::FactoryReset => weights.emit,
                    Action::Add { .. } | Action::Assign { .. } => weights.edit,
                    Action::Beep { .. } => weights.beep,
                    Action::If { ref run, ref otherwise, .. } => {
                        self.run(run, place).max(self.run(otherwise, place))
                    }
                    Action::Open(screen) => self.after(Change::Shows(screen)),
                    Action::Close(screen) if !self.is_overlay(screen) => {
                        self.after(Change::Return(Some(screen)))
                    }
                    Action::Back => self.after(Change::Return(own)),
                    Action::Home => self.after(Change::Shows(model.start)),
                    _ => 0,
                }
        }))
    }

    fn after(&mut self, change: Change) -> usize {
        if let Some(&events) = self.known.get(&change) {
            return events;
        }
        if self.depth > 4 * usize::from(MAX_ROUNDS) {
            return ENDLESS;
        }
        // Meeting it again on the way means a cycle.
        self.known.insert(change, ENDLESS);
        self.depth += 1;
        let events = self.follow(change);
        self.depth -= 1;
        self.known.insert(change, events);
        events
    }

    fn follow(&mut self, change: Change) -> usize {
        let model = self.model;
        let screens = model.screens.entries().filter(|(_, it)| it.overlay.is_none());
        match change {
            Change::Shows(screen) if self.is_overlay(screen) => self.overlay(screen),
            Change::Shows(_) if model.screens.len() == 1 => self.automatic(Some(model.start)),
            Change::Shows(screen) => {
                total([self.after(Change::Leaving), self.announced(), self.automatic(Some(screen))])
            }
            Change::Leaving => screens
                .map(|(id, it)| total([self.run(&it.leave, Some(id)), self.passages(id)]))
                .max()
                .unwrap_or(0),
            Change::Return(None) => {
                screens.map(|(id, _)| self.after(Change::Shows(id))).max().unwrap_or(0)
            }
            Change::Return(Some(screen)) => {
                let openers = self.openers.get(&screen).cloned().unwrap_or_default();
                let beneath = openers
                    .into_iter()
                    .chain([Some(model.start)])
                    .map(|it| it.filter(|&it| !self.is_overlay(it)));
                let changes = Vec::from_iter(
                    beneath.map(|it| it.map_or(Change::Return(None), Change::Shows)),
                );
                changes.into_iter().map(|change| self.after(change)).max().unwrap_or(0)
            }
            Change::Write(var, value) => self.written(var, value),
        }
    }

    fn overlay(&mut self, id: ScreenId) -> usize {
        let screen = &self.model.screens[id];
        let expired = match &screen.body.kind {
            WidgetKind::Question(it) if screen.timeout_ms.is_some() => {
                self.run(&it.answers[it.default].run, Some(id))
            }
            _ => 0,
        };
        let announced = if screen.name.is_some() { self.announced() } else { 0 };
        total([announced, self.automatic(Some(id)), self.run(&screen.leave, Some(id)), expired])
    }

    fn written(&mut self, var: VarId, value: Option<i32>) -> usize {
        let (mut at_once, mut by_screen) = (Vec::new(), HashMap::<ScreenId, Vec<usize>>::new());
        let may_hold =
            |when: &Condition| when.given(|it| value.filter(|_| it == var).ok_or(())) != Ok(false);
        for (when, handler) in self.watchers.get(&var).cloned().unwrap_or_default() {
            if may_hold(when) {
                // Only one screen is on top.
                let screen = handler.screen.filter(|&screen| !self.is_overlay(screen));
                screen
                    .map_or(&mut at_once, |screen| by_screen.entry(screen).or_default())
                    .push(self.run(handler.run, handler.screen));
            }
        }
        // What an overlay raises as it closes is counted with its opening.
        let overlays = self.overlays.get(&var).cloned().unwrap_or_default().into_iter();
        let opened = overlays.filter(|(when, _)| may_hold(when));
        at_once.extend(opened.map(|(_, it)| self.after(Change::Shows(it))));
        total(at_once.into_iter().chain(by_screen.into_values().map(total).max()))
    }

    /// All that `place` runs by itself while it shows.
    fn automatic(&mut self, place: Option<ScreenId>) -> usize {
        let handlers = self.by_screen.get(&place).cloned().unwrap_or_default().into_iter();
        total(
            handlers
                .filter(|it| it.cause.is_automatic() && !matches!(it.cause, Cause::Leave))
                .map(|it| self.run(it.run, place)),
        )
    }

    /// All that the submenus of `screen` run as they open and close.
    fn passages(&mut self, screen: ScreenId) -> usize {
        let handlers = self.by_screen.get(&Some(screen)).cloned().unwrap_or_default().into_iter();
        total(
            handlers
                .filter(|it| matches!(it.cause, Cause::Passage))
                .map(|it| self.run(it.run, Some(screen))),
        )
    }

    /// The notices of one entering and one leaving.
    fn announced(&self) -> usize {
        if self.model.screen_events { 2 * self.weights.emit } else { 0 }
    }

    fn is_overlay(&self, screen: ScreenId) -> bool {
        self.model.screens[screen].overlay.is_some()
    }
}

fn total(counts: impl IntoIterator<Item = usize>) -> usize {
    counts.into_iter().fold(0, |sum, count| (sum + count).min(ENDLESS))
}
