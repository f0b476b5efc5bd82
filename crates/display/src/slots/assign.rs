//! Which glyph goes into which slot.

use dotpanel_frame::{Array, Glyph, MAX_SLOTS};

use super::{LAYOUT, Slots, bit};
use crate::pass::{CONTROLLER_CELLS, may_blank};
use crate::plan::Chart;
use crate::{BLANK, Driver, LOST, Layout, UNKNOWN, Uploads};

/// What is needed to price a choice.
pub(crate) struct Market<'a, D> {
    pub driver: &'a D,
    pub layout: &'a Layout,
    pub counters: &'a [u8; 3],
    /// A byte for each cell.
    pub scratch: &'a mut [u8],
}

impl<Codes: Array<u8>> Slots<Codes> {
    /// Finds each glyph of `palette` one of `count` slots. Codes in `wanted` that are indexes
    /// into the palette become those slots.
    pub fn assign<D: Driver>(
        &mut self,
        palette: &[Glyph],
        count: u8,
        shown: &mut [u8],
        market: &mut Market<'_, D>,
    ) {
        self.redefined = 0;
        let mut homes = [LOST; MAX_SLOTS];
        // Slots that the module lacks count as taken.
        let mut taken = u8::MAX.unbounded_shl(u32::from(count));
        let mut homeless = 0u8;
        for (home, glyph) in homes.iter_mut().zip(palette) {
            *home = self.find(glyph).unwrap_or(LOST);
            taken |= bit(*home);
            homeless += u8::from(*home == LOST);
        }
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
            for code in self.wanted.as_mut() {
                if let Some(&home) = homes.get(usize::from(*code)) {
                    *code = home;
                }
            }
        }
        self.note_unchanged(shown, market.layout.second());
        if D::UPLOADS == Uploads::Copied {
            let redefined = core::mem::take(&mut self.redefined);
            shown
                .iter_mut()
                .filter(|old| bit(**old) & redefined != 0)
                .for_each(|old| *old = UNKNOWN);
        }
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
        let price = |layout, wanted, counter| {
            Chart { layout, wanted, shown: &[] }.route(counter, &prices.opening, &prices).0
        };
        let stale = self.rows_to_send(slot, glyph);
        let rows: [u8; Glyph::HEIGHT] = core::array::from_fn(|row| BLANK | stale >> row & 1);
        let redefining =
            if D::UPLOADS == Uploads::Rows { price(&LAYOUT, &rows, LOST) } else { prices.glyph };

        let marks = market.scratch.get_mut(..shown.len()).unwrap_or_default();
        for ((mark, &new), &old) in marks.iter_mut().zip(self.wanted.as_ref()).zip(shown) {
            *mark = BLANK | u8::from(new == index && old == slot);
        }
        let (layout, &[first, second, _]) = (market.layout, market.counters);
        let rewriting = match marks.split_at_checked(layout.second()) {
            Some((top @ [_, ..], bottom)) if Codes::LEN > CONTROLLER_CELLS => {
                price(layout, top, first).wrapping_add(price(layout, bottom, second))
            }
            _ => price(layout, marks, first),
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
    fn note_unchanged(&mut self, shown: &[u8], second: usize) {
        let split = Codes::LEN > CONTROLLER_CELLS && second != 0;
        self.unclearable = 0;
        for (cell, (&new, &old)) in self.wanted.as_ref().iter().zip(shown).enumerate() {
            if !may_blank(old, old == new && bit(old) & self.redefined == 0) {
                self.unclearable |= 1 << u8::from(split && cell >= second);
                if !split {
                    return;
                }
            }
        }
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
