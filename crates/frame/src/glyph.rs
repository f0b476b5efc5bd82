//! The dots of one cell.

/// Five by eight dots: a byte for each row from the top, with bit 4 leftmost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(align(4))]
pub struct Glyph([u8; Glyph::HEIGHT]);

impl Glyph {
    /// Dots in a row.
    pub const WIDTH: usize = 5;
    /// Rows of dots.
    pub const HEIGHT: usize = 8;
    /// A row with every dot lit.
    pub const FULL_ROW: u8 = 0x1F;
    /// No dot lit.
    pub const BLANK: Glyph = Glyph([0; Glyph::HEIGHT]);
    /// Every dot lit.
    pub const BLOCK: Glyph = Glyph([Glyph::FULL_ROW; Glyph::HEIGHT]);

    /// A glyph from its rows. Bits 5 to 7 are dropped.
    pub const fn new(rows: [u8; Glyph::HEIGHT]) -> Glyph {
        // All rows at once: a loop over a copy would link the general `memcpy`.
        const DOTS: u64 = u64::from_ne_bytes([Glyph::FULL_ROW; Glyph::HEIGHT]);
        Glyph((u64::from_ne_bytes(rows) & DOTS).to_ne_bytes())
    }

    /// The leftmost `lit` columns, in full height: the end of a bar.
    pub const fn columns(lit: u8) -> Glyph {
        let dark = Glyph::FULL_ROW.unbounded_shr(lit as u32);
        // Repeating the row eight times would link a 64-bit multiplication.
        let half = (Glyph::FULL_ROW ^ dark) as u32 * 0x0101_0101;
        Glyph(((half as u64) << 32 | half as u64).to_ne_bytes())
    }

    /// The rows, from the top.
    pub const fn rows(&self) -> &[u8; Glyph::HEIGHT] {
        &self.0
    }

    /// Whether the dot at column `x` and row `y` is lit.
    pub const fn is_lit(&self, x: usize, y: usize) -> bool {
        x < Glyph::WIDTH && y < Glyph::HEIGHT && self.0[y] & (0x10 >> x) != 0
    }
}
