//! Time-outs that an expression gives.

use crate::memory::{Memory, Var};
use crate::program::{Feature, Reader};
use crate::{Engine, Program};

node! {
    /// A time that is worked out when its count starts.
    struct Timeout {
        /// The milliseconds. With 0, or no value, the time is never up.
        ms: Var,
        /// Where they are kept meanwhile.
        latch: Latch,
    }
}

state! {
    /// The time of a count that is under way.
    struct Latch {
        /// Whether it has been worked out.
        is_set: bool,
        /// The milliseconds.
        ms: u32,
    }
}

impl Timeout {
    /// Has it worked out anew at the next redraw, when a key's actions have run.
    #[inline(always)]
    pub(crate) fn restart<P: Program>(timeout: Option<Timeout>, ui: &mut Engine<P>) {
        if let Some(timeout) = timeout {
            ui.set(timeout.latch(ui).is_set(), false);
        }
    }

    /// The time of `timeout` if there is one, and else `fixed`.
    #[inline(always)]
    pub(crate) fn or<P: Program>(timeout: Option<Timeout>, ui: &mut Engine<P>, fixed: u32) -> u32 {
        timeout.map_or(fixed, |it| it.latched(ui))
    }

    #[inline(never)]
    fn latched<P: Program>(self, ui: &mut Engine<P>) -> u32 {
        let latch = self.latch(ui);
        if ui.change(latch.is_set(), true) {
            ui.set(latch.ms(), ui.value(self.ms(ui)).max(0).cast_unsigned());
        }
        ui.get(latch.ms())
    }
}

impl<P: Program> Engine<P> {
    /// Restarts those of all screens and editors.
    #[inline(always)]
    pub(super) fn restart_idle_timeouts(&mut self) {
        let mut latches = self.root().idle_latches(self).cursor();
        while let Some(latch) = latches.next(self).filter(|_| self.has(Feature::TimeoutFormulas)) {
            self.set(latch.is_set(), false);
        }
    }
}
