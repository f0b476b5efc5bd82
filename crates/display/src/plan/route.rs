//! Where a lap starts, and what it costs.

use super::{Chart, Walk};
use crate::{LOST, Opening, Prices};

impl Chart<'_> {
    /// The price of the cheapest lap with the address counter at `counter`, and the lap.
    pub fn route(&self, counter: u8, opening: &Opening, prices: &Prices) -> (u32, Walk) {
        let ring = self.layout.len();
        let start = if counter == LOST { 0 } else { usize::from(counter) };
        let lead = self.span(start, ring, false);

        // Go once round from the first run, paying for every gap, and note the dearest.
        let (mut price, mut dearest, mut walk) = (0u32, 0, Walk::DONE);
        let mut done = lead;
        while done < ring {
            let run = self.span(self.layout.after(start, done), ring - done, true);
            done += run;
            let at = self.layout.after(start, done);
            let tail = self.span(at, ring - done, false);
            done += tail;
            let gap = if done < ring { tail } else { tail + lead };
            let gap_price = self.passage(at, gap, prices).min(prices.jump);
            let runs_and_gaps = price.wrapping_add(prices.writes(run));
            price = runs_and_gaps.wrapping_add(gap_price);
            if gap_price >= dearest {
                (dearest, walk) = (gap_price, Walk::new(self.layout.after(at, gap), ring - gap));
            }
            if done >= ring {
                price = opening.elsewhere.wrapping_add(price).wrapping_sub(dearest);
                let in_place = self.passage(start, lead, prices).wrapping_add(runs_and_gaps);
                let in_place = in_place.saturating_add(opening.in_place);
                if counter != LOST && in_place < price {
                    (price, walk) = (in_place, Walk::new(start, ring - tail));
                }
            }
        }
        (price, walk)
    }
}
