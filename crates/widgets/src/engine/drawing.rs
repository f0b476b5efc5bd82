//! Bringing the frame up to date.

use core::ops::Range;

use dotpanel_frame::{Area, Cell, Font, Frame};

use super::stage::Moment;
use super::{Context, Needs, Parts};
use crate::editor::Occasion;
use crate::state::{RowCache, Slot, State, TextVar, TextWriter};
use crate::template::{Align, Print, Sink};
use crate::widget::{Group, Placed};

impl<'a> Context<'a, '_> {
    /// Moves the clock to `now`, and redraws what has changed.
    #[inline]
    pub fn tick(&mut self, parts: Parts<'a>, now: u32) {
        self.work(parts, None, now);
    }

    /// A tick that leaves gestures alone.
    pub(super) fn refresh(&mut self, parts: Parts<'a>, now: u32) {
        let due = parts.has(Needs::CLOCK) && self.session.advance(now);
        if due || !self.session.is_still(self.state) {
            self.redraw(parts);
        }
    }

    /// Calls `fill` with the variable's index and the row's for each list row that the display
    /// lacks, then draws them.
    pub fn fill_rows(
        &mut self,
        parts: Parts<'a>,
        font: &Font<'_>,
        mut fill: impl FnMut(u16, u16, &mut TextWriter<'_>),
    ) {
        if self.session.fresh || !self.session.may_lack_rows(self.state) {
            return;
        }
        // Rows that were asked for may have scrolled away since, so only a new asking counts. A
        // redraw that moves the focus changes the window too, hence the second round.
        for _ in 0..2 {
            self.caches().iter().for_each(|cache| cache.forget_requests(self.state));
            self.tick(parts, self.now());
            if self.state.word(Slot::CHANGES) == 0 {
                break;
            }
        }
        self.session.lacks_rows = false;
        for cache in self.caches() {
            cache.fill(self.state, font, |index, row| fill(cache.id, index, row));
        }
        self.tick(parts, self.now());
    }

    fn caches(&self) -> &'a [RowCache] {
        self.tree.map_or(&[], |tree| tree.caches)
    }

    /// The text of the row at `index` of a list. If it is not in `cache`, it is asked for.
    pub(crate) fn list_row(&mut self, cache: &RowCache, index: u16) -> Option<TextVar> {
        let row = cache.row(self.state, index);
        self.session.lacks_rows |= row.is_none();
        row
    }

    fn redraw(&mut self, parts: Parts<'a>) {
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
    fn draw_screen(&mut self, parts: Parts<'a>) -> bool {
        let (editors, timeouts) = (parts.has(Needs::EDITORS), parts.has(Needs::TIMEOUTS));
        if parts.has(Needs::CLOCK) {
            self.session.clock.cancel_redraw();
        }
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
        if fresh && parts.needs.has_attention() && parts.has(Needs::CLOCK) {
            self.restart_timeout();
            if timeouts {
                self.watch_timeout();
            }
        }
        let changes = self.state.first_mut().map_or(0, core::mem::take).cast_unsigned();
        self.changes = if editors && self.is_editing() { u32::MAX } else { changes | Placed::TIME };
        (self.editor_shown, self.appeared) = (false, false);
        if self.offer_in(parts, Moment::Cover) {
            return false;
        }
        let area = self.frame.size().area();
        if let Some(sole) = parts.sole() {
            if fresh {
                self.clear(area);
            }
            self.appeared = fresh;
            sole.widget.draw(self, sole.area);
        } else if let Some(screen) = self.screen() {
            self.draw_group(screen.body, area, fresh);
        }
        true
    }

    /// Brings the widgets up to date under an overlay that hides them but leaves them the keys.
    pub(super) fn settle_hidden_screen(&mut self) {
        self.editor_shown = false;
        if let Some(screen) = self.screen() {
            self.draw_group(screen.body, self.frame.size().area(), true);
        }
        if !self.editor_shown {
            self.end_edit(Occasion::Left);
        }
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
        let columns = usize::from(self.frame.size().columns);
        let first = usize::from(area.row) * columns + usize::from(area.column);
        first..first + usize::from(area.width)
    }

    /// Blanks `area`.
    pub fn clear(&mut self, area: Area) {
        for row in 0..area.height {
            let first = self.frame.open_row(area.row.wrapping_add(row)).wrapping_add(area.column);
            blank(self.frame, first, area.width);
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
        Pen::new(self.frame, area, 0).put(cell);
    }

    /// Prints `text` in the top row of `area`, from its column `start`, clipped at both ends.
    pub fn print(&mut self, text: &dyn Print, area: Area, start: isize) {
        text.print(self.state, &mut Pen::new(self.frame, area, start.cast_unsigned()));
    }

    /// Prints `text` in the top row of `area`. If it is too long, its end is clipped.
    pub fn print_aligned(&mut self, text: &dyn Print, area: Area, align: Align) {
        let mut width = 0;
        if align != Align::Left {
            // A pen with no room only counts.
            let mut pen = Pen { frame: self.frame, first: 0, width: 0, column: 0 };
            text.print(self.state, &mut pen);
            width = pen.column;
        }
        let spare = usize::from(area.width).saturating_sub(width);
        self.print(text, area, align.before(spare).cast_signed());
    }
}

#[inline(never)]
fn blank(frame: &mut Frame, first: u8, count: u8) {
    let first = usize::from(first);
    (first..first + usize::from(count)).for_each(|index| frame.store(index, Cell::BLANK));
}

/// Writes along a row, and drops what falls outside it.
#[repr(C)]
struct Pen<'f> {
    first: u8,
    width: u8,
    column: usize,
    frame: &'f mut Frame,
}

impl Pen<'_> {
    /// At `column` of the top row of `area`.
    #[inline(always)]
    fn new(frame: &mut Frame, area: Area, column: usize) -> Pen<'_> {
        let first = frame.open_row(area.row).wrapping_add(area.column);
        Pen { first, width: area.width, column, frame }
    }
}

impl Sink for Pen<'_> {
    #[inline(never)]
    fn put(&mut self, cell: Cell) {
        let column = self.column;
        self.column = column.wrapping_add(1);
        if column < self.width.into() {
            self.frame.store(usize::from(self.first) + column, cell);
        }
    }
}
