//! Numbers.

use dotpanel_frame::Cell;

use super::{Format, Sink};

/// The digits of the greatest number.
const MOST_DIGITS: usize = 10;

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
        let mut rest = value.unsigned_abs();
        let decimals = usize::from(self.decimals);
        let (mut digits, mut power) = (1, 10u32);
        while digits <= decimals || digits < MOST_DIGITS && power <= rest {
            (digits, power) = (digits + 1, power.wrapping_mul(10));
        }
        let signed = value < 0 || self.plus;
        let width = usize::from(signed) + digits + usize::from(decimals > 0);
        let zeros = usize::from(self.zero_width).saturating_sub(width);
        let fits = width <= usize::from(self.field);
        let shown = if fits { width + zeros } else { self.field.into() };
        out.repeat(Cell::BLANK, usize::from(self.blank_width).saturating_sub(shown));
        if !fits {
            return out.repeat(Cell::ascii(b'#'), shown);
        }
        if signed {
            out.put(Cell::ascii(if value < 0 { b'-' } else { b'+' }));
        }
        out.repeat(Cell::ascii(b'0'), zeros);
        for place in (0..digits).rev() {
            if place + 1 == decimals {
                out.put(Cell::ascii(b'.'));
            }
            // Digits come from subtracting, since small chips cannot divide.
            let power = (0..place).fold(1u32, |power, _| power.wrapping_mul(10));
            let mut digit = b'0';
            // The bound also keeps the optimiser from turning the loop back into a division.
            while place < MOST_DIGITS && rest >= power && digit < b'9' {
                rest -= power;
                digit += 1;
            }
            out.put(Cell::ascii(digit));
        }
    }
}

impl Format for Decimal {
    fn format(&self, value: i32, out: &mut dyn Sink) {
        self.write(value, out);
    }
}
