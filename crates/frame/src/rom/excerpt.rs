//! The few characters of a ROM that one panel shows, which firmware links in place of its table.

use super::Rom;
use crate::{Cell, Flash};

/// Some characters of a ROM, besides the [common](Cell::common_code) ones.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Excerpt<'a> {
    /// The ROM's [index](Rom::index).
    pub rom: u8,
    /// For each character, the low and the high byte of its cell, and its code.
    pub codes: Flash<'a>,
}

impl Excerpt<'_> {
    /// With more characters than this, a search of the whole table is quicker.
    pub const MOST_CHARACTERS: usize = 12;

    /// The bytes for `cell` on `rom`, if it needs any.
    pub fn entry(rom: &Rom, cell: Cell) -> Option<[u8; 3]> {
        let [low, high] = cell.bits().to_le_bytes();
        rom.encode(cell).filter(|_| cell.common_code().is_none()).map(|code| [low, high, code])
    }

    #[inline]
    pub(crate) fn encode(self, cell: Cell) -> Option<u8> {
        cell.common_code().or_else(|| {
            let ([low, high], mut bytes) = (cell.bits().to_le_bytes(), self.codes.reader());
            while bytes.has(3) {
                let (other_low, other_high, code) = (bytes.byte(), bytes.byte(), bytes.byte());
                if other_low == low && other_high == high {
                    return Some(code);
                }
            }
            None
        })
    }
}
