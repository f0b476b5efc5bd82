use crate::arithmetic::divide;
use crate::memory::Memory;
use crate::{Engine, Program};

node! {
    /// A mark that the bar pushes up, and that stays a while before it sinks.
    struct Peak uses Clock {
        /// How long it stays after the bar has dropped.
        hold_ms: u32,
        /// The time that it takes to sink one step; 0 to drop at once.
        fall_ms: u32,
        /// Its state.
        state: PeakState,
    }
}

state! {
    /// Where the bar last pushed a [`Peak`].
    struct PeakState {
        /// When the bar left it.
        start: u32,
        /// Its step then.
        top: u8,
        /// Whether the bar has left it.
        left: bool,
    }
}

impl Peak {
    /// The [`peak`](super::Reach::peak) of a bar that has `lit` steps now.
    pub(super) fn follow<P: Program>(self, ui: &mut Engine<P>, lit: u8) -> u8 {
        let (state, hold_ms, fall_ms) = (self.state(ui), self.hold_ms(ui), self.fall_ms(ui));
        let top = if ui.appeared { 0 } else { ui.get(state.top()) };
        if top == 0 || !ui.get(state.left()) {
            ui.stamp(state.start(), 0);
        }
        let elapsed = ui.since(state.start());
        let (fallen, wait) = match elapsed.checked_sub(hold_ms) {
            None => (0, hold_ms - elapsed),
            Some(falling) => {
                let (steps, into_step) = divide(falling, fall_ms);
                (steps.saturating_add(1), fall_ms.wrapping_sub(into_step))
            }
        };
        let mark = u32::from(top).saturating_sub(fallen) as u8;
        ui.set(state.left(), mark > lit);
        if mark <= lit {
            ui.set(state.top(), lit);
            return 0;
        }
        ui.redraw_in(wait);
        mark
    }
}
