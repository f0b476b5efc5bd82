use dotpanel_frame::Area;

use super::{Editor, Subject};
use crate::engine::{Context, Key};
use crate::state::{Slot, State};

/// Edits a number or a choice, a step at a time.
pub struct Stepper<'a> {
    /// The variable.
    pub subject: Subject<'a>,
    /// The least value.
    pub min: i32,
    /// The greatest value.
    pub max: i32,
    /// The size of a step.
    pub step: i32,
    /// Whether the least value follows the greatest, as options do. Numbers stop at their limits.
    pub wraps: bool,
    /// A word for the draft.
    pub draft: Slot,
}

impl Stepper<'_> {
    /// Makes the draft `value`, or else an allowed value.
    #[inline(never)]
    fn propose(&self, context: &mut Context<'_, '_>, mut value: i32) {
        let below = value < self.min;
        if below || value > self.max {
            value = if below == self.wraps { self.max } else { self.min };
        }
        context.state.put(self.draft, value);
    }
}

impl Editor for Stepper<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, open: bool) {
        self.subject.draw(context, line, if open { self.draft } else { self.subject.var });
    }

    fn start(&self, context: &mut Context<'_, '_>) -> bool {
        self.propose(context, context.state.word(self.subject.var));
        true
    }

    fn key(&self, context: &mut Context<'_, '_>, key: Key) -> bool {
        let draft = context.state.word(self.draft);
        if key == Key::Select {
            self.subject.commit(context, draft);
        } else if let Some(up) = key.raises() {
            let step = if up { self.step } else { self.step.wrapping_neg() };
            self.propose(context, draft.saturating_add(step));
        }
        key != Key::Select && key != Key::Back
    }
}
