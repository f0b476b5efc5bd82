//! Which glyph goes into which slot.

use dotpanel_frame::{Array, Glyph, MAX_SLOTS, Palette};

use super::marks::rows;
use super::{Slots, bit, index};
use crate::pass::CONTROLLER_CELLS;
use crate::plan::{Chart, Marks, Share, Start};
use crate::{Driver, LOST, Layout, Uploads};

/// The slot for each code of a palette.
#[repr(C, align(4))]
pub(crate) struct Homes {
    /// For a glyph that has none yet, the set of slots that it has declined.
    slots: [u8; MAX_SLOTS],
    /// The slots that are spoken for.
    taken: u8,
    /// The codes that have no slot yet.
    homeless: u8,
}

impl Homes {
    #[inline(never)]
    fn settle(&mut self, code: u8, slot: u8) {
        self.slots[index(code)] = slot;
        self.taken |= bit(slot);
        self.homeless ^= bit(code % MAX_SLOTS as u8);
    }

    /// Turns the palette's codes among `codes` into their slots.
    #[inline(never)]
    pub fn resolve(&self, codes: &mut [u8]) {
        for code in codes {
            if let Some(&slot) = self.slots.get(usize::from(*code)) {
                *code = slot;
            }
        }
    }
}

/// What is needed to price a choice.
pub(crate) struct Market<'a, D> {
    pub driver: &'a D,
    pub layout: &'a Layout,
    pub counters: &'a [u8; 3],
    /// The first cell of a second controller, or 0.
    pub second: u8,
    /// The codes that are shown, and those that are wanted, with the palette's for the glyphs.
    pub frames: [&'a [u8]; 2],
}

impl<M: Array<u8>> Slots<M> {
    /// Finds each glyph of `palette` one of `count` slots.
    #[inline(always)]
    pub fn assign<D: Driver>(
        &mut self,
        palette: &Palette,
        count: u8,
        market: &Market<'_, D>,
    ) -> Homes {
        self.glyphs.crowded = palette.crowded;
        // Slots that the module lacks count as taken.
        let taken = u8::MAX.unbounded_shl(count.into());
        let homeless = !u8::MAX.unbounded_shl(palette.count().into());
        let mut homes = Homes { slots: [0; MAX_SLOTS], taken, homeless };
        for code in 0..palette.count() {
            let slot = self.glyphs.find(palette.at(code));
            if usize::from(slot) < MAX_SLOTS {
                homes.settle(code, slot);
            }
        }
        if homes.homeless != 0 && D::UPLOADS != Uploads::Copied {
            self.offer_own_slots(palette, market, &mut homes);
        }
        for code in 0..palette.count() {
            if homes.homeless >> index(code) & 1 != 0 {
                let slot = self.victim(homes.taken, palette.at(code));
                self.load(slot, palette.at(code));
                homes.settle(code, slot);
            }
        }
        self.history.note(homes.taken, self.redefined);
        homes
    }

    /// Offers each homeless glyph the slots that its cells show now.
    #[inline(never)]
    fn offer_own_slots(
        &mut self,
        palette: &Palette,
        market: &Market<'_, impl Driver>,
        homes: &mut Homes,
    ) {
        let [shown, wanted] = market.frames;
        for (&slot, &code) in shown.iter().zip(wanted) {
            let declined = &mut homes.slots[index(code)];
            if bit(code) & homes.homeless == 0 || bit(slot) & !(homes.taken | *declined) == 0 {
                continue;
            }
            *declined |= bit(slot);
            // If some slot on the glass has to go, this one saves writing its cells.
            if is_fewer(!(homes.taken | self.history.used), homes.homeless)
                || self.pays_in_place(market, palette.at(code), (slot, code))
            {
                self.load(slot, palette.at(code));
                homes.settle(code, slot);
            }
        }
    }

    /// Whether redefining `slot` costs less than merely rewriting its cells that want `code`.
    #[inline(never)]
    fn pays_in_place<D: Driver>(
        &mut self,
        market: &Market<'_, D>,
        glyph: Glyph,
        (slot, code): (u8, u8),
    ) -> bool {
        let Market { driver, layout, counters, second, ref frames } = *market;
        let redefining = match D::UPLOADS {
            Uploads::Rows => {
                rows(&[self.rows_to_send(slot, glyph)]).route(Start::At(LOST), driver).price
            }
            _ => driver.prices().carried(driver.prices().glyph),
        };
        self.mark_spare(frames, &move |old, new| (old, new) == (slot, code));
        let rewriting = |first, end: u8, counter| {
            let share = Share { first, count: end.wrapping_sub(first) };
            Chart { share, layout, due: Marks(self.spare.as_ref()) }
                .route(Start::At(counter), driver)
                .price
        };
        let cells = frames[0].len() as u8;
        redefining
            < if 8 * M::LEN > CONTROLLER_CELLS && second != 0 {
                rewriting(0, second, counters[0]).wrapping_add(rewriting(
                    second,
                    cells,
                    counters[1],
                ))
            } else {
                rewriting(0, cells, counters[0])
            }
    }

    /// An empty slot for `glyph`, or else the one whose next use seems furthest off.
    #[inline(never)]
    fn victim(&self, taken: u8, glyph: Glyph) -> u8 {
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
}

/// Whether `set` has fewer members than `other`.
fn is_fewer(mut set: u8, mut other: u8) -> bool {
    while set != 0 && other != 0 {
        (set, other) = (set & (set - 1), other & (other - 1));
    }
    other != 0
}
