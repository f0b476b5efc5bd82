//! Breaking text into lines as it is printed, with no copy of the whole.

use dotpanel_frame::Cell;

use crate::template::{Print, Sink};

/// Ends a line. It is Unicode's line separator, since a cell cannot hold a control code.
pub const LINE_BREAK: Cell = Cell::new('\u{2028}');

/// These belong to the katakana before them.
const VOICING_MARKS: [Cell; 2] = [Cell::new('\u{FF9E}'), Cell::new('\u{FF9F}')];

/// A power of two above the widest line.
const RING: usize = 64;

/// The size of the pages that text is broken into.
#[derive(Clone, Copy, Debug)]
pub struct Wrap {
    /// The cells in a line, at most 40.
    pub width: u8,
    /// The lines on a page.
    pub height: u8,
    /// The cells that each page's last line leaves free.
    pub reserve: u8,
}

/// One line of wrapped text, with no blanks at its end.
pub struct Line<'l> {
    /// Its page, from 0.
    pub page: u16,
    /// Its row on that page.
    pub row: u8,
    /// The cells that it could have filled.
    pub room: u8,
    ring: &'l [Cell; RING],
    start: usize,
    len: usize,
}

impl Line<'_> {
    /// The cells that it fills.
    pub fn width(&self) -> usize {
        self.len
    }
}

impl Print for Line<'_> {
    fn print(&self, _: &[i32], out: &mut dyn Sink) {
        (0..self.len).for_each(|at| out.put(self.ring[self.start.wrapping_add(at) % RING]));
    }
}

impl Wrap {
    /// Gives `take` each line of `text`, and returns the number of pages, which is at least 1.
    /// Lines break at blanks and after hyphens; a word longer than a line breaks where it must.
    pub fn lines(self, text: &dyn Print, state: &[i32], take: &mut dyn FnMut(&Line<'_>)) -> u16 {
        let mut breaker = Breaker {
            wrap: self,
            take,
            ring: [Cell::BLANK; RING],
            start: 0,
            len: 0,
            page: 0,
            row: 0,
            last_page: 0,
            wrapped: false,
        };
        text.print(state, &mut breaker);
        breaker.emit(breaker.len);
        breaker.last_page.saturating_add(1)
    }
}

struct Breaker<'t> {
    wrap: Wrap,
    take: &'t mut dyn FnMut(&Line<'_>),
    /// Holds the `len` cells from `start` on that are in no line yet.
    ring: [Cell; RING],
    start: usize,
    len: usize,
    page: u16,
    row: u8,
    /// The last page with something on it.
    last_page: u16,
    /// Whether the line before was full, so that blanks here are the gap between two words.
    wrapped: bool,
}

impl Breaker<'_> {
    fn cell(&self, at: usize) -> Cell {
        self.ring[self.start.wrapping_add(at) % RING]
    }

    fn on_last_row(&self) -> bool {
        self.row >= self.wrap.height.saturating_sub(1)
    }

    fn room(&self) -> u8 {
        let reserve = if self.on_last_row() { self.wrap.reserve } else { 0 };
        self.wrap.width.saturating_sub(reserve).max(1)
    }

    /// Whether a line may end before the cell `at`. A minus sign stays with its number.
    fn breaks_before(&self, at: usize) -> bool {
        let before = |cells| at.checked_sub(cells).map_or(Cell::BLANK, |at| self.cell(at));
        self.cell(at) == Cell::BLANK
            || before(1) == Cell::BLANK
            || (before(1) == Cell::ascii(b'-') && before(2) != Cell::BLANK)
    }

    /// Makes a line of the first `cells`.
    fn emit(&mut self, cells: usize) {
        let len = (0..cells).rfind(|&at| self.cell(at) != Cell::BLANK).map_or(0, |at| at + 1);
        if len > 0 {
            let (page, row, room) = (self.page, self.row, self.room());
            (self.take)(&Line { page, row, room, ring: &self.ring, start: self.start, len });
            self.last_page = page;
        }
        self.skip(cells);
        (self.page, self.row) = match self.on_last_row() {
            true => (self.page.saturating_add(1), 0),
            false => (self.page, self.row.wrapping_add(1)),
        };
    }

    fn skip(&mut self, cells: usize) {
        self.start = self.start.wrapping_add(cells);
        self.len = self.len.saturating_sub(cells);
    }
}

impl Sink for Breaker<'_> {
    fn put(&mut self, cell: Cell) {
        if cell == LINE_BREAK {
            if !(core::mem::take(&mut self.wrapped) && self.len == 0) {
                self.emit(self.len);
            }
            return;
        }
        self.ring[self.start.wrapping_add(self.len) % RING] = cell;
        self.len = self.len.wrapping_add(1);
        loop {
            let room = usize::from(self.room());
            if self.wrapped && self.len > 0 && self.cell(0) == Cell::BLANK {
                self.skip(1);
            } else if self.len > room {
                let voiced = room > 1 && VOICING_MARKS.contains(&self.cell(room));
                let forced = room - usize::from(voiced);
                self.emit((1..room + 1).rfind(|&at| self.breaks_before(at)).unwrap_or(forced));
                self.wrapped = true;
            } else {
                return;
            }
        }
    }
}
