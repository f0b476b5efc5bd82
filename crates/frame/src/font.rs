//! The glyphs that one panel can need.

use crate::dots::{self, Dots};
use crate::rom::Excerpt;
use crate::{Cell, Flash, Glyph, Spelling};

// A table is a series of runs of consecutive cells that share their high byte, in their order. A
// run starts with its first cell (big-endian), its length, and the high byte of its fallbacks. Each
// of its letters then has the low byte of its fallback, and its glyph.
const RUN_HEADER: usize = 4;
const RECORD: usize = 1 + Glyph::WIDTH;
/// The bytes of so many letters can be counted in one.
const LONGEST_RUN: usize = u8::MAX as usize / RECORD;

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
            let follows = letter.cell.bits() == before.cell.bits().wrapping_add(1);
            follows && letter.cell.bits() as u8 != 0 && high(letter) == high(before)
        });
        runs.flat_map(|run| run.chunks(LONGEST_RUN)).flat_map(move |run| {
            let header = run.iter().take(1).flat_map(move |first| {
                let [cell_high, cell_low] = first.cell.bits().to_be_bytes();
                [cell_high, cell_low, run.len() as u8, high(first)]
            });
            header.chain(run.iter().flat_map(|letter| {
                [letter.fallback.bits() as u8].into_iter().chain(letter.glyph.to_dots())
            }))
        })
    }

    /// Whether it is neither all dark nor all lit, and its fallback needs no ROM's table.
    pub fn is_simple(&self) -> bool {
        dots::is_even(&self.glyph.to_dots()).is_none()
            && (self.fallback == Cell::BLOCK || self.fallback.common_code().is_some())
    }

    /// The fallback of `cell`, if `table` has it. Its dots then go to `dots`.
    #[inline(always)]
    pub(crate) fn read(table: Flash<'_>, cell: Cell, dots: &mut Dots) -> Option<Cell> {
        Some(Letter::search(table, cell, dots)).filter(|fallback| fallback.bits() != 0)
    }

    /// The same, with 0 for none, which takes less code at each call.
    #[inline(never)]
    fn search(table: Flash<'_>, cell: Cell, dots: &mut Dots) -> Cell {
        let ([high, low], mut bytes) = (cell.bits().to_be_bytes(), table.reader());
        while bytes.has(RUN_HEADER) {
            let (run_high, first) = (bytes.byte(), bytes.byte());
            let (count, fallback_high) = (bytes.byte(), bytes.byte());
            let before = if run_high == high { low.wrapping_sub(first).min(count) } else { count };
            if bytes.skip(before.wrapping_mul(RECORD as u8).into()).is_none() {
                break;
            }
            if before != count {
                let fallback = u16::from_le_bytes([bytes.byte(), fallback_high]);
                bytes.copy_to(dots);
                return Cell::from_bits(fallback);
            }
        }
        Cell::from_bits(0)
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
    /// Whether all its icons and letters are known to be [simple](Letter::is_simple).
    pub simple: bool,
    /// How many different glyphs the panel itself can show, with its shapes but without the full
    /// block, up to 255.
    pub own_glyphs: u8,
}

impl Font<'_> {
    /// No icons and no letters.
    pub const EMPTY: Font<'static> = Font {
        icons: Flash::EMPTY,
        letters: Flash::EMPTY,
        spelling: None,
        excerpt: None,
        simple: false,
        own_glyphs: u8::MAX,
    };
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
