//! The firmware's wrapping clock, when the next redraw is due, and the time without input.

use super::Idle;
use crate::memory::{Memory, Redraw, Slot};
use crate::program::{Feature, Reader};
use crate::{Engine, Program};

/// A time this little before the last one is a stale reading, not a jump of 49 days.
const STALE_MS: u32 = 60_000;
const NEVER: u32 = u32::MAX;

/// The time, in milliseconds.
#[repr(C)]
pub struct Clock {
    /// Whether the firmware has told it yet.
    is_set: bool,
    /// Whether the screen's time-out has yet to fire.
    pub(super) armed: bool,
    now: u32,
    /// The time from `now` to the next redraw.
    remaining: u32,
    /// When the time-outs of the screen and of its editor began.
    idle_since: u32,
}

impl Idle for Clock {
    const IDLE: &Clock = &Clock::NEW;
    const NEW: Clock =
        Clock { is_set: false, armed: false, now: 0, remaining: NEVER, idle_since: 0 };
}

impl Clock {
    #[inline(always)]
    fn elapsed(&self, now: u32) -> u32 {
        let stale = self.is_set && self.now.wrapping_sub(now) <= STALE_MS;
        if stale { 0 } else { now.wrapping_sub(self.now) }
    }
}

impl<P: Program> Engine<P> {
    /// The firmware's clock as of the last tick. It wraps, and stays at 0 if nothing is timed.
    #[inline(always)]
    pub fn now(&self) -> u32 {
        self.clock.now
    }

    /// The time from `now` until a tick has work, if that ever comes without input.
    pub fn due_in(&self, now: u32) -> Option<u32> {
        if Redraw::pending(self.memory()) != Redraw::NONE {
            return Some(0);
        }
        let clock = &*self.clock;
        (clock.remaining != NEVER).then(|| clock.remaining.saturating_sub(clock.elapsed(now)))
    }

    /// Moves the clock on to `now`. If that makes a redraw due, it is asked for.
    #[inline(never)]
    pub(super) fn advance(&mut self, now: u32) {
        if !self.has(Feature::Clock) {
            return;
        }
        let clock = &mut *self.clock;
        let elapsed = clock.elapsed(now);
        (clock.now, clock.is_set) = (clock.now.wrapping_add(elapsed), true);
        if clock.remaining == NEVER {
            return;
        }
        clock.remaining = clock.remaining.saturating_sub(elapsed);
        if clock.remaining == 0 {
            self.invalidate();
        }
    }

    /// Forgets when the next redraw is due, since a whole one is about to ask afresh.
    #[inline(always)]
    pub(super) fn cancel_redraw(&mut self) {
        if self.has(Feature::Clock) {
            self.clock.remaining = NEVER;
        }
    }

    /// Asks for a whole redraw in `ms` at the latest. The request lasts until then.
    #[inline(always)]
    pub(crate) fn redraw_in(&mut self, ms: u32) {
        self.await_ms(0, ms);
    }

    /// Whether `elapsed` is still short of `ms`. If so, a redraw is due when it no longer is.
    #[inline(never)]
    pub(crate) fn await_ms(&mut self, elapsed: u32, ms: u32) -> bool {
        if elapsed < ms {
            self.clock.remaining = self.clock.remaining.min(ms - elapsed);
        }
        elapsed < ms
    }

    /// Whether there has been input in the last `ms`. If so, a redraw is due when that time is up.
    #[inline(always)]
    pub(crate) fn awaits_input(&mut self, ms: u32) -> bool {
        self.await_ms(self.now().wrapping_sub(self.clock.idle_since), ms)
    }

    /// Starts the time-outs of the screen and of its editor anew.
    #[inline(always)]
    pub(super) fn restart_timeout(&mut self) {
        if self.has(Feature::Clock) {
            (self.clock.idle_since, self.clock.armed) = (self.now(), true);
        }
    }

    /// Keeps in `slot` the time that was `ago` milliseconds ago.
    #[inline(always)]
    pub(crate) fn stamp(&mut self, slot: Slot<u32>, ago: u32) {
        self.set(slot, self.now().wrapping_sub(ago));
    }

    /// The milliseconds since the time in `slot`.
    #[inline(always)]
    pub(crate) fn since(&self, slot: Slot<u32>) -> u32 {
        self.now().wrapping_sub(self.get(slot))
    }
}
