//! Where the cells lie along the address counter.

use dotpanel_frame::Size;

/// The path of a module's address counter: a ring of equal lines, whose positions count from 0.
///
/// Each line starts with one row of the glass. With more rows than lines, the further rows
/// follow the first ones in their lines, as on a 20x4. The rest of a line is off the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    width: u8,
    line: u8,
    ring: u8,
    /// The cells of the row that follows the first in a line; 0 if there is none.
    further: u8,
    /// The cells from the first row of a line to that one, in reading order.
    fold: u8,
    carries: bool,
    second: u8,
}

/// An index past every cell.
pub(crate) const OFF_GLASS: u8 = Size::MAX.cells() as u8;

impl Layout {
    /// Rows of `width` cells in `lines` lines of `line` positions, at most 254 in all. The counter
    /// runs from each line into the next, and from the last into the first.
    ///
    /// A 20x4 is `ring(20, 2, 40)`, and a split 16x1 is `ring(8, 2, 40)`.
    #[inline]
    pub const fn ring(width: u8, lines: u8, line: u8) -> Layout {
        let line = if line == 0 { 1 } else { line };
        let lines = if lines == 0 { 1 } else { lines };
        let width = if width < line { width } else { line };
        let (ring, fold) = (line.wrapping_mul(lines), width.wrapping_mul(lines));
        let further = if line - width < width { line - width } else { width };
        let further = if fold <= OFF_GLASS / 2 { further } else { 0 };
        Layout { width, line, ring, further, fold, carries: true, second: 0 }
    }

    /// For a module whose counter cannot be relied on past the end of a row.
    pub const fn separate_rows(size: Size) -> Layout {
        let line = size.columns.saturating_add(1);
        Layout { carries: false, further: 0, ..Layout::ring(size.columns, size.rows, line) }
    }

    /// The same for each of two controllers. The second shows the cells from `first_cell` on.
    #[must_use]
    pub const fn with_second_controller(self, first_cell: u8) -> Layout {
        Layout { second: first_cell, ..self }
    }

    /// The line of `position`, and its place in that line. With [`Layout::separate_rows`] they are
    /// its row and its column.
    pub const fn line_and_offset(&self, mut position: u8) -> (u8, u8) {
        let mut line = 0;
        while position >= self.line {
            position -= self.line;
            line += 1;
        }
        (line, position)
    }

    /// The number of positions.
    #[inline(always)]
    pub(crate) fn len(&self) -> u8 {
        self.ring
    }

    /// The first cell of the second controller, or 0 if there is none.
    #[inline(always)]
    pub(crate) fn second(&self) -> u8 {
        self.second
    }

    /// Whether writes take the counter across what is off the glass.
    #[inline(always)]
    pub(crate) fn carries(&self) -> bool {
        self.carries
    }

    /// The cell at `position`, and how many positions from there on hold consecutive cells. Off
    /// the glass, the index is past the last cell.
    #[inline(always)]
    pub(crate) fn locate(&self, mut position: u8) -> (u8, u8) {
        let mut first = 0u8;
        while position >= self.line {
            position -= self.line;
            first = first.wrapping_add(self.width);
        }
        let Some(past) = position.checked_sub(self.width) else {
            return (first.wrapping_add(position), self.width - position);
        };
        if past < self.further {
            (first.wrapping_add(self.fold).wrapping_add(past), self.further - past)
        } else {
            (OFF_GLASS, (self.line - position).min(u8::MAX - OFF_GLASS))
        }
    }

    /// The position of `cell`, which is on the glass.
    #[inline(always)]
    pub(crate) fn position(&self, mut cell: u8) -> u8 {
        let mut first = 0u8;
        while cell >= self.width && self.width != 0 {
            (cell, first) = (cell - self.width, first.wrapping_add(self.line));
            if first == self.ring {
                first = self.width;
            }
        }
        first.wrapping_add(cell)
    }
}
