//! Where the cells lie along the address counter.

use dotpanel_frame::Size;

/// The path of a module's address counter: a ring of equal lines, whose positions count from 0.
///
/// Each line starts with one row of the glass. With more rows than lines, the further rows
/// follow the first ones in their lines, as on a 20x4. The rest of a line is off the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(4))]
pub struct Layout {
    width: u8,
    line: u8,
    ring: u8,
    /// The cells that come between a line's two rows in reading order.
    fold: u8,
    carries: bool,
    second: u8,
}

/// An index past every cell.
pub(crate) const OFF_GLASS: usize = 0x100;

impl Layout {
    /// Rows of `width` cells in `lines` lines of `line` positions, at most 254 in all. The counter
    /// runs from each line into the next, and from the last into the first.
    ///
    /// A 20x4 is `ring(20, 2, 40)`, and a split 16x1 is `ring(8, 2, 40)`.
    #[inline]
    pub const fn ring(width: u8, lines: u8, line: u8) -> Layout {
        let line = if line == 0 { 1 } else { line };
        let lines = if lines == 0 { 1 } else { lines };
        let (ring, fold) = (line.wrapping_mul(lines), width.wrapping_mul(lines - 1));
        Layout { width, line, ring, fold, carries: true, second: 0 }
    }

    /// For a module whose counter cannot be relied on past the end of a row.
    pub const fn separate_rows(size: Size) -> Layout {
        let line = size.columns.saturating_add(1);
        Layout { carries: false, ..Layout::ring(size.columns, size.rows, line) }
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
    pub(crate) fn len(&self) -> usize {
        self.ring.into()
    }

    /// The first cell of the second controller, or 0 if there is none.
    #[inline(always)]
    pub(crate) fn second(&self) -> usize {
        self.second.into()
    }

    /// The position `count` after `position`, which is at most a lap further.
    #[inline(always)]
    pub(crate) fn after(&self, position: usize, count: usize) -> usize {
        let sum = position.wrapping_add(count);
        sum.checked_sub(self.len()).unwrap_or(sum)
    }

    /// The cell at `position`, and how many positions from there on hold consecutive cells.
    /// Off the glass, the index is past the last cell.
    pub(crate) fn locate(&self, mut position: usize) -> (usize, usize) {
        let (width, line) = (usize::from(self.width), usize::from(self.line));
        let mut first = 0;
        while position >= line {
            position -= line;
            first += width;
        }
        let mut end = width;
        if position >= end {
            (first, end) = (first + usize::from(self.fold), 2 * width);
        }
        if position >= end {
            (first, end) = (OFF_GLASS, line);
        }
        (first + position, end.min(line) - position)
    }

    /// Whether `count` writes from `position` on bring the counter `count` further.
    #[inline(always)]
    pub(crate) fn is_passable(&self, position: usize, count: usize) -> bool {
        self.carries || count < self.locate(position).1
    }

    /// The position of `cell`.
    pub(crate) fn position(&self, cell: usize) -> Option<u8> {
        (0..self.ring).find(|&position| self.locate(position.into()).0 == cell)
    }
}
