//! Turns a ROM's listing into its tables while the crate is built.

use super::cell_map::CellMap;
use super::reader::Reader;
use super::table::Table;
use crate::Cell;

/// The codes below this one show glyphs.
pub(crate) const FIRST_CODE: usize = 0x10;

/// What a listing says, in both directions.
pub(crate) struct Listing {
    /// The big-endian cell that each code shows, or 0.
    pub(crate) cells: [[u8; 2]; 256],
    pub(super) table: Table,
}

impl Listing {
    /// Reads lines of a code, its character and any look-alikes.
    pub(super) const fn read(mut reader: Reader) -> Listing {
        let mut cells = [[0; 2]; 256];
        let mut codes = CellMap::new();
        let mut ascii = 0;
        while ascii < 0x80 {
            if Cell::ascii(ascii).common_code().is_some() {
                cells[ascii as usize] = [0, ascii];
                codes.add(ascii as u16, ascii as u16);
            }
            ascii += 1;
        }
        let mut lowest = FIRST_CODE as u32;
        while reader.next_line() {
            let code = reader.hex();
            if code < lowest || code > 0xFF {
                reader.fail("codes go up from 10 to FF, each on one line");
            }
            lowest = code + 1;
            let cell = reader.cell().bits();
            if Cell::from_bits(code as u16).common_code().is_some() && cell != code as u16 {
                reader.fail("every ROM must have the ASCII character at this code");
            }
            cells[code as usize] = cell.to_be_bytes();
            codes.add(cell, code as u16);
            while reader.has_word() {
                if !codes.add(reader.cell().bits(), code as u16) {
                    reader.fail("a look-alike already has a code; remove it here");
                }
            }
        }
        codes.share_among_look_alikes();
        Listing { cells, table: Table::new(&codes) }
    }
}
