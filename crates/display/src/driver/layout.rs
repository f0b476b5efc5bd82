//! Where the cells lie along the address counter.

use core::fmt;

use dotpanel_frame::Size;

/// The path of a module's address counter: a ring of equal lines, whose positions count from 0.
///
/// Each line starts with one row of the display. With more rows than lines, the further rows
/// follow the first ones in their lines, as on a 20x4. The rest of a line is off the screen.
// As one number it passes in registers, so the optimiser folds a constant layout into the planner.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Layout(u32);

#[derive(Debug)]
struct Fields {
    width: u8,
    lines: u8,
    /// The positions in a line, or [`SEPARATE`].
    line: u8,
    second: u8,
}

/// Each line is a row and one more position, which no write may cross.
const SEPARATE: u8 = 0;
/// An index past every cell.
pub(crate) const OFF_SCREEN: u8 = u8::MAX;

impl Layout {
    /// Rows of `width` cells in `lines` lines of `line` positions, at most 254 in all. The counter
    /// runs from each line into the next, and from the last into the first.
    ///
    /// A 20x4 is `ring(20, 2, 40)`, and a split 16x1 is `ring(8, 2, 40)`.
    #[inline(always)]
    pub const fn ring(width: u8, lines: u8, line: u8) -> Layout {
        let line = if line == 0 { 1 } else { line };
        let lines = if lines == 0 { 1 } else { lines };
        Layout::pack(Fields {
            width: if width < line { width } else { line },
            lines,
            line,
            second: 0,
        })
    }

    /// For a module whose counter cannot be relied on past the end of a row.
    pub const fn separate_rows(size: Size) -> Layout {
        Layout::pack(Fields {
            line: SEPARATE,
            ..Layout::ring(size.columns, size.rows, u8::MAX - 1).fields()
        })
    }

    /// The same for each of two controllers. The second shows the cells from `first_cell` on.
    #[must_use]
    #[inline(always)]
    pub const fn with_second_controller(self, first_cell: u8) -> Layout {
        Layout::pack(Fields { second: first_cell, ..self.fields() })
    }

    /// The line of `position`, and its place in that line. With [`Layout::separate_rows`] they are
    /// its row and its column.
    pub const fn line_and_offset(&self, mut position: u8) -> (u8, u8) {
        let mut line = 0;
        while position >= self.line_len() {
            position -= self.line_len();
            line += 1;
        }
        (line, position)
    }

    #[inline(always)]
    const fn pack(Fields { width, lines, line, second }: Fields) -> Layout {
        Layout(u32::from_le_bytes([width, lines, line, second]))
    }

    #[inline(always)]
    const fn fields(self) -> Fields {
        let [width, lines, line, second] = self.0.to_le_bytes();
        Fields { width, lines, line, second }
    }

    #[inline(always)]
    const fn line_len(self) -> u8 {
        if self.is_continuous() { self.fields().line } else { self.fields().width + 1 }
    }

    /// The number of positions.
    #[inline(always)]
    pub(crate) fn len(self) -> u8 {
        self.line_len().wrapping_mul(self.fields().lines)
    }

    /// The first cell of the second controller, or 0 if there is none.
    #[inline(always)]
    pub(crate) fn second(self) -> u8 {
        self.fields().second
    }

    /// Whether writes take the counter across what is off the screen.
    #[inline(always)]
    pub(crate) const fn is_continuous(self) -> bool {
        self.fields().line != SEPARATE
    }

    /// The cell at `position` on a controller with so many `cells`, and how many positions from
    /// there on hold consecutive ones. Off the screen, the index is past the last cell.
    #[inline(always)]
    pub(crate) fn locate(self, mut position: u8, cells: u8) -> (u8, u8) {
        let (Fields { width, lines, .. }, mut first) = (self.fields(), 0u8);
        while position >= self.line_len() {
            (position, first) = (position - self.line_len(), first.wrapping_add(width));
            // This leaves no loop for the usual layouts.
            if lines <= 2 {
                break;
            }
        }
        // A further row follows this many cells later in reading order.
        let fold = width.wrapping_mul(lines);
        let room = self.line_len().wrapping_sub(position);
        if position >= width && fold < cells && self.is_continuous() {
            (position, first) = (position - width, first.wrapping_add(fold));
        }
        if position < width {
            (first.wrapping_add(position), room.min(width - position))
        } else {
            (OFF_SCREEN, room)
        }
    }

    /// The position of `cell`, which is on the screen.
    #[inline(always)]
    pub(crate) fn position(self, mut cell: u8) -> u8 {
        let (width, mut first) = (self.fields().width, 0u8);
        while cell >= width && width != 0 {
            (cell, first) = (cell - width, first.wrapping_add(self.line_len()));
            if first == self.len() {
                first = width;
            }
        }
        first.wrapping_add(cell)
    }
}

impl fmt::Debug for Layout {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Layout").field(&self.fields()).finish()
    }
}
