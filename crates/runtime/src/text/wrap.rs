//! Breaking text into lines as it is printed, with no copy of it.

use dotpanel_frame::{Cell, Size};

use super::{Align, Mode, Text};
use crate::engine::Idle;
use crate::{Engine, Program};

/// Ends a line. It is Unicode's line separator, since a cell cannot hold a control code.
pub const LINE_BREAK: Cell = Cell::new('\u{2028}');
/// These belong to the katakana before them.
pub const VOICING_MARKS: [Cell; 2] = [Cell::new('\u{FF9E}'), Cell::new('\u{FF9F}')];

/// The size of the pages that text is broken into.
#[derive(Clone, Copy, Debug)]
pub struct Wrap {
    /// The cells in a line.
    pub width: u8,
    /// The lines on a page.
    pub height: u8,
    /// The cells that each page's last line leaves free.
    pub reserve: u8,
}

impl Wrap {
    /// The cells of the line in `row` of a page.
    #[inline(never)]
    pub fn room(self, row: u8) -> u8 {
        let last = row >= self.height.saturating_sub(1);
        self.width.saturating_sub(if last { self.reserve } else { 0 }).max(1)
    }
}

/// A line that is not blank.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    /// Its page, from 0.
    pub page: u16,
    /// Its row on that page.
    pub row: u8,
    /// How many cells of the text come before it.
    pub start: usize,
    /// Its cells, without the blanks at its end.
    pub len: u8,
}

/// Finds the lines of a text that it is fed a cell at a time. Lines break at blanks and after
/// hyphens; a word longer than a line breaks where it must.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Breaker {
    wrap: Wrap,
    /// Whether the line before was full, so that blanks here are the gap between two words.
    wrapped: bool,
    row: u8,
    /// The cells that are in no line yet.
    held: u8,
    /// How many of those there are up to the last that is not blank.
    inked: u8,
    /// How many lie before the last place where the line may end, or 0; and how many of those count.
    fitting: (u8, u8),
    /// Whether the line may end before the next cell, whatever that is.
    may_break: bool,
    after_blank: bool,
    page: u16,
    /// The last page with something on it.
    last_page: u16,
    start: usize,
}

impl Breaker {
    /// At the start of a text.
    pub const fn new(wrap: Wrap) -> Breaker {
        Breaker {
            wrap,
            wrapped: false,
            row: 0,
            held: 0,
            inked: 0,
            fitting: (0, 0),
            may_break: false,
            after_blank: false,
            page: 0,
            last_page: 0,
            start: 0,
        }
    }

    /// The number of pages so far, which is at least 1.
    pub fn pages(&self) -> u16 {
        self.last_page.saturating_add(1)
    }

    /// Takes the next cell, and gives `out` any line that this completes. A [`LINE_BREAK`] must
    /// follow the last cell.
    pub fn take(&mut self, cell: Cell, out: &mut impl FnMut(Line)) {
        let blank = cell == Cell::BLANK;
        if cell == LINE_BREAK {
            if !(core::mem::take(&mut self.wrapped) && self.held == 0) {
                self.end_line((self.held, self.inked), out);
            }
            self.start = self.start.wrapping_add(1);
            return;
        }
        if self.held != 0 && (blank || self.may_break) {
            self.fitting = (self.held, self.inked);
        }
        let mut room = self.wrap.room(self.row);
        while self.held >= room {
            let voiced = room > 1 && VOICING_MARKS.contains(&cell);
            let forced = room - u8::from(voiced);
            self.end_line(if self.fitting.0 != 0 { self.fitting } else { (forced, forced) }, out);
            (self.wrapped, room) = (true, self.wrap.room(self.row));
        }
        if blank && self.wrapped && self.held == 0 {
            self.start = self.start.wrapping_add(1);
            return;
        }
        // A minus sign stays with its number.
        self.may_break = blank || cell == Cell::ascii(b'-') && self.held != 0 && !self.after_blank;
        (self.held, self.after_blank) = (self.held.wrapping_add(1), blank);
        if !blank {
            self.inked = self.held;
        }
    }

    /// Makes a line of the first `cells`, of which `len` count.
    fn end_line(&mut self, (cells, len): (u8, u8), out: &mut impl FnMut(Line)) {
        if len > 0 {
            out(Line { page: self.page, row: self.row, start: self.start, len });
            self.last_page = self.page;
        }
        self.start = self.start.wrapping_add(cells.into());
        (self.held, self.inked) =
            (self.held.saturating_sub(cells), self.inked.saturating_sub(cells));
        self.fitting = (0, 0);
        self.row = self.row.wrapping_add(1);
        if self.row >= self.wrap.height {
            (self.page, self.row) = (self.page.saturating_add(1), 0);
        }
    }
}

const ROWS: usize = Size::MAX.rows as usize;

/// A [`Breaker`], and the lines that it has found for the display.
#[repr(C)]
pub struct Wrapping {
    breaker: Breaker,
    lens: [u8; ROWS],
    /// The page that starts in the top row.
    top: u16,
    starts: [usize; ROWS],
}

impl Idle for Wrapping {
    const IDLE: &Wrapping = &Wrapping::NEW;
    const NEW: Wrapping = Wrapping {
        breaker: Breaker::new(Wrap { width: 0, height: 0, reserve: 0 }),
        lens: [0; ROWS],
        top: 0,
        starts: [0; ROWS],
    };
}

impl Wrapping {
    pub(super) fn take(&mut self, cell: Cell) {
        let Wrapping { breaker, lens, top, starts } = self;
        let height = breaker.wrap.height;
        breaker.take(cell, &mut |line| {
            let pages = line.page.wrapping_sub(*top).min(ROWS as u16) as u8;
            let row = usize::from(pages.wrapping_mul(height).wrapping_add(line.row));
            if let Some((len, start)) = lens.get_mut(row).zip(starts.get_mut(row)) {
                (*len, *start) = (line.len, line.start);
            }
        });
    }
}

impl<P: Program> Engine<P> {
    /// Breaks `text` into lines, keeps those from the page `top` on, and returns the number of pages.
    pub(crate) fn break_lines(&mut self, text: Text, wrap: Wrap, top: u16) -> u16 {
        let wrapping = &mut *self.wrapping;
        (wrapping.breaker, wrapping.lens) = (Breaker::new(wrap), [0; ROWS]);
        wrapping.top = top;
        self.pen.mode = Mode::Wrap;
        self.print(text);
        self.pen.mode = Mode::Draw;
        self.wrapping.take(LINE_BREAK);
        self.wrapping.breaker.pages()
    }

    /// Draws the lines of `text` that [`Self::break_lines`] kept, from the widget's row `first` on.
    pub(crate) fn draw_lines(&mut self, text: Text, first: u8, align: Align) {
        for line in 0..self.area.height.saturating_sub(first).min(ROWS as u8) {
            let wrapping = &*self.wrapping;
            let (len, start) =
                (wrapping.lens[usize::from(line)], wrapping.starts[usize::from(line)]);
            let spare = wrapping.breaker.wrap.room(line).saturating_sub(len);
            if len != 0 {
                self.start_row(first.wrapping_add(line));
                self.indent(align.before(spare.into()) as u8);
                self.pen.width = len;
                self.print_from(text, start);
            }
        }
    }
}
