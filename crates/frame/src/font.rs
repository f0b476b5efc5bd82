//! The glyphs that one panel can need.

use crate::{Cell, Flash, Glyph, Spelling};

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

    /// The record: the cell, the fallback, then five columns of dots with the top row in bit 0.
    pub const fn record(&self) -> [u8; Letter::RECORD] {
        let [cell_high, cell_low] = self.cell.bits().to_be_bytes();
        let [fallback_high, fallback_low] = self.fallback.bits().to_be_bytes();
        let mut record = [cell_high, cell_low, fallback_high, fallback_low, 0, 0, 0, 0, 0];
        let mut dot = 0;
        while dot < Glyph::WIDTH * Glyph::HEIGHT {
            let (x, y) = (dot / Glyph::HEIGHT, dot % Glyph::HEIGHT);
            record[4 + x] |= (self.glyph.is_lit(x, y) as u8) << y;
            dot += 1;
        }
        record
    }

    fn find(table: Flash<'_>, cell: Cell) -> Option<Letter> {
        let at = table.find(cell.bits(), Letter::RECORD)?;
        let mut rows = [0; Glyph::HEIGHT];
        for x in 0..Glyph::WIDTH {
            let mut column = table.get(at + 2 + x)?;
            for row in &mut rows {
                *row = *row << 1 | column & 1;
                column >>= 1;
            }
        }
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
