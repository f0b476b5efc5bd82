//! The next op. The planner's state changes as if it had been carried out.

use core::mem::take;

use dotpanel_frame::memory::Room;
use dotpanel_frame::{Appearance, Glyph, MAX_SLOTS, Source, dots};

use super::price::prices;
use super::{LOST, Maps, Phase, Planner, Run, Shortcuts};
use crate::driver::OFF_SCREEN;
use crate::{BLANK, Driver, Layout, Op, Reset, Transfer, Uploads};

/// An [`Op`] in two bytes, until the driver has finished it. While uploading, addresses and writes
/// are those of the glyphs' memory.
#[derive(Clone, Copy)]
pub(super) enum PendingOp {
    None,
    Write(u8),
    Address(u8),
    /// With the address that follows it, or [`LOST`].
    Clear(u8),
    Appearance,
    Reset(Reset),
    Select,
    /// With its slot.
    Glyph(u8),
}

impl<S: Source> Planner<S> {
    /// The pending op, which `driver` is about to get.
    #[inline(always)]
    pub fn op<'a, D: Driver>(&mut self, driver: &D, appearance: &'a Appearance) -> Option<Op<'a>> {
        let by_rows = D::UPLOADS == Uploads::Rows;
        let uploading = by_rows && self.is_in(Phase::Upload);
        Some(match self.op {
            PendingOp::Write(dots) if uploading => Op::GlyphRow(dots),
            PendingOp::Write(code) => Op::Write(code),
            PendingOp::Address(row) if uploading => Op::GlyphAddress(row),
            PendingOp::Address(position) => Op::Address(position),
            PendingOp::Clear(_) => Op::Clear,
            PendingOp::Appearance => {
                if driver.has_news() {
                    self.lose_counters();
                }
                Op::Appearance(appearance)
            }
            PendingOp::Reset(reset) => Op::Reset(reset),
            PendingOp::Select => Op::Select(self.controllers.get()?.current),
            PendingOp::Glyph(slot) if !by_rows => {
                Op::Glyph { slot, glyph: Glyph::from_dots(*self.slots.get()?.glyphs.at(slot)) }
            }
            _ => return None,
        })
    }

    #[inline(always)]
    pub fn is_resetting(&self) -> bool {
        matches!(self.op, PendingOp::Reset(_))
    }

    /// Notes that the driver has finished the pending op.
    #[inline(always)]
    pub fn finish_op(&mut self) {
        self.op = match self.op {
            PendingOp::Clear(start) if start != LOST => PendingOp::Address(start),
            _ => PendingOp::None,
        };
    }

    /// Takes a step towards the next op, when none is pending. Returns whether there was a step.
    pub fn advance<D: Driver>(
        &mut self,
        driver: &D,
        layout: Layout,
        appearance: &Appearance,
    ) -> bool {
        if self.left != 0 {
            self.follow_route(driver, layout);
        } else if self.phase == Phase::Flush {
            return false;
        } else if let Some(slot) = self.take_whole_upload::<D>() {
            self.op = PendingOp::Glyph(slot);
            self.lose_counters();
        } else {
            self.next_phase(driver, layout, &appearance.cursor);
        }
        true
    }

    #[inline(always)]
    pub(super) fn jump(&mut self, position: u8) {
        self.op = PendingOp::Address(position);
        self.move_counter(position);
    }

    /// Jumps to the next dirty position, or writes towards it.
    #[inline(always)]
    fn follow_route(&mut self, driver: &impl Driver, layout: Layout) {
        if self.large.get().is_none_or(|large| large.run.len == 0) {
            let (next, gap) = self.seek(layout, self.counter);
            if gap != 0 {
                if gap >= prices(driver).shortest_jump() {
                    (self.op, self.counter) = (PendingOp::Address(next), next);
                    return;
                }
                self.bridge(layout);
            }
        }
        let index = match self.large.get() {
            Some(large) => large.run.first,
            None => self.locate(layout, self.counter).first,
        };
        self.note_writes(layout, 1);
        self.op = PendingOp::Write(self.byte_for(index));
    }

    /// Takes the clean position at the address counter for a dirty one, and a run of its own.
    #[inline(always)]
    fn bridge(&mut self, layout: Layout) {
        self.left = self.left.wrapping_add(1);
        let first = self.locate(layout, self.counter).first;
        if let Some(large) = self.large.get_mut() {
            large.run = Run { first, len: 1 };
        }
    }

    #[inline(always)]
    fn note_writes(&mut self, layout: Layout, count: u8) {
        self.left = self.left.wrapping_sub(count);
        self.counter = self.after(layout, self.counter, count);
        if let Some(Shortcuts { run, .. }) = self.large.get_mut() {
            (run.first, run.len) = (run.first.wrapping_add(count), run.len.wrapping_sub(count));
        }
    }

    /// What this phase writes to the cell or the row at `index`.
    #[inline(always)]
    fn byte_for(&mut self, index: u8) -> u8 {
        let code = self.shadow.code(index);
        let Some(slots) = self.slots.get() else { return code };
        if self.phase == Phase::Upload {
            return dots::row(slots.glyphs.at(index / 8), index);
        }
        if self.phase == Phase::Vacate && index != OFF_SCREEN {
            // Its new code will do, unless that slot has yet to get its glyph.
            if slots.redefines(code) && self.shadow.is_dirty(Maps::<S>::CELLS, index) {
                return BLANK;
            }
            self.shadow.unmark(Maps::<S>::CELLS, index);
        }
        code
    }

    /// Has the driver take the rest of a large frame's run at once, if it has a quick way for
    /// that. Returns whether it took any.
    #[inline(always)]
    pub fn stream(&mut self, driver: &mut impl Driver, layout: Layout, out: &mut Transfer) -> bool {
        let Some(&Shortcuts { run, .. }) = self.large.get() else { return false };
        if run.len == 0 || self.phase != Phase::Write || !matches!(self.op, PendingOp::None) {
            return false;
        }
        let (first, len) = (usize::from(run.first), usize::from(run.len.min(self.left)));
        let Some(codes) = self.shadow.codes().get(first..first + len) else { return false };
        let count = driver.encode_text(codes, out) as u8;
        if count != 0 {
            self.note_writes(layout, count);
        }
        count != 0
    }

    /// While uploading to a module that takes glyphs whole: the next slot, which is then clean.
    #[inline(always)]
    fn take_whole_upload<D: Driver>(&mut self) -> Option<u8> {
        if D::UPLOADS == Uploads::Rows || !self.is_in(Phase::Upload) {
            return None;
        }
        let mut take_rows = |slot| self.shadow.group_mut(Maps::<S>::ROWS, slot).map(take);
        (0..MAX_SLOTS as u8).find(|&slot| take_rows(slot).is_some_and(|rows| rows != 0))
    }
}
