//! The glyphs that one panel can need.

pub(crate) mod table;

use crate::dots;
use crate::rom::Excerpt;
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
    /// Whether it is neither all dark nor all lit, and its fallback needs no ROM's table.
    pub fn is_simple(&self) -> bool {
        dots::is_even(&self.glyph.to_dots()).is_none()
            && (self.fallback == Cell::BLOCK || self.fallback.common_code().is_some())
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
        table::find(self.icons, cell)
    }

    /// The letter for `cell`.
    pub fn letter(&self, cell: Cell) -> Option<Letter> {
        table::find(self.letters, cell)
    }

    /// The cells of the icons, and then of the letters.
    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        [self.icons, self.letters].into_iter().flat_map(table::cells)
    }

    fn borrowed(&self) -> &[char] {
        self.spelling.map_or(&[], |spelling| spelling.borrowed)
    }

    /// Whether an icon may take the place of an ASCII character.
    #[inline(always)]
    pub(crate) fn overrides_ascii(&self) -> bool {
        table::starts_with_ascii(self.icons)
    }
}
