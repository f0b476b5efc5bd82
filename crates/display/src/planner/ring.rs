//! The address counter, and what lies along its ring: cells, or while uploading, rows of dots.

use dotpanel_frame::memory::Room;
use dotpanel_frame::{Glyph, MAX_SLOTS, Source};

use super::{LOST, Phase, Planner};
use crate::Layout;
use crate::driver::OFF_SCREEN;

/// One more position follows these, since the counter's wrap is not relied on.
const GLYPH_ROWS: u8 = (MAX_SLOTS * Glyph::HEIGHT) as u8;
/// A gap that no writes lead across.
const IMPASSABLE: u8 = u8::MAX;

/// Consecutive cells, or rows of dots.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub first: u8,
    pub len: u8,
}

impl<S: Source> Planner<S> {
    /// Where the address counter stands on the ring of this phase, or [`LOST`].
    #[inline(always)]
    pub(super) fn counter(&self) -> u8 {
        if self.is_counter_in_glyphs() == self.is_in(Phase::Upload) { self.counter } else { LOST }
    }

    #[inline(always)]
    pub(super) fn is_counter_in_glyphs(&self) -> bool {
        self.slots.get().is_some_and(|slots| slots.has_counter)
    }

    /// Notes that the address counter goes to `position` on the ring of this phase.
    #[inline]
    pub(super) fn move_counter(&mut self, position: u8) {
        let uploading = self.is_in(Phase::Upload);
        // Glyphs go to both controllers.
        if uploading {
            self.lose_counters();
        }
        if let Some(slots) = self.slots.get_mut() {
            slots.has_counter = uploading;
        }
        self.counter = position;
    }

    #[inline(always)]
    pub(super) fn lose_counters(&mut self) {
        self.counter = LOST;
        if let Some(controllers) = self.controllers.get_mut() {
            controllers.other_counter = LOST;
        }
    }

    #[inline(always)]
    pub(super) fn ring_len(&self, layout: Layout) -> u8 {
        if self.is_in(Phase::Upload) { GLYPH_ROWS + 1 } else { layout.len() }
    }

    /// The position `count` after `position`, which is not past the end of its line.
    #[inline(always)]
    pub(super) fn after(&self, layout: Layout, position: u8, count: u8) -> u8 {
        let next = position.wrapping_add(count);
        if next < self.ring_len(layout) { next } else { 0 }
    }

    /// The cells or rows from `position` on; or from [`OFF_SCREEN`], the positions that show none.
    /// A small frame looks at one position at a time.
    #[inline(never)]
    pub(super) fn locate(&self, layout: Layout, position: u8) -> Run {
        let (range, (offset, len)) = if self.is_in(Phase::Upload) {
            (0..GLYPH_ROWS, (position, (GLYPH_ROWS + 1).wrapping_sub(position)))
        } else {
            let cells = self.controller_cells(layout);
            (cells.clone(), layout.locate(position, cells.end.wrapping_sub(cells.start)))
        };
        let (first, len) = match offset.saturating_add(range.start) {
            first if first < range.end => (first, len.min(range.end - first)),
            _ => (OFF_SCREEN, len),
        };
        Run { first, len: if Self::LARGE { len } else { 1 } }
    }

    /// The first dirty position from `position` on, and the gap before it. [`LOST`] if there is
    /// none on the whole ring.
    #[inline(never)]
    pub(super) fn seek(&mut self, layout: Layout, mut position: u8) -> (u8, u8) {
        let (mut gap, mut barrier) = (0u8, 0);
        while gap < self.ring_len(layout) {
            let here = self.locate(layout, position);
            if here.first == OFF_SCREEN {
                if !layout.is_continuous() || self.is_in(Phase::Upload) {
                    barrier = IMPASSABLE;
                }
            } else if let Some(clean) = self.find_dirty(here) {
                return (position.wrapping_add(clean), gap.wrapping_add(clean) | barrier);
            }
            position = self.after(layout, position, here.len);
            gap = if Self::LARGE { gap.saturating_add(here.len) } else { gap + 1 };
        }
        (LOST, 0)
    }

    /// How many of `within` come before a dirty one, if any is. A large frame notes the run that
    /// starts there.
    #[inline(always)]
    fn find_dirty(&mut self, within: Run) -> Option<u8> {
        let map = self.map();
        let Some(large) = self.large.get_mut() else {
            return self.is_dirty(within.first).then_some(0);
        };
        let clean = self.shadow.count_alike(map, within.first, within.len, false);
        if clean >= within.len {
            return None;
        }
        let first = within.first.wrapping_add(clean);
        large.run =
            Run { first, len: self.shadow.count_alike(map, first, within.len - clean, true) };
        Some(clean)
    }

    #[inline(never)]
    fn is_dirty(&self, index: u8) -> bool {
        self.shadow.is_dirty(self.map(), index)
    }
}
