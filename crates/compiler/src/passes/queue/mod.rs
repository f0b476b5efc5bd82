//! How long the queue of events must be, to hold all that one input and the tick after it raise.

mod reactions;

use std::collections::HashSet;

use dotpanel_runtime::Key;
use dotpanel_runtime::engine::watch::MAX_ROUNDS;
use reactions::{Reactions, Weights};

use crate::limits::MAX_BURST;
use crate::model::{Cause, Commit, Condition, Handler, Id, Model, Trigger, Widget};
use crate::report::{Report, Reporter};

pub(crate) struct Queue {
    pub len: usize,
    /// If one turn of the knob could overflow it, the events after which that turn pauses.
    pub slack: Option<usize>,
}

pub(super) fn bound(model: &Model, report: &mut Reporter) -> Queue {
    let handlers = model.handlers();
    let burst = handlers
        .iter()
        .map(|it| {
            own_events(it) + if let Cause::Edit(..) = it.cause { edit_notices(model) } else { 0 }
        })
        .max()
        .unwrap_or(0)
        .max(if model.editors.is_empty() { 1 } else { edit_notices(model) });
    if let Some(given) = model.event_queue {
        if usize::from(given.value) < burst {
            let message = format!("one key can raise {burst} events, more than the queue holds");
            report.refuse(given.span, message, "raise `event_queue`, or leave it out");
        }
        return Queue { len: given.value.into(), slack: None };
    }
    if report.errors() > 0 {
        return Queue { len: 0, slack: None };
    }
    let (of_panel, of_screens) = automatic_events(model, &handlers);
    let (most_of_one, announced) =
        (of_screens.iter().copied().max().unwrap_or(0), if model.screen_events { 2 } else { 0 });
    // It leaves room for a second key, in firmware that takes its events late.
    let roomy = ((2 * burst).max(4) + of_panel + 2 * (most_of_one + announced)).min(MAX_BURST);
    // Actions that set each other off for ever stop at the last round of each redraw.
    let of_overlays: usize = model
        .screens
        .iter()
        .zip(&of_screens)
        .filter(|(it, _)| it.overlay.is_some())
        .map(|(_, own)| own + announced)
        .sum();
    let round = of_panel
        + of_overlays
        + 2 * most_of_one
        + announced
        + usize::from(!model.editors.is_empty()) * edit_notices(model);
    let strokes = strokes(model, &handlers);
    let endless =
        strokes * (burst + edit_notices(model)) + round * usize::from(MAX_ROUNDS) * (strokes + 2);
    let needed = Reactions::new(model, &handlers, Weights::EACH)
        .input_and_tick(strokes)
        .min(endless)
        .min(u16::MAX as usize - 1);
    let len = roomy.max(needed);
    Queue { len, slack: piles_up(model, &handlers).then_some(len - needed) }
}

/// The most that one key makes of an edit: it can end one, and begin, change and end the next.
fn edit_notices(model: &Model) -> usize {
    if model.edit_events { 4 } else { 1 }
}

fn own_events(handler: &Handler<'_>) -> usize {
    handler.run.flatten().into_iter().filter(|action| action.raises()).count()
}

/// The events of the panel's own watches and feedback, and of what each screen does by itself.
fn automatic_events(model: &Model, handlers: &[Handler<'_>]) -> (usize, Vec<usize>) {
    let (mut of_panel, mut of_screens) = (0, vec![0; model.screens.len()]);
    for handler in
        handlers.iter().filter(|it| it.cause.is_automatic() || matches!(it.cause, Cause::Feedback))
    {
        *handler.screen.map_or(&mut of_panel, |screen| &mut of_screens[screen.index()]) +=
            own_events(handler);
    }
    (of_panel, of_screens)
}

/// The most lists of actions that one input runs: it can end a gesture, act, and be released.
fn strokes(model: &Model, handlers: &[Handler<'_>]) -> usize {
    let bound = handlers.iter().filter_map(|it| {
        if let Cause::Key(binding) = it.cause { Some(&binding.gesture.triggers) } else { None }
    });
    let triggers = Vec::from_iter(
        bound.flatten().copied().chain(model.controls.substitutes.iter().map(|it| it.trigger)),
    );
    let waits = triggers
        .iter()
        .any(|it| matches!(it, Trigger::Long(..) | Trigger::Double(_) | Trigger::Held(..)));
    1 + usize::from(waits)
        + usize::from(triggers.iter().any(|it| matches!(it, Trigger::Release(_))))
}

/// Whether the detents of one turn can each add to the queue.
fn piles_up(model: &Model, handlers: &[Handler<'_>]) -> bool {
    let is_detent = |key: &Key| matches!(key, Key::Clockwise | Key::Anticlockwise);
    if !model.controls.has(Key::Clockwise) {
        return false;
    }
    // Each detent can move a form's focus or a page, which a watch may follow.
    let places = Vec::from_iter(
        model.widgets().filter_map(Widget::place_variable).flat_map(|it| model.affected(it)),
    );
    let drafts = model.draft.iter().flat_map(|it| model.affected(it.value));
    let followed = HashSet::<_>::from_iter(places.into_iter().chain(drafts));
    let is_followed = |when: &Condition| when.variables().any(|it| followed.contains(&it));
    let stands_in =
        model.controls.substitutes.iter().any(|it| it.trigger.keys().iter().any(is_detent));
    let mut reactions = Reactions::new(model, handlers, Weights::REPEATED);
    let by_detent = handlers.iter().filter(|it| match it.cause {
        Cause::Key(binding) => {
            stands_in
                || binding
                    .gesture
                    .triggers
                    .iter()
                    .any(|it| *it == Trigger::Any || it.keys().iter().any(is_detent))
        }
        Cause::Feedback => true,
        Cause::Watch(when) => is_followed(when),
        cause => stands_in && !cause.is_automatic(),
    });
    let acted = by_detent.map(|handler| reactions.of_user(handler)).max().unwrap_or(0);
    let live = model
        .editors
        .iter()
        .filter(|it| it.commit == Commit::Live)
        .map(|it| reactions.of_edit(it))
        .max()
        .unwrap_or(0);
    acted.max(live) >= Weights::REPEATED.emit
}
