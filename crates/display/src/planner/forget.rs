//! Repair and recovery work by forgetting: the next pass writes whatever it does not know.
//!
//! The module's state is forgotten in slices. Slice 0 is its modes. Each slice after that is a
//! byte of the dirty maps: first one for each glyph, then one for each eight cells.

use dotpanel_frame::memory::Room;
use dotpanel_frame::{MAX_SLOTS, Source};

use super::{Clears, Maps, PendingOp, Phase, Planner};
use crate::{Driver, Reset, Uploads};

impl<S: Source> Planner<S> {
    const GLYPH_SLICES: u8 = if Self::GLYPHS { MAX_SLOTS as u8 } else { 0 };

    #[inline(always)]
    pub fn last_slice(&self) -> u8 {
        Self::GLYPH_SLICES + self.cells().div_ceil(8)
    }

    /// The slice that repair takes next; 0 after the last.
    #[inline(always)]
    pub fn slice_after<D: Driver>(&self, slice: u8) -> u8 {
        let has_safe_glyphs = matches!(D::UPLOADS, Uploads::AtStart | Uploads::Copied);
        match slice {
            0 if has_safe_glyphs => Self::GLYPH_SLICES + 1,
            _ if slice < self.last_slice() => slice + 1,
            _ => 0,
        }
    }

    /// Leaves the present pass, and has the next one reset the module and write everything.
    #[inline(never)]
    pub fn restart<D: Driver>(&mut self, reset: Reset) {
        let was_uploading = matches!(self.phase, Phase::Vacate | Phase::Upload)
            || self.slots.get().is_some_and(|slots| slots.has_uploads);
        let keeps_glyphs = D::UPLOADS == Uploads::AtStart && !was_uploading;
        (self.phase, self.op) = (Phase::Idle, PendingOp::Reset(reset));
        self.shadow.clean();
        for slice in 0..self.last_slice() + 1 {
            if !(keeps_glyphs && (1..=Self::GLYPH_SLICES).contains(&slice)) {
                self.forget(slice);
            }
        }
    }

    /// Takes the module to hold no glyphs, which even a reset does not of one that stores them.
    #[inline(always)]
    pub fn empty_slots(&mut self) {
        if let Some(slots) = self.slots.get_mut() {
            slots.has_uploads = false;
            slots.glyphs.clear();
        }
    }

    /// Has the next pass write `slice` again.
    #[inline(never)]
    pub fn forget(&mut self, slice: u8) {
        let Some(group) = slice.checked_sub(1) else {
            self.lose_counters();
            if !self.is_resetting() {
                self.op = PendingOp::Reset(Reset::Repair);
            }
            return;
        };
        match self.slots.get_mut() {
            Some(slots) if group < slots.glyphs.count() => slots.has_uploads = true,
            _ if group < Self::GLYPH_SLICES => return,
            // These cells may well be right, and a clear would make them blink.
            _ => self.clears = Clears::FORBIDDEN,
        }
        if let Some(bits) = self.shadow.group_mut(Maps::<S>::ROWS, group) {
            *bits = u8::MAX;
        }
    }
}
