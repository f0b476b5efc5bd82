//! The firmware's wrapping clock, when the next redraw is due, and the time without input.

use super::Idle;
use crate::arithmetic::divide;
use crate::memory::{Memory, Redraw, Slot};
use crate::program::{Feature, Reader};
use crate::{Engine, Program};

/// A time this little before the last one is a stale reading, not a jump of 49 days.
const STALE_MS: u32 = 60_000;

/// The time, in milliseconds.
#[repr(C)]
pub struct Clock {
    /// Whether the firmware has told it yet.
    is_set: bool,
    /// Whether the screen's time-out has yet to fire.
    pub(super) armed: bool,
    /// Whether time will make a redraw due.
    is_waiting: bool,
    now: u32,
    /// The time from `now` to that redraw.
    remaining: u32,
    /// When the time-outs of the screen and of its editor began.
    idle_since: u32,
}

impl Idle for Clock {
    const IDLE: &Clock = &Clock::NEW;
    const NEW: Clock = Clock {
        is_set: false,
        armed: false,
        is_waiting: false,
        now: 0,
        remaining: 0,
        idle_since: 0,
    };
}

impl Clock {
    /// The time from the last tick to `now`, unless that is a stale reading.
    #[inline(always)]
    fn elapsed(&self, now: u32) -> Option<u32> {
        let elapsed = now.wrapping_sub(self.now);
        (elapsed < STALE_MS.wrapping_neg() || !self.is_set).then_some(elapsed)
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
        clock.is_waiting.then(|| clock.remaining.saturating_sub(clock.elapsed(now).unwrap_or(0)))
    }

    /// Moves the clock on to `now`. If that makes a redraw due, it is asked for.
    // A call would slow down every idle tick. An AVR is shorter of flash than of time.
    #[cfg_attr(not(target_arch = "avr"), inline(always))]
    pub(super) fn advance(&mut self, now: u32) {
        if !self.has(Feature::Clock) {
            return;
        }
        let clock = &mut *self.clock;
        let Some(elapsed) = clock.elapsed(now) else { return };
        (clock.now, clock.is_set) = (now, true);
        if elapsed < clock.remaining {
            clock.remaining -= elapsed;
        } else if core::mem::take(&mut clock.is_waiting) {
            self.invalidate();
        }
    }

    /// Forgets when the next redraw is due, since a whole one is about to ask afresh.
    #[inline(always)]
    pub(super) fn cancel_redraw(&mut self) {
        if self.has(Feature::Clock) {
            self.clock.is_waiting = false;
        }
    }

    /// Asks for a whole redraw in `ms` at the latest. The request lasts until then.
    #[inline(always)]
    pub(crate) fn redraw_in(&mut self, ms: u32) {
        self.await_ms(0, ms);
    }

    /// Whether `elapsed` is still short of `ms`. If so, a redraw is due when it no longer is.
    pub(crate) fn await_ms(&mut self, elapsed: u32, ms: u32) -> bool {
        if elapsed >= ms {
            return false;
        }
        let clock = &mut *self.clock;
        if !core::mem::replace(&mut clock.is_waiting, true) || ms - elapsed < clock.remaining {
            clock.remaining = ms - elapsed;
        }
        true
    }

    /// Whether there has been input in the last `ms`. If so, a redraw is due when that time is up.
    #[inline(always)]
    pub(crate) fn awaits_input(&mut self, ms: u32) -> bool {
        self.await_ms(self.now().wrapping_sub(self.clock.idle_since), ms)
    }

    /// Whether something is dark that has been lit and dark for `ms` each since the last input.
    /// With 0, it never is.
    pub(crate) fn is_dark(&mut self, ms: u32) -> bool {
        let (turns, elapsed) = divide(self.now().wrapping_sub(self.clock.idle_since), ms);
        self.await_ms(elapsed, ms) && turns & 1 != 0
    }

    /// Starts the time-outs of the screen and of its editor anew.
    // On an AVR, a call is shorter than this 32-bit work.
    #[cfg_attr(target_arch = "avr", inline(never))]
    #[cfg_attr(not(target_arch = "avr"), inline(always))]
    pub(super) fn restart_timeout(&mut self) {
        if self.has(Feature::Clock) {
            (self.clock.idle_since, self.clock.armed) = (self.now(), true);
            self.restart_idle_timeouts();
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
