use dotpanel_frame::{Area, Cell};

use super::fingerprint::Fingerprint;
use super::{Line, PageKeys, Widget, Wrap};
use crate::engine::{Context, Key};
use crate::state::{Slot, State};
use crate::template::{Align, Print};

/// Text that wraps at words, on as many pages as it needs.
pub struct Paragraph<'a> {
    /// The text.
    pub text: &'a dyn Print,
    /// Where each line sits.
    pub align: Align,
    /// Marks a page that has another after it. A blank takes no cell.
    pub more: Cell,
    /// The time for each page; 0 for until a key turns it.
    pub every_ms: u32,
    /// The keys that turn pages. At either end they are left to other widgets.
    pub keys: PageKeys,
    /// [`Paragraph::WORDS`] words: when this page came up, a fingerprint of the text, the page,
    /// and the last page.
    pub memory: Slot,
}

impl Paragraph<'_> {
    /// The words that a paragraph takes.
    pub const WORDS: u16 = 4;
    const FINGERPRINT: u16 = 1;
    const PAGE: u16 = 2;
    const LAST: u16 = 3;

    /// How `text` is broken in `area`, leaving room for any mark of `more`, and into how many pages.
    pub fn paginate(text: &dyn Print, more: Cell, state: &[i32], area: Area) -> (Wrap, u16) {
        let mut wrap = Wrap { width: area.width, height: area.height, reserve: 0 };
        let mut pages = wrap.lines(text, state, &mut |_| {});
        if pages > 1 && more != Cell::BLANK && area.width > 1 {
            wrap.reserve = 1;
            pages = wrap.lines(text, state, &mut |_| {});
        }
        (wrap, pages)
    }

    /// The page to show, from 0 to `last`.
    fn page(&self, context: &mut Context<'_, '_>, last: i32) -> i32 {
        let mut page = context.state.word(self.memory.plus(Self::PAGE)).min(last);
        let mut elapsed = context.since(self.memory);
        if context.appeared() || context.state.word(self.memory.plus(Self::LAST)) == 0 {
            (page, elapsed) = (0, 0);
        }
        if self.every_ms != 0 && last > 0 {
            if let Some(late) = elapsed.checked_sub(self.every_ms) {
                page = if page < last { page + 1 } else { 0 };
                elapsed = if late < self.every_ms { late } else { 0 };
            }
            context.redraw_in(self.every_ms.wrapping_sub(elapsed));
        }
        context.stamp(self.memory, elapsed);
        context.state.put(self.memory.plus(Self::PAGE), page);
        context.state.put(self.memory.plus(Self::LAST), last);
        page
    }
}

impl Widget for Paragraph<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        // A new message starts on its first page, but a number that ticks in it turns no page.
        let known = self.memory.plus(Self::FINGERPRINT);
        let mut fingerprint = Fingerprint::EMPTY;
        self.text.print(context.state, &mut |cell: Cell| {
            if cell > Cell::ascii(b'9') {
                fingerprint.add(cell);
            }
        });
        if fingerprint.replaces(context.state, known) {
            context.state.put(self.memory.plus(Self::LAST), 0);
        }
        let (wrap, pages) = Paragraph::paginate(self.text, self.more, context.state, area);
        let last = i32::from(pages) - 1;
        let page = self.page(context, last);
        context.clear(area);
        let columns = usize::from(context.frame.size().columns);
        let first = context.cells(area).start;
        let frame = &mut *context.frame;
        wrap.lines(self.text, context.state, &mut |line: &Line<'_>| {
            if i32::from(line.page) == page {
                let spare = usize::from(line.room).saturating_sub(line.width());
                let mut index = first + usize::from(line.row) * columns + self.align.before(spare);
                line.print(&[], &mut |cell| {
                    frame.set(index, cell);
                    index = index.wrapping_add(1);
                });
            }
        });
        if page < last && wrap.reserve > 0 {
            let column = area.column.wrapping_add(area.width).wrapping_sub(1);
            let row = area.row.wrapping_add(area.height).wrapping_sub(1);
            context.put(Area { column, row, ..area }, self.more);
        }
    }

    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        let Some(forwards) = self.keys.forwards(key).filter(|_| context.ticket == 0) else {
            return false;
        };
        let slot = self.memory.plus(Self::PAGE);
        let page = context.state.word(slot).wrapping_add(if forwards { 1 } else { -1 });
        let exists = (0..=context.state.word(self.memory.plus(Self::LAST))).contains(&page);
        if exists {
            context.state.put(slot, page);
            context.stamp(self.memory, 0);
        }
        exists
    }
}
