use dotpanel_frame::Cell;

use super::TurningKeys;
use crate::memory::Memory;
use crate::text::{Align, Fingerprint, Text, Wrap};
use crate::{Engine, Key, Program};

node! {
    /// Text that wraps at words, on as many pages as it needs.
    struct Paragraph in Widget uses Wrapping Clock {
        /// The text.
        text: Text,
        /// Marks a page that has another after it. A blank takes no cell.
        more: Cell,
        /// The time for each page; 0 for until a key turns it.
        every_ms: u32,
        /// The keys that turn pages. At either end they are left to other widgets.
        keys: TurningKeys,
        /// Its state.
        state: ParagraphState,
        /// Where each line sits.
        align: Align where Alignment,
    }
}

state! {
    /// Where the reader of a [`Paragraph`] is.
    struct ParagraphState {
        /// When this page came up.
        start: u32,
        /// A fingerprint of the text's words.
        words: u32,
        /// The page.
        page: u16,
        /// The last page.
        last: u16,
    }
}

impl Paragraph {
    /// The cells that each page of a text of several leaves for the mark `more`.
    pub fn reserve(more: Cell, width: u8) -> u8 {
        (more != Cell::BLANK && width > 1).into()
    }

    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let (text, state, area) = (self.text(ui), self.state(ui), ui.area);
        let mut wrap = Wrap { width: area.width, height: area.height, reserve: 0 };
        ui.printed = Fingerprint::EMPTY;
        let mut pages = ui.break_lines(text, wrap, 0);
        // A new message starts on its first page, but a number that ticks in it turns no page.
        let new = ui.change(state.words(), ui.printed.0) | ui.appeared;
        if pages > 1 {
            wrap.reserve = Paragraph::reserve(self.more(ui), area.width);
            pages = ui.break_lines(text, wrap, 0);
        }
        let last = pages.wrapping_sub(1);
        let page = self.turn(ui, last, new);
        if page != 0 {
            ui.break_lines(text, wrap, page);
        }
        ui.draw_lines(text, 0, self.align(ui));
        if page < last && wrap.reserve > 0 {
            ui.start_row(area.height.wrapping_sub(1));
            ui.put_at(area.width.wrapping_sub(1), self.more(ui));
        }
    }

    /// The page to show, from 0 to `last`.
    fn turn<P: Program>(self, ui: &mut Engine<P>, last: u16, new: bool) -> u16 {
        let (state, every_ms) = (self.state(ui), self.every_ms(ui));
        let (mut page, mut elapsed) = (ui.get(state.page()).min(last), ui.since(state.start()));
        if new || ui.get(state.last()) == 0 {
            (page, elapsed) = (0, 0);
        }
        if every_ms != 0 && last > 0 {
            if let Some(late) = elapsed.checked_sub(every_ms) {
                page = if page < last { page + 1 } else { 0 };
                elapsed = if late < every_ms { late } else { 0 };
            }
            ui.await_ms(elapsed, every_ms);
        }
        ui.stamp(state.start(), elapsed);
        ui.set(state.page(), page);
        ui.set(state.last(), last);
        page
    }

    pub(super) fn key<P: Program>(self, ui: &mut Engine<P>, key: Key) -> bool {
        let Some(forwards) = self.keys(ui).forwards(ui, key) else { return false };
        let state = self.state(ui);
        let page = ui.get(state.page()).checked_add_signed(if forwards { 1 } else { -1 });
        let Some(page) = page.filter(|&page| page <= ui.get(state.last())) else { return false };
        ui.set(state.page(), page);
        ui.stamp(state.start(), 0);
        true
    }
}
