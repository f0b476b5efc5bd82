//! Nothing gets past a condition or a PIN.

use dotpanel_compiler::model::{
    self, Action, Condition, Duration, Guard, Handler, Id, ScreenId, Trigger, VarId, WidgetKind,
};
use dotpanel_runtime::engine::Message;

use super::{Rule, Step, Tally, Verdict};
use crate::session::Cause;
use crate::sight::Sight;
use crate::survey::{Offer, Survey};

#[derive(Default)]
pub struct Guards {
    /// The last time at which anything may have restarted the screen's time-out.
    active_at: u64,
    /// The last time at which a wrong PIN may have been given.
    tried_at: Option<u64>,
}

fn guard_on<'m>(survey: &Survey<'m>, screen: ScreenId) -> Option<&'m Guard> {
    if let WidgetKind::Guard(it) = &survey.model.screens[screen].body.kind {
        Some(it)
    } else {
        None
    }
}

fn has_submenu_open(survey: &Survey<'_>, sight: &Sight) -> bool {
    survey.offers.iter().any(|it| it.is_entered(sight))
}

/// A key that could begin a double click acts after its release.
fn is_release(handler: &Handler<'_>) -> bool {
    matches!(handler.cause, model::Cause::Key(it) if matches!(it.gesture.triggers[0], Trigger::Release(_)))
}

impl Guards {
    pub fn check(&mut self, step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
        self.check_homing(step, tally)?;
        self.check_lock_out(step, tally)?;
        step.survey.offers.iter().try_for_each(|offer| check_offer(offer, step, tally))
    }

    fn check_homing(&mut self, step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
        let Step { survey, before, after, .. } = *step;
        let (was_within, is_within) =
            (has_submenu_open(survey, before), has_submenu_open(survey, after));
        let goes_home = |it: &Action| matches!(it, Action::Home);
        let homing = survey.handlers.iter().filter(|it| it.run.list.iter().any(goes_home));
        let went_home = step.cause == Cause::Home
            || homing.into_iter().any(|it| step.ran(it.run) && !is_release(it));
        // With time, a key that is down can act after a list that has gone home.
        let key_may_follow = step.is_compound() || step.in_gesture;
        if was_within && went_home && !key_may_follow {
            tally.require(Rule::HomeClosesSubmenus, !is_within)?;
        }
        let navigates =
            |it: &Action| matches!(it, Action::Open(_) | Action::Close(_) | Action::Back);
        let is_active = step.is_users()
            || matches!(
                step.cause,
                Cause::Open(_) | Cause::Close(_) | Cause::Back | Cause::Activity
            )
            || step.may_have_run().any(|it| it.run.flatten().into_iter().any(navigates))
            || before.edit.is_some()
            || survey
                .open_overlays(before)
                .chain(survey.open_overlays(after))
                .any(|it| !survey.is_lock(it));
        let timeout = survey.model.screens[before.screen].timeout_ms;
        let is_due =
            matches!(timeout, Some(Duration::Fixed(ms)) if step.now - self.active_at >= ms.into());
        if was_within && is_due && !is_active {
            tally.require(Rule::ATimeOutClosesSubmenus, !is_within)?;
        }
        if is_active || before.screen != after.screen {
            self.active_at = step.now;
        }
        Ok(())
    }

    fn check_lock_out(&mut self, step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
        let Step { survey, before, after, .. } = *step;
        let at_guard = guard_on(survey, before.screen).is_some() || step.is_compound();
        if step.is_users() && at_guard {
            self.tried_at = Some(step.now);
        }
        let (Some(guard), Some(tried_at)) = (guard_on(survey, after.screen), self.tried_at) else {
            return Ok(());
        };
        if step.now - tried_at >= guard.lockout_ms.into() && survey.is_bare(after) {
            // A guard has a cursor unless it refuses.
            tally.require(
                Rule::AnEndedLockOutStaysEnded,
                after.picture.appearance.cursor.underline,
            )?;
        }
        Ok(())
    }
}

fn check_offer(offer: &Offer<'_>, step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
    let Step { survey, before, after, .. } = *step;
    let ran_at = offer.run.and_then(|it| step.ran_at(it));
    let is_entered = offer.is_entered(after) && !offer.is_entered(before);
    let is_alone =
        || survey.editors_at_hand(after).map(std::ptr::from_ref).eq([std::ptr::from_ref(offer)]);
    // Beneath an overlay, a live field stays open when its own change has hidden it.
    let may_be_fields =
        !survey.is_bare(after) && survey.editors_at_hand(before).any(|it| it.path.is_none());
    let opens = before.edit.is_none()
        && after.edit.is_some()
        && offer.editor.is_some()
        && is_alone()
        && !may_be_fields;
    if ran_at.is_none() && !is_entered && !opens {
        return Ok(());
    }
    let may_hold = |condition: &Condition| {
        before.holds_in(survey.model, condition, offer.row(before))
            || condition.variables().any(|var| may_change_first(step, var, ran_at))
    };
    if !offer.conditions.is_empty() {
        tally.require(Rule::AnItemNeedsItsConditions, offer.conditions.iter().all(may_hold))?;
    }
    // An editor's actions follow its edit, which asked when it opened.
    let asks = opens || offer.editor.is_none();
    match offer.guard() {
        Some(guard) if asks && !step.is_compound() => tally
            .require(Rule::AnItemNeedsItsPin, gives_pin(step, guard) && was_marked(offer, before)),
        _ => Ok(()),
    }
}

fn was_marked(offer: &Offer<'_>, sight: &Sight) -> bool {
    offer.path.as_ref().is_some_and(|(menu, path)| sight.marks[*menu] == *path)
}

/// Whether `var` may have been written before the message at `place`.
fn may_change_first(step: &Step<'_, '_>, var: VarId, place: Option<usize>) -> bool {
    let place = place.unwrap_or(step.received.len());
    let mut earlier =
        step.may_have_run().filter(|it| step.ran_at(it.run).is_none_or(|at| at < place));
    let sources = step.survey.model.sources(var);
    let is_edit = |it: &Message| matches!(*it, Message::Edited { var, .. } if sources.contains(&VarId::new(var.into())));
    step.received[..place].iter().any(is_edit)
        || step.survey.follows_keys(var)
        || earlier.any(|it| step.survey.writes(it.run, var))
}

/// Whether a key went to `guard` while that showed the last digit of the right PIN.
fn gives_pin(step: &Step<'_, '_>, guard: ScreenId) -> bool {
    let Step { survey, before, .. } = *step;
    let Some(asking) = guard_on(survey, guard).filter(|_| before.screen == guard) else {
        return false;
    };
    let pin = before.word(survey.model.editors[asking.editor].var);
    let cursor = before.picture.appearance.cursor;
    let shown = before.picture.spots[usize::from(cursor.cell)].character.to_digit(10);
    step.is_users()
        && (!survey.is_bare(before) || cursor.underline && shown == Some(pin as u32 % 10))
}
