//! Sleep after a time without input, and waking.

use super::Timeout;
use crate::condition::Condition;
use crate::memory::Memory;
use crate::program::{Feature, Reader};
use crate::{Engine, Program};

node! {
    /// Puts the display to sleep after a time without input.
    struct Sleep {
        /// The time.
        after_ms: u32,
        /// What takes its place.
        timeout: Option<Timeout> where TimeoutFormulas,
        /// Whether watches follow it.
        acts: bool where SleepActions,
        /// What keeps it awake.
        unless: Option<Condition>,
        /// Its state.
        state: SleepState,
    }
}

state! {
    /// How near the display is to sleep.
    struct SleepState {
        /// Whether the time has begun.
        counting: bool,
        /// Whether it is up.
        asleep: bool,
        /// When it began.
        start: u32,
    }
}

impl<P: Program> Engine<P> {
    /// Falls asleep if the time is up, or else asks to be called then.
    #[inline(always)]
    pub(super) fn watch_sleep(&mut self) {
        let Some(sleep) = self.root().sleep(self) else { return };
        let state = sleep.state(self);
        if sleep.unless(self).is_some_and(|unless| unless.holds(self)) {
            return self.wake();
        }
        if self.change(state.counting(), true) {
            self.stamp(state.start(), 0);
            Timeout::restart(sleep.timeout(self), self);
        }
        let ms = Timeout::or(sleep.timeout(self), self, sleep.after_ms(self));
        let is_endless = self.has(Feature::TimeoutFormulas) && ms == 0;
        if !is_endless && !self.is_asleep() && !self.await_ms(self.since(state.start()), ms) {
            self.set(state.asleep(), true);
        }
    }

    pub(crate) fn is_asleep(&self) -> bool {
        self.root().sleep(self).is_some_and(|sleep| self.get(sleep.state(self).asleep()))
    }

    /// Wakes the display. Its time starts anew at the next redraw.
    pub(crate) fn wake(&mut self) {
        if let Some(sleep) = self.root().sleep(self) {
            self.set(sleep.state(self).counting(), false);
            self.set(sleep.state(self).asleep(), false);
        }
    }

    /// Starts the time until sleep anew, and returns whether the display slept.
    #[inline(always)]
    pub(super) fn wake_for_key(&mut self) -> bool {
        let Some(sleep) = self.root().sleep(self) else { return false };
        let state = sleep.state(self);
        self.set(state.counting(), true);
        self.stamp(state.start(), 0);
        Timeout::restart(sleep.timeout(self), self);
        self.change(state.asleep(), false)
    }
}
