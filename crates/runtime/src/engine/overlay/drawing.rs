//! Drawing overlays: one over the whole display, and one over some of its rows.

use super::{Among, Overlay, REOPENED};
use crate::engine::Trace;
use crate::program::{Feature, Reader};
use crate::{Engine, Program};

impl<P: Program> Engine<P> {
    /// The overlay that shows over some rows.
    #[inline(always)]
    fn top_strip(&self) -> Option<Overlay> {
        let top = if self.has(Feature::Strips) { self.top_overlay(Among::Visible) } else { None };
        top.filter(|top| top.strip(self).height != 0)
    }

    /// Draws the overlay that fills the display, and returns whether there is one.
    #[inline(always)]
    pub(in crate::engine) fn draw_covering_overlay(&mut self) -> bool {
        if !self.overlays.is_busy() {
            return false;
        }
        let whole = self.top_overlay(Among::Whole);
        let (id, strip) = (Overlay::id(whole, self), self.overlays.strip);
        let uncovered =
            self.has(Feature::Strips) && strip != 0 && strip != Overlay::id(self.top_strip(), self);
        let new = core::mem::replace(&mut self.overlays.whole, id) != id || uncovered;
        if new || whole.is_some() {
            (self.appeared, self.translated) = (new, false);
        }
        whole
            .inspect(|whole| {
                self.trace(|ui| Trace::Screen(whole.index(ui)));
                self.draw_body(whole.screen(self).body(self))
            })
            .is_some()
    }

    /// Draws the overlay that covers some rows, if there is one.
    #[inline(always)]
    pub(in crate::engine) fn draw_strip(&mut self) {
        if !self.has(Feature::Strips) || !self.overlays.is_busy() {
            return;
        }
        let top = self.top_strip();
        let id = Overlay::id(top, self);
        let new = core::mem::replace(&mut self.overlays.strip, id) != id;
        let Some(overlay) = top else { return };
        let area = overlay.strip(self);
        (self.area, self.appeared) = (area, new);
        self.trace(|ui| Trace::Screen(overlay.index(ui)));
        self.clear();
        let columns = self.format().size.columns;
        let cursor = self.frame().appearance().cursor.cell;
        if cursor.wrapping_sub(area.row.wrapping_mul(columns)) < area.height.wrapping_mul(columns) {
            self.hide_cursor();
        }
        self.draw_body(overlay.screen(self).body(self));
    }

    /// Draws the overlay that has the keys, unless the last redraw has. Returns whether there is one.
    #[inline(always)]
    pub(in crate::engine) fn draw_unseen_overlay(&mut self) -> bool {
        let Some(overlay) = self.top_modal() else { return false };
        let id = Overlay::id(Some(overlay), self);
        if !overlay.locks(self) && id != self.overlays.whole && id != self.overlays.strip {
            self.start_unseen_redraw();
            self.trace(|ui| Trace::Screen(overlay.index(ui)));
            self.draw_body(overlay.screen(self).body(self));
            // It may share scratch state with those that show, so they must start afresh.
            let overlays = &mut *self.overlays;
            for drawn in [&mut overlays.whole, &mut overlays.strip] {
                *drawn = if *drawn == 0 { 0 } else { REOPENED };
            }
        }
        true
    }
}
