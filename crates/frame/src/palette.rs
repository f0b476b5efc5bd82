//! Up to eight different glyphs, each with a code.

use crate::dots::{self, Dots};
use crate::memory::unset_pairs;
use crate::{Glyph, Rom, Source, Want};

/// The most glyphs that a controller can hold. Codes below this number are never ROM characters.
pub const MAX_SLOTS: usize = 8;

/// The glyphs that one frame shows, or those that a module holds. Their codes count from 0.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Palette {
    count: u8,
    /// The [`Dots`] of each glyph, and at [`Palette::MISSING`] room for those of a cell.
    /// Rounded up, they are as many as the shadow of a 16x2 has, and the two share the code to fill them.
    bytes: [[u8; 2]; ((MAX_SLOTS + 1) * Glyph::WIDTH).next_multiple_of(4) / 2],
}

impl Palette {
    /// The code of a glyph that is not in the palette. No ROM has it.
    pub const MISSING: u8 = MAX_SLOTS as u8;

    /// No glyphs.
    #[inline(always)]
    pub const fn new() -> Palette {
        Palette { count: 0, bytes: unset_pairs() }
    }

    /// Drops all its glyphs.
    #[inline(always)]
    pub fn clear(&mut self) {
        self.count = 0;
    }

    /// The glyphs that `source` shows on a module with `slots`. The `codes` of its cells are then a
    /// ROM's, or this palette's.
    pub fn of(source: &impl Source, slots: u8, codes: &mut [u8]) -> Palette {
        let mut palette = Palette::new();
        palette.select(source, None, slots, |_| {});
        for (cell, code) in (0..=u8::MAX).zip(codes) {
            *code = match palette.code(source, cell, None) {
                Palette::MISSING => palette.fallback(source, cell, None),
                code => code,
            };
        }
        palette
    }

    /// Adds the glyphs of `source` until there are `slots`: by rank, and within a rank in reading
    /// order. So what gives way in a crowded frame does not depend on earlier frames. Each is also
    /// given to `added`.
    #[inline(always)]
    pub fn select(
        &mut self,
        source: &impl Source,
        rom: Option<&'static Rom>,
        slots: u8,
        mut added: impl FnMut(&Dots),
    ) {
        for rank in Want::ranks() {
            for cell in 0..source.size().cells() as u8 {
                // The dots go straight to where they stay if they are new.
                if source.want(cell, rom, self.at_mut(self.count)) == rank
                    && self.count < slots.min(MAX_SLOTS as u8)
                    && self.find(self.at(self.count)) == Palette::MISSING
                {
                    added(self.at(self.count));
                    self.count += 1;
                }
            }
        }
    }

    /// How many glyphs it has.
    #[inline(always)]
    pub fn count(&self) -> u8 {
        self.count
    }

    /// The glyph for `code`, unless that is a ROM's character.
    pub fn glyph(&self, code: u8) -> Option<Glyph> {
        (code < self.count).then(|| Glyph::from_dots(*self.at(code)))
    }

    /// The dots for `code`, which is one of its own.
    #[inline(never)]
    pub fn at(&self, code: u8) -> &Dots {
        &self.bytes.as_flattened().as_chunks().0[usize::from(code).min(MAX_SLOTS)]
    }

    #[inline(never)]
    fn at_mut(&mut self, code: u8) -> &mut Dots {
        &mut self.bytes.as_flattened_mut().as_chunks_mut().0[usize::from(code).min(MAX_SLOTS)]
    }

    #[inline(always)]
    fn spare(&mut self) -> &mut Dots {
        &mut self.bytes.as_flattened_mut().as_chunks_mut().0[MAX_SLOTS]
    }

    /// Changes the glyph for `code`, or adds one if `code` is the count. Gives a bit for each row
    /// that is new.
    #[inline(always)]
    pub fn set(&mut self, code: u8, dots: &Dots) -> u8 {
        let rows = dots::overwrite(self.at_mut(code), dots);
        if code != self.count {
            return rows;
        }
        self.count = code.wrapping_add(1);
        u8::MAX
    }

    /// The code of `dots`, or else [`Palette::MISSING`].
    #[inline(never)]
    pub fn find(&self, dots: &Dots) -> u8 {
        let mut code = self.count;
        while code != 0 {
            code -= 1;
            if dots::differing_rows(self.at(code), dots) == 0 {
                return code;
            }
        }
        Palette::MISSING
    }

    /// The code for a cell of `source`: the ROM's, a glyph's, or else [`Palette::MISSING`].
    #[inline(never)]
    pub fn code(&mut self, source: &impl Source, cell: u8, rom: Option<&'static Rom>) -> u8 {
        source
            .want(cell, rom, self.spare())
            .code()
            .unwrap_or_else(|| self.find(&self.bytes.as_flattened().as_chunks().0[MAX_SLOTS]))
    }

    /// The ROM code for a cell whose glyph is missing.
    #[inline(always)]
    pub fn fallback(&mut self, source: &impl Source, cell: u8, rom: Option<&'static Rom>) -> u8 {
        source.fallback(cell, rom, self.spare())
    }
}

impl Default for Palette {
    fn default() -> Palette {
        Palette::new()
    }
}
