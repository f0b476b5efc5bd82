//! Where a lap starts, and what it costs.

use super::{Chart, Walk};
use crate::{LOST, Opening, Prices};

/// The cheapest lap of a [`Chart`].
#[derive(Clone, Copy)]
pub(crate) struct Route {
    pub walk: Walk,
    pub price: u32,
}

impl Chart<'_> {
    /// The cheapest lap with the address counter at `counter`.
    pub fn route(&self, counter: u8, opening: &Opening, prices: &Prices) -> Route {
        let ring = self.layout.len();
        let start = if counter == LOST { 0 } else { counter };
        let lead = self.span(start, ring, false);
        if lead == ring {
            return Route { walk: Walk::DONE, price: 0 };
        }

        // Go once round from the first run, paying for every gap, and note the dearest.
        let (mut at, mut left) = (self.layout.after(start, lead), ring - lead);
        let (mut price, mut saved, mut walk) = (0u32, 0, Walk::DONE);
        let (last_gap, last_price) = loop {
            let run = self.span(at, left, true);
            (at, left) = (self.layout.after(at, run), left - run);
            let mut gap = self.span(at, left, false);
            left -= gap;
            if left == 0 {
                gap += lead;
            }
            let gap_price = self.passage(at, gap, prices).min(prices.jump);
            price = price.wrapping_add(prices.writes(run)).wrapping_add(gap_price);
            at = self.layout.after(at, gap);
            if gap_price >= saved {
                (saved, walk) = (gap_price, Walk { at, left: ring - gap, run: 0 });
            }
            if left == 0 {
                break (gap, gap_price);
            }
        };

        let by_jump = opening.elsewhere.wrapping_add(price).wrapping_sub(saved);
        let lead_price = self.passage(start, lead, prices);
        let in_place = lead_price.wrapping_add(price).wrapping_sub(last_price);
        let in_place = opening.in_place.saturating_add(in_place);
        if counter != LOST && in_place < by_jump {
            let walk = Walk { at: start, left: ring - (last_gap - lead), run: lead };
            return Route { walk, price: in_place };
        }
        Route { walk, price: by_jump }
    }

    /// The price of writing `count` positions again, to get past them.
    pub fn passage(&self, from: u8, count: u8, prices: &Prices) -> u32 {
        if self.layout.is_passable(from, count) { prices.writes(count) } else { Prices::NEVER }
    }
}
