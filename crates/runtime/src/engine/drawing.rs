//! Bringing the frame up to date.

use dotpanel_frame::Cell;

use super::Trace;
use crate::editor::Ending;
use crate::memory::{Memory, Redraw};
use crate::program::{Feature, Reader};
use crate::widget::{Form, Group};
use crate::{Engine, Program};

impl<P: Program> Engine<P> {
    /// Moves the clock to `now`, and redraws what has changed. It leaves gestures alone.
    pub(crate) fn refresh(&mut self, now: u32) {
        self.advance(now);
        if Redraw::pending(self.memory()) != Redraw::NONE {
            self.redraw();
        }
    }

    fn redraw(&mut self) {
        let mut may_repeat = self.has_any::<Form>() || self.has(Feature::PageVariables);
        loop {
            if !self.is_partial() {
                self.invalidate();
                self.cancel_redraw();
            }
            self.hide_cursor();
            self.run_due_actions();
            if self.is_partial() {
                self.redraw = Redraw::take(self.memory_mut());
            } else {
                self.start_whole_redraw();
            }
            self.record_histories();
            if self.draw_covering_overlay() || self.draw_screen() {
                // A form's focus or a page has moved, which the widgets before it may show.
                let has_moved = Redraw::pending(self.memory()) != Redraw::NONE;
                if core::mem::take(&mut may_repeat) && has_moved {
                    continue;
                }
                break;
            }
            // An editor that has lost its place may save a value, or uncover the screen.
            self.end_edit(Ending::Left);
        }
        self.draw_strip();
        self.watch_sleep();
        self.set_light();
        self.watch_lockouts();
    }

    /// Whether it is enough to redraw the widgets that show a changed variable.
    #[inline(always)]
    fn is_partial(&self) -> bool {
        self.has(Feature::PartialRedraw)
            && Redraw::pending(self.memory()) != Redraw::ALL
            && !self.editing.is_open()
            && !self.overlays.is_busy()
    }

    /// Runs all that conditions and time-outs set off, until it is clear what shows.
    #[inline(always)]
    fn run_due_actions(&mut self) {
        loop {
            self.copy_draft();
            self.run_watches();
            let ended = self.watch_edit_timeout();
            if self.fresh {
                self.restart_timeout();
            }
            if !(self.watch_submenu_timeouts() | self.watch_timeout() | ended) {
                return;
            }
        }
    }

    #[inline(always)]
    fn start_whole_redraw(&mut self) {
        Redraw::take(self.memory_mut());
        self.appeared = core::mem::take(&mut self.fresh);
        if self.has(Feature::PartialRedraw) {
            self.redraw = Redraw::ALL;
        }
        if self.has(Feature::Languages) {
            let wanted = self.wanted_language() as u8;
            let switched = core::mem::replace(&mut self.language, wanted) != wanted;
            self.translated = switched && !self.appeared;
            self.appeared |= switched;
        }
        self.clear_display();
    }

    /// Draws the widgets that are about to get a key, if the last redraw has not: only drawing
    /// tells a widget which case, page or item it shows. An overlay may have hidden them, or the
    /// same key's feedback or release may have just opened them.
    #[inline(always)]
    pub(super) fn draw_unseen_widgets(&mut self) {
        let acts_first = self.has(Feature::Feedback) || self.has(Feature::Releases);
        if !(acts_first || self.has(Feature::PassThroughOverlays)) || self.draw_unseen_overlay() {
            return;
        }
        if acts_first && self.fresh || self.overlays.hid_screen() {
            self.start_unseen_redraw();
            if !self.draw_screen() {
                self.end_edit(Ending::Left);
            }
        }
    }

    /// Starts a redraw that is only for the widgets' own sake. The next tick replaces its picture.
    #[inline(always)]
    pub(super) fn start_unseen_redraw(&mut self) {
        (self.redraw, self.appeared) = (Redraw::ALL, true);
        self.clear_display();
    }

    /// Draws the screen on top, and returns whether that has shown the open editor, if there is one.
    #[inline(always)]
    pub(super) fn draw_screen(&mut self) -> bool {
        self.expect_editor();
        self.trace(|ui| Trace::Screen(ui.screen()));
        self.draw_body(self.top_screen().body(self));
        self.finish_editor()
    }

    /// Draws all that a screen or an overlay has.
    #[inline(always)]
    pub(super) fn draw_body(&mut self, body: Group) {
        self.draw_group(body);
        self.appeared = false;
        if self.has(Feature::Languages) {
            self.translated = false;
        }
    }

    /// Has the screen drawn from blank at the next tick, as if it had just opened.
    #[inline(always)]
    pub(crate) fn draw_anew(&mut self) {
        self.fresh = true;
        self.invalidate();
    }

    /// Blanks the display, and makes it the widget's area.
    #[inline(always)]
    pub(crate) fn clear_display(&mut self) {
        let cells = self.format().size.cells();
        self.area = self.format().size.area();
        self.frame_mut().clear(cells);
        self.trace(|_| Trace::Blank);
    }

    /// Changes the frame's cell at `index`, in a row that the pen has been on.
    #[inline(always)]
    pub(crate) fn show_cell(&mut self, index: usize, cell: Cell) {
        let cells = self.format().size.cells();
        self.frame_mut().store(cells, index, cell);
    }

    /// Blanks the area of the widget being drawn.
    pub(crate) fn clear(&mut self) {
        self.trace(|ui| Trace::Cells(ui.area));
        for row in 0..self.area.height {
            self.start_row(row);
            let first = usize::from(self.pen.first);
            for index in first..first + usize::from(self.pen.width) {
                self.show_cell(index, Cell::BLANK);
            }
        }
    }
}
