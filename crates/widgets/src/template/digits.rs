//! Numbers in other bases, and in groups.

use dotpanel_frame::Cell;

use super::{Format, Sink};
use crate::arithmetic::divide;

/// A number in any base, with its digits in groups.
#[derive(Clone, Copy, Debug)]
pub struct Digits {
    /// The base, from 2 to 16.
    pub radix: u8,
    /// The character for ten: `a` or `A`.
    pub ten: u8,
    /// Digits after the point.
    pub decimals: u8,
    /// The fewest digits, those after the point and the hidden ones included.
    pub least: u8,
    /// How many of the last digits are left off.
    pub hidden: u8,
    /// The digits in a group before the point; 0 for no groups.
    pub group: u8,
    /// What stands between groups.
    pub separator: Cell,
    /// Whether a number that is not negative has a `+`.
    pub plus: bool,
    /// The letter of a prefix like `0x`; 0 for none.
    pub prefix: u8,
}

impl Format for Digits {
    fn format(&self, value: i32, out: &mut dyn Sink) {
        let (mut digits, mut count, mut rest) = ([0u8; 32], 0, value.unsigned_abs());
        for digit in digits.iter_mut() {
            if rest == 0 {
                break;
            }
            let (quotient, remainder) = divide(rest, self.radix.into());
            (*digit, rest, count) = (remainder as u8, quotient, count + 1);
        }
        // With only zeros left to show, it has no minus.
        let negative = value < 0 && count > self.hidden;
        if negative || self.plus {
            out.put(Cell::ascii(if negative { b'-' } else { b'+' }));
        }
        if self.prefix != 0 {
            out.put(Cell::ascii(b'0'));
            out.put(Cell::ascii(self.prefix));
        }
        for place in (self.hidden..self.least.max(count)).rev() {
            out.put(Cell::ascii(match digits.get(usize::from(place)).copied().unwrap_or(0) {
                digit @ ..10 => b'0' + digit,
                digit => self.ten.wrapping_add(digit - 10),
            }));
            match place.checked_sub(self.decimals).filter(|_| place > self.hidden) {
                Some(0) => out.put(Cell::ascii(b'.')),
                Some(whole) if divide(whole.into(), self.group.into()).1 == 0 => {
                    out.put(self.separator);
                }
                _ => {}
            }
        }
    }
}
