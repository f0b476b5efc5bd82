//! Which glyph goes into which slot.

use core::ops::Range;

use dotpanel_frame::{Array, Glyph, MAX_SLOTS, Palette};

use super::{LAYOUT, Slots, bit};
use crate::pass::CONTROLLER_CELLS;
use crate::plan::{Chart, Marks};
use crate::{BLANK, Driver, LOST, Layout, UNKNOWN, Uploads};

/// What is needed to price a choice.
pub(crate) struct Market<'a, D> {
    pub driver: &'a D,
    pub layout: &'a Layout,
    pub counters: &'a [u8; 3],
    /// Free to be overwritten.
    pub marks: &'a mut Marks,
}

impl<Codes: Array<u8>> Slots<Codes> {
    /// Finds each glyph of `palette` one of `count` slots. Codes in `wanted` that are indexes
    /// into the palette become those slots.
    pub fn assign<D: Driver>(
        &mut self,
        palette: &Palette,
        count: u8,
        shown: &[u8],
        market: &mut Market<'_, D>,
    ) {
        (self.redefined, self.crowded) = (0, palette.is_crowded());
        let palette = palette.glyphs();
        let (mut homes, mut taken, mut homeless) = self.homes(palette);
        // Slots that the module lacks count as taken.
        taken |= u8::MAX.unbounded_shl(u32::from(count));
        if homeless != 0 && D::UPLOADS != Uploads::Copied {
            let mut tried = [0; MAX_SLOTS];
            for (cell, &slot) in shown.iter().enumerate() {
                let index = self.wanted.as_ref().get(cell).map_or(MAX_SLOTS, |&code| code.into());
                let (Some(glyph), Some(home @ &mut LOST), Some(tried)) =
                    (palette.get(index), homes.get_mut(index), tried.get_mut(index))
                else {
                    continue;
                };
                if bit(slot) & !(taken | *tried) == 0 {
                    continue;
                }
                *tried |= bit(slot);
                // If some slot on the glass has to go, this one saves writing its cells.
                let crowded = members(!(taken | self.history.used)) < homeless;
                if crowded || self.pays_in_place(slot, index as u8, glyph, shown, market) {
                    self.load(slot, glyph);
                    (*home, taken, homeless) = (slot, taken | bit(slot), homeless - 1);
                }
            }
        }
        for (home, glyph) in homes.iter_mut().zip(palette) {
            if *home == LOST {
                *home = self.victim(taken, glyph);
                self.load(*home, glyph);
                taken |= bit(*home);
            }
        }
        self.history.note(taken, self.redefined);
        if !palette.is_empty() {
            self.resolve(0..shown.len(), &homes);
        }
    }

    /// The slot that holds each glyph of `palette`, the set of those slots, and the number of
    /// glyphs that have none.
    #[inline(never)]
    pub(super) fn homes(&self, palette: &[Glyph]) -> ([u8; MAX_SLOTS], u8, u8) {
        let (mut homes, mut taken, mut homeless) = ([LOST; MAX_SLOTS], 0, 0);
        for (home, glyph) in homes.iter_mut().zip(palette) {
            *home = self.find(glyph).unwrap_or(LOST);
            taken |= bit(*home);
            homeless += u8::from(*home == LOST);
        }
        (homes, taken, homeless)
    }

    /// Turns the indexes into the palette among the wanted `cells` into their `homes`.
    #[inline(never)]
    pub(super) fn resolve(&mut self, cells: Range<usize>, homes: &[u8; MAX_SLOTS]) {
        for code in self.wanted.as_mut().get_mut(cells).unwrap_or_default() {
            if let Some(&home) = homes.get(usize::from(*code)) {
                *code = home;
            }
        }
    }

    /// For a module whose cells keep their dots: those that show a redefined slot are unknown.
    pub fn forget_redefined(&mut self, shown: &mut [u8]) {
        let redefined = core::mem::take(&mut self.redefined);
        shown.iter_mut().filter(|old| bit(**old) & redefined != 0).for_each(|old| *old = UNKNOWN);
    }

    /// Whether redefining `slot` costs less than merely rewriting its cells that want `index`.
    fn pays_in_place<D: Driver>(
        &self,
        slot: u8,
        index: u8,
        glyph: &Glyph,
        shown: &[u8],
        market: &mut Market<'_, D>,
    ) -> bool {
        let prices = market.driver.prices();
        let price = |layout, marks: &[u8], counter| {
            Chart { layout, marks }.route(counter, &prices.opening, &prices).0
        };
        let redefining = match D::UPLOADS {
            Uploads::Rows => price(&LAYOUT, &[self.rows_to_send(slot, glyph)], LOST),
            _ => prices.glyph,
        };
        let (layout, counters) = (market.layout, market.counters);
        let mut rewriting = |cells: Range<usize>, counter| {
            market.marks.set_slowly(layout, cells.len(), &|cell| {
                let cell = cells.start + cell;
                self.wanted.as_ref().get(cell) == Some(&index) && shown.get(cell) == Some(&slot)
            });
            price(layout, &market.marks.0, counter)
        };
        let rewriting = match layout.second() {
            second @ 1.. if Codes::LEN > CONTROLLER_CELLS => {
                let top = rewriting(0..second, counters[0]);
                top.wrapping_add(rewriting(second..shown.len(), counters[1]))
            }
            _ => rewriting(0..shown.len(), counters[0]),
        };
        redefining < rewriting
    }

    /// An empty slot for `glyph`, or else the one whose next use seems furthest off.
    fn victim(&self, taken: u8, glyph: &Glyph) -> u8 {
        let absence = self.history.absence(glyph);
        let (mut victim, mut furthest) = (0, 0);
        for slot in (0..MAX_SLOTS as u8).filter(|&slot| taken & bit(slot) == 0) {
            if self.loaded & bit(slot) == 0 {
                return slot;
            }
            let distance = self.history.distance(slot, absence);
            if distance >= furthest {
                (victim, furthest) = (slot, distance);
            }
        }
        victim
    }

    /// Notes the controllers on which a clear would not be steady.
    #[inline(never)]
    pub fn note_unchanged(&mut self, shown: &[u8], second: usize) {
        let second =
            if Codes::LEN > CONTROLLER_CELLS && second != 0 { second } else { shown.len() };
        let (wanted, redefined) = (self.wanted.as_ref(), self.redefined);
        let mut unclearable = 0;
        let mut cell = 0;
        while let (Some(&old), Some(&new)) = (shown.get(cell), wanted.get(cell)) {
            if (old == new || old == UNKNOWN) && old != BLANK && bit(old) & redefined == 0 {
                unclearable |= if cell < second { 1 } else { 2 };
                if Codes::LEN <= CONTROLLER_CELLS {
                    break;
                }
            }
            cell += 1;
        }
        self.unclearable = unclearable;
    }
}

/// The number of slots in `set`.
fn members(mut set: u8) -> u8 {
    let mut count = 0;
    while set != 0 {
        count += set & 1;
        set >>= 1;
    }
    count
}
