//! What a display needs of whatever it shows.

use crate::{Font, Frame, Rom, Size};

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

impl<const N: usize> Array<i32> for [i32; N] {
    const LEN: usize = N;
    const ZEROED: Self = [0; N];
}

impl<const N: usize> Array<u32> for [u32; N] {
    const LEN: usize = N;
    const ZEROED: Self = [0; N];
}

/// [`SomeGlyphs`] or [`NoGlyphs`]: whether a display needs its memory and its code for glyphs.
pub trait Glyphs {
    /// Whether it does.
    const ANY: bool;
    /// A bit for each cell, if it does.
    type Marks: Array<u8>;
    /// One `T` if it does, and else no memory at all.
    type Room<T>: AsRef<[T]> + AsMut<[T]>;

    /// `content`, if there is room for it.
    fn room<T>(content: T) -> Self::Room<T>;
}

/// Nothing ever needs a slot.
pub struct NoGlyphs;

impl Glyphs for NoGlyphs {
    const ANY: bool = false;
    type Marks = [u8; 0];
    type Room<T> = [T; 0];

    fn room<T>(_: T) -> [T; 0] {
        []
    }
}

/// A frame may need slots. `MARKS` bytes hold a bit for each cell; the default suits any size.
pub struct SomeGlyphs<const MARKS: usize = { Size::MAX.cells() / 8 }>;

impl<const MARKS: usize> Glyphs for SomeGlyphs<MARKS> {
    const ANY: bool = true;
    type Marks = [u8; MARKS];
    type Room<T> = [T; 1];

    fn room<T>(content: T) -> [T; 1] {
        [content]
    }
}

/// Something that a display can show: a panel's `Ui`, or the test picture. Only dotpanel
/// implements it; name it to write code that suits any of them.
// Its types and constants size the display's memory, and leave out the code that it cannot need.
pub trait Source {
    /// `[u8; N]`, with at least one byte for each cell.
    #[doc(hidden)]
    type Codes: Array<u8>;
    /// Whether anything can need a slot.
    #[doc(hidden)]
    type Glyphs: Glyphs;
    /// Whether every cell always has a [`common_code`](crate::Cell::common_code), so that no ROM
    /// table is needed.
    #[doc(hidden)]
    const PLAIN: bool;
    /// The frame's size, if it is known at compile time.
    #[doc(hidden)]
    const SIZE: Option<Size> = None;

    /// The picture.
    #[doc(hidden)]
    fn frame(&self) -> &Frame;

    /// The icons and letters that the picture can use.
    #[doc(hidden)]
    fn font(&self) -> &Font<'_>;

    /// The ROM to assume of a module that does not know its own.
    #[doc(hidden)]
    fn rom(&self) -> &'static Rom;
}
