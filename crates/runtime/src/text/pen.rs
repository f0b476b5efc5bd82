//! Where printed cells go.

use dotpanel_frame::Cell;

use super::Text;
use crate::program::{Feature, Reader};
use crate::widget::{BigDigits, Marquee, Paragraph};
use crate::{Engine, Program};

/// Where text sits in more room than it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    /// At the left.
    Left,
    /// In the middle; an odd cell goes to the right.
    Center,
    /// At the right.
    Right,
}

byte_field!(Align { Left, Center, Right });

impl Align {
    /// How many of the `spare` cells come before the text.
    pub const fn before(self, spare: usize) -> usize {
        match self {
            Align::Left => 0,
            Align::Center => spare >> 1,
            Align::Right => spare,
        }
    }
}

/// What the pen does with a cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Shows it.
    Draw,
    /// Gives it to the line breaker.
    Wrap,
    /// Shows it as a big digit.
    Big,
    /// The same, right after another digit.
    BigAfterDigit,
}

/// Writes along a row, and drops what falls outside it.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Pen {
    /// The frame's index for the row's first cell.
    pub first: u8,
    /// The cells of the row.
    pub width: u8,
    /// What it does with a cell.
    pub mode: Mode,
    /// Where the next cell goes. It wraps, so a text can start left of the row.
    pub column: usize,
    /// What pieces print.
    pub value: i32,
}

impl Pen {
    pub const NEW: Pen = Pen { first: 0, width: 0, mode: Mode::Draw, column: 0, value: 0 };
}

impl<P: Program> Engine<P> {
    /// Puts the pen at the start of a row of the widget being drawn.
    // On an AVR, a call is shorter than a copy of this.
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub(crate) fn start_row(&mut self, row: u8) {
        let area = self.area;
        let row = area.row.wrapping_add(row);
        // A whole redraw has opened every row.
        if self.has(Feature::PartialRedraw) {
            self.frame_mut().open_row(row);
        }
        let first = row.wrapping_mul(self.format().size.columns).wrapping_add(area.column);
        (self.pen.first, self.pen.width, self.pen.column) = (first, area.width, 0);
    }

    /// Takes `cells` off the start of the pen's row.
    pub(crate) fn indent(&mut self, cells: u8) {
        self.pen.first = self.pen.first.wrapping_add(cells);
        self.pen.width = self.pen.width.saturating_sub(cells);
        self.pen.column = 0;
    }

    /// Prints one cell.
    pub(crate) fn put(&mut self, cell: Cell) {
        if self.has(Feature::Wrapping) && self.pen.mode == Mode::Wrap {
            // Only words count, so that a number which ticks in a paragraph turns no page.
            if self.has_any::<Paragraph>() && cell > Cell::ascii(b'9') {
                self.printed = self.printed.with(cell.bits());
            }
            return self.wrapping.take(cell);
        }
        if self.has_any::<BigDigits>() && self.pen.mode != Mode::Draw {
            return BigDigits::put(self, cell);
        }
        if self.has_any::<Marquee>() {
            self.printed = self.printed.with(cell.bits());
        }
        let column = self.pen.column;
        self.pen.column = column.wrapping_add(1);
        if column < self.pen.width.into() {
            let index = usize::from(self.pen.first) + column;
            self.show_cell(index, cell);
        }
    }

    /// Prints `cell` `count` times.
    pub(crate) fn repeat(&mut self, cell: Cell, count: usize) {
        (0..count).for_each(|_| self.put(cell));
    }

    /// Prints `cell` in `column` of the pen's row.
    pub(crate) fn put_at(&mut self, column: u8, cell: Cell) {
        self.pen.column = column.into();
        self.put(cell);
    }

    /// The number of cells that `text` prints.
    pub(crate) fn measure(&mut self, text: Text) -> usize {
        let Pen { width, mode, column, value, .. } = self.pen;
        let has_modes = self.has(Feature::Wrapping) || self.has_any::<BigDigits>();
        (self.pen.width, self.pen.column) = (0, 0);
        if has_modes {
            self.pen.mode = Mode::Draw;
        }
        self.print(text);
        self.pen.width = width;
        if self.has(Feature::NestedValues) {
            self.pen.value = value;
        }
        if has_modes {
            self.pen.mode = mode;
        }
        core::mem::replace(&mut self.pen.column, column)
    }

    /// Prints `text` in the pen's row. If it is too long, its end is clipped.
    pub(crate) fn print_aligned(&mut self, text: Text, align: Align) {
        if align != Align::Left {
            self.pen.column = align.before(self.spare(text));
        }
        self.print(text);
    }

    /// The cells of the pen's row that `text` leaves free.
    #[inline]
    pub(crate) fn spare(&mut self, text: Text) -> usize {
        usize::from(self.pen.width).saturating_sub(self.measure(text))
    }

    /// Prints `text` in the pen's row, without its first `skipped` cells.
    pub(crate) fn print_from(&mut self, text: Text, skipped: usize) {
        self.pen.column = skipped.wrapping_neg();
        self.print(text);
    }
}
