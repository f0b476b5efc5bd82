//! Which cells of a ring are due to be written.

use crate::Layout;

/// A set of cells.
pub(crate) trait Due {
    /// How many cells in a row, from `first` on and `most` at most, are all members or all not.
    /// Cells off the glass are none.
    fn count(&self, first: u8, most: u8, member: bool) -> u8;
}

/// A bit for each cell.
#[derive(Clone, Copy)]
pub(crate) struct Marks<'a>(pub &'a [u8]);

impl Due for Marks<'_> {
    #[inline(always)]
    fn count(&self, first: u8, most: u8, member: bool) -> u8 {
        let flip = usize::from(u8::from(member).wrapping_neg());
        let end = self.find(first.into(), usize::from(first) + usize::from(most), flip);
        (end as u8).wrapping_sub(first).min(most)
    }
}

impl Marks<'_> {
    /// The first cell from `cell` on whose bit differs from `flip`'s, or else one from `end` on.
    #[inline(never)]
    fn find(&self, mut cell: usize, end: usize, flip: usize) -> usize {
        while cell < end {
            let bits = if cell / 8 < self.0.len() { self.0[cell / 8].into() } else { 0usize };
            let mut others = (bits ^ flip) >> (cell % 8);
            if others != 0 {
                while others & 1 == 0 {
                    (others, cell) = (others >> 1, cell + 1);
                }
                break;
            }
            cell = (cell | 7) + 1;
        }
        cell
    }

    /// Makes `marks` the set of those of the first `cells` that are `due`.
    #[inline(always)]
    pub fn fill(marks: &mut [u8], cells: usize, mut due: impl FnMut(usize) -> bool) {
        let mut bits = 0usize;
        // From the last cell, so that each byte is complete at its first.
        for cell in (0..cells.min(8 * marks.len())).rev() {
            bits = bits << 1 | usize::from(due(cell));
            if let Some(byte) = marks.get_mut(cell / 8) {
                *byte = bits as u8;
            }
        }
    }
}

/// The cells of one controller.
#[derive(Clone, Copy)]
pub(crate) struct Share {
    pub first: u8,
    pub count: u8,
}

/// A ring, the cells on it, and those of them that are due.
#[repr(C)]
pub(crate) struct Chart<'a, D> {
    pub share: Share,
    pub layout: &'a Layout,
    pub due: D,
}
