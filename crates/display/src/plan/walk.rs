//! A lap of the ring, one move at a time.

use super::Chart;
use crate::Prices;

/// What is left of a lap. It outlives an update that runs out of time, so a cell that keeps
/// changing cannot hold up the others.
#[derive(Clone, Copy)]
pub(crate) struct Walk {
    /// The next position.
    pub at: u8,
    /// The positions from there to the end of the lap.
    pub left: u8,
    /// How many of them are known to be written.
    pub run: u8,
}

pub(crate) enum Move {
    /// Set the address counter to this position.
    Jump(u8),
    /// Write this cell, which may be off the glass.
    Write(usize),
}

impl Walk {
    pub const DONE: Walk = Walk { at: 0, left: 0, run: 0 };

    /// Looks for the next run, and decides how to get there.
    pub fn find_run(&mut self, chart: &Chart<'_>, counter: u8, prices: &Prices) {
        let gap = chart.span(self.at, self.left, false);
        let (next, left) = (chart.layout.after(self.at, gap), self.left - gap);
        self.run = chart.span(next, left, true);
        if self.run != 0 && counter == self.at && chart.passage(self.at, gap, prices) < prices.jump
        {
            self.run += gap;
        } else {
            (self.at, self.left) = (next, left);
        }
    }

    /// The next move of the run. It brings `counter` up to date.
    pub fn step(&mut self, layout: &crate::Layout, counter: &mut u8) -> Move {
        let at = self.at;
        if core::mem::replace(counter, at) != at {
            return Move::Jump(at);
        }
        self.at = layout.after(at, 1);
        self.left = self.left.wrapping_sub(1);
        self.run = self.run.wrapping_sub(1);
        *counter = self.at;
        Move::Write(layout.locate(at).0)
    }
}
