//! Which glyph goes into which slot.

use dotpanel_frame::dots::{self, Dots};
use dotpanel_frame::memory::Room;
use dotpanel_frame::{Glyph, MAX_SLOTS, Palette, Source};

use super::price::prices;
use super::{Maps, Planner};
use crate::slots::bit;
use crate::{Driver, Uploads};

/// How good a choice a slot is, for one that is redefined in place or is empty.
const BEST: u8 = u8::MAX;

impl<S: Source> Planner<S> {
    /// Loads the glyphs that the frame of `source` shows and the slots lack.
    pub(super) fn allocate<D: Driver>(&mut self, driver: &D, source: &S) {
        let wanted = &mut Palette::new();
        let Some(slots) = self.slots.get_mut() else { return };
        wanted.select(source, driver.rom(), driver.slots(), |dots| {
            slots.shown |= bit(slots.glyphs.find(dots));
        });
        for code in 0..wanted.count() {
            self.place(driver, source, wanted, code);
        }
    }

    /// Sees to it that a slot has the glyph of `wanted` for `code`.
    #[inline(always)]
    fn place<D: Driver>(&mut self, driver: &D, source: &S, wanted: &mut Palette, code: u8) {
        let Some(slots) = self.slots.get_mut() else { return };
        if slots.glyphs.find(wanted.at(code)) != Palette::MISSING {
            return;
        }
        let may_loop = Self::may_loop(driver, source);
        if may_loop {
            slots.history.recall(dots::digest(wanted.at(code)));
        }
        let count = slots.glyphs.count();
        let (mut choice, mut best) =
            (count, if count < driver.slots().min(MAX_SLOTS as u8) { BEST } else { 0 });
        for slot in 0..count {
            if let Some(score) = self.score(driver, source, wanted, code, slot)
                && score >= best
            {
                (choice, best) = (slot, score);
            }
        }
        let Some(slots) = self.slots.get_mut() else { return };
        if Self::may_overflow(driver, source) {
            slots.history.replace(choice, may_loop.then(|| dots::digest(slots.glyphs.at(choice))));
        }
        self.load(choice, wanted.at(code));
    }

    /// How good a choice `slot` is for the glyph of `wanted` for `code`. `None` if it is taken.
    #[inline(always)]
    fn score<D: Driver>(
        &self,
        driver: &D,
        source: &S,
        wanted: &mut Palette,
        code: u8,
        slot: u8,
    ) -> Option<u8> {
        let slots = self.slots.get()?;
        if slots.shown & bit(slot) != 0 {
            return None;
        }
        // Each run of cells or of rows takes an address, which costs about as much as a write.
        let (mut rewriting, mut next) = (0u8, u8::MAX);
        for cell in 0..self.cells() {
            if self.shadow.code(cell) == slot && wanted.code(source, cell, driver.rom()) == code {
                rewriting = rewriting.wrapping_add(if cell == next { 1 } else { 2 });
                next = cell + 1;
            }
        }
        let redefining = match D::UPLOADS {
            Uploads::Rows => ops_for(dots::differing_rows(slots.glyphs.at(slot), wanted.at(code))),
            Uploads::Copied => u8::MAX,
            _ => prices(driver).writes_for(prices(driver).glyph),
        };
        Some(match rewriting {
            _ if redefining < rewriting => BEST,
            _ if !Self::may_overflow(driver, source) => 0,
            _ => {
                slots.history.distance(slot, Self::may_loop(driver, source)) << 1
                    | u8::from(rewriting != 0)
            }
        })
    }

    /// Whether the panel has enough glyphs of its own for a loop that outgrows the slots.
    #[inline(always)]
    pub(super) fn may_loop(driver: &impl Driver, source: &S) -> bool {
        !source.own_glyphs_fit(driver.rom(), driver.slots())
    }

    /// Whether more glyphs can ever be wanted than there are slots. If not, none is given up for
    /// lack of room, and no cell shows its fallback.
    #[inline(always)]
    pub(super) fn may_overflow(driver: &impl Driver, source: &S) -> bool {
        Self::may_loop(driver, source) || source.font().spelling.is_some()
    }

    /// For a module on which an upload does harm: fills the slots the first time.
    pub(super) fn load_once(&mut self, driver: &impl Driver, source: &S) {
        if self.slots.get().is_none_or(|slots| slots.glyphs.count() != 0) {
            return;
        }
        let bar_ends = (1..Glyph::WIDTH as u8).map(Glyph::columns);
        for dots in source.glyphs(driver.rom()).chain(bar_ends).map(Glyph::to_dots) {
            if let Some(slots) = self.slots.get()
                && slots.glyphs.count() < driver.slots().min(MAX_SLOTS as u8)
                && slots.glyphs.find(&dots) == Palette::MISSING
            {
                self.load(slots.glyphs.count(), &dots);
            }
        }
    }

    #[inline(always)]
    fn load(&mut self, slot: u8, dots: &Dots) {
        let Some(slots) = self.slots.get_mut() else { return };
        let rows = slots.glyphs.set(slot, dots);
        if let Some(dirty) = self.shadow.group_mut(Maps::<S>::ROWS, slot) {
            *dirty |= rows;
        }
        slots.redefined |= bit(slot);
        slots.shown |= slots.redefined;
        slots.has_uploads = true;
    }
}

/// The address and the writes that upload a set of `rows`.
#[inline(always)]
fn ops_for(mut rows: u8) -> u8 {
    let mut ops = 1;
    while rows != 0 {
        (ops, rows) = (ops + (rows & 1), rows >> 1);
    }
    ops
}
