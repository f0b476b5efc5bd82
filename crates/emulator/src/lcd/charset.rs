//! The ROMs that do not have ASCII at its own codes.

use super::State;
use crate::setup::Family;

/// Pairs of an ASCII character and the code at which ROM A of the US2066 has it. It has no backtick,
/// which is paired with a sign that has no name.
const US2066_A: [[u8; 2]; 7] = [
    [b'$', 0xA2],
    [b'@', 0xA0],
    [b'[', 0xFA],
    [b']', 0xFC],
    [b'^', 0x1D],
    [b'_', 0xC4],
    [b'`', 0xAA],
];

impl State {
    /// `code` as a [`Cell::Rom`](crate::Cell::Rom) reports it.
    pub(super) fn in_ascii_order(&self, code: u8) -> u8 {
        match (self.family, code) {
            (Family::Us2066, _) if self.extension.font == 0 => {
                let pair = US2066_A.iter().find(|pair| pair.contains(&code));
                pair.map_or(code, |&[ascii, own]| if code == own { ascii } else { own })
            }
            (
                Family::Pcf2119 { upper_half: true },
                0x20..=0x7F | 0xA0..=0xBF | 0xC1..=0xDA | 0xE1..=0xFA,
            ) => code ^ 0x80,
            _ => code,
        }
    }
}
