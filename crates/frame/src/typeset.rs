//! Which cell gets the ROM, a glyph or its fallback.

use crate::dots::{self, Dots};
use crate::font::table;
use crate::{Cell, Font, Frame, Glyph, Rom, Source, Want};

/// A frame with what is needed to show it.
#[derive(Clone, Copy)]
pub struct Typesetter<'a> {
    /// The picture.
    pub frame: &'a Frame,
    /// Its icons and letters.
    pub font: &'a Font<'a>,
    /// The module's ROM.
    pub rom: &'a Rom,
}

impl<'a> Typesetter<'a> {
    /// For `source` on `rom`, or else on the ROM that it is meant for.
    #[inline(always)]
    pub fn on(source: &'a (impl Source + ?Sized), rom: Option<&'a Rom>) -> Typesetter<'a> {
        Typesetter { frame: source.frame(), font: source.font(), rom: rom.unwrap_or(source.rom()) }
    }

    /// The ROM's code for `cell`.
    #[inline(always)]
    pub(crate) fn encode(&self, cell: Cell) -> Option<u8> {
        match self.font.excerpt {
            Some(excerpt) if excerpt.rom == self.rom.index => excerpt.encode(cell),
            _ => self.rom.encode(cell),
        }
    }

    /// The glyph that `cell` shows while slots last; none if the ROM serves.
    pub fn glyph(&self, cell: Cell) -> Option<Glyph> {
        let mut dots = Dots::default();
        let (want, _) = self.look_up(self.frame.cell_count(), cell, &mut dots);
        want.code().is_none().then(|| Glyph::from_dots(dots))
    }

    /// The character that `cell` shows when it has no slot, and its ROM code.
    pub fn slotless(&self, cell: Cell) -> (Cell, u8) {
        let dots = &mut Dots::default();
        let (want, fallback) = self.look_up(self.frame.cell_count(), cell, dots);
        match want.code() {
            Some(b'?') => (Cell::ascii(b'?'), b'?'),
            Some(code) => (cell, code),
            None => self.in_rom(fallback, dots),
        }
    }

    /// The character that `cell` shows when it has no slot.
    pub fn without_slot(&self, cell: Cell) -> Cell {
        self.slotless(cell).0
    }

    /// What `cell` wants, in a frame of so many `cells`. If that is a glyph, it is put in `dots`,
    /// and the cell is its fallback.
    #[inline(always)]
    pub(crate) fn look_up(&self, cells: usize, cell: Cell, dots: &mut Dots) -> (Want, Cell) {
        let (rank, fallback) = if let Some((shape, fallback)) = self.frame.shape_dots(cells, cell) {
            dots::overwrite(dots, shape);
            // A frame keeps no shape that is all dark or all lit.
            return (Want::SHAPE, fallback);
        } else if let Some(fallback) = table::read(self.font.icons, cell, dots) {
            (Want::ICON, fallback)
        } else if let Some(code) = self.encode(cell) {
            return (Want::rom(code), cell);
        } else if self.rom.block().is_none() && cell == Cell::BLOCK {
            *dots = Glyph::BLOCK.to_dots();
            return (Want::BLOCK, cell);
        } else if let Some(fallback) = table::read(self.font.letters, cell, dots) {
            (Want::LETTER, fallback)
        } else {
            return (Want::rom(b'?'), cell);
        };
        (self.plain_code(dots).map_or(rank, Want::rom), fallback)
    }

    /// The ROM code for `dots` that are all dark or all lit.
    #[inline(always)]
    fn plain_code(&self, dots: &Dots) -> Option<u8> {
        if self.font.simple {
            return None;
        }
        if dots::is_even(dots)? { self.rom.block() } else { Some(b' ') }
    }

    /// `cell` or its own fallback, whichever the ROM has, with its code.
    #[inline(always)]
    pub(crate) fn in_rom(&self, cell: Cell, scratch: &mut Dots) -> (Cell, u8) {
        if cell == Cell::BLOCK {
            return self.rom.block().map_or((Cell::ascii(b'#'), b'#'), |code| (cell, code));
        }
        if self.font.simple {
            return (cell, cell.bits() as u8);
        }
        if let Some(code) = self.encode(cell) {
            return (cell, code);
        }
        if let Some(base) = table::read(self.font.letters, cell, scratch)
            && let Some(code) = self.encode(base)
        {
            return (base, code);
        }
        (Cell::ascii(b'?'), b'?')
    }
}
