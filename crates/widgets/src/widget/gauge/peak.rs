use crate::arithmetic::divide;
use crate::engine::Context;
use crate::state::{Slot, State};

/// Puts a mark beyond the end of a bar.
pub trait Marker: Sync {
    /// The [`peak`](super::Reach::peak) of a bar that has `lit` steps now.
    fn follow(&self, context: &mut Context<'_, '_>, lit: u8) -> u8;
}

/// A mark that the bar pushes up, and that stays a while before it sinks.
pub struct Peak {
    /// How long it stays after the bar has dropped.
    pub hold_ms: u32,
    /// The time that it takes to sink one step; 0 to drop at once.
    pub fall_ms: u32,
    /// [`Peak::WORDS`] words: when the bar left it, and its step then. That is negated while the
    /// bar still touches it.
    pub memory: Slot,
}

impl Peak {
    /// The words that a peak mark takes.
    pub const WORDS: u16 = 2;
}

impl Marker for Peak {
    fn follow(&self, context: &mut Context<'_, '_>, lit: u8) -> u8 {
        let slot = self.memory.plus(1);
        let top = if context.appeared() { 0 } else { context.state.word(slot) };
        if top <= 0 {
            context.stamp(self.memory, 0);
        }
        let elapsed = context.since(self.memory);
        let (fallen, wait) = match elapsed.checked_sub(self.hold_ms) {
            None => (0, self.hold_ms - elapsed),
            Some(falling) => {
                let (steps, into_step) = divide(falling, self.fall_ms);
                (steps.saturating_add(1), self.fall_ms.wrapping_sub(into_step))
            }
        };
        let mark = top.unsigned_abs().saturating_sub(fallen) as u8;
        if mark <= lit {
            context.state.put(slot, -i32::from(lit));
            return 0;
        }
        context.state.put(slot, top.wrapping_abs());
        context.redraw_in(wait);
        mark
    }
}
