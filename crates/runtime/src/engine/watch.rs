//! Actions that conditions and time set off.

use crate::action::Action;
use crate::condition::Condition;
use crate::memory::Memory;
use crate::program::{Code, Feature, List, Reader};
use crate::{Engine, Program};

/// How often actions may set each other off before the picture is drawn as it stands.
pub const MAX_ROUNDS: u8 = 8;

node! {
    /// What runs when a condition changes. Before start-up, none holds.
    struct Watch {
        /// The condition.
        when: Condition,
        /// What runs when it comes to hold.
        rise: List<Action>,
        /// What runs when it ceases to.
        fall: List<Action>,
        /// Its state.
        state: WatchState,
    }
}

state! {
    /// What a [`Watch`] last saw.
    struct WatchState {
        /// Whether the condition held.
        held: bool,
    }
}

node! {
    /// Runs actions as soon as a condition holds, and then again and again until it ceases to.
    struct Pulse {
        /// The condition.
        when: Condition,
        /// The time between runs.
        period_ms: u32,
        /// The actions.
        run: List<Action>,
        /// Its state.
        state: PulseState,
    }
}

state! {
    /// What a [`Pulse`] last saw.
    struct PulseState {
        /// Whether the condition held.
        held: bool,
        /// When the actions last ran.
        last: u32,
    }
}

state! {
    /// What the firmware has been told of screens.
    struct Announcer {
        /// The index of the one that it was last told of, plus one.
        screen: usize,
    }
}

impl<P: Program> Engine<P> {
    /// Runs what is due. It goes in rounds, so actions that set each other off for ever can
    /// neither fill the stack nor hang the firmware.
    #[inline(always)]
    pub(super) fn run_watches(&mut self) {
        for _ in 0..MAX_ROUNDS {
            if !self.expire_overlay() {
                self.announce_screen();
                if self.has(Feature::SleepActions) {
                    self.watch_sleep();
                }
                if !(self.fire_watches() || self.fire_pulse()) {
                    return;
                }
            }
        }
        self.redraw_in(1);
    }

    #[inline(always)]
    fn announce_screen(&mut self) {
        let Some(announcer) = self.root().announcer(self) else { return };
        let (known, screen) = (self.get(announcer.screen()), self.screen());
        if self.change(announcer.screen(), screen.wrapping_add(1)) {
            let entered = self.format().first_entered;
            if let Some(left) = known.checked_sub(1) {
                self.post(Code(entered + 2 * left + 1));
            }
            self.post(Code(entered + 2 * screen));
        }
    }

    /// Runs the watches whose condition has changed, up to one that changes the screen, and
    /// returns whether there were any.
    #[inline(always)]
    fn fire_watches(&mut self) -> bool {
        let screen = self.screen();
        // What ends comes before what begins, so one screen is left before the next is entered.
        self.has(Feature::Watches) && self.fire_edges(false, screen) | self.fire_edges(true, screen)
    }

    /// The same for the watches that are `rising`, or else falling, while `screen` is on top.
    fn fire_edges(&mut self, rising: bool, screen: usize) -> bool {
        let (mut fired, mut watches) = (false, self.root().watches(self).cursor());
        while self.screen() == screen
            && let Some(watch) = watches.next(self)
        {
            let held = watch.state(self).held();
            if self.get(held) != rising && watch.when(self).holds(self) == rising {
                self.set(held, rising);
                self.run(if rising { watch.rise(self) } else { watch.fall(self) });
                fired = true;
            }
        }
        fired
    }

    /// Runs the first pulse that is due, and returns whether there was one.
    #[inline(always)]
    fn fire_pulse(&mut self) -> bool {
        let mut pulses = self.root().pulses(self).cursor();
        while let Some(pulse) = pulses.next(self).filter(|_| self.has(Feature::Pulses)) {
            let (state, holds) = (pulse.state(self), pulse.when(self).holds(self));
            let began = self.change(state.held(), holds);
            if holds && (began || !self.await_ms(self.since(state.last()), pulse.period_ms(self))) {
                self.stamp(state.last(), 0);
                self.run(pulse.run(self));
                return true;
            }
        }
        false
    }
}
