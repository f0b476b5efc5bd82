//! Which positions of a ring are due to be written.

use crate::{Layout, Prices};

/// A bit for each position of a ring.
#[repr(align(4))]
pub(crate) struct Marks(pub [u8; 32]);

impl Marks {
    pub const NONE: Marks = Marks([0; 32]);

    /// Marks only the positions of those cells, of the first `cells`, that are `due`.
    #[inline(always)]
    pub fn set(&mut self, layout: &Layout, cells: usize, due: impl Fn(usize) -> bool) {
        *self = Marks::NONE;
        let mut position = 0;
        while position < layout.len() {
            let (mut cell, room) = layout.locate(position);
            let (end, shift) = ((cell + room).min(cells), position.wrapping_sub(cell));
            while cell < end {
                if due(cell) {
                    self.add(cell.wrapping_add(shift) as u8);
                }
                cell += 1;
            }
            position += room;
        }
    }

    #[inline(never)]
    fn add(&mut self, position: u8) {
        self.0[usize::from(position / 8)] |= 1 << (position % 8);
    }

    /// The same with one copy of the code for all callers.
    #[inline(never)]
    pub fn set_slowly(&mut self, layout: &Layout, cells: usize, due: &dyn Fn(usize) -> bool) {
        self.set(layout, cells, due);
    }
}

/// A ring, and the positions on it that are due.
#[derive(Clone, Copy)]
pub(crate) struct Chart<'a> {
    pub layout: &'a Layout,
    /// As in [`Marks`]. Positions past the end are not due.
    pub marks: &'a [u8],
}

impl Chart<'_> {
    /// How many positions in a row, from `from` on and `limit` at most, are all due or all not.
    #[inline(never)]
    pub fn span(&self, from: usize, limit: usize, due: bool) -> usize {
        let (mut count, mut at) = (0, from);
        let (flip, ring) = (u8::from(due).wrapping_neg(), self.layout.len());
        while count < limit {
            // A bit for each position up to the end of the byte that would end the span.
            let marks = self.marks.get(at / 8).copied().unwrap_or(0);
            let mut others = usize::from(marks ^ flip) >> (at % 8);
            let mut next = at;
            if others == 0 {
                next = (at | 7) + 1;
            } else {
                while others & 1 == 0 {
                    (others, next) = (others >> 1, next + 1);
                }
            }
            count = count.wrapping_add(next.min(ring).wrapping_sub(at));
            if next < ring && others != 0 {
                break;
            }
            at = if next < ring { next } else { 0 };
        }
        count.min(limit)
    }

    /// The price of writing `count` positions again, to get past them.
    pub fn passage(&self, from: usize, count: usize, prices: &Prices) -> u32 {
        if self.layout.is_passable(from, count) { prices.writes(count) } else { Prices::NEVER }
    }
}
