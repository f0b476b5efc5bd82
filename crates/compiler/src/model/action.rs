//! What keys, items and watches run.

use std::fmt;

use super::{Condition, EventId, LiteralId, ScreenId, Term, VarId};
use crate::report::Span;

/// A list of actions.
#[derive(Clone, Default)]
pub struct Actions {
    /// Its place.
    pub span: Span,
    /// The actions, in order.
    pub list: Vec<Action>,
}

/// One thing to do.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the variants say what their fields are")]
pub enum Action {
    /// Opens a screen or an overlay.
    Open(ScreenId),
    /// Closes one.
    Close(ScreenId),
    /// Goes one step back.
    Back,
    /// Leaves only the start screen.
    Home,
    /// Queues an event, which may carry the selected row of a list.
    Emit { event: EventId, with_row: bool },
    /// Sets a variable of one value.
    Set { var: VarId, value: i32 },
    /// Sets a text.
    SetText { var: VarId, text: LiteralId },
    /// Sets any variable but a list, unless the term has no value. If it `is_limited`, `min_from`
    /// and `max_from` count.
    Assign { var: VarId, value: Term, is_limited: bool },
    /// Gives these their defaults; a field, in every record.
    Reset(Vec<VarId>),
    /// `Add`, `Toggle` and `Cycle`. If it `wraps`, the ends join whatever the variable declares.
    Add { var: VarId, amount: i32, wraps: bool },
    /// Runs one of two lists.
    If { when: Condition, run: Actions, otherwise: Actions },
    /// Asks for a sound.
    Beep { ms: u16, hz: u16 },
    /// Wakes the display.
    Wake,
    /// Gives every saved variable its default.
    FactoryReset,
}

/// What `Emit` raises.
#[derive(Clone, Debug)]
pub struct Event {
    /// Its name.
    pub name: String,
    /// Where it is first raised.
    pub span: Span,
    /// Whether a row of a list raises it.
    pub with_row: bool,
    /// Whether anything else does.
    pub without_row: bool,
}

impl Actions {
    /// Its actions, with those in the branches of each `If` after that.
    pub fn flatten(&self) -> Vec<&Action> {
        let mut all = Vec::new();
        for action in &self.list {
            all.push(action);
            if let Action::If { run, otherwise, .. } = action {
                all.extend(run.flatten().into_iter().chain(otherwise.flatten()));
            }
        }
        all
    }
}

impl Action {
    /// Whether it can queue an event itself.
    pub fn raises(&self) -> bool {
        matches!(
            self,
            Action::Emit { .. }
                | Action::Add { .. }
                | Action::Assign { .. }
                | Action::Beep { .. }
                | Action::FactoryReset
        )
    }
}

impl fmt::Debug for Actions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.list.fmt(f)
    }
}
