//! What has changed in a frame since a display last saw it.

use core::ops::{BitOrAssign, Range};

use crate::Size;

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

/// What may have changed in a frame: a bit for each row, and one for the appearance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Changes(u8);

impl Changes {
    /// Nothing.
    pub const NONE: Changes = Changes(0);
    /// Everything.
    pub const ALL: Changes = Changes(u8::MAX);
    pub(crate) const ROWS: Changes = Changes(0x7F);
    pub(crate) const APPEARANCE: Changes = Changes(0x80);

    #[inline(always)]
    pub(crate) fn row(row: u8) -> Changes {
        Changes(1u8.wrapping_shl(row.into()))
    }

    /// The cells from the first row that is among them to the last.
    #[inline(always)]
    pub fn cells(self, size: Size) -> Range<usize> {
        let (mut cells, mut first) = (0..0, 0);
        for row in 0..size.rows {
            let end = first + usize::from(size.columns);
            if self.includes(row) {
                cells = if cells.end == 0 { first } else { cells.start }..end;
            }
            first = end;
        }
        cells
    }

    /// Whether `row` is among them.
    #[inline(always)]
    pub fn includes(self, row: u8) -> bool {
        self.0 & Changes::row(row).0 != 0
    }
}

impl BitOrAssign for Changes {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Changes) {
        self.0 |= other.0;
    }
}
