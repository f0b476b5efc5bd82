//! Changing consecutive cells.

use crate::Cell;

/// Consecutive cells of a [`Frame`](crate::Frame).
#[derive(Debug, Default)]
pub struct Strip<'a> {
    pub(crate) low: &'a mut [u8],
    /// It may be longer than `low`, or empty.
    pub(crate) high: &'a mut [u8],
}

impl Strip<'_> {
    /// Changes the cell at `index` within the strip. Past its end, nothing happens.
    #[inline(always)]
    pub fn set(&mut self, index: usize, cell: Cell) {
        let Some(place) = self.low.get_mut(index) else { return };
        let [low, high] = cell.bits().to_le_bytes();
        *place = low;
        match self.high.get_mut(index) {
            Some(byte) => *byte = high,
            None if high == 0 => {}
            None => *place = b'?',
        }
    }

    /// Blanks every cell.
    #[inline(always)]
    pub fn clear(&mut self) {
        (0..self.low.len()).for_each(|index| self.set(index, Cell::BLANK));
    }
}
