//! Arithmetic without the compiler's routines, which cost over a kilobyte on a Cortex-M0.

use core::cmp::Ordering;

/// The quotient and the remainder. Dividing by zero gives `u32::MAX` and the dividend.
#[inline(always)]
pub(crate) const fn divide(dividend: u32, divisor: u32) -> (u32, u32) {
    let quotient = long_division(dividend, divisor);
    (quotient, dividend.wrapping_sub(quotient.wrapping_mul(divisor)))
}

/// The quotient alone. An AVR would return a pair through the stack.
#[inline(never)]
const fn long_division(mut rest: u32, mut divisor: u32) -> u32 {
    let mut steps = 1u8;
    // A divisor of zero takes all the steps, and fits at each.
    while steps < u32::BITS as u8 && divisor <= rest >> 1 {
        (divisor, steps) = (divisor << 1, steps + 1);
    }
    let mut quotient = 0u32;
    while steps != 0 {
        quotient <<= 1;
        if rest >= divisor {
            (rest, quotient) = (rest - divisor, quotient | 1);
        }
        (divisor, steps) = (divisor >> 1, steps - 1);
    }
    quotient
}

/// `steps × (value − min) / (max − min)`, rounded down and kept within `0..=steps`.
pub fn proportion(value: i32, min: i32, max: i32, steps: u8) -> u8 {
    proportion_in(false, value, min, max, steps)
}

/// The same. If `min` and `max` are `short`, that is, of 16 bits, it takes less code.
#[inline(always)]
pub(crate) fn proportion_in(short: bool, value: i32, min: i32, max: i32, steps: u8) -> u8 {
    if value >= max {
        return steps;
    }
    if value <= min {
        return 0;
    }
    let (part, whole) = (value.abs_diff(min), max.abs_diff(min));
    if short {
        return divide(u32::from(part as u16) * u32::from(steps), whole).0 as u8;
    }
    // Long multiplication modulo `whole`, counting the carries, so that nothing passes 32 bits.
    let add = |sum: u32, term: u32| match sum.checked_sub(whole - term) {
        Some(rest) => (1, rest),
        None => (0, sum + term),
    };
    let (mut quotient, mut remainder) = (0, 0);
    for bit in (0..u8::BITS as u8).rev() {
        let (doubled, rest) = add(remainder, remainder);
        let (added, rest) = add(rest, if steps >> bit & 1 == 1 { part } else { 0 });
        quotient = quotient * 2 + doubled + added;
        remainder = rest;
    }
    quotient
}

/// `value × 10^digits`, or the nearest `i32` and the side on which the true result lies.
pub(crate) const fn shift_left(mut value: i32, mut digits: u8) -> (i32, Ordering) {
    while digits > 0 {
        if value > i32::MAX / 10 {
            return (i32::MAX, Ordering::Greater);
        }
        if value < i32::MIN / 10 {
            return (i32::MIN, Ordering::Less);
        }
        value *= 10;
        digits -= 1;
    }
    (value, Ordering::Equal)
}

/// One digit of a number in mixed radix, such as the minutes in a count of seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Portion {
    /// What one of it is worth.
    pub weight: u32,
    /// How many values it has before it starts again; 0 if it never does.
    pub count: u32,
}

#[allow(missing_docs)]
impl Portion {
    pub const HOUR: Portion = Portion { weight: 3600, count: 24 };
    pub const MINUTE: Portion = Portion { weight: 60, count: 60 };
    pub const SECOND: Portion = Portion { weight: 1, count: 60 };
    pub const YEAR: Portion = Portion { weight: 10_000, count: 10_000 };
    pub const MONTH: Portion = Portion { weight: 100, count: 100 };
    pub const DAY: Portion = Portion { weight: 1, count: 100 };
}

impl Portion {
    /// Its value in `whole`.
    pub fn of(self, whole: u32) -> u32 {
        divide(divide(whole, self.weight).0, self.count).1
    }

    /// The number that shows for it in `value`, whose sign is dropped if it is `signed`. `zero`
    /// stands for 0.
    pub fn figure(self, value: i32, signed: bool, zero: u8) -> i32 {
        match self.of(if signed { value.unsigned_abs() } else { value.cast_unsigned() }) {
            0 => zero.into(),
            part => part.cast_signed(),
        }
    }

    /// `whole` with this portion changed to `value`.
    pub(crate) fn replace(self, whole: u32, value: u32) -> u32 {
        whole.wrapping_add(value.wrapping_sub(self.of(whole)).wrapping_mul(self.weight))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const EDGES: [i32; 10] = [i32::MIN, i32::MIN + 1, -301, -1, 0, 1, 7, 300, 1 << 30, i32::MAX];

    #[test]
    fn divides_as_the_operators_do() {
        for dividend in EDGES.map(i32::cast_unsigned) {
            assert_eq!(divide(dividend, 0), (u32::MAX, dividend));
            for divisor in EDGES.map(i32::cast_unsigned).into_iter().filter(|&d| d != 0) {
                assert_eq!(divide(dividend, divisor), (dividend / divisor, dividend % divisor));
            }
        }
    }

    #[test]
    fn proportions_are_exact_over_the_whole_range() {
        for min in EDGES {
            for max in EDGES.into_iter().filter(|&max| max > min) {
                for (value, steps) in
                    EDGES.into_iter().flat_map(|v| [1, 35, 200, 255].map(|s| (v, s)))
                {
                    let part = i64::from(value.clamp(min, max)) - i64::from(min);
                    let exact = i64::from(steps) * part / (i64::from(max) - i64::from(min));
                    assert_eq!(i64::from(proportion(value, min, max, steps)), exact);
                }
            }
        }
    }
}
