//! What a display needs of whatever it shows.

use crate::{Font, Frame, Glyph, Rom};

/// An array whose length a [`Source`] chooses.
pub trait Array<Item>: AsRef<[Item]> + AsMut<[Item]> + Copy {
    /// The number of items.
    const LEN: usize;
    /// All items zero or blank.
    const ZEROED: Self;
}

impl<const N: usize> Array<u8> for [u8; N] {
    const LEN: usize = N;
    const ZEROED: Self = [0; N];
}

impl<const N: usize> Array<Glyph> for [Glyph; N] {
    const LEN: usize = N;
    const ZEROED: Self = [Glyph::BLANK; N];
}

/// Something that a display can show. Its types and constants size the display's memory, and
/// leave out at compile time the code that it cannot need.
pub trait Source {
    /// `[u8; N]`, with at least one byte for each cell.
    type Codes: Array<u8>;
    /// `[Glyph; 8]`, or `[Glyph; 0]` if nothing ever needs a slot.
    type Glyphs: Array<Glyph>;
    /// Whether every cell always has a [`common_code`](crate::Cell::common_code), so that no ROM
    /// table is needed.
    const PLAIN: bool;

    /// The picture.
    fn frame(&self) -> &Frame;

    /// The icons and letters that the picture can use.
    fn font(&self) -> &Font<'_>;

    /// The ROM to assume of a module that does not know its own.
    fn rom(&self) -> &'static Rom;
}
