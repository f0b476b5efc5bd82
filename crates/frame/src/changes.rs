//! What has changed in a frame since a display last saw it.

use core::ops::{BitOrAssign, Range};

/// What a display last saw of a frame; see [`Frame::changed_since`](crate::Frame::changed_since).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Revision(u32);

impl Revision {
    /// Older than every frame.
    pub const NEVER: Revision = Revision(0);

    /// The frame at `address`, which is never 0, after `count` changes.
    #[inline(always)]
    pub(crate) fn new(address: usize, count: u16) -> Revision {
        Revision(address as u32 ^ u32::from(count) << 16)
    }
}

/// The parts of a frame that may have changed: a bit for every [`Changes::PART`] cells. Parts that
/// lie eight apart share one. A change of the appearance counts as one of the first part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Changes(u8);

impl Changes {
    /// The cells in a part.
    pub const PART: usize = 16;
    /// Nothing.
    pub const NONE: Changes = Changes(0);
    /// The first part.
    pub const FIRST: Changes = Changes(1);
    /// Everything.
    pub const ALL: Changes = Changes(u8::MAX);

    /// The parts with `cells`, which is not empty.
    #[inline(always)]
    pub(crate) fn of(cells: Range<usize>) -> Changes {
        let bit = |cell: usize| 1usize.wrapping_shl((cell / Changes::PART) as u32);
        let parts = (bit(cells.end.wrapping_sub(1)) << 1).wrapping_sub(bit(cells.start));
        Changes((parts | parts >> 8) as u8)
    }

    /// Whether the part with `cell` is among them.
    #[inline(always)]
    pub fn includes(self, cell: usize) -> bool {
        self.0 >> (cell / Changes::PART % 8) & 1 != 0
    }
}

impl BitOrAssign for Changes {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Changes) {
        self.0 |= other.0;
    }
}
