use dotpanel_frame::Cell;

use crate::state::{Slot, State};

/// Tells a new text from the same one set again, without a copy. It is FNV-1a.
#[derive(Clone, Copy)]
pub(super) struct Fingerprint(u32);

impl Fingerprint {
    pub const EMPTY: Fingerprint = Fingerprint(0x811C_9DC5);

    pub fn add(&mut self, cell: Cell) {
        self.0 = (self.0 ^ u32::from(cell.bits())).wrapping_mul(0x0100_0193);
    }

    /// Keeps it in `slot`, and returns whether another was there.
    pub fn replaces(self, state: &mut [i32], slot: Slot) -> bool {
        let differs = state.word(slot) != self.0.cast_signed();
        state.put(slot, self.0.cast_signed());
        differs
    }
}
