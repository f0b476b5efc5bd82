//! Moves within a short range, in 16 bits. On an AVR, 32 take three times the code.

/// The largest limit or step of a short range.
pub(super) const SHORT: i16 = 0x1FFF;

/// A type that moves are worked out in.
pub(super) trait Number: Copy + Ord + Into<i32> {
    /// A limit or a step, which fits.
    fn of(number: i32) -> Self;

    /// The sum, or the nearest that there is.
    fn plus(self, amount: Self) -> Self;
}

impl Number for i32 {
    #[inline(always)]
    fn of(number: i32) -> i32 {
        number
    }

    #[inline(always)]
    fn plus(self, amount: i32) -> i32 {
        self.saturating_add(amount)
    }
}

impl Number for i16 {
    #[inline(always)]
    fn of(number: i32) -> i16 {
        number as i16
    }

    #[inline(always)]
    fn plus(self, amount: i16) -> i16 {
        self.wrapping_add(amount)
    }
}

/// `value`, or else a number on its side of zero from which no step reaches a short range.
#[inline(always)]
pub(super) fn shortened(value: i32) -> i16 {
    const FAR: i16 = 2 * (SHORT + 1);
    let (high, low) = ((value >> 16) as i16, value as i16);
    match (high, low) {
        (0, 0..FAR) => low,
        (-1, _) if (-FAR..0).contains(&low) => low,
        (..0, _) => -FAR,
        _ => FAR,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shortening_clamps() {
        for near in
            [i32::MIN + 2, -0x1_0000, -0x8000, -0x4000, 0, 0x4000, 0x8000, 0x1_0000, i32::MAX - 2]
        {
            for value in near - 2..=near + 2 {
                assert_eq!(i32::from(shortened(value)), value.clamp(-0x4000, 0x4000));
            }
        }
    }
}
