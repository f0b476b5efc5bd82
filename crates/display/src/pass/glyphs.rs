//! The stages that deal with glyphs: giving them slots, and uploading them.

use dotpanel_frame::{Array, Changes, MAX_SLOTS, Palette, Source, Typesetter};

use super::{GLYPHS, Pass};
use crate::display::{Stage, mark};
use crate::slots::{self, Market};
use crate::{Driver, LOST, Op, UNKNOWN, Uploads};

impl<'a, S: Source> Pass<'a, S> {
    /// Typesets a frame that can have glyphs, and gives the stage to start with. The codes are
    /// kept for the whole pass, since the slots fit this frame only.
    #[inline(never)]
    pub(super) fn assign_slots<D: Driver>(&mut self, driver: &D, changes: Changes) -> Stage {
        let cells = self.cells();
        let display = &mut *self.display;
        let Some(slots) = display.slots.as_mut().first_mut() else { return Stage::Write };
        let count = driver.slots().min(MAX_SLOTS as u8);
        let (frame, font) = (self.source.frame(), self.source.font());
        let typesetter = Typesetter { frame, font, rom: driver.rom().unwrap_or(self.source.rom()) };
        if D::UPLOADS == Uploads::AtStart {
            slots.assign_fixed(&typesetter, count);
        } else {
            let mut palette = Palette::EMPTY;
            let shown = display.shown.as_mut().get_mut(..cells).unwrap_or_default();
            // A small frame is typeset whole so soon that the shorter way is not worth its code.
            let large = S::Codes::LEN > 2 * Changes::PART;
            if !(large && slots.amend(&typesetter, changes, cells, &mut palette)) {
                palette.clear();
                let wanted = slots.wanted.as_mut().get_mut(..cells).unwrap_or_default();
                typesetter.run_into(0, count, wanted, &mut palette);
                let (layout, counters) = (&self.layout, &display.counters);
                let mut market = Market { driver, layout, counters, marks: &mut self.marks };
                slots.assign(&palette, count, shown, &mut market);
            }
            slots.note_unchanged(shown, self.layout.second());
            if D::UPLOADS == Uploads::Copied {
                slots.forget_redefined(shown);
            }
        }
        if slots.redefines_any() { Stage::Vacate } else { Stage::Upload }
    }

    /// The next op of the upload, or none when it is over.
    #[inline(never)]
    pub(super) fn upload<D: Driver>(&mut self, driver: &D) -> Option<Op<'a>> {
        let display = &mut *self.display;
        let slots = display.slots.as_mut().first_mut()?;
        let op = if D::UPLOADS == Uploads::Rows {
            let (counter, walk) = (&mut display.counters[GLYPHS], &mut display.walk);
            if !(display.planned && *counter == walk.at && slots.is_stale(walk.at)) {
                if !slots.any_stale() {
                    return None;
                }
                let (chart, prices) = (slots.stale_rows(), driver.prices());
                if !core::mem::replace(&mut display.planned, true) {
                    (_, *walk) = chart.route(*counter, &prices.opening, &prices);
                }
                if walk.seek(&chart, *counter, &prices) == 0 {
                    return None;
                }
            }
            let row = walk.at;
            if core::mem::replace(counter, row) == row {
                *counter = walk.step(&slots::LAYOUT);
                Op::GlyphRow(slots.take_row(row))
            } else {
                Op::GlyphAddress(row)
            }
        } else {
            let (slot, glyph) = slots.take_glyph()?;
            display.planned = true;
            Op::Glyph { slot, glyph }
        };
        (display.counters[0], display.counters[1]) = (LOST, LOST);
        if D::UPLOADS == Uploads::AtStart {
            mark(display.shown.as_mut(), 0, u8::MAX, UNKNOWN);
        }
        Some(op)
    }
}
