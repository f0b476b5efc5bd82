//! Numbers.

use dotpanel_frame::Cell;

use super::{Format, Sink};

/// Digits come from subtracting these, since small chips cannot divide.
static POWERS: [u32; 10] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];

/// A fixed-point number.
#[derive(Clone, Copy, Debug)]
pub struct Decimal {
    /// Digits after the point.
    pub decimals: u8,
    /// Whether a number that is not negative has a `+`.
    pub plus: bool,
    /// Zeros after the sign bring it to this width.
    pub zero_width: u8,
    /// A number wider than this shows as that many `#`.
    pub field: u8,
}

impl Decimal {
    /// With no padding and no limit.
    pub const fn plain(decimals: u8) -> Decimal {
        Decimal { decimals, plus: false, zero_width: 0, field: u8::MAX }
    }

    /// Prints `value`.
    pub fn write(&self, value: i32, out: &mut dyn Sink) {
        let mut rest = value.unsigned_abs();
        let decimals = usize::from(self.decimals);
        let digits = POWERS.iter().take_while(|&&power| power <= rest).count().max(decimals + 1);
        let signed = value < 0 || self.plus;
        let width = usize::from(signed) + digits + usize::from(decimals > 0);
        if width > usize::from(self.field) {
            return out.repeat(Cell::ascii(b'#'), self.field.into());
        }
        if signed {
            out.put(Cell::ascii(if value < 0 { b'-' } else { b'+' }));
        }
        out.repeat(Cell::ascii(b'0'), usize::from(self.zero_width).saturating_sub(width));
        for place in (0..digits).rev() {
            if place + 1 == decimals {
                out.put(Cell::ascii(b'.'));
            }
            let power = POWERS.get(place).copied().unwrap_or(u32::MAX);
            let mut digit = b'0';
            // The bound also keeps the optimiser from turning the loop back into a division.
            while rest >= power && digit < b'9' {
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
