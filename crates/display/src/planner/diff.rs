//! The start of a pass: from the frame to slots, codes and dirty maps.

use dotpanel_frame::dots::Dots;
use dotpanel_frame::memory::Room;
use dotpanel_frame::{Changes, MAX_SLOTS, Palette, Rom, Source};

use super::{Clears, Maps, Planner};
use crate::slots::bit;
use crate::{BLANK, Driver, Layout, Uploads};

impl<S: Source> Planner<S> {
    /// Begins a pass: makes the shadow that of `source`, and marks what has to be sent for that.
    #[inline(never)]
    pub fn begin<D: Driver>(&mut self, driver: &D, source: &S, layout: Layout, changed: Changes) {
        if D::UPLOADS == Uploads::AtStart {
            // Its glyphs never change, so nothing is vacated. A clear is not worth its risk here.
            self.load_once(driver, source);
            self.clears = Clears::FORBIDDEN;
        }
        self.start_pass(layout);
        if !self.amend(driver, source, layout, changed) {
            if D::UPLOADS != Uploads::AtStart && self.lacks_glyph(source, driver.rom()) {
                self.allocate(driver, source);
            }
            for cell in 0..self.cells() {
                let code = self.code_for(driver, source, cell);
                self.set_code(driver, layout, cell, code);
            }
        }
        if let Some(slots) = self.slots.get_mut() {
            let shown = core::mem::take(&mut slots.shown);
            if Self::may_overflow(driver, source) {
                slots.history.note(shown, Self::may_loop(driver, source));
            }
        }
    }

    /// Whether a cell wants a glyph that no slot has.
    #[inline(always)]
    fn lacks_glyph(&mut self, source: &S, rom: Option<&'static Rom>) -> bool {
        let mut cells = 0..self.cells();
        let Some(slots) = self.slots.get_mut() else { return false };
        cells.any(|cell| slots.glyphs.code(source, cell, rom) == Palette::MISSING)
    }

    /// The code for `cell`, with the glyphs that the slots have.
    #[inline(always)]
    fn code_for<D: Driver>(&mut self, driver: &D, source: &S, cell: u8) -> u8 {
        let rom = driver.rom();
        let Some(slots) = self.slots.get_mut() else {
            return source.want(cell, rom, &mut Dots::default()).assume_code();
        };
        let code = slots.glyphs.code(source, cell, rom);
        let fits = D::UPLOADS != Uploads::AtStart && !Self::may_overflow(driver, source);
        if fits || code != Palette::MISSING {
            return code;
        }
        if let Some(large) = self.large.get_mut() {
            large.crowded = true;
        }
        slots.glyphs.fallback(source, cell, rom)
    }

    /// Gives `cell` its `new` code, and notes what follows from that.
    #[inline(always)]
    pub(super) fn set_code<D: Driver>(&mut self, _: &D, layout: Layout, cell: u8, new: u8) {
        let (old, mut is_redefined) = (self.shadow.replace_code(cell, new), false);
        let is_text = Self::LARGE && usize::from(old) >= MAX_SLOTS && usize::from(new) >= MAX_SLOTS;
        if !is_text && let Some(slots) = self.slots.get_mut() {
            slots.shown |= bit(new);
            is_redefined = slots.redefines(old);
        }
        // A cell that was given a copy of its dots neither follows its slot, nor has to leave it.
        let copies = D::UPLOADS == Uploads::Copied;
        if old != new || copies && is_redefined {
            self.shadow.mark(Maps::<S>::CELLS, cell);
            if is_redefined && !copies {
                self.shadow.mark(Maps::<S>::VACATE, cell);
            }
        } else if old != BLANK && !is_redefined {
            self.clears.forbid(Self::controller_of(layout, cell));
        }
    }
}
