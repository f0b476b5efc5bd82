//! The rows of a list that the firmware owns, and the few of them that a menu keeps.

use super::level::{Level, Position};
use crate::action::Action;
use crate::memory::{ListVar, Memory, Redraw, TextVar, TextWriter};
use crate::program::{List, Reader};
use crate::widget::Scroll;
use crate::{Engine, Program};

node! {
    /// A row for each row of a list.
    struct Each in Role uses Lists WideCells {
        /// The list, and the rows kept of it.
        cache: RowCache,
        /// The actions for any row.
        run: List<Action>,
        /// The cells at the start of a row that do not scroll, such as an icon.
        fixed: u8 where ScrollingLabels,
    }
}

node! {
    /// The rows of a list that are on the display.
    struct RowCache {
        /// The list.
        list: ListVar,
        /// Its index among the variables.
        id: u16,
        /// The number of rows kept: a power of two, so that finding one needs no division.
        rows: u8,
        /// The most characters kept of a row.
        max: u16,
        /// Its state. For each row, a [`CachedRow`] and a text follow.
        state: CacheState,
    }
}

state! {
    /// What a [`RowCache`] is a copy of.
    struct CacheState {
        /// The list's count of changes.
        revision: u16,
    }
}

state! {
    /// One place of a [`RowCache`].
    struct CachedRow {
        /// The row's index plus one, or 0 for none.
        tag: u16,
        /// Whether the firmware has yet to give its text.
        asked: bool,
    }
}

impl RowCache {
    /// The place for the row at `index`.
    #[inline(never)]
    fn place<P: Program>(self, ui: &Engine<P>, index: u16) -> CachedRow {
        let nth = usize::from(index & u16::from(self.rows(ui)).wrapping_sub(1));
        let bytes = CachedRow(0).end(ui).wrapping_add(TextVar::bytes(self.max(ui)));
        CachedRow(self.state(ui).end(ui).wrapping_add(nth.wrapping_mul(bytes)))
    }

    /// The text of the row at `index`. If it is not here, it is asked for.
    fn row<P: Program>(self, ui: &mut Engine<P>, index: u16) -> Option<TextVar> {
        if ui.change(self.state(ui).revision(), self.list(ui).revision(ui.memory())) {
            (0..self.rows(ui)).for_each(|row| ui.set(self.place(ui, row.into()).tag(), 0));
        }
        let place = self.place(ui, index);
        if ui.change(place.tag(), index.wrapping_add(1)) || ui.get(place.asked()) {
            ui.set(place.asked(), true);
            ui.lacks_rows = true;
            return None;
        }
        Some(TextVar(place.end(ui)))
    }
}

impl Each {
    pub(super) fn draw<P: Program>(
        self,
        ui: &mut Engine<P>,
        level: Level,
        position: Position,
        scroll: Option<Scroll>,
    ) {
        let cache = self.cache(ui);
        if let Some(wanted) = cache.list(ui).take_focus(ui.memory_mut()) {
            level.set_focus(ui, Position::new(position.item, wanted));
        }
        let Some(text) = cache.row(ui, position.row(ui)) else {
            return scroll.into_iter().for_each(|scroll| scroll.restart(ui));
        };
        ui.indent(1);
        let excess = text.len(ui.memory()).saturating_sub(ui.pen.width.into());
        let offset = scroll.map_or(0, |scroll| scroll.offset(ui, excess.into()));
        ui.pen.column = offset.wrapping_neg();
        ui.print_text_var(text, u16::MAX);
        if offset != 0 {
            ui.pen.column = 0;
            ui.print_text_var(text, self.fixed(ui).into());
        }
    }

    pub(super) fn select<P: Program>(self, ui: &mut Engine<P>, row: u16) {
        ui.row = row;
        ui.run(self.run(ui));
    }
}

/// A row of a list that the display lacks.
#[derive(Clone, Copy)]
pub struct AskedRow {
    /// The index of the list's variable.
    pub list: u16,
    /// The row's.
    pub index: u16,
    max: u16,
    text: TextVar,
}

impl AskedRow {
    /// Gives it the text that `write` writes.
    #[inline(always)]
    pub fn write<P: Program>(self, ui: &mut Engine<P>, write: impl FnOnce(&mut TextWriter<'_>)) {
        let program = ui.program;
        write(&mut self.text.writer(self.max, ui.memory_mut(), &program.font(), Redraw::NONE));
    }
}

impl<P: Program> Engine<P> {
    /// Calls `fill` with the variable's index and the row's for each list row that the display
    /// lacks, and then draws them.
    #[inline(always)]
    pub fn fill_rows(&mut self, mut fill: impl FnMut(u16, u16, &mut TextWriter<'_>)) {
        self.answer_rows(|ui, row| row.write(ui, |writer| fill(row.list, row.index, writer)));
    }

    /// The same, for a caller that reads the panel before it writes a row.
    #[inline(always)]
    pub fn answer_rows(&mut self, fill: impl FnMut(&mut Self, AskedRow)) {
        // A list or its focus can change after a tick.
        if self.has_any::<Each>() && (self.lacks_rows || self.is_outdated()) && !self.is_new() {
            self.fill_asked_rows(fill);
        }
    }

    #[inline(always)]
    fn is_outdated(&self) -> bool {
        Redraw::pending(self.memory()) != Redraw::NONE
    }

    #[inline(never)]
    fn fill_asked_rows(&mut self, mut fill: impl FnMut(&mut Self, AskedRow)) {
        // Rows that were asked for may have scrolled away since, so only a new asking counts. A
        // redraw that moves the focus changes the window too, hence the second round.
        for _ in 0..2 {
            self.each_asked_row(|ui, _, place| ui.set(place.tag(), 0));
            self.tick_again(self.now());
            if !self.is_outdated() {
                break;
            }
        }
        self.lacks_rows = false;
        self.each_asked_row(|ui, cache, place| {
            if ui.get(cache.state(ui).revision()) != cache.list(ui).revision(ui.memory()) {
                return ui.set(place.tag(), 0);
            }
            let (list, index, max) =
                (cache.id(ui), ui.get(place.tag()).wrapping_sub(1), cache.max(ui));
            fill(ui, AskedRow { list, index, max, text: TextVar(place.end(ui)) });
        });
        self.tick_again(self.now());
    }

    /// Calls `act` for each row that has been asked for, which then no longer is.
    fn each_asked_row(&mut self, mut act: impl FnMut(&mut Self, RowCache, CachedRow)) {
        let mut caches = self.root().caches(self).cursor();
        while let Some(cache) = caches.next(self) {
            for row in 0..cache.rows(self) {
                let place = cache.place(self, row.into());
                if self.change(place.asked(), false) && self.get(place.tag()) != 0 {
                    act(self, cache, place);
                    self.invalidate();
                }
            }
        }
    }
}
