//! The firmware's wrapping clock, and when the next redraw is due.

use super::{Context, Session};
use crate::state::{Slot, State};

/// A time this little before the last one is a stale reading, not a jump of 49 days.
const STALE_MS: u32 = 60_000;
const NEVER: u32 = u32::MAX;

pub(super) struct Clock {
    now: u32,
    /// The time from `now` to the next redraw.
    remaining: u32,
}

impl Session {
    /// Moves the clock on to `now`, and returns whether a redraw is due.
    pub(super) fn advance(&mut self, now: u32) -> bool {
        let elapsed = if core::mem::replace(&mut self.clock_set, true) {
            self.clock.elapsed(now)
        } else {
            now
        };
        let clock = &mut self.clock;
        clock.now = clock.now.wrapping_add(elapsed);
        if clock.remaining != NEVER {
            clock.remaining = clock.remaining.saturating_sub(elapsed);
        }
        clock.remaining == 0
    }
}

impl Clock {
    pub const UNSET: Clock = Clock { now: 0, remaining: 0 };

    /// Moves on to `now` and returns true, unless a redraw may be due.
    #[inline(always)]
    pub fn idle(&mut self, now: u32) -> bool {
        let elapsed = now.wrapping_sub(self.now);
        if elapsed >= self.remaining || elapsed.cast_signed() < 0 {
            return false;
        }
        self.now = now;
        if self.remaining != NEVER {
            self.remaining -= elapsed;
        }
        true
    }

    pub fn due_in(&self, now: u32) -> Option<u32> {
        (self.remaining != NEVER).then_some(self.remaining.saturating_sub(self.elapsed(now)))
    }

    pub fn cancel_redraw(&mut self) {
        self.remaining = NEVER;
    }

    fn elapsed(&self, now: u32) -> u32 {
        let stale = self.now.wrapping_sub(now) <= STALE_MS;
        if stale { 0 } else { now.wrapping_sub(self.now) }
    }
}

impl Context<'_, '_> {
    /// The firmware's clock, in milliseconds. It wraps.
    pub fn now(&self) -> u32 {
        self.session.clock.now
    }

    /// Asks for another redraw in `ms` at the latest. The request lasts until the next redraw.
    pub fn redraw_in(&mut self, ms: u32) {
        let clock = &mut self.session.clock;
        clock.remaining = clock.remaining.min(ms);
    }

    /// Keeps in `slot` the time that was `ago` milliseconds ago.
    pub(crate) fn stamp(&mut self, slot: Slot, ago: u32) {
        self.state.put(slot, self.now().wrapping_sub(ago).cast_signed());
    }

    /// The milliseconds since the time in `slot`.
    pub(crate) fn since(&self, slot: Slot) -> u32 {
        self.now().wrapping_sub(self.state.word(slot).cast_unsigned())
    }
}
