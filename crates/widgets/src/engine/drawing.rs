//! Bringing the frame up to date.

use core::ops::Range;

use dotpanel_frame::{Area, Cell, Font, Frame, Strip};

use super::stage::Moment;
use super::{Context, Parts};
use crate::editor::Occasion;
use crate::state::{RowCache, Slot, State, TextVar, TextWriter};
use crate::template::{Align, Print, Sink};
use crate::widget::{Group, Placed};

impl Context<'_, '_> {
    /// Moves the clock to `now`, and redraws what has changed.
    #[inline]
    pub fn tick(&mut self, parts: Parts, now: u32) {
        match self.interpreter(parts) {
            Some(interpreter) => interpreter.tick(self, now),
            None => self.refresh(parts, now),
        }
    }

    /// A tick that leaves gestures alone.
    #[inline(never)]
    pub(super) fn refresh(&mut self, parts: Parts, now: u32) {
        let due = self.session.advance(now);
        if due || self.session.fresh || self.state.word(Slot::CHANGES) != 0 {
            self.redraw(parts);
        }
    }

    /// Calls `fill` with the variable's index and the row's for each list row that the display
    /// lacks, then draws them.
    pub fn fill_rows(
        &mut self,
        parts: Parts,
        font: &Font<'_>,
        mut fill: impl FnMut(u16, u16, &mut TextWriter<'_>),
    ) {
        if self.session.fresh || !self.session.may_lack_rows(self.state) {
            return;
        }
        // Rows that were asked for may have scrolled away since, so only a new asking counts. A
        // redraw that moves the focus changes the window too, hence the second round.
        for _ in 0..2 {
            self.tree.caches.iter().for_each(|cache| cache.forget_requests(self.state));
            self.tick(parts, self.now());
            if self.state.word(Slot::CHANGES) == 0 {
                break;
            }
        }
        self.session.lacks_rows = false;
        for cache in self.tree.caches {
            cache.fill(self.state, font, |index, row| fill(cache.id, index, row));
        }
        self.tick(parts, self.now());
    }

    /// The text of the row at `index` of a list. If it is not in `cache`, it is asked for.
    pub(crate) fn list_row(&mut self, cache: &RowCache, index: u16) -> Option<TextVar> {
        let row = cache.row(self.state, index);
        self.session.lacks_rows |= row.is_none();
        row
    }

    #[inline(never)]
    fn redraw(&mut self, parts: Parts) {
        while self.draw_screen(parts) {
            // An editor that has lost its place may save a value, or uncover the screen.
            let occasion = if self.editor_shown { Occasion::Drawn } else { Occasion::Left };
            if !self.end_edit_in(parts, occasion) {
                break;
            }
        }
        self.offer_in(parts, Moment::Finish);
    }

    /// Draws the screen, unless an overlay covers it, and returns whether it did.
    fn draw_screen(&mut self, parts: Parts) -> bool {
        let (editors, timeouts) = (parts.has(Parts::EDITORS), parts.has(Parts::TIMEOUTS));
        self.session.clock.cancel_redraw();
        if editors {
            self.stop_pointing();
        }
        self.offer_in(parts, Moment::Prepare);
        let editing = editors && self.is_editing();
        self.end_edit_in(parts, Occasion::Drawing);
        if !self.session.fresh {
            let timed_out = timeouts && self.watch_timeout();
            if editing || timed_out {
                self.offer_in(parts, Moment::Prepare);
            }
        }
        let fresh = core::mem::take(&mut self.session.fresh);
        if fresh && parts.need_attention() {
            self.restart_timeout();
            if timeouts {
                self.watch_timeout();
            }
        }
        self.changes = match editors && self.editor().is_some() {
            true => u32::MAX,
            false => self.state.word(Slot::CHANGES).cast_unsigned() | Placed::TIME,
        };
        self.state.put(Slot::CHANGES, 0);
        (self.editor_shown, self.appeared) = (false, false);
        if self.offer_in(parts, Moment::Cover) {
            return false;
        }
        if let Some(screen) = self.screen() {
            self.draw_group(screen.body, self.frame.size().area(), fresh);
        }
        true
    }

    /// Draws `group`, on a blank `area` if it is `new` there.
    pub(crate) fn draw_group(&mut self, group: Group<'_>, area: Area, new: bool) {
        let outer = self.appeared;
        if new {
            self.clear(area);
            self.appeared = true;
        }
        group.draw(self);
        self.appeared = outer;
    }

    /// Whether the widget being drawn was not on the display before.
    pub fn appeared(&self) -> bool {
        self.appeared
    }

    /// Whether an editor is open, and if so whether this redraw has shown it yet.
    pub(crate) fn editor_drawn(&self) -> Option<bool> {
        self.editor().map(|_| self.editor_shown)
    }

    pub(crate) fn has_changed(&self, watches: u32) -> bool {
        self.repaint || self.changes & watches != 0
    }

    /// The frame's indices for the top row of `area`.
    pub fn cells(&self, area: Area) -> Range<usize> {
        cells(self.frame, area)
    }

    /// Blanks `area`.
    pub fn clear(&mut self, mut area: Area) {
        for _ in 0..area.height {
            Pen::new(self.frame, area).strip.clear();
            area.row = area.row.wrapping_add(1);
        }
    }

    /// Blanks the `area` of a widget that is about to draw. One that has appeared finds it blank.
    pub(crate) fn erase(&mut self, area: Area) {
        if !self.appeared {
            self.clear(area);
        }
    }

    /// Sets the top left cell of `area`.
    pub fn put(&mut self, area: Area, cell: Cell) {
        Pen::new(self.frame, area).put(cell);
    }

    /// Prints `text` in the top row of `area`, from its column `start`, clipped at both ends.
    pub fn print(&mut self, text: &dyn Print, area: Area, start: isize) {
        let mut pen = Pen::new(self.frame, area);
        pen.index = start.cast_unsigned();
        text.print(self.state, &mut pen);
    }

    /// Prints `text` in the top row of `area`. If it is too long, its end is clipped.
    pub fn print_aligned(&mut self, text: &dyn Print, area: Area, align: Align) {
        let width = if align == Align::Left { 0 } else { text.width(self.state) };
        let spare = usize::from(area.width).saturating_sub(width);
        self.print(text, area, align.before(spare).cast_signed());
    }
}

#[inline(always)]
fn cells(frame: &Frame, area: Area) -> Range<usize> {
    let first =
        usize::from(area.row) * usize::from(frame.size().columns) + usize::from(area.column);
    first..first + usize::from(area.width)
}

/// Writes along a row, and drops what falls outside it.
struct Pen<'f> {
    strip: Strip<'f>,
    index: usize,
}

impl Pen<'_> {
    /// At the start of the top row of `area`.
    #[inline(never)]
    fn new(frame: &mut Frame, area: Area) -> Pen<'_> {
        Pen { strip: frame.strip(cells(frame, area)), index: 0 }
    }
}

impl Sink for Pen<'_> {
    #[inline(never)]
    fn put(&mut self, cell: Cell) {
        let index = self.index;
        self.index = index.wrapping_add(1);
        self.strip.set(index, cell);
    }
}
