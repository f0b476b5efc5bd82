//! What a cell asks of a display.

use crate::MAX_SLOTS;

/// A character of the ROM, or a slot for a glyph. When there are too few slots, the glyphs get them
/// by rank, in the order of these constants.
// The ranks take codes that no ROM has, so that it is one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Want(u8);

impl Want {
    /// The full block, on a ROM that lacks it. Bars give way to whole cells, so it comes first.
    pub const BLOCK: Want = Want(MAX_SLOTS as u8);
    /// One of the panel's icons.
    pub const ICON: Want = Want::BLOCK.next_rank();
    /// A letter that the ROM lacks.
    pub const LETTER: Want = Want::ICON.next_rank();
    /// Dots that a widget made.
    pub const SHAPE: Want = Want::LETTER.next_rank();

    /// The ROM's character with `code`, which is 0x10 or more.
    #[inline(always)]
    pub const fn rom(code: u8) -> Want {
        Want(code)
    }

    /// The ROM code, unless it is a glyph.
    #[inline(always)]
    pub const fn code(self) -> Option<u8> {
        if self.0 > Want::SHAPE.0 { Some(self.0) } else { None }
    }

    /// The ROM code, for a source that has no glyphs.
    #[inline(always)]
    pub const fn assume_code(self) -> u8 {
        self.0
    }

    /// The ranks, from the first.
    #[inline(always)]
    pub(crate) fn ranks() -> impl Iterator<Item = Want> {
        (Want::BLOCK.0..Want::SHAPE.0 + 1).map(Want)
    }

    const fn next_rank(self) -> Want {
        Want(self.0 + 1)
    }
}
