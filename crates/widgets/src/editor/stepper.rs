use dotpanel_frame::Area;

use super::{Editor, Subject};
use crate::engine::{Context, Key};
use crate::state::{Slot, State};

/// The values that a [`Stepper`] moves through.
pub trait Step: Sync {
    /// The value `direction` (−1, 0 or 1) steps from `value`. It is always an allowed one.
    fn step(&self, value: i32, direction: i8) -> i32;
}

/// Numbers, which stop at their limits.
pub struct Range {
    /// The least value.
    pub min: i32,
    /// The greatest value.
    pub max: i32,
    /// The size of a step.
    pub step: i32,
}

impl Step for Range {
    fn step(&self, value: i32, direction: i8) -> i32 {
        value.saturating_add(self.step.wrapping_mul(direction.into())).min(self.max).max(self.min)
    }
}

/// Options, where the first follows the last.
pub struct NextOption {
    /// The index of the last option.
    pub last: i32,
}

impl Step for NextOption {
    fn step(&self, value: i32, direction: i8) -> i32 {
        match value.wrapping_add(direction.into()) {
            ..0 => self.last,
            next if next > self.last => 0,
            next => next,
        }
    }
}

/// Edits a number or a choice, a step at a time.
pub struct Stepper<'a> {
    /// The variable.
    pub subject: Subject<'a>,
    /// Its values.
    pub values: &'a dyn Step,
    /// A word for the draft.
    pub draft: Slot,
}

impl Editor for Stepper<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, open: bool) {
        self.subject.draw(context, line, open.then_some(context.state.word(self.draft)));
    }

    fn start(&self, context: &mut Context<'_, '_>) -> bool {
        context.state.put(self.draft, self.values.step(context.state.word(self.subject.var), 0));
        true
    }

    fn key(&self, context: &mut Context<'_, '_>, key: Key) -> bool {
        let draft = context.state.word(self.draft);
        let direction = match key {
            Key::Up | Key::Clockwise => 1,
            Key::Down | Key::Anticlockwise => -1,
            Key::Select => {
                self.subject.commit(context, draft);
                return false;
            }
            Key::Back => return false,
            _ => 0,
        };
        context.state.put(self.draft, self.values.step(draft, direction));
        true
    }
}
