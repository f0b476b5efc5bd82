//! Which positions of a ring are due to be written.

use crate::{BLANK, Layout};

/// A memory as it should be and as it is.
#[derive(Clone, Copy)]
pub(crate) struct Chart<'a> {
    pub layout: &'a Layout,
    pub wanted: &'a [u8],
    /// What is missing at the end counts as blank.
    pub shown: &'a [u8],
    /// The bits that are compared.
    pub mask: u8,
}

impl Chart<'_> {
    /// How many positions in a row, from `from` on and `limit` at most, are all due or all not.
    pub fn span(&self, from: u8, limit: u8, due: bool) -> u8 {
        let mut count = 0;
        while count < limit {
            let (mut cell, room) = self.layout.locate(self.layout.after(from, count));
            let end = count + room.max(1).min(limit - count);
            while count < end {
                if self.is_due(cell) != due {
                    return count;
                }
                cell += 1;
                count += 1;
            }
        }
        count
    }

    #[inline(always)]
    fn is_due(&self, cell: usize) -> bool {
        let Some(wanted) = self.wanted.get(cell) else { return false };
        (wanted ^ self.shown.get(cell).copied().unwrap_or(BLANK)) & self.mask != 0
    }
}
