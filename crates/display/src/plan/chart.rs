//! Which positions of a ring are due to be written.

use crate::{BLANK, Layout, Prices};

/// A memory as it should be and as it is.
#[derive(Clone, Copy)]
pub(crate) struct Chart<'a> {
    pub layout: &'a Layout,
    pub wanted: &'a [u8],
    /// What is missing at the end counts as blank.
    pub shown: &'a [u8],
}

impl Chart<'_> {
    /// How many positions in a row, from `from` on and `limit` at most, are all due or all not.
    pub fn span(&self, from: usize, limit: usize, due: bool) -> usize {
        let mut count = 0;
        while count < limit {
            let (cell, room) = self.layout.locate(self.layout.after(from, count));
            let rest = self.wanted.get(cell..).unwrap_or_default();
            let room = room.min(limit - count);
            let mut at = cell;
            for &wanted in &rest[..room.min(rest.len())] {
                if (wanted != self.shown.get(at).copied().unwrap_or(BLANK)) != due {
                    return count + (at - cell);
                }
                at += 1;
            }
            if due && at == cell {
                break;
            }
            count += if due { at - cell } else { room };
        }
        count
    }

    /// The price of writing `count` positions again, to get past them.
    pub fn passage(&self, from: usize, count: usize, prices: &Prices) -> u32 {
        if self.layout.is_passable(from, count) { prices.writes(count) } else { Prices::NEVER }
    }
}
