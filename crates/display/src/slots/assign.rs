//! Which glyph goes into which slot.

use dotpanel_frame::{Array, Glyph, MAX_SLOTS};

use super::{Slots, bit, redefine, stale_rows};
use crate::pass::may_blank;
use crate::plan::Chart;
use crate::{Driver, LOST, Layout, UNKNOWN, Uploads};

/// What is needed to price a choice.
pub(crate) struct Market<'a, D> {
    pub driver: &'a D,
    pub layout: &'a Layout,
    pub counters: [u8; 3],
}

impl<Codes: Array<u8>> Slots<Codes> {
    /// Finds each glyph of `palette` one of `count` slots. Codes in `wanted` that are indexes
    /// into the palette become those slots.
    pub fn assign<D: Driver>(
        &mut self,
        palette: &[Glyph],
        count: u8,
        shown: &mut [u8],
        market: &Market<'_, D>,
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
                let crowded = members(!(taken | self.used)) < homeless;
                if crowded || self.pays_in_place(slot, index as u8, glyph, shown, market) {
                    self.load(slot, glyph);
                    (*home, taken, homeless) = (slot, taken | bit(slot), homeless - 1);
                }
            }
        }
        for (home, glyph) in homes.iter_mut().zip(palette) {
            if *home == LOST {
                *home = self.victim(taken);
                self.load(*home, glyph);
                taken |= bit(*home);
            }
        }
        self.age(taken);
        self.settle::<D>(&homes, shown, market.layout.second());
    }

    /// Whether redefining `slot` costs less than merely rewriting its cells that want `index`.
    fn pays_in_place<D: Driver>(
        &self,
        slot: u8,
        index: u8,
        glyph: &Glyph,
        shown: &[u8],
        market: &Market<'_, D>,
    ) -> bool {
        let prices = market.driver.prices();
        let mut rows = self.rows[usize::from(slot) % MAX_SLOTS];
        redefine(&mut rows, glyph);
        let redefining = match D::UPLOADS {
            Uploads::Rows => stale_rows(&rows).route(LOST, &prices.opening, &prices).price,
            _ => prices.glyph,
        };
        let mut marks = self.wanted;
        for (mark, &old) in marks.as_mut().iter_mut().zip(shown) {
            *mark = u8::from(*mark == index && old == slot);
        }
        let marks = marks.as_ref().get(..shown.len()).unwrap_or_default();
        let price = |wanted, counter| {
            let chart = Chart { layout: market.layout, wanted, shown: &[], mask: 1 };
            chart.route(counter, &prices.opening, &prices).price
        };
        let [first, second, _] = market.counters;
        let rewriting = match marks.split_at_checked(usize::from(market.layout.second())) {
            Some((top @ [_, ..], bottom)) if Codes::LEN > 80 => {
                price(top, first).wrapping_add(price(bottom, second))
            }
            _ => price(marks, first),
        };
        redefining < rewriting
    }

    /// An empty slot, or else the one that has been off the glass for longest.
    fn victim(&self, taken: u8) -> u8 {
        let (mut victim, mut oldest) = (0, 0);
        for (slot, &age) in (0..).zip(&self.ages) {
            let age = if self.loaded & bit(slot) == 0 { u16::MAX } else { u16::from(age) + 1 };
            if taken & bit(slot) == 0 && age > oldest {
                (victim, oldest) = (slot, age);
            }
        }
        victim
    }

    fn age(&mut self, used: u8) {
        if core::mem::replace(&mut self.used, used) != used {
            for (slot, age) in (0..).zip(&mut self.ages) {
                *age = if used & bit(slot) == 0 { age.saturating_add(1) } else { 0 };
            }
        }
    }

    /// Turns indexes into slots, and notes where a clear would be steady.
    pub(super) fn settle<D: Driver>(&mut self, homes: &[u8], shown: &mut [u8], second: u8) {
        self.unclearable = 0;
        for (cell, (code, old)) in self.wanted.as_mut().iter_mut().zip(shown).enumerate() {
            *code = homes.get(usize::from(*code)).copied().unwrap_or(*code);
            let redefined = bit(*old) & self.redefined != 0;
            if !may_blank(*old, *old == *code && !redefined) {
                self.unclearable |= 1 << u8::from(second != 0 && cell >= usize::from(second));
            }
            if redefined && D::UPLOADS == Uploads::Copied {
                *old = UNKNOWN;
            }
        }
        if D::UPLOADS == Uploads::Copied {
            self.redefined = 0;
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
