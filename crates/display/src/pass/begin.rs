//! The start of a pass that can have glyphs: from the frame to codes, slots and marks.

use dotpanel_frame::{Array, Changes, Font, MAX_SLOTS, Palette, Source, Typesetter};

use super::Pass;
use crate::display::Stage;
use crate::shadow::Aligned;
use crate::slots::Market;
use crate::{Driver, UNKNOWN, Uploads};

/// A frame of no more cells is typeset whole so soon that the shorter way is not worth its code.
const SMALL: usize = 32;

impl<S: Source> Pass<'_, S> {
    /// Typesets a frame that can have glyphs, and gives the stage to start with.
    #[inline(never)]
    pub(super) fn typeset<D: Driver>(&mut self, driver: &D, changes: Changes) -> Stage {
        let (cells, count) = (usize::from(self.cells()), driver.slots().min(MAX_SLOTS as u8));
        let second = if self.is_split() { self.layout.second() } else { 0 };
        // Only what the firmware sets is spelled, so the tables for that are not linked here.
        let font = &Font { spelling: None, ..*self.source.font() };
        let rom = driver.rom().unwrap_or(self.source.rom());
        let typesetter = Typesetter { frame: self.source.frame(), font, rom };

        let (Some(slots), shown) = self.display.shadow.parts_aligned() else { return Stage::Write };
        // The copy is for the rows that are not typeset again.
        let mut wanted = if S::Codes::LEN > SMALL { *shown } else { Aligned(S::Codes::ZEROED) };
        let (Some(shown), Some(wanted)) =
            (shown.0.as_mut().get_mut(..cells), wanted.0.as_mut().get_mut(..cells))
        else {
            return Stage::Write;
        };
        slots.begin();
        if D::UPLOADS == Uploads::AtStart {
            slots.assign_fixed(&typesetter, count, wanted);
            if slots.any_stale() {
                shown.fill(UNKNOWN);
            }
        } else if S::Codes::LEN <= SMALL || !slots.amend(&typesetter, changes, wanted) {
            let mut palette = Palette::FULL;
            typesetter.run_into(0, count, wanted, &mut palette);
            let (layout, counters) = (&self.layout, &self.display.counters);
            let market = Market { driver, layout, counters, second, frames: [shown, wanted] };
            slots.assign(&palette, count, &market).resolve(wanted);
        }
        slots.compare(D::UPLOADS, second, shown, wanted);
        if slots.redefines_any() {
            Stage::Vacate
        } else if slots.any_stale() {
            Stage::Upload
        } else {
            Stage::Write
        }
    }
}
