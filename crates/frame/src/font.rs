//! The glyphs that one panel can need.

use crate::{Cell, Flash, Glyph, Spelling};

// A table is a series of runs of consecutive cells, in their order. A run starts with its first
// cell (big-endian), its length, and the high byte of its fallbacks. Each of its letters then has
// the low byte of its fallback, and its glyph.
const RUN_HEADER: usize = 4;
const RECORD: usize = 1 + Glyph::BYTES;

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
    /// The bytes of a [`Font`]'s table with `letters`, which are sorted by cell.
    pub fn table(letters: &[Letter]) -> impl Iterator<Item = u8> {
        let high = |letter: &Letter| letter.fallback.bits().to_be_bytes()[0];
        let runs = letters.chunk_by(move |before, letter| {
            letter.cell.bits() == before.cell.bits().wrapping_add(1) && high(letter) == high(before)
        });
        runs.flat_map(|run| run.chunks(u8::MAX.into())).flat_map(move |run| {
            let header = run.iter().take(1).flat_map(move |first| {
                let [cell_high, cell_low] = first.cell.bits().to_be_bytes();
                [cell_high, cell_low, run.len() as u8, high(first)]
            });
            header.chain(run.iter().flat_map(|letter| {
                [letter.fallback.bits() as u8].into_iter().chain(letter.glyph.to_bytes())
            }))
        })
    }

    #[inline(never)]
    fn find(table: Flash<'_>, cell: Cell) -> Option<Letter> {
        let mut at = 0;
        loop {
            let [first_high, first_low, count, high] = table.chunk(at)?;
            let offset = cell.bits().checked_sub(u16::from_be_bytes([first_high, first_low]))?;
            at += RUN_HEADER + usize::from(offset.min(count.into())) * RECORD;
            if offset < count.into() {
                let [low, a, b, c, d, e] = table.chunk(at)?;
                let fallback = Cell::from_bits(u16::from_be_bytes([high, low]));
                return Some(Letter { cell, glyph: Glyph::from_bytes([a, b, c, d, e]), fallback });
            }
        }
    }

    /// The cells that `table` has.
    fn cells(table: Flash<'_>) -> impl Iterator<Item = Cell> {
        let mut at = 0;
        let runs = core::iter::from_fn(move || {
            let [first_high, first_low, count] = table.chunk(at)?;
            at += RUN_HEADER + usize::from(count) * RECORD;
            let first = u16::from_be_bytes([first_high, first_low]);
            Some((0..count).map(move |offset| Cell::from_bits(first.wrapping_add(offset.into()))))
        });
        runs.flatten()
    }
}

/// A panel's icons, and the letters that it needs and its ROM lacks.
#[derive(Clone, Copy, Debug)]
pub struct Font<'a> {
    /// A [`Letter::table`]. It overrides the ROM.
    pub icons: Flash<'a>,
    /// A [`Letter::table`]. The ROM overrides it.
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

    /// The cells of the icons, and then of the letters.
    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        [self.icons, self.letters].into_iter().flat_map(Letter::cells)
    }

    fn borrowed(&self) -> &[char] {
        self.spelling.map_or(&[], |spelling| spelling.borrowed)
    }

    /// No cell below this one is an icon.
    pub(crate) fn first_icon(&self) -> Cell {
        Cell::from_bits(self.icons.key(0).unwrap_or(u16::MAX))
    }
}
