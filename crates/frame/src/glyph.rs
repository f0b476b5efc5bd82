//! The dots of one cell.

use crate::dots::{self, Dots};

/// Five by eight dots.
// Forty bits in two fields pass in registers. As an array they would be moved with `memcpy`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Glyph {
    /// The other four columns, from the lowest byte up.
    right: u32,
    /// The leftmost column, with the top row in the lowest bit.
    left: u8,
}

impl Glyph {
    /// Dots in a row.
    pub const WIDTH: usize = 5;
    /// Rows of dots.
    pub const HEIGHT: usize = 8;
    /// A row with every dot lit.
    pub const FULL_ROW: u8 = 0x1F;
    /// No dot lit.
    pub const BLANK: Glyph = Glyph { right: 0, left: 0 };
    /// Every dot lit.
    pub const BLOCK: Glyph = Glyph { right: u32::MAX, left: u8::MAX };

    /// A glyph from its rows: a byte for each from the top, with bit 4 leftmost. Bits 5 to 7 are
    /// dropped.
    pub const fn new(rows: [u8; Glyph::HEIGHT]) -> Glyph {
        let (mut columns, mut dot) = ([0; Glyph::WIDTH], 0);
        while dot < Glyph::WIDTH * Glyph::HEIGHT {
            let (x, y) = (dot / Glyph::HEIGHT, dot % Glyph::HEIGHT);
            columns[x] |= (rows[y] >> (Glyph::WIDTH - 1 - x) & 1) << y;
            dot += 1;
        }
        Glyph::from_dots(columns)
    }

    /// The leftmost `lit` columns, in full height: the end of a bar.
    pub const fn columns(mut lit: u8) -> Glyph {
        let mut glyph = Glyph::BLANK;
        while lit > 0 {
            glyph = Glyph { right: glyph.right << 8 | glyph.left as u32, left: u8::MAX };
            lit -= 1;
        }
        glyph
    }

    /// The rows, as [`Glyph::new`] takes them.
    pub const fn rows(self) -> [u8; Glyph::HEIGHT] {
        let (mut rows, mut y) = ([0; Glyph::HEIGHT], 0);
        while y < Glyph::HEIGHT {
            rows[y] = self.row(y as u8);
            y += 1;
        }
        rows
    }

    /// Whether the dot at column `x` and row `y` is lit.
    pub const fn is_lit(self, x: usize, y: usize) -> bool {
        x < Glyph::WIDTH && y < Glyph::HEIGHT && self.row(y as u8) & (0x10 >> x) != 0
    }

    /// The row `y`, modulo 8.
    #[doc(hidden)]
    pub const fn row(self, y: u8) -> u8 {
        dots::row(&self.to_dots(), y)
    }

    /// As it is stored.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn to_dots(self) -> Dots {
        let [a, b, c, d] = self.right.to_le_bytes();
        [self.left, a, b, c, d]
    }

    /// The reverse of [`Glyph::to_dots`].
    #[doc(hidden)]
    #[inline(always)]
    pub const fn from_dots([left, a, b, c, d]: Dots) -> Glyph {
        Glyph { right: u32::from_le_bytes([a, b, c, d]), left }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_dot_comes_back_in_its_place_and_differs_in_its_row_alone() {
        for (x, y) in (0..Glyph::WIDTH).flat_map(|x| (0..Glyph::HEIGHT).map(move |y| (x, y))) {
            let mut rows = [0; Glyph::HEIGHT];
            rows[y] = 0x10 >> x;
            let glyph = Glyph::new(rows.map(|row| row | 0xE0));
            assert_eq!(Glyph::from_dots(glyph.to_dots()).rows(), rows);
            assert_eq!(dots::differing_rows(&glyph.to_dots(), &Glyph::BLANK.to_dots()), 1 << y);
        }
    }

    #[test]
    fn the_end_of_a_bar_grows_from_the_left() {
        let rows = [0, 0x10, 0x18, 0x1C, 0x1E, 0x1F, 0x1F];
        for (lit, row) in (0..).zip(rows) {
            assert_eq!(Glyph::columns(lit), Glyph::new([row; Glyph::HEIGHT]));
        }
    }
}
