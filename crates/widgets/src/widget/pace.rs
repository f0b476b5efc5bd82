//! Moving a text along until its end shows.
//!
//! The marquees reckon their steps themselves, so that each links only the timing that it has.

use crate::arithmetic::divide;
use crate::engine::Context;
use crate::state::{Slot, State};

/// The pace of a text that scrolls to its end.
#[derive(Clone, Copy)]
pub struct Scroll {
    /// The rest before it moves.
    pub pause_ms: u32,
    /// The time for one cell.
    pub step_ms: u32,
    /// [`Scroll::WORDS`] words: when it began, and what it follows.
    pub memory: Slot,
}

impl Scroll {
    /// The words that it takes.
    pub const WORDS: u16 = 2;

    /// Starts again if `subject` is not the one from last time.
    pub(crate) fn follow(self, context: &mut Context<'_, '_>, subject: i32) {
        if context.appeared() || context.state.word(self.memory.plus(1)) != subject {
            context.state.put(self.memory.plus(1), subject);
            context.stamp(self.memory, 0);
        }
    }

    /// How far a text has moved that is `excess` cells too long. With `again`, it starts over after
    /// a rest at the end.
    pub(crate) fn offset(self, context: &mut Context<'_, '_>, excess: u16, again: bool) -> u16 {
        let Some(steps) = excess.checked_sub(1) else { return 0 };
        let end = self.pause_ms.wrapping_add(self.step_ms.wrapping_mul(steps.into()));
        let round = end.wrapping_add(self.pause_ms);
        let elapsed = context.since(self.memory);
        let elapsed = if again { divide(elapsed, round).1 } else { elapsed.min(end) };
        // Keeping the start within one round lets it outlast the clock's wrap.
        context.stamp(self.memory, elapsed);
        let (steps, into_step) = divide(elapsed.wrapping_sub(self.pause_ms), self.step_ms);
        let (offset, wait) = if elapsed < self.pause_ms {
            (0, self.pause_ms - elapsed)
        } else if elapsed < end {
            ((steps as u16).wrapping_add(1), self.step_ms.wrapping_sub(into_step))
        } else if again {
            (excess, round.wrapping_sub(elapsed))
        } else {
            return excess;
        };
        context.redraw_in(wait);
        offset
    }
}
