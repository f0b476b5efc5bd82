//! Turns the sheets of pictures into one sorted table while the crate is built.
//!
//! A sheet is a series of bands. A band is a line of characters, each with `=` and its fallback
//! unless every ROM has it, and under it eight rows of their dots.

use crate::Glyph;
use crate::rom::cell_map::CellMap;
use crate::rom::reader::{Reader, open};

/// The length of a record: the big-endian cell, the fallback, then the rows.
pub(super) const RECORD: usize = 3 + Glyph::HEIGHT;

const MAX_DRAWINGS: usize = 1024;

#[derive(Clone, Copy)]
struct Drawing {
    fallback: u8,
    rows: [u8; Glyph::HEIGHT],
}

/// All the drawings, and which character shows which.
pub(super) struct Sheets {
    /// The first stays blank, for the cells that have no drawing.
    drawings: [Drawing; MAX_DRAWINGS],
    len: usize,
    indexes: CellMap,
}

pub(super) const SHEETS: &Sheets = &{
    let mut sheets = Sheets::new();
    sheets.read(open!("sheets/ascii.txt"));
    sheets.read(open!("sheets/latin_1.txt"));
    sheets.read(open!("sheets/latin_extended.txt"));
    sheets.read(open!("sheets/greek.txt"));
    sheets.read(open!("sheets/cyrillic.txt"));
    sheets.read(open!("sheets/katakana.txt"));
    sheets.read(open!("sheets/symbols.txt"));
    sheets.indexes.share_among_look_alikes();
    sheets
};

impl Sheets {
    /// The rows of dots for `cell`.
    pub(super) const fn rows(&self, cell: u16) -> Option<[u8; Glyph::HEIGHT]> {
        match self.indexes.get(cell) {
            0 => None,
            index => Some(self.drawings[index as usize].rows),
        }
    }

    /// The number of characters.
    pub(super) const fn count(&self) -> usize {
        self.indexes.len
    }

    /// A record for each character, sorted.
    pub(super) const fn records<const COUNT: usize>(&self) -> [[u8; RECORD]; COUNT] {
        let mut records = [[0; RECORD]; COUNT];
        let (mut len, mut last) = (0, 0);
        while let Some(cell) = self.indexes.after(last) {
            let Drawing { fallback, rows: [a, b, c, d, e, f, g, h] } =
                self.drawings[self.indexes.get(cell) as usize];
            records[len] = [(cell >> 8) as u8, cell as u8, fallback, a, b, c, d, e, f, g, h];
            (len, last) = (len + 1, cell);
        }
        records
    }

    const fn new() -> Sheets {
        let blank = Drawing { fallback: 0, rows: [0; Glyph::HEIGHT] };
        Sheets { drawings: [blank; MAX_DRAWINGS], len: 1, indexes: CellMap::new() }
    }

    const fn read(&mut self, mut reader: Reader) {
        while reader.next_line() {
            let first = self.len;
            while reader.has_word() {
                self.read_heading(&mut reader);
            }
            let mut row = 0;
            while row < Glyph::HEIGHT {
                reader.next_line();
                let mut index = first;
                while index < self.len {
                    self.drawings[index].rows[row] = reader.dots();
                    index += 1;
                }
                row += 1;
            }
        }
    }

    const fn read_heading(&mut self, reader: &mut Reader) {
        let cell = reader.cell();
        let fallback = if reader.take(b'=') { reader.cell() } else { cell };
        let Some(fallback) = fallback.common_code() else {
            reader.fail("a character needs a fallback that every ROM has, as in `é=e`");
        };
        if self.len == MAX_DRAWINGS {
            reader.fail("there are too many drawings; raise MAX_DRAWINGS");
        }
        if !self.indexes.add(cell.bits(), self.len as u16) {
            reader.fail("a character on this line is already drawn");
        }
        self.drawings[self.len].fallback = fallback;
        self.len += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rom::reader::tests::fault;

    #[test]
    fn a_fault_in_a_sheet_names_its_line_and_cause() {
        for (text, expected) in [
            ("// note\n\né\n", "file:3: a character needs a fallback"),
            ("é=è\n", "file:1: a character needs a fallback"),
            ("é=\n", "file:1: a character is missing"),
            ("e\u{301}=e\n", "file:1: expected one character"),
            ("𝄞=G\n", "file:1: a cell cannot hold"),
            ("a b a\n", "file:1: a character on this line is already drawn"),
            ("a\n.....\n..#.\n", "file:3: expected eight rows"),
            ("a b\r\n..... .....\r\n.....\r\n", "file:3: expected eight rows"),
            ("a\n..#...\n", "file:2: a picture is more than five dots wide"),
            ("a\n..... .....\n", "file:2: there is too much"),
        ] {
            let message = fault(text, |reader| Sheets::new().read(reader));
            assert!(message.starts_with(expected), "{text:?} gave {message:?}");
        }
    }
}
