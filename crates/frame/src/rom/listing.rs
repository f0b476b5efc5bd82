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
    /// The code of the full block, or 0.
    pub(super) block: u8,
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
        Listing { cells, table: Table::new(&codes), block: codes.get(Cell::BLOCK.bits()) as u8 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Flash;
    use crate::rom::reader::tests::fault;
    use crate::rom::table::look_up;

    #[test]
    fn a_fault_in_a_listing_names_its_line_and_cause() {
        for (text, expected) in [
            ("é\n", "file:1: expected a hexadecimal number"),
            ("07 é\n", "file:1: codes go up"),
            ("100 é\n", "file:1: codes go up"),
            ("80 é\n80 è\n", "file:2: codes go up"),
            ("41 é\n", "file:1: every ROM must have the ASCII character"),
            ("80 é\n81 è é\n", "file:2: a look-alike already has a code"),
        ] {
            let message = fault(text, |reader| _ = Listing::read(reader));
            assert!(message.starts_with(expected), "{text:?} gave {message:?}");
        }
    }

    #[test]
    fn runs_stop_at_a_gap_and_carry_on_over_a_change_of_high_byte() {
        let text = "80 U+10FE\n81 U+10FF\n82 U+1100\n83 U+1102 U+1103 U+1104\n84 U+1105\nFF U+FFFF";
        let table = Listing::read(Reader::new("file", text.as_bytes())).table;
        let bytes = table.trimmed::<1024>();
        let code = |cell| look_up(Flash::new(&bytes[..table.len]), Cell::from_bits(cell));
        let codes: [_; 10] = core::array::from_fn(|at| code(0x10FD + at as u16).unwrap_or(0));
        assert_eq!(codes, [0, 0x80, 0x81, 0x82, 0, 0x83, 0x83, 0x83, 0x84, 0]);
        assert_eq!([code(0xFFFE), code(0xFFFF)], [None, Some(0xFF)]);
    }
}
