//! A lap of the ring, one move at a time.

use super::Chart;
use crate::{Layout, Prices};

/// What is left of a lap. It outlives an update that runs out of time, so a cell that keeps
/// changing cannot hold up the others.
#[derive(Clone, Copy)]
#[repr(C, align(2))]
pub(crate) struct Walk {
    /// The next position.
    pub at: u8,
    /// The positions from there to the end of the lap.
    pub left: u8,
}

impl Walk {
    pub const DONE: Walk = Walk { at: 0, left: 0 };

    pub fn new(at: usize, left: usize) -> Walk {
        Walk { at: at as u8, left: left as u8 }
    }

    /// Goes on to the next position to write: one that is due, or one in a gap that is cheaper to
    /// write than to jump. Gives how many to write from there on, or 0 at the end of the lap.
    pub fn seek(&mut self, chart: &Chart<'_>, counter: u8, prices: &Prices) -> usize {
        let (at, left) = (usize::from(self.at), usize::from(self.left));
        let gap = chart.span(at, left, false);
        if gap >= left {
            return 0;
        }
        let (start, left) = (chart.layout.after(at, gap), left - gap);
        let run = chart.span(start, left, true);
        if counter == self.at && chart.passage(at, gap, prices) < prices.jump {
            return gap + run;
        }
        *self = Walk::new(start, left);
        run
    }

    /// Passes a position that was written, and gives the next.
    #[inline(always)]
    pub fn step(&mut self, layout: &Layout) -> u8 {
        self.at = layout.after(usize::from(self.at), 1) as u8;
        self.left = self.left.wrapping_sub(1);
        self.at
    }
}
