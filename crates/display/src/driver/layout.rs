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
    /// The cells in the first row of every line.
    fold: u8,
    carries: bool,
    second: u8,
}

/// An index past every cell.
const OFF_GLASS: usize = 0x100;

impl Layout {
    /// Rows of `width` cells in `lines` lines of `line` positions, at most 254 in all. The counter
    /// runs from each line into the next, and from the last into the first.
    ///
    /// A 20x4 is `ring(20, 2, 40)`, and a split 16x1 is `ring(8, 2, 40)`.
    pub const fn ring(width: u8, lines: u8, line: u8) -> Layout {
        let (ring, fold) = (line.wrapping_mul(lines), width.wrapping_mul(lines));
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
        while position >= self.line && self.line != 0 {
            position -= self.line;
            line += 1;
        }
        (line, position)
    }

    /// The number of positions.
    pub(crate) fn len(&self) -> u8 {
        self.ring
    }

    /// The first cell of the second controller, or 0 if there is none.
    pub(crate) fn second(&self) -> u8 {
        self.second
    }

    /// The position `count` after `position`.
    pub(crate) fn after(&self, position: u8, count: u8) -> u8 {
        let to_end = self.ring.wrapping_sub(position);
        if count >= to_end { count - to_end } else { position.wrapping_add(count) }
    }

    /// The cell at `position`, and how many positions from there on hold consecutive cells.
    /// Off the glass, the index is past the last cell.
    pub(crate) fn locate(&self, position: u8) -> (usize, u8) {
        let (line, offset) = self.line_and_offset(position);
        let first = usize::from(line) * usize::from(self.width);
        let Some(folded) = offset.checked_sub(self.width) else {
            return (first + usize::from(offset), self.width - offset);
        };
        let to_end = self.line.wrapping_sub(offset);
        match self.width.saturating_sub(folded) {
            0 => (OFF_GLASS, to_end),
            room => (first + usize::from(self.fold) + usize::from(folded), room.min(to_end)),
        }
    }

    /// Whether `count` writes from `position` on bring the counter `count` further.
    pub(crate) fn is_passable(&self, position: u8, count: u8) -> bool {
        self.carries || self.line_and_offset(position).1.saturating_add(count) < self.width
    }

    /// The first position that holds `cell`.
    pub(crate) fn position(&self, cell: usize) -> Option<u8> {
        (0..self.ring).find(|&at| self.locate(at).0 == cell && self.is_passable(at, 0))
    }
}
