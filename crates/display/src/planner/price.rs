//! Arithmetic on a driver's prices. In 32 bits it takes an AVR three times the code.

use core::num::Wrapping;
use core::ops::{Add, Sub};

use crate::{Driver, Prices};

/// The prices that the planner goes by. Only their ratios matter.
#[inline(always)]
pub(super) fn prices(driver: &impl Driver) -> Prices {
    match driver.small_prices() {
        Some(prices) => prices,
        None => driver.prices(),
    }
}

/// A sum of [`prices`]: a `usize` for [`Driver::small_prices`], and else 32 bits.
pub(super) trait Price:
    Copy + Ord + Default + Add<Output = Self> + Sub<Output = Self>
{
    fn of(price: u32) -> Self;

    fn times(self, count: u8) -> Self;

    /// The difference, or 0 if `other` is more.
    fn less(self, other: Self) -> Self;

    /// With the transfers that carry it.
    #[inline(always)]
    fn with_transfers(self, prices: &Prices) -> Self {
        let (mut total, mut left) = (self, self);
        // In this form the optimiser does not turn the loop into a division.
        while left != Self::default() && prices.full_transfer != 0 {
            total = total + Self::of(prices.transfer);
            left = left.less(Self::of(prices.full_transfer));
        }
        total
    }
}

impl Price for Wrapping<usize> {
    #[inline(always)]
    fn of(price: u32) -> Self {
        Wrapping(price as usize)
    }

    #[inline(always)]
    fn times(self, count: u8) -> Self {
        self * Wrapping(count.into())
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self {
        Wrapping(self.0.saturating_sub(other.0))
    }
}

impl Price for Wrapping<u32> {
    #[inline(always)]
    fn of(price: u32) -> Self {
        Wrapping(price)
    }

    #[cfg_attr(target_arch = "avr", inline(never))]
    #[cfg_attr(not(target_arch = "avr"), inline(always))]
    fn times(self, count: u8) -> Self {
        if cfg!(target_arch = "avr") {
            // Its multiplication is a routine. The optimiser makes none of a saturating sum.
            return Wrapping((0..count).fold(0, |sum, _| self.0.saturating_add(sum)));
        }
        self * Wrapping(count.into())
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self {
        Wrapping(self.0.saturating_sub(other.0))
    }
}
