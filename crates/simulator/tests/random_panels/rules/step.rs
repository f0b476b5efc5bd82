//! One cause, and what came of it.

use dotpanel_compiler::model::{Action, Actions, Handler, Id, Target, Trigger, VarId};
use dotpanel_runtime::engine::Message;
use dotpanel_runtime::{Input, Key};

use crate::session::Cause;
use crate::sight::Sight;
use crate::survey::{Survey, tracer};

pub struct Step<'s, 'm> {
    pub survey: &'m Survey<'m>,
    pub cause: Cause,
    pub now: u64,
    /// Whether an earlier key may have acted only now.
    pub in_gesture: bool,
    /// Whether actions were still setting each other off.
    pub was_restless: bool,
    /// Whether they are now.
    pub is_restless: bool,
    pub before: &'s Sight,
    pub after: &'s Sight,
    pub received: Vec<Message>,
}

impl<'m> Step<'_, 'm> {
    /// Whether a key may have acted.
    pub fn is_users(&self) -> bool {
        matches!(self.cause, Cause::Input(_))
            || self.in_gesture && matches!(self.cause, Cause::Time(_))
    }

    /// Whether the panel may have been another when a key acted than it was before the step.
    pub fn is_compound(&self) -> bool {
        match self.cause {
            _ if self.was_restless => true,
            Cause::Input(Input::Turn(detents)) if detents.abs() > 1 => true,
            Cause::Input(Input::Release(_)) => false,
            // What is due comes before a key that repeats or completes its gesture.
            Cause::Time(_) => {
                self.in_gesture && self.may_have_run().any(|it| it.cause.is_automatic())
            }
            Cause::Input(_) => self.in_gesture || !only_beeps(&self.survey.model.feedback),
            _ => false,
        }
    }

    /// The key that goes down, or the detent.
    pub fn key_down(&self) -> Option<Key> {
        match self.cause {
            Cause::Input(Input::Click(key) | Input::Press(key)) => Some(key),
            Cause::Input(Input::Turn(1..)) => Some(Key::Clockwise),
            Cause::Input(Input::Turn(..=-1)) => Some(Key::Anticlockwise),
            _ => None,
        }
    }

    /// The key, if this is one whole press, and nothing else can have come before it.
    pub fn click(&self) -> Option<Key> {
        let Cause::Input(Input::Click(key)) = self.cause else { return None };
        (!self.is_compound()).then_some(key)
    }

    /// The same, unless the controls have it stand for another.
    pub fn plain_click(&self) -> Option<Key> {
        let substitutes = &self.survey.model.controls.substitutes;
        self.click().filter(|&key| {
            !substitutes.iter().any(|it| it.trigger == Trigger::Tap(key) && it.key != key)
        })
    }

    /// The place among the messages at which `actions` are known to have run.
    pub fn ran_at(&self, actions: &Actions) -> Option<usize> {
        let tracer = tracer(actions)?;
        self.received
            .iter()
            .position(|it| matches!(it, Message::Emitted { event, .. } if *event == tracer))
    }

    pub fn ran(&self, actions: &Actions) -> bool {
        self.ran_at(actions).is_some()
    }

    /// The lists of actions that ran, or that would have left no trace.
    pub fn may_have_run(&self) -> impl Iterator<Item = &'m Handler<'m>> {
        let lost = self.received.contains(&Message::Lost);
        let is_silent = |it: &Handler<'_>| tracer(it.run).is_none() && !only_beeps(it.run);
        self.survey.handlers.iter().filter(move |it| lost || is_silent(it) || self.ran(it.run))
    }

    /// Moving a focus or turning a page counts as one.
    pub fn action_may_write(&self, var: VarId) -> bool {
        self.survey.places.contains(&var)
            || self.may_have_run().any(|it| self.survey.writes(it.run, var))
    }

    pub fn firmware_writes(&self, target: Target) -> bool {
        match self.cause {
            Cause::Set(own, _) => own == target,
            Cause::Language(_) => self.survey.model.variables[target.var].is_language,
            _ => false,
        }
    }

    pub fn others_may_write(&self, target: Target) -> bool {
        self.firmware_writes(target) || self.action_may_write(target.var)
    }

    pub fn tells_of_edit(&self, Target { var, record }: Target) -> bool {
        let record = self.survey.model.variables[var].records.map(|_| record);
        let edited = Message::Edited { var: var.index() as u16, record };
        self.received.iter().any(|&it| it == edited || it == Message::Lost)
    }

    pub fn changes(&self, target: Target) -> bool {
        self.before.value(target) != self.after.value(target)
    }

    /// Whether only an editor can have changed `target`, and it has changed.
    pub fn editor_changes(&self, target: Target) -> bool {
        self.changes(target) && !self.others_may_write(target)
    }
}

fn only_beeps(actions: &Actions) -> bool {
    actions.list.iter().all(|it| matches!(it, Action::Beep { .. }))
}
