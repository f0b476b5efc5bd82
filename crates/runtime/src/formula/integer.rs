//! The two widths that formulas are worked out in.

use core::ops::{BitAnd, Shl, Shr};

/// A signed number, whose least value stands for none.
pub(super) trait Integer:
    Copy + Ord + From<i32> + BitAnd<Output = Self> + Shl<u8, Output = Self> + Shr<u8, Output = Self>
{
    const NONE: Self;
    const IS_LONG: bool;

    fn from_halves(high: i32, low: u32) -> Self;

    /// The same in 32 bits, if it is a value and fits.
    fn narrow(self) -> Option<i32>;

    /// The sum, or none.
    fn plus(self, other: Self) -> Self;

    /// The difference, which the caller knows to fit.
    fn less(self, other: Self) -> Self;
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Integer for $type {
            const NONE: Self = <$type>::MIN;
            const IS_LONG: bool = <$type>::BITS > i32::BITS;

            #[inline(always)]
            fn from_halves(high: i32, low: u32) -> Self {
                (i64::from(high) << u32::BITS | i64::from(low)) as $type
            }

            #[inline(always)]
            fn narrow(self) -> Option<i32> {
                (self != Self::NONE && self == Self::from(self as i32)).then_some(self as i32)
            }

            #[inline(never)]
            fn plus(self, other: Self) -> Self {
                let both = self != Self::NONE && other != Self::NONE;
                self.checked_add(other).filter(|_| both).unwrap_or(Self::NONE)
            }

            #[inline(always)]
            fn less(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }
        }
    )*};
}

integers!(i32, i64);
