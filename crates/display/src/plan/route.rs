//! Where a lap starts, and what it costs.

use super::{Chart, Due, Lap};
use crate::{Driver, LOST, Prices};

/// What comes before a lap.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start {
    /// Nothing: the address counter stands here.
    At(u8),
    /// A clear.
    Cleared,
}

impl Start {
    /// Where the address counter stands when the lap begins.
    #[inline(always)]
    pub fn counter(self, driver: &impl Driver) -> u8 {
        match self {
            Start::At(counter) => counter,
            Start::Cleared if driver.prices().after_clear.in_place < Prices::NEVER => 0,
            Start::Cleared => LOST,
        }
    }
}

/// The cheapest lap.
pub(crate) struct Route {
    /// With what comes before it, and the transfers that carry it.
    pub price: u32,
    /// Its first position, or [`LOST`] if nothing is due.
    pub from: u8,
}

/// Jumps in the high byte, and writes in the low one. Small chips count faster than they price.
type Tally = u16;
const JUMP: Tally = 0x100;

impl<D: Due> Chart<'_, D> {
    /// The cheapest lap at the prices of `driver`.
    #[inline(never)]
    pub fn route(&self, start: Start, driver: &impl Driver) -> Route {
        let (counter, cleared) = (start.counter(driver), start == Start::Cleared);
        let origin = if counter == LOST { 0 } else { counter };
        let shortest_jump = driver.prices().shortest_jump();
        let cost = |gap: u8| if gap < shortest_jump { gap.into() } else { JUMP };

        // Go once round, paying for every gap, and note the dearest.
        let mut lap = Lap::DONE;
        lap.restart(origin, self.layout.len());
        let lead = lap.pass_run(self, false);
        let (first, mut from) = (lap.start(), 0);
        let (mut tally, mut dearest): (Tally, Tally) = (0, 0);
        let closing = loop {
            tally = tally.wrapping_add(lap.run.into());
            let gap = lap.pass_run(self, false);
            if lap.run == 0 {
                break cost(gap.saturating_add(lead));
            }
            tally = tally.wrapping_add(cost(gap));
            if cost(gap) >= dearest {
                (dearest, from) = (cost(gap), lap.start());
            }
        };
        if closing >= dearest {
            (dearest, from) = (closing, if tally == 0 { LOST } else { first });
        }

        let elsewhere = tally.wrapping_add(closing).wrapping_sub(dearest);
        let route = Route { price: price(driver, elsewhere, cleared, false), from };
        if counter == LOST || lead == Lap::IMPASSABLE {
            return route;
        }
        match price(driver, tally.wrapping_add(lead.into()), cleared, true) {
            price if price < route.price => Route { price, from: counter },
            _ => route,
        }
    }
}

/// The price of a lap that may follow a clear, and may start where the address counter stands.
#[inline(never)]
fn price(driver: &impl Driver, tally: Tally, cleared: bool, in_place: bool) -> u32 {
    let ([writes, jumps], prices) = (tally.to_le_bytes(), driver.prices());
    let (before, opening) =
        if cleared { (prices.clear, prices.after_clear) } else { (0, prices.opening) };
    let opening = if in_place { opening.in_place } else { opening.elsewhere };
    let (writes, jumps) = (u32::from(writes), u32::from(jumps));
    let lap = prices.write.wrapping_mul(writes).wrapping_add(prices.jump.wrapping_mul(jumps));
    before.wrapping_add(prices.carried(if tally == 0 { 0 } else { lap.wrapping_add(opening) }))
}
