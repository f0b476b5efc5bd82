//! `Blink` and `Spinner`.

use super::{Branch, Group};
use crate::arithmetic::divide;
use crate::condition::Condition;
use crate::memory::Memory;
use crate::program::List;
use crate::{Engine, Key, Program};

node! {
    /// Groups that take turns, in step with other cycles of the same period.
    struct Cycle in Widget uses Clock {
        /// The frames of the animation.
        steps: List<Step>,
        /// The time for all of them.
        period_ms: u32,
        /// While this does not hold, the first stays.
        when: Condition,
        /// Where in the period it is.
        phase: Phase,
        /// Which frame shows.
        branch: Branch,
    }
}

node! {
    /// One frame of a [`Cycle`].
    struct Step {
        /// What shows.
        show: Group,
        /// The time within the period at which the next begins.
        until_ms: u32,
    }
}

state! {
    /// What the cycles of one period share. The clock itself cannot be the phase, since a period
    /// seldom divides 2³².
    struct Phase {
        /// Whether a period has begun.
        begun: bool,
        /// When this one did.
        start: u32,
    }
}

impl Cycle {
    /// The index of the frame whose time it is.
    fn advance<P: Program>(self, ui: &mut Engine<P>) -> usize {
        let phase = self.phase(ui);
        let since = if ui.change(phase.begun(), true) { 0 } else { ui.since(phase.start()) };
        let (_, elapsed) = divide(since, self.period_ms(ui));
        ui.stamp(phase.start(), elapsed);
        let mut index = 0;
        while let Some(step) = self.steps(ui).get(ui, index)
            && !ui.await_ms(elapsed, step.until_ms(ui))
        {
            index += 1;
        }
        index
    }

    fn show<P: Program>(self, ui: &mut Engine<P>, index: usize) {
        self.branch(ui).draw(ui, index, self.steps(ui).at(ui, index).show(ui));
    }

    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let index = if self.when(ui).holds(ui) { self.advance(ui) } else { 0 };
        // An editor that is not drawn is closed, so a frame with an open one stays lit.
        if index != 0 && ui.editing.is_missing() {
            let area = ui.area;
            self.show(ui, 0);
            if !ui.editing.is_missing() {
                return;
            }
            ui.area = area;
        }
        self.show(ui, index);
    }

    /// Keys go to the first frame, so that none is lost while a blink is dark.
    pub(super) fn key<P: Program>(self, ui: &mut Engine<P>, key: Key) -> bool {
        ui.offer_key(self.steps(ui).at(ui, 0).show(ui), key)
    }
}
