//! The cheapest way to write what is dirty.
//!
//! The dirty cells lie on the ring of the address counter, with gaps between them. Each of them
//! must be written, and each gap is either written again or jumped, whichever is cheaper. All that
//! is left to choose is where to start, for the gap before the start is free; and whether to clear.

use core::num::Wrapping;

use dotpanel_frame::Source;
use dotpanel_frame::memory::Room;

use super::price::{Price, prices};
use super::{LOST, PendingOp, Phase, Planner};
use crate::{Driver, Layout, Prices};

/// For each controller, a bit for whether a clear would make an unchanged cell blink, and one for
/// whether this pass has cleared it.
#[derive(Clone, Copy)]
pub(super) struct Clears(u8);

impl Clears {
    pub const ALLOWED: Clears = Clears(0);
    pub const FORBIDDEN: Clears = Clears(0b0011);
    pub const DONE: Clears = Clears(0b1111);

    #[inline(always)]
    pub fn forbid(&mut self, controller: u8) {
        self.0 |= 0b0001 << controller;
    }

    #[inline(always)]
    fn is_allowed(self, controller: u8) -> bool {
        self.0 & 0b0001 << controller == 0
    }

    #[inline(always)]
    fn with_done(self, controller: u8) -> Clears {
        Clears(self.0 | 0b0100 << controller)
    }

    #[inline(always)]
    pub fn is_done(self, controller: u8) -> bool {
        self.0 & 0b0100 << controller != 0
    }
}

impl<S: Source> Planner<S> {
    /// Chooses the route of this phase, and makes the op that starts it the pending one.
    #[inline(always)]
    pub(super) fn plan(&mut self, driver: &impl Driver, layout: Layout) {
        match driver.small_prices() {
            Some(_) => self.plan_in::<Wrapping<usize>>(driver, layout),
            None => self.plan_in::<Wrapping<u32>>(driver, layout),
        }
        // Pricing has left the last run there.
        if let Some(large) = self.large.get_mut() {
            large.run.len = 0;
        }
    }

    fn plan_in<P: Price>(&mut self, driver: &impl Driver, layout: Layout) {
        let (price, start) = self.route::<P>(driver, layout, self.counter(), false);
        if !self.is_in(Phase::Upload) && self.clears.is_allowed(self.controller()) {
            let (clears, left) = (self.clears, self.left);
            let homes = prices(driver).after_clear.in_place < Prices::NEVER;
            let counter = if homes { 0 } else { LOST };
            self.clears = clears.with_done(self.controller());
            let (after_clear, cleared_start) = self.route::<P>(driver, layout, counter, true);
            if P::of(prices(driver).clear) + after_clear < price {
                self.op = PendingOp::Clear(cleared_start);
                return self.move_counter(if cleared_start == LOST {
                    counter
                } else {
                    cleared_start
                });
            }
            (self.clears, self.left) = (clears, left);
        }
        if start != LOST {
            self.jump(start);
        }
    }

    /// Counts what is dirty. Gives the least price of writing it with the address counter at
    /// `counter`, and the address to start with; [`LOST`] for none.
    #[inline(never)]
    fn route<P: Price>(
        &mut self,
        driver: &impl Driver,
        layout: Layout,
        counter: u8,
        cleared: bool,
    ) -> (P, u8) {
        // Besides being lost, it may be off the ring of a driver that has changed its layout.
        let is_known = counter < self.ring_len(layout);
        let (first, lead) = self.seek(layout, if is_known { counter } else { 0 });
        self.left = 0;
        if first == LOST {
            return (P::default(), LOST);
        }

        // Go once round, paying for every gap, and note the widest.
        let (mut gaps, mut widest, mut start, mut position) =
            (P::default(), P::default(), first, first);
        let closing = loop {
            let mut run = self.large.get().map_or(1, |large| large.run.len);
            // The search may have begun in the middle of this run.
            if position < first {
                run = run.min(first - position);
            }
            self.left = self.left.wrapping_add(run);
            let gap;
            (position, gap) = self.seek(layout, self.after(layout, position, run));
            let price = gap_price::<P>(driver, gap);
            gaps = gaps + price;
            if price >= widest {
                (widest, start) = (price, position);
            }
            if position == first {
                break price;
            }
        };

        let prices = prices(driver);
        let opening = if cleared { prices.after_clear } else { prices.opening };
        let mut price = P::of(opening.elsewhere) + gaps - widest;
        let in_place = P::of(opening.in_place) + gaps - closing + gap_price(driver, lead);
        if is_known && in_place < price {
            (price, start) = (in_place, LOST);
        }
        ((price + P::of(prices.write).times(self.left)).with_transfers(&prices), start)
    }
}

/// The price of getting across `gap` positions.
#[inline(never)]
fn gap_price<P: Price>(driver: &impl Driver, gap: u8) -> P {
    let prices = prices(driver);
    if gap < prices.shortest_jump() { P::of(prices.write).times(gap) } else { P::of(prices.jump) }
}
