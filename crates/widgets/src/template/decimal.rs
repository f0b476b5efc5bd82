//! Numbers.

use dotpanel_frame::Cell;

use super::{Format, Sink};

/// The digits of the greatest number.
const MOST_DIGITS: u8 = 10;

/// A fixed-point number.
#[derive(Clone, Copy, Debug)]
pub struct Decimal {
    /// Digits after the point.
    pub decimals: u8,
    /// Whether a number that is not negative has a `+`.
    pub plus: bool,
    /// Zeros after the sign bring it to this width.
    pub zero_width: u8,
    /// Blanks before it bring it to this width.
    pub blank_width: u8,
    /// A number wider than this shows as that many `#`.
    pub field: u8,
}

impl Decimal {
    /// With no padding and no limit.
    pub const fn plain(decimals: u8) -> Decimal {
        Decimal { decimals, plus: false, zero_width: 0, blank_width: 0, field: u8::MAX }
    }

    /// Prints `value`.
    pub fn write(&self, value: i32, out: &mut dyn Sink) {
        let mut rest = Magnitude(value.unsigned_abs());
        let sign = if value < 0 { b'-' } else { u8::from(self.plus) * b'+' };
        let digits = rest.digits().max(self.decimals.wrapping_add(1));
        let width = digits.wrapping_add(u8::from(sign != 0) + u8::from(self.decimals != 0));
        let fits = width <= self.field;
        let shown = if fits { width.max(self.zero_width) } else { self.field };
        // Places count from the right.
        for place in (0..shown.max(self.blank_width)).rev() {
            let character = match place {
                _ if place >= shown => b' ',
                _ if !fits => b'#',
                _ if sign != 0 && place == shown - 1 => sign,
                _ if place < self.decimals || self.decimals == 0 => rest.take_digit(place),
                _ if place == self.decimals => b'.',
                _ => rest.take_digit(place - 1),
            };
            out.put(Cell::ascii(character));
        }
    }
}

/// The digits that have yet to be printed. They come from subtracting, since small chips cannot
/// divide.
struct Magnitude(u32);

impl Magnitude {
    #[inline(never)]
    fn digits(&self) -> u8 {
        let (mut digits, mut power) = (1, 10u32);
        while power <= self.0 && digits < MOST_DIGITS {
            (digits, power) = (digits + 1, power.wrapping_mul(10));
        }
        digits
    }

    /// The digit at `place`. Those to the left of it must have been taken.
    #[inline(never)]
    fn take_digit(&mut self, place: u8) -> u8 {
        let mut digit = b'0';
        if place < MOST_DIGITS {
            let power = (0..place).fold(1u32, |power, _| power.wrapping_mul(10));
            // The bound also keeps the optimiser from turning the loop back into a division.
            while self.0 >= power && digit < b'9' {
                (self.0, digit) = (self.0 - power, digit + 1);
            }
        }
        digit
    }
}

impl Format for Decimal {
    fn format(&self, value: i32, out: &mut dyn Sink) {
        self.write(value, out);
    }
}
