//! The value that the user is working on.

use super::Values;
use crate::engine::Context;
use crate::state::{Slot, State};

/// In the place of a count of steps, while the user types.
const TYPING: i32 = i32::MIN;

/// The words of an edit.
#[derive(Clone, Copy)]
pub struct Draft {
    /// The value so far.
    pub value: Slot,
    /// The value that the edit began with.
    pub original: Slot,
    /// Where the cursor is.
    pub cursor: Slot,
    /// What the user is in the middle of; 0 for nothing.
    pub pending: Slot,
    /// What was there before the latest run of steps or digits.
    pub origin: Slot,
    /// The steps of that run, less those the other way.
    pub steps: Slot,
}

impl Draft {
    /// The words from [`Self::cursor`] on.
    pub const CURSOR_WORDS: u16 = 4;

    /// One whose cursor, and the words that go with it, start at `cursor`.
    pub(crate) fn new(value: Slot, original: Slot, cursor: Slot) -> Draft {
        let [pending, origin, steps] = [1, 2, 3].map(|word| cursor.plus(word));
        Draft { value, original, cursor, pending, origin, steps }
    }

    /// Takes a step in `slot`. `next` gets the run's origin and the word, and gives the new word.
    /// As many steps back lead to the origin, whatever was clamped or rounded on the way.
    pub(super) fn step(
        self,
        context: &mut Context<'_, '_>,
        slot: Slot,
        direction: i8,
        next: impl FnOnce(&Context<'_, '_>, i32, i32) -> i32,
    ) {
        let (word, mut steps) = (context.state.word(slot), context.state.word(self.steps));
        if matches!(steps, 0 | TYPING) {
            context.state.put(self.origin, word);
            steps = 0;
        }
        let (origin, after) = (context.state.word(self.origin), steps + i32::from(direction));
        let new = if after == 0 { origin } else { next(context, origin, word) };
        context.state.put(slot, new);
        context.state.put(self.steps, if new == word && after != 0 { steps } else { after });
    }

    /// Moves the value by `amount`, as one step.
    pub(super) fn add(self, context: &mut Context<'_, '_>, values: &dyn Values, amount: i32) {
        let before = context.state.word(self.value);
        let nearest = values.moved(context, before, 0);
        self.step(context, self.value, amount.signum() as i8, |context, _, value| {
            values.moved(context, value, amount)
        });
        // A step away from the range lands in it, and the next one must not jump out again.
        if nearest != before && (nearest < before) == (amount > 0) {
            context.state.put(self.steps, 0);
        }
    }

    /// Ends a run of steps.
    pub(super) fn rest(self, state: &mut [i32]) {
        if state.word(self.steps) != TYPING {
            state.put(self.steps, 0);
        }
    }

    /// Notes a typed digit, and returns whether the number is negative. One that has been typed
    /// down to zero still is.
    pub(super) fn types_negative(self, state: &mut [i32]) -> bool {
        let value = state.word(self.value);
        if state.word(self.steps) != TYPING || value != 0 {
            state.put(self.origin, value);
        }
        state.put(self.steps, TYPING);
        state.word(self.origin) < 0
    }

    /// Makes the value an allowed one, unless it is the one that was there.
    pub(super) fn settle(self, context: &mut Context<'_, '_>, values: &dyn Values) {
        let value = context.state.word(self.value);
        if value != context.state.word(self.original) {
            context.state.put(self.value, values.moved(context, value, 0));
        }
        context.state.put(self.pending, 0);
    }
}
