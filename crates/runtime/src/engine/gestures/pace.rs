//! How much of a hurry the user is in.

use crate::engine::Idle;
use crate::program::{Feature, Reader};
use crate::{Engine, Input, Program};

/// Counts quick detents, and the repeats of a held key.
#[repr(C)]
pub struct Pace {
    /// How many steps in a hurry led up to the key at hand. It is 0 for an unhurried step, and
    /// after a reversal.
    pub(crate) streak: u8,
    /// That of the last detent, or 0 after a key.
    direction: i8,
    /// When that came.
    time: u32,
}

impl Idle for Pace {
    const IDLE: &Pace = &Pace::NEW;
    const NEW: Pace = Pace { streak: 0, direction: 0, time: 0 };
}

impl<P: Program> Engine<P> {
    /// Notes one key or detent of `input`.
    #[inline(always)]
    pub(super) fn note_pace(&mut self, input: Input) {
        if !self.has(Feature::Pace) {
            return;
        }
        let direction = if let Input::Turn(detents) = input { detents.signum() } else { 0 };
        let (now, quick_ms) = (self.now(), self.root().quick_ms(self));
        let pace = &mut *self.pace;
        let hurried = direction != 0
            && direction == pace.direction
            && now.wrapping_sub(pace.time) <= quick_ms;
        *pace = Pace {
            streak: if hurried { pace.streak.saturating_add(1) } else { 0 },
            direction,
            time: now,
        };
    }
}
