//! The timing of every text that scrolls.

use crate::arithmetic::divide;
use crate::memory::Memory;
use crate::program::{Feature, Reader};
use crate::{Engine, Program};

/// What a text does after its first rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    /// It goes round and round, and rests each time that it is back at the start.
    Loop,
    /// It goes to its end and back, and rests at both ends.
    Bounce,
    /// It goes to its end, and stays there for good.
    Once,
    /// It goes to its end, and on again if that moves away.
    Follow,
    /// It goes to its end, rests, and starts over.
    Repeat,
}

byte_field!(Motion { Loop, Bounce, Once uses ScrollOnce, Follow, Repeat });

node! {
    /// How a text scrolls.
    struct Scroll uses Clock {
        /// The rest before it moves.
        pause_ms: u32,
        /// The time for one cell.
        step_ms: u32,
        /// Its state.
        state: ScrollState,
        /// What it does after the rest.
        motion: Motion where ScrollMotions,
    }
}

state! {
    /// How far a text has scrolled.
    struct ScrollState {
        /// When this round began.
        start: u32,
        /// What tells the text that scrolls from another.
        subject: u32,
        /// Whether it has stopped for good, which the clock cannot tell once it wraps.
        stopped: bool,
    }
}

impl Scroll {
    /// Starts again if it is `new`, or if `subject` is not the one from last time.
    pub(crate) fn follow<P: Program>(self, ui: &mut Engine<P>, subject: u32, new: bool) {
        if ui.change(self.state(ui).subject(), subject) | new {
            self.restart(ui);
        }
    }

    pub(crate) fn restart<P: Program>(self, ui: &mut Engine<P>) {
        let state = self.state(ui);
        ui.stamp(state.start(), 0);
        if ui.has(Feature::ScrollOnce) {
            ui.set(state.stopped(), false);
        }
    }

    /// How many of `distance` cells the text has moved.
    pub(crate) fn offset<P: Program>(self, ui: &mut Engine<P>, distance: usize) -> usize {
        let Some(steps) = distance.checked_sub(1) else { return 0 };
        let (state, motion) = (self.state(ui), self.motion(ui));
        let (pause, step) = (self.pause_ms(ui), self.step_ms(ui));
        // A leg is a rest and all steps. The last step ends it, as the next rest begins.
        let leg = pause.wrapping_add(step.wrapping_mul(steps as u32));
        let round = match motion {
            Motion::Loop => leg,
            Motion::Bounce => leg << 1,
            Motion::Repeat => leg.wrapping_add(pause),
            Motion::Once | Motion::Follow => 0,
        };
        let mut elapsed = divide(ui.since(state.start()), round).1;
        let stops = ui.has(Feature::ScrollOnce) && motion == Motion::Once;
        if round == 0 && elapsed > leg || stops && ui.get(state.stopped()) {
            elapsed = leg;
        }
        // Keeping the start within one round lets it scroll on past the clock's wrap.
        ui.stamp(state.start(), elapsed);
        let back = motion != Motion::Loop && elapsed >= leg;
        if back && motion != Motion::Bounce {
            if stops {
                ui.set(state.stopped(), true);
            }
            if motion == Motion::Repeat {
                ui.await_ms(elapsed - leg, pause);
            }
            return distance;
        }
        let moved = self.steps_taken(ui, if back { elapsed - leg } else { elapsed }, distance);
        if back { distance.wrapping_sub(moved) } else { moved }
    }

    /// How many of `distance` steps are over, `elapsed` into a leg. A redraw is due at the next.
    // On an AVR, it would crowd its caller's values out of the registers.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn steps_taken<P: Program>(self, ui: &mut Engine<P>, elapsed: u32, distance: usize) -> usize {
        let (mut taken, mut due) = (0, self.pause_ms(ui));
        while taken < distance && !ui.await_ms(elapsed, due) {
            (taken, due) = (taken + 1, due.wrapping_add(self.step_ms(ui)));
        }
        taken
    }
}
