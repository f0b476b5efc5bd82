//! Up to eight different glyphs, each with a code.

use crate::Glyph;

/// The most glyphs that a controller can hold. Codes below this number are never ROM characters.
pub const MAX_SLOTS: usize = 8;

/// The different glyphs of one frame, or those that a module holds.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Palette {
    /// The places that hold no glyph. With none, it is all zeros, which take no flash.
    free: u8,
    /// Whether a glyph found no room.
    pub crowded: bool,
    // The halves of the glyphs lie apart, which saves their padding.
    left: [u8; MAX_SLOTS],
    right: [u32; MAX_SLOTS],
}

impl Palette {
    /// Eight blanks, to be [replaced](Palette::replace). Typesetting adds nothing to it.
    pub const FULL: Palette =
        Palette { free: 0, crowded: false, left: [0; MAX_SLOTS], right: [0; MAX_SLOTS] };

    /// How many glyphs it has.
    #[inline(always)]
    pub fn count(&self) -> u8 {
        (MAX_SLOTS as u8).wrapping_sub(self.free)
    }

    /// The glyph for `code`, unless that is a ROM's character.
    pub fn glyph(&self, code: u8) -> Option<Glyph> {
        (code < self.count()).then(|| self.at(code))
    }

    /// The glyph for `code`, modulo 8.
    #[inline(always)]
    pub fn at(&self, code: u8) -> Glyph {
        let index = usize::from(code) % MAX_SLOTS;
        Glyph { right: self.right[index], left: self.left[index] }
    }

    /// Changes the glyph for `code`, modulo 8.
    #[inline(always)]
    pub fn replace(&mut self, code: u8, glyph: Glyph) {
        let index = usize::from(code) % MAX_SLOTS;
        (self.right[index], self.left[index]) = (glyph.right, glyph.left);
    }

    /// The code of `glyph`, or else [`Palette::count`].
    #[inline(never)]
    pub fn find(&self, glyph: Glyph) -> u8 {
        let mut code = 0;
        while code < self.count() && self.at(code) != glyph {
            code += 1;
        }
        code
    }

    /// The code of `glyph`, which is added if there are fewer than `slots` so far.
    #[inline(always)]
    pub(crate) fn admit(&mut self, glyph: Glyph, slots: u8) -> Option<u8> {
        let code = self.find(glyph);
        if code == self.count() {
            if code >= slots {
                self.crowded = true;
                return None;
            }
            self.replace(code, glyph);
            self.free = self.free.wrapping_sub(1);
        }
        Some(code)
    }

    pub(crate) fn empty(&mut self) {
        self.free = MAX_SLOTS as u8;
    }
}
