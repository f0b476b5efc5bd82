//! The glyphs that one panel can need.

use crate::{Cell, Flash, Glyph, Spelling};

/// The rows of dots that have a byte of their own in a record.
const WHOLE_ROWS: usize = 5;

/// An icon, or a letter that a ROM may lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Letter {
    /// The character.
    pub cell: Cell,
    /// Its dots.
    pub glyph: Glyph,
    /// What is shown when no slot is left.
    pub fallback: Cell,
}

impl Letter {
    /// The length of a record in a [`Font`]'s tables.
    pub const RECORD: usize = 9;

    /// The record: the cell, the fallback, and the top five rows of dots. The three spare bits
    /// of each of those rows, one after another, hold the other rows.
    pub const fn record(&self) -> [u8; Letter::RECORD] {
        let [cell_high, cell_low] = self.cell.bits().to_be_bytes();
        let [fallback_high, fallback_low] = self.fallback.bits().to_be_bytes();
        let mut record = [cell_high, cell_low, fallback_high, fallback_low, 0, 0, 0, 0, 0];
        let rows = self.glyph.rows();
        let mut rest = (rows[5] as u16) << 10 | (rows[6] as u16) << 5 | rows[7] as u16;
        let mut row = WHOLE_ROWS;
        while row > 0 {
            row -= 1;
            record[4 + row] = (rest as u8) << 5 | rows[row];
            rest >>= 3;
        }
        record
    }

    fn find(table: Flash<'_>, cell: Cell) -> Option<Letter> {
        let at = table.find(cell.bits(), Letter::RECORD)?;
        let (mut rows, mut rest) = ([0; Glyph::HEIGHT], 0u16);
        for (index, row) in rows[..WHOLE_ROWS].iter_mut().enumerate() {
            *row = table.get(at + 2 + index)?;
            rest = rest << 3 | u16::from(*row >> 5);
        }
        (rows[5], rows[6], rows[7]) = ((rest >> 10) as u8, (rest >> 5) as u8, rest as u8);
        Some(Letter { cell, glyph: Glyph::new(rows), fallback: Cell::from_bits(table.key(at)?) })
    }
}

/// A panel's icons, and the letters that it needs and its ROM lacks.
#[derive(Clone, Copy, Debug)]
pub struct Font<'a> {
    /// [`Letter::record`]s sorted by cell. They override the ROM.
    pub icons: Flash<'a>,
    /// [`Letter::record`]s sorted by cell. The ROM overrides them.
    pub letters: Flash<'a>,
    /// How text becomes cells, if the panel has text that the firmware sets, or borrowed cells.
    pub spelling: Option<&'a Spelling<'a>>,
}

impl Font<'_> {
    /// No icons and no letters.
    pub const EMPTY: Font<'static> =
        Font { icons: Flash::EMPTY, letters: Flash::EMPTY, spelling: None };
    /// The first of the code points that Unicode keeps for a program's own use and never assigns.
    pub const FIRST_BORROWED: u16 = 0xFDD0;
    /// How many of those there are.
    pub const MAX_BORROWED: usize = 32;

    /// The cell that shows `character`.
    pub fn cell(&self, character: char) -> Cell {
        match self.borrowed().iter().position(|&icon| icon == character) {
            Some(index) => Cell::from_bits(Font::FIRST_BORROWED + index as u16),
            None => Cell::new(character),
        }
    }

    /// The reverse of [`Font::cell`].
    pub fn character(&self, cell: Cell) -> Option<char> {
        let index = cell.bits().wrapping_sub(Font::FIRST_BORROWED);
        self.borrowed().get(usize::from(index)).copied().or(cell.character())
    }

    /// The icon for `cell`.
    pub fn icon(&self, cell: Cell) -> Option<Letter> {
        Letter::find(self.icons, cell)
    }

    /// The letter for `cell`.
    pub fn letter(&self, cell: Cell) -> Option<Letter> {
        Letter::find(self.letters, cell)
    }

    fn borrowed(&self) -> &[char] {
        self.spelling.map_or(&[], |spelling| spelling.borrowed)
    }

    /// No cell below this one is an icon.
    pub(crate) fn first_icon(&self) -> Cell {
        Cell::from_bits(self.icons.key(0).unwrap_or(u16::MAX))
    }
}
