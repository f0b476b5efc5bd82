//! The dots of a ROM's characters, for displays that have no ROM.

use super::sheet::SHEETS;
use crate::rom::LISTINGS;
use crate::rom::listing::FIRST_CODE;
use crate::{Flash, Glyph, Rom};

/// The bytes for one code. Each holds one of the first five rows, and above it three bits of the
/// last three rows.
const PACKED: usize = 5;
const CODES: usize = 256 - FIRST_CODE;

/// Each table is an allocation of its own, so that the linker can drop it.
macro_rules! tables {
    ($($rom:literal)*) => { [$(crate::flash!(const { &pack(&LISTINGS[$rom].cells) }.as_flattened())),*] };
}

const TABLES: [Flash<'static>; LISTINGS.len()] = tables!(0 1 2 3 4 5 6 7 8);

/// The dots of every code of one ROM, in 1,200 bytes.
///
/// Make it in a constant, and firmware links the dots of that ROM alone:
///
/// ```
/// use dotpanel_frame::{Glyph, rom, typeface::RomGlyphs};
///
/// const GLYPHS: RomGlyphs = RomGlyphs::of(&rom::A00);
/// assert_eq!(GLYPHS.get(0xFF), Glyph::BLOCK);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct RomGlyphs(Flash<'static>);

impl RomGlyphs {
    /// The dots of `rom`.
    #[inline(always)]
    pub const fn of(rom: &Rom) -> RomGlyphs {
        let index = rom.index as usize;
        RomGlyphs(if index < TABLES.len() { TABLES[index] } else { Flash::EMPTY })
    }

    /// The dots for `code`; blank if it has no [character](Rom::character).
    pub fn get(self, code: u8) -> Glyph {
        let Some(index) = usize::from(code).checked_sub(FIRST_CODE) else {
            return Glyph::BLANK;
        };
        let mut rows = [0; Glyph::HEIGHT];
        let mut last_rows = 0u16;
        for (at, row) in (index * PACKED..).zip(&mut rows[..PACKED]) {
            *row = self.0.get(at).unwrap_or(0);
            last_rows = last_rows << 3 | u16::from(*row >> 5);
        }
        [rows[5], rows[6], rows[7]] = [last_rows >> 10, last_rows >> 5, last_rows].map(|r| r as u8);
        Glyph::new(rows)
    }
}

/// The dots for `code` in `rom`; blank if it has no [character](Rom::character). They are this
/// typeface's drawing of that character, not a copy of the chip's.
///
/// This links the dots of every ROM, unless link-time optimisation can see which one is meant.
/// [`RomGlyphs`] in a constant always links just one.
#[inline(always)]
pub fn rom_glyph(rom: &Rom, code: u8) -> Glyph {
    RomGlyphs::of(rom).get(code)
}

const fn pack(cells: &[[u8; 2]; 256]) -> [[u8; PACKED]; CODES] {
    let mut packed = [[0; PACKED]; CODES];
    let mut index = 0;
    while index < CODES {
        let cell = u16::from_be_bytes(cells[FIRST_CODE + index]);
        if let Some([a, b, c, d, e, f, g, h]) = SHEETS.rows(cell) {
            let last = (f as u16) << 10 | (g as u16) << 5 | h as u16;
            packed[index] = [
                a | ((last >> 12) as u8) << 5,
                b | ((last >> 9) as u8) << 5,
                c | ((last >> 6) as u8) << 5,
                d | ((last >> 3) as u8) << 5,
                e | (last as u8) << 5,
            ];
        } else {
            assert!(cell == 0, "a character in a ROM's listing is not drawn in any sheet");
        }
        index += 1;
    }
    packed
}
