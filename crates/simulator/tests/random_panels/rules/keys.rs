//! Who gets a key.

use dotpanel_compiler::model::{self, Action, Binding, Id, Kind, ScreenId, Trigger, WidgetKind};
use dotpanel_runtime::Key;
use dotpanel_runtime::engine::gestures::Scope;
use dotpanel_runtime::engine::overlay::InputMode;

use super::{Rule, Step, Tally, Verdict};
use crate::session::Cause;
use crate::sight::Sight;
use crate::survey::tracer;

#[derive(Default)]
pub struct Keys {
    /// What a lock's own key has just opened.
    over_lock: Option<ScreenId>,
}

impl Keys {
    pub fn check(&mut self, step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
        check_stop_key(step, tally)?;
        check_overlays(step, tally)?;
        check_back(step, tally)?;
        check_field(step, tally)?;
        self.check_lock(step, tally)
    }

    fn check_lock(&mut self, step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
        let Step { survey, before, after, .. } = *step;
        let is_quiet = step.may_have_run().all(|it| matches!(it.cause, model::Cause::Answer));
        if let Some(opened) = self.over_lock.filter(|_| is_back(step) && is_quiet) {
            let has_had_key = !after.open.contains(&opened) || step.may_have_run().count() > 0;
            tally.require(Rule::WhatALockOpensGetsTheKeys, has_had_key)?;
        }
        // A lock that is opened again is the latest, and so comes first.
        let relocks = survey.open_overlays(before).filter(|&it| survey.is_lock(it)).any(|lock| {
            let when = survey.model.screens[lock].overlay.iter().flat_map(|it| &it.when);
            let holds = |sight: &Sight| when.clone().any(|it| sight.holds(survey.model, it));
            step.cause == Cause::Open(lock.index()) || !holds(before) && holds(after)
        });
        if relocks || before.open != after.open || step.may_have_run().next().is_some() {
            self.over_lock = None;
        }
        let [lock] = Vec::from_iter(survey.open_overlays(before))[..] else { return Ok(()) };
        let [handler] = Vec::from_iter(step.may_have_run())[..] else { return Ok(()) };
        let model::Cause::Key(binding) = handler.cause else { return Ok(()) };
        let is_own = survey.is_lock(lock) && handler.screen == Some(lock) && step.ran(handler.run);
        let is_tap = !matches!(binding.gesture.triggers[0], Trigger::Release(_));
        let new = Vec::from_iter(after.open.iter().filter(|it| !before.open.contains(it)));
        if let (&[&opened], true) = (&new[..], is_own && is_tap && !step.is_compound()) {
            let screen = &survey.model.screens[opened];
            let opens = |it: &Action| matches!(it, Action::Open(it) if *it == opened);
            let closes_at_back = screen
                .overlay
                .as_ref()
                .is_none_or(|it| it.strip_input != InputMode::Pass && !it.locks);
            let is_plain = closes_at_back && screen.keys.is_empty() && !holds_state(screen);
            self.over_lock = (is_plain && handler.run.list.iter().any(opens)).then_some(opened);
        }
        Ok(())
    }
}

/// Whether `Back` may be spent within `screen`.
fn holds_state(screen: &model::Screen) -> bool {
    screen.body.descendants().iter().any(|it| {
        matches!(it.kind, WidgetKind::Menu(_) | WidgetKind::Edit(_) | WidgetKind::Form(_))
    })
}

/// Whether the key is `Back`, or stands for it everywhere, and the display is awake for it.
fn is_back(step: &Step<'_, '_>) -> bool {
    let (model, Some(key)) = (step.survey.model, step.click()) else { return false };
    let stands_in = |it: &model::Substitute| {
        (it.trigger, it.key, it.scope) == (Trigger::Tap(key), Key::Back, Scope::Always)
            && it.when.is_none()
    };
    let screen = &model.screens[step.before.screen];
    let turns_pages = screen.body.descendants().iter().any(|it| match &it.kind {
        WidgetKind::Pages(it) => it.keys.previous.contains(&key),
        WidgetKind::Paragraph(it) => it.keys.previous.contains(&key),
        WidgetKind::Menu(it) => {
            (it.style == model::MenuStyle::Ring || it.adjusts) && key == Key::Left
        }
        WidgetKind::Form(_) => key == Key::Left,
        _ => false,
    });
    (key == Key::Back || model.controls.substitutes.iter().any(stands_in))
        && model.sleep.is_none()
        && !turns_pages
        && !is_bound(step, key)
        && !is_bound(step, Key::Back)
}

/// Whether a binding of the screen or the panel may take `key`.
fn is_bound(step: &Step<'_, '_>, key: Key) -> bool {
    let model = step.survey.model;
    let bindings = model.screens[step.before.screen].keys.iter().chain(&model.keys);
    bindings
        .flat_map(|it| &it.gesture.triggers)
        .any(|it| *it == Trigger::Any || it.keys().contains(&key))
}

/// `Right` turns the pages around a field that has no cursor.
fn check_field(step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
    let Step { survey, before, after, .. } = *step;
    let (WidgetKind::Pages(pages), Some(page)) =
        (&survey.model.screens[before.screen].body.kind, before.page)
    else {
        return Ok(());
    };
    let WidgetKind::Edit(editor) = pages.pages[page].show.kind else { return Ok(()) };
    let editor = &survey.model.editors[editor];
    let has_cursor = match survey.model.declaration(editor.var).kind {
        Kind::Number(_) => editor.digits || editor.steps.is_some(),
        Kind::Bool | Kind::Choice(_) => false,
        _ => true,
    };
    let turns = pages.wrap
        && pages.keys.next.contains(&Key::Right)
        && pages.pages.iter().all(|it| after.holds(survey.model, &it.visible));
    let arrives = step.plain_click() == Some(Key::Right)
        && !is_bound(step, Key::Right)
        && survey.is_bare(before)
        && survey.model.sleep.is_none();
    match !has_cursor && turns && arrives && step.may_have_run().next().is_none() {
        true => tally.require(Rule::AFieldLeavesKeysThatItCannotUse, after.page != before.page),
        false => Ok(()),
    }
}

fn check_back(step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
    match step.before.edit.is_some() && step.survey.is_bare(step.before) && is_back(step) {
        true => tally.require(Rule::BackEndsAnEdit, step.after.edit.is_none()),
        false => Ok(()),
    }
}

fn check_stop_key(step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
    let Step { survey, before, .. } = *step;
    let Some(stop) = step.key_down().map(Trigger::Always) else { return Ok(()) };
    let is_stop = |it: &&Binding| it.gesture.triggers == [stop];
    let counts = |it: &Binding| match &it.gesture.when {
        Some(when) => !step.is_compound() && before.holds(survey.model, when),
        None => true,
    };
    let of_screen = survey.model.screens[before.screen].keys.iter().filter(|_| !step.is_compound());
    if !survey.model.keys.iter().chain(of_screen).filter(is_stop).any(counts) {
        return Ok(());
    }
    let all = survey.model.screens.iter().flat_map(|it| &it.keys).chain(&survey.model.keys);
    let mut stops = all.filter(is_stop);
    if stops.clone().any(|it| tracer(&it.run).is_none()) || survey.model.event_queue.is_some() {
        return Ok(());
    }
    tally.require(Rule::AStopKeyActs, stops.any(|it| step.ran(&it.run)))
}

/// While a lock lies over the start screen, or an overlay that takes keys over any, the screen
/// runs only its stop keys.
fn check_overlays(step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
    let Step { survey, before, .. } = *step;
    let takes_keys = |it: ScreenId| {
        survey.model.screens[it]
            .overlay
            .as_ref()
            .is_some_and(|it| it.strip_input != InputMode::Pass)
    };
    let is_locked = survey.open_overlays(before).any(|it| survey.is_lock(it));
    let is_covered = match is_locked {
        true => before.screen == survey.model.start,
        false => survey.open_overlays(before).any(takes_keys),
    };
    if !is_covered || step.click().is_none() {
        return Ok(());
    }
    let needs_keys = |it: &&model::Handler<'_>| match it.cause {
        model::Cause::Key(binding) => !matches!(binding.gesture.triggers[0], Trigger::Always(_)),
        cause => !cause.is_automatic(),
    };
    let mut own =
        survey.handlers.iter().filter(|it| it.screen == Some(before.screen)).filter(needs_keys);
    tally.require(Rule::AnOverlayKeepsKeysFromTheScreen, !own.any(|it| step.ran(it.run)))
}
