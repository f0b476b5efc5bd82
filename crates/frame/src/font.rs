//! The glyphs that one panel can need.

use crate::dots::Dots;
use crate::rom::Excerpt;
use crate::{Cell, Flash, Glyph, Spelling};

// A table is a series of runs of consecutive cells, in their order. A run starts with its first
// cell (big-endian), its length, and the high byte of its fallbacks. Each of its letters then has
// the low byte of its fallback, and its glyph.
const RUN_HEADER: usize = 4;
const RECORD: usize = 1 + Glyph::WIDTH;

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
                [letter.fallback.bits() as u8].into_iter().chain(letter.glyph.to_dots())
            }))
        })
    }

    /// The [`Letter::table`] with this letter alone.
    pub(crate) const fn table_of_one(self) -> [u8; RUN_HEADER + RECORD] {
        let [cell_high, cell_low] = self.cell.bits().to_be_bytes();
        let ([high, low], [a, b, c, d, e]) =
            (self.fallback.bits().to_be_bytes(), self.glyph.to_dots());
        [cell_high, cell_low, 1, high, low, a, b, c, d, e]
    }

    /// The fallback of `cell`, if `table` has it. Its dots then go to `dots`.
    #[inline(never)]
    pub(crate) fn read(table: Flash<'_>, cell: Cell, dots: &mut Dots) -> Option<Cell> {
        let mut bytes = table.reader();
        while bytes.has(RUN_HEADER) {
            let first = u16::from(bytes.byte()) << 8 | u16::from(bytes.byte());
            let (count, high) = (bytes.byte(), bytes.byte());
            let offset = cell.bits().checked_sub(first)?;
            if offset < count.into() {
                bytes.skip(usize::from(offset as u8) * RECORD);
                let fallback = Cell::from_bits(u16::from(high) << 8 | u16::from(bytes.byte()));
                for column in dots {
                    *column = bytes.byte();
                }
                return Some(fallback);
            }
            bytes.skip(usize::from(count) * RECORD);
        }
        None
    }

    fn find(table: Flash<'_>, cell: Cell) -> Option<Letter> {
        let mut dots = Dots::default();
        let fallback = Letter::read(table, cell, &mut dots)?;
        Some(Letter { cell, glyph: Glyph::from_dots(dots), fallback })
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
    pub spelling: Option<Spelling<'a>>,
    /// All that the panel can show of its ROM, if that is known and little.
    pub excerpt: Option<Excerpt<'a>>,
}

impl Font<'_> {
    /// No icons and no letters.
    pub const EMPTY: Font<'static> =
        Font { icons: Flash::EMPTY, letters: Flash::EMPTY, spelling: None, excerpt: None };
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
    #[inline(always)]
    pub(crate) fn first_icon(&self) -> Cell {
        Cell::from_bits(self.icons.chunk(0).map_or(u16::MAX, u16::from_be_bytes))
    }
}
