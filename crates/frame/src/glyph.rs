//! The dots of one cell.

/// Five by eight dots.
// Forty bits in two fields: they pass in registers, and a table of glyphs wastes no bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Glyph {
    /// The four right dots of each row, with the top row in the lowest bits.
    pub(crate) right: u32,
    /// The leftmost dot of each row, in the same order.
    pub(crate) left: u8,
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

    /// The length of a stored glyph.
    pub(crate) const BYTES: usize = 5;

    /// A glyph from its rows: a byte for each from the top, with bit 4 leftmost. Bits 5 to 7 are
    /// dropped.
    pub const fn new(rows: [u8; Glyph::HEIGHT]) -> Glyph {
        let (mut glyph, mut y) = (Glyph::BLANK, Glyph::HEIGHT);
        while y > 0 {
            y -= 1;
            glyph.right = glyph.right << 4 | (rows[y] & 0xF) as u32;
            glyph.left = glyph.left << 1 | rows[y] >> 4 & 1;
        }
        glyph
    }

    /// The leftmost `lit` columns, in full height: the end of a bar.
    pub const fn columns(lit: u8) -> Glyph {
        let row = !Glyph::FULL_ROW.unbounded_shr(lit as u32) & 0xF;
        let pair = row << 4 | row;
        Glyph { right: u32::from_ne_bytes([pair; 4]), left: if lit == 0 { 0 } else { u8::MAX } }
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
        let y = y % Glyph::HEIGHT as u8;
        (self.right >> (4 * y)) as u8 & 0xF | (self.left >> y & 1) << 4
    }

    /// A bit for each row in which `other` differs.
    #[doc(hidden)]
    pub const fn differing_rows(self, other: Glyph) -> u8 {
        let (mut rows, mut right, mut row) = (self.left ^ other.left, self.right ^ other.right, 1);
        while right != 0 {
            if right & 0xF != 0 {
                rows |= row;
            }
            (right, row) = (right >> 4, row << 1);
        }
        rows
    }

    /// A hash of the dots.
    #[doc(hidden)]
    pub const fn digest(self) -> u8 {
        (self.right.wrapping_add(self.left as u32).wrapping_mul(0x9E37_79B1) >> 24) as u8
    }

    #[inline(always)]
    pub(crate) const fn to_bytes(self) -> [u8; Glyph::BYTES] {
        let [a, b, c, d] = self.right.to_le_bytes();
        [a, b, c, d, self.left]
    }

    #[inline(always)]
    pub(crate) const fn from_bytes([a, b, c, d, left]: [u8; Glyph::BYTES]) -> Glyph {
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
            assert_eq!(Glyph::from_bytes(glyph.to_bytes()).rows(), rows);
            assert_eq!(glyph.differing_rows(Glyph::BLANK), 1 << y);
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
