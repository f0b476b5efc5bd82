//! Numbers, in any base and with any padding.

use dotpanel_frame::{Cell, Flash, flash};

use crate::arithmetic::divide;
use crate::{Engine, Program};

/// What a decimal digit at `place` is worth, where 0 is the last. Past all that a magnitude can
/// have, it is more than any.
#[inline(never)]
fn weight(place: u8) -> u32 {
    static POWERS: Flash<'static, u32> = flash!(
        [u32; 10] = [
            1,
            10,
            100,
            1_000,
            10_000,
            100_000,
            1_000_000,
            10_000_000,
            100_000_000,
            1_000_000_000,
        ]
    );
    POWERS.get(place.into()).unwrap_or(u32::MAX)
}

/// Takes the first digit, which is worth `weight`, off `magnitude`.
fn take_digit(magnitude: &mut u32, weight: u32) -> u8 {
    let mut digit = b'0';
    // The bound keeps the optimiser from turning the loop into a division.
    while digit != b'9' && *magnitude >= weight {
        (digit, *magnitude) = (digit + 1, *magnitude - weight);
    }
    digit
}

node! {
    /// Prints the pen's value. The fields are those of a [`Numeral`].
    struct Number in Piece {
        /// See [`Numeral::field`].
        field: u8,
        /// See [`Numeral::decimals`].
        decimals: u8 where Decimals,
        /// See [`Numeral::plus`].
        plus: bool where Plus,
        /// See [`Numeral::zero_width`].
        zero_width: u8 where Zeros,
        /// See [`Numeral::blank_width`].
        blank_width: u8 where Blanks,
        /// See [`Numeral::least`].
        least: u8 where Notation,
        /// See [`Numeral::hidden`].
        hidden: u8 where Notation,
        /// See [`Numeral::rounds`].
        rounds: bool where Rounding,
        /// See [`Numeral::bits`].
        bits: u8 where Notation,
        /// See [`Numeral::capitals`].
        capitals: bool where Notation,
        /// See [`Numeral::prefix`].
        prefix: u8 where Notation,
        /// See [`Numeral::group`].
        group: u8 where Notation,
        /// See [`Numeral::separator`].
        separator: u8 where Notation,
    }
}

impl Number {
    pub(super) fn print<P: Program>(self, ui: &mut Engine<P>) -> usize {
        let numeral = Numeral {
            field: self.field(ui),
            decimals: self.decimals(ui),
            plus: self.plus(ui),
            zero_width: self.zero_width(ui),
            blank_width: self.blank_width(ui),
            least: self.least(ui),
            hidden: self.hidden(ui),
            rounds: self.rounds(ui),
            bits: self.bits(ui),
            capitals: self.capitals(ui),
            prefix: self.prefix(ui),
            group: self.group(ui),
            separator: self.separator(ui),
        };
        numeral.write(ui.pen.value, |byte| ui.put(Cell::ascii(byte)));
        self.end(ui)
    }
}

/// How a number is written. The three widths count no prefix and no separator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numeral {
    /// A number wider than this shows as that many `#`.
    pub field: u8,
    /// Digits after the point.
    pub decimals: u8,
    /// Whether a number that is not negative has a `+`.
    pub plus: bool,
    /// Zeros after the sign bring it to this width.
    pub zero_width: u8,
    /// Blanks before it bring it to this width.
    pub blank_width: u8,
    /// The fewest digits, those after the point and the hidden ones included.
    pub least: u8,
    /// How many of the last digits are left off.
    pub hidden: u8,
    /// Whether the rest is then rounded, with a half going away from zero.
    pub rounds: bool,
    /// The bits of a digit, or 0 for decimal.
    pub bits: u8,
    /// Whether the digits above nine are capitals.
    pub capitals: bool,
    /// The letter of a prefix like `0x`; 0 for none.
    pub prefix: u8,
    /// The digits in a group before the point; 0 for no groups.
    pub group: u8,
    /// What stands between groups.
    pub separator: u8,
}

impl Numeral {
    /// In decimal, with no padding and no limit.
    pub const fn plain(decimals: u8) -> Numeral {
        Numeral {
            field: u8::MAX,
            decimals,
            plus: false,
            zero_width: 0,
            blank_width: 0,
            least: 0,
            hidden: 0,
            rounds: false,
            bits: 0,
            capitals: false,
            prefix: 0,
            group: 0,
            separator: 0,
        }
    }

    /// Gives `out` each character of `value`.
    pub fn write(self, value: i32, mut out: impl FnMut(u8)) {
        let (mut magnitude, mut significant) = (value.unsigned_abs(), 0u8);
        if self.rounds {
            magnitude = magnitude.wrapping_add(weight(self.hidden) >> 1);
        }
        while self.has_digit(magnitude, significant) {
            significant = significant.wrapping_add(1);
        }
        // With only zeros left to show, it has no minus.
        let negative = value < 0 && (self.hidden == 0 || significant > self.hidden);
        let marks = u8::from(negative | self.plus) + u8::from(self.decimals > self.hidden);
        let digits = significant.max(self.decimals.wrapping_add(1)).max(self.least);
        let digits = digits.max(self.zero_width.saturating_sub(marks));
        let width = digits.wrapping_sub(self.hidden).wrapping_add(marks);
        (width.min(self.field)..self.blank_width).for_each(|_| out(b' '));
        if width > self.field {
            return (0..self.field).for_each(|_| out(b'#'));
        }
        if negative | self.plus {
            out(if negative { b'-' } else { b'+' });
        }
        if self.prefix != 0 {
            out(b'0');
            out(self.prefix);
        }
        for place in (self.hidden..digits).rev() {
            out(match self.bits {
                0 => take_digit(&mut magnitude, weight(place)),
                _ => self.binary_digit(magnitude, place),
            });
            match place.checked_sub(self.decimals).filter(|_| place > self.hidden) {
                Some(0) => out(b'.'),
                Some(whole)
                    if self.group != 0 && divide(whole.into(), self.group.into()).1 == 0 =>
                {
                    out(self.separator);
                }
                _ => {}
            }
        }
    }

    /// Whether `magnitude` reaches as far as `place`.
    fn has_digit(self, magnitude: u32, place: u8) -> bool {
        match self.bits {
            0 => magnitude >= weight(place),
            bits => magnitude.unbounded_shr(u32::from(place) * u32::from(bits)) != 0,
        }
    }

    /// The digit at `place`, in a base that is a power of two.
    fn binary_digit(self, magnitude: u32, place: u8) -> u8 {
        let shifted = magnitude.unbounded_shr(u32::from(place) * u32::from(self.bits));
        match shifted as u8 & !u8::MAX.unbounded_shl(self.bits.into()) {
            digit @ ..10 => b'0' + digit,
            digit => (digit - 10).wrapping_add(if self.capitals { b'A' } else { b'a' }),
        }
    }
}
