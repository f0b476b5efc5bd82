//! A frame of text, and a display without repair.

use dotpanel::drivers::Driver;
use dotpanel::{Lcd, Repair, Size};
use dotpanel_emulator::{Bench, Delay};
use dotpanel_frame::{Cell, Font, Frame, Glyph, MAX_SLOTS, Rom, Source, rom};

pub struct Page(Frame<[u8; Frame::MAX_BYTES]>);

impl Source for Page {
    type Codes = [u8; Size::MAX.cells()];
    type Glyphs = [Glyph; MAX_SLOTS];
    const PLAIN: bool = false;

    fn frame(&self) -> &Frame {
        &self.0
    }

    fn font(&self) -> &Font<'_> {
        &Font::EMPTY
    }

    fn rom(&self) -> &'static Rom {
        &rom::A00
    }
}

impl Page {
    pub fn new(columns: u8, rows: u8, text: &str) -> Page {
        let mut page = Page(Frame::new(Size::new(columns, rows)));
        page.print(0, text);
        page
    }

    pub fn frame_mut(&mut self) -> &mut Frame {
        &mut self.0
    }

    /// Writes `text` from `cell` on, in reading order.
    pub fn print(&mut self, cell: usize, text: &str) -> &Page {
        (cell..).zip(text.chars()).for_each(|(at, it)| self.frame_mut().set(at, Cell::new(it)));
        self
    }
}

pub fn quiet<M: Driver, S: Source>(bench: &Bench, module: M) -> Lcd<M, Delay, S> {
    Lcd::new(module, bench.delay()).with_repair(Repair::OFF)
}

/// The rows of the glass, without their last blanks.
#[track_caller]
pub fn assert_shows(bench: &Bench, rows: &[&str]) {
    let text = bench.glass().text();
    assert_eq!(text.iter().map(|row| row.trim_end()).collect::<Vec<_>>(), rows);
    bench.assert_no_violations();
}
