//! Which positions of a ring are due to be written.

use crate::{BLANK, Layout, Prices};

/// A memory as it should be and as it is.
#[derive(Clone, Copy)]
pub(crate) struct Chart<'a> {
    pub layout: &'a Layout,
    pub wanted: &'a [u8],
    /// As long as `wanted`, or else empty for all blank.
    pub shown: &'a [u8],
}

impl Chart<'_> {
    /// How many positions in a row, from `from` on and `limit` at most, are all due or all not.
    pub fn span(&self, from: usize, limit: usize, due: bool) -> usize {
        let mut count = 0;
        while count < limit {
            let (cell, room) = self.layout.locate(self.layout.after(from, count));
            let room = room.min(limit - count);
            let wanted = self.wanted.get(cell..).unwrap_or_default();
            let wanted = wanted.get(..room).unwrap_or(wanted);
            let alike = leading(wanted, self.shown.get(cell..).unwrap_or_default(), due);
            // Positions off the glass are never due.
            if alike < if due { room } else { wanted.len() } {
                return count + alike;
            }
            count += room;
        }
        count
    }

    /// The price of writing `count` positions again, to get past them.
    pub fn passage(&self, from: usize, count: usize, prices: &Prices) -> u32 {
        if self.layout.is_passable(from, count) { prices.writes(count) } else { Prices::NEVER }
    }
}

/// How many cells at the start of `wanted` all differ from `shown`, or all do not.
#[inline(never)]
fn leading(wanted: &[u8], shown: &[u8], differ: bool) -> usize {
    let mut count = 0;
    match shown.get(..wanted.len()) {
        // Most of an update's time would go here if this case had no loop of its own.
        Some(shown) if !differ => {
            while count < wanted.len() && wanted[count] == shown[count] {
                count += 1;
            }
        }
        _ => {
            let old = |index| shown.get(index).copied().unwrap_or(BLANK);
            while count < wanted.len() && (wanted[count] != old(count)) == differ {
                count += 1;
            }
        }
    }
    count
}
