//! A lap of the ring, one run at a time.

use super::{Chart, Due};
use crate::Layout;
use crate::driver::OFF_GLASS;

/// What is left of a lap. It outlives an update that runs out of time, so a cell that keeps
/// changing cannot hold up the others.
#[repr(C)]
pub(crate) struct Lap {
    /// The first cell of the last run that was found, and its length.
    pub cell: u8,
    pub run: u8,
    /// The position after that run, which may be the length of the ring.
    at: u8,
    /// The positions from there on that hold the cells after it.
    room: u8,
    /// The positions from those to the end of the lap.
    left: u8,
}

impl Lap {
    pub const DONE: Lap = Lap { cell: 0, run: 0, at: 0, room: 0, left: 0 };
    /// A gap that no writes lead across.
    pub const IMPASSABLE: u8 = u8::MAX;

    /// Has it go `length` positions from `start` on.
    #[inline(always)]
    pub fn restart(&mut self, start: u8, length: u8) {
        (self.run, self.at, self.room, self.left) = (0, start, 0, length);
    }

    /// Finds the next run to write with the address counter at `counter`. A gap that is cheaper to
    /// write than to jump becomes a run itself.
    #[inline(always)]
    pub fn seek(&mut self, chart: &Chart<'_, impl Due>, counter: u8, shortest_jump: u8) {
        let (start, length) = (self.end(chart.layout), self.left.wrapping_add(self.room));
        let gap = self.pass_run(chart, false);
        if gap != 0 && gap < shortest_jump && self.run != 0 && counter == start {
            self.restart(start, length);
            self.pass_run(chart, true);
        }
    }

    /// Passes the next run of consecutive cells that are due, and gives the gap before it. At the
    /// end of the lap, the run is empty. With `forced`, the first position counts as due.
    #[inline(never)]
    pub fn pass_run(&mut self, chart: &Chart<'_, impl Due>, forced: bool) -> u8 {
        let mut gap = 0u8;
        self.cell = self.cell.wrapping_add(core::mem::take(&mut self.run));
        loop {
            if self.room != 0 {
                if !forced {
                    let skipped = chart.due.count(self.cell, self.room, false);
                    (self.cell, gap) =
                        (self.cell.wrapping_add(skipped), gap.saturating_add(skipped));
                    self.pass(skipped);
                }
                if self.room != 0 {
                    self.run = chart.due.count(self.cell.wrapping_add(1), self.room - 1, true) + 1;
                    self.pass(self.run);
                    return gap;
                }
            }
            if self.left == 0 {
                return gap;
            }
            if !self.enter_row(chart) {
                gap = Lap::IMPASSABLE;
            }
        }
    }

    #[inline(always)]
    fn pass(&mut self, count: u8) {
        (self.at, self.room) = (self.at.wrapping_add(count), self.room.wrapping_sub(count));
    }

    /// Goes on to the next row, or stretch off the glass. Returns whether writes lead across it.
    #[inline(never)]
    fn enter_row<D>(&mut self, chart: &Chart<'_, D>) -> bool {
        self.at = self.end(chart.layout);
        let (cell, room) = chart.layout.locate(self.at);
        self.room = room.min(self.left);
        self.left -= self.room;
        let shows = cell < chart.share.count;
        self.cell = if shows { cell.wrapping_add(chart.share.first) } else { OFF_GLASS };
        shows || chart.layout.carries()
    }

    /// The position after the last run.
    #[inline(always)]
    pub fn end(&self, ring: &Layout) -> u8 {
        if self.at >= ring.len() { 0 } else { self.at }
    }

    /// The position of the last run.
    #[inline(always)]
    pub fn start(&self) -> u8 {
        self.at.wrapping_sub(self.run)
    }
}
