//! What a display has to remember of a [`Source`](crate::Source), as a type.

use crate::MAX_SLOTS;

/// The most cells that one controller has.
const CONTROLLER_CELLS: usize = 80;
/// A frame of no more cells is gone through so soon that a quicker way is not worth its code.
const SMALL_CELLS: usize = 32;

/// The [`Memory`] for frames of `$cells`, or of `up to $cells`, with or without `$glyphs`.
#[doc(hidden)]
#[macro_export]
macro_rules! memory {
    (up to $cells:expr, $glyphs:expr) => { $crate::memory!($cells, $glyphs, true) };
    ($cells:expr, $glyphs:expr) => { $crate::memory!($cells, $glyphs, false) };
    ($cells:expr, $glyphs:expr, $resizing:expr) => {
        (
            [[u8; 2]; $crate::memory::shadow_pairs($cells, $glyphs)],
            $crate::memory::Needed<{ $glyphs }>,
            $crate::memory::Needed<{ $crate::memory::favours_speed($cells, $glyphs) }>,
            $crate::memory::Needed<{ $crate::memory::may_split($cells) }>,
            $crate::memory::Needed<{ $resizing }>,
        )
    };
}

/// It sizes a display's memory, and leaves out the code that the display cannot need.
pub trait Memory {
    /// Room for the codes and the dirty maps; see [`shadow_pairs`].
    type Shadow: AsRef<[[u8; 2]]> + AsMut<[[u8; 2]]>;
    /// Whether anything can need a slot.
    type Glyphs: Feature;
    /// Whether speed is worth more code: unchanged rows are skipped, and cells are taken in runs.
    type Large: Feature;
    /// Whether a frame can need two controllers.
    type Split: Feature;
    /// Whether frames can differ in size, so that [`Source::SIZE`](crate::Source::SIZE) is `None`.
    type Resizing: Feature;

    /// A shadow with arbitrary bytes.
    fn shadow() -> Self::Shadow;
}

impl<const PAIRS: usize, Glyphs: Feature, Large: Feature, Split: Feature, Resizing: Feature> Memory
    for ([[u8; 2]; PAIRS], Glyphs, Large, Split, Resizing)
{
    type Shadow = [[u8; 2]; PAIRS];
    type Glyphs = Glyphs;
    type Large = Large;
    type Split = Split;
    type Resizing = Resizing;

    #[inline(always)]
    fn shadow() -> Self::Shadow {
        unset_pairs()
    }
}

/// Half the bytes of a shadow. Eight cells take their codes and a byte of dirty bits. With
/// `glyphs` they take one more, and each slot takes a byte for its rows.
pub const fn shadow_pairs(cells: usize, glyphs: bool) -> usize {
    let groups = cells.div_ceil(8);
    (if glyphs { 10 * groups + MAX_SLOTS } else { 9 * groups }).div_ceil(2)
}

/// See [`Memory::Large`]. A panel without glyphs is one that counts its bytes.
pub const fn favours_speed(cells: usize, glyphs: bool) -> bool {
    glyphs && cells > SMALL_CELLS
}

/// See [`Memory::Split`].
pub const fn may_split(cells: usize) -> bool {
    cells > CONTROLLER_CELLS
}

/// Bytes of no particular value. Equal bytes would link `memset`; and inlined, they would be built
/// on the stack and moved with `memcpy`. Each of those is several times the size of this loop.
#[inline(never)]
pub const fn unset_pairs<const PAIRS: usize>() -> [[u8; 2]; PAIRS] {
    [[0xFE, 0xFF]; PAIRS]
}

/// Something that not every display needs.
pub trait Feature {
    /// Whether this one does.
    const NEEDED: bool;
    /// One `T` if it does, and else no memory at all.
    type Room<T>: Room<T>;

    /// What `make` gives, if there is room for it.
    fn room<T>(make: impl FnOnce() -> T) -> Self::Room<T>;
}

/// The two kinds of [`Feature`].
pub struct Needed<const NEEDED: bool>;

impl Feature for Needed<false> {
    const NEEDED: bool = false;
    type Room<T> = [T; 0];

    #[inline(always)]
    fn room<T>(_: impl FnOnce() -> T) -> [T; 0] {
        []
    }
}

impl Feature for Needed<true> {
    const NEEDED: bool = true;
    type Room<T> = [T; 1];

    #[inline(always)]
    fn room<T>(make: impl FnOnce() -> T) -> [T; 1] {
        [make()]
    }
}

/// An `Option` whose variant is a matter of its type, so that the other's code is not linked.
pub trait Room<T> {
    /// What it holds.
    fn get(&self) -> Option<&T>;

    /// What it holds, to change.
    fn get_mut(&mut self) -> Option<&mut T>;
}

impl<T, const COUNT: usize> Room<T> for [T; COUNT] {
    #[inline(always)]
    fn get(&self) -> Option<&T> {
        self.first()
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut T> {
        self.first_mut()
    }
}
