//! A glyph as it is stored.

use crate::Glyph;

/// The columns of a [`Glyph`] from the left, each with the top row in its lowest bit. A device
/// handles them in place and a byte at a time, which takes far less code than moving whole glyphs.
pub type Dots = [u8; Glyph::WIDTH];

/// A bit for each row in which the two differ.
#[inline(never)]
pub fn differing_rows(one: &Dots, other: &Dots) -> u8 {
    let mut rows = 0;
    for x in 0..Glyph::WIDTH {
        rows |= one[x] ^ other[x];
    }
    rows
}

/// Copies `new` over `old`, and gives a bit for each row that this changed.
#[inline(never)]
pub fn overwrite(old: &mut Dots, new: &Dots) -> u8 {
    let mut rows = 0;
    for x in 0..Glyph::WIDTH {
        rows |= core::mem::replace(&mut old[x], new[x]) ^ new[x];
    }
    rows
}

/// Whether all dots are lit, if they are all alike.
#[inline(never)]
pub fn is_even(dots: &Dots) -> Option<bool> {
    let (mut any, mut all) = (0, u8::MAX);
    for &column in dots {
        (any, all) = (any | column, all & column);
    }
    (any == 0 || all == u8::MAX).then_some(any != 0)
}

/// A hash.
#[inline(never)]
pub fn digest(dots: &Dots) -> u8 {
    let mut hash = 0u8;
    for &column in dots {
        hash = hash.wrapping_mul(5).wrapping_add(column);
    }
    hash
}

/// The row `y`, modulo 8, with its leftmost dot in bit 4.
#[inline(always)]
pub const fn row(dots: &Dots, y: u8) -> u8 {
    let (mut row, mut x) = (0, 0);
    while x < Glyph::WIDTH {
        (row, x) = (row << 1 | dots[x] >> (y % 8) & 1, x + 1);
    }
    row
}
