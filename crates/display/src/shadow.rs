//! The code of each cell, and the dirty maps: what has yet to reach the module.

use dotpanel_frame::memory::Feature;
use dotpanel_frame::{MAX_SLOTS, Memory};

use crate::BLANK;

/// A set of cells, or of rows of dots. Its number is the byte at which its bits start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct DirtyMap(u8);

/// The dirty maps, and after them the codes.
///
/// The codes are those of the frame that the pass began with. So a pass that takes several updates
/// comes to its end, however often the frame changes.
pub(crate) struct Shadow<M: Memory>(M::Shadow);

impl<M: Memory> Shadow<M> {
    const ROW_BYTES: u8 = if M::Glyphs::NEEDED { MAX_SLOTS as u8 } else { 0 };
    const CELL_MAPS: u8 = if M::Glyphs::NEEDED { 2 } else { 1 };
    const MAP_BYTES: u8 = (size_of::<M::Shadow>() as u8 - Self::ROW_BYTES) / (8 + Self::CELL_MAPS);
    const FIRST_CODE: usize = (Self::ROW_BYTES + Self::CELL_MAPS * Self::MAP_BYTES) as usize;
    /// The most cells that it can hold.
    pub const CAPACITY: usize = 8 * Self::MAP_BYTES as usize;

    /// The rows of dots that differ: the slot times 8, plus the row.
    pub const ROWS: DirtyMap = DirtyMap(0);
    /// The cells that differ.
    pub const CELLS: DirtyMap = DirtyMap(Self::ROW_BYTES);
    /// Those of them that would show a third glyph during the uploads.
    pub const VACATE: DirtyMap = DirtyMap(Self::ROW_BYTES + Self::MAP_BYTES);
    /// Nothing. Its bits would lie past the end.
    pub const NONE: DirtyMap = DirtyMap(u8::MAX - 1);
    /// What differs after a clear. It has no bits, but follows from the codes.
    pub const NOT_BLANK: DirtyMap = DirtyMap(u8::MAX);

    /// With arbitrary codes and maps.
    #[inline(always)]
    pub fn new() -> Self {
        Shadow(M::shadow())
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.0.as_ref().as_flattened()
    }

    #[inline(always)]
    fn bytes_mut(&mut self) -> &mut [u8] {
        self.0.as_mut().as_flattened_mut()
    }

    #[inline(always)]
    pub fn codes(&self) -> &[u8] {
        self.bytes().get(Self::FIRST_CODE..).unwrap_or_default()
    }

    /// A blank past the last cell.
    // On an AVR, a call is shorter than a copy of this.
    #[cfg_attr(target_arch = "avr", inline(never))]
    #[cfg_attr(not(target_arch = "avr"), inline(always))]
    pub fn code(&self, cell: u8) -> u8 {
        self.codes().get(usize::from(cell)).copied().unwrap_or(BLANK)
    }

    /// Gives the old code.
    #[inline(always)]
    pub fn replace_code(&mut self, cell: u8, code: u8) -> u8 {
        let place = self.bytes_mut().get_mut(Self::FIRST_CODE + usize::from(cell));
        place.map_or(code, |place| core::mem::replace(place, code))
    }

    /// The bits of eight cells, or of the rows of a slot.
    #[inline(always)]
    fn group(&self, map: DirtyMap, group: usize) -> u8 {
        let map = if M::Glyphs::NEEDED { map } else { Self::CELLS };
        self.bytes().get(usize::from(map.0) + group).copied().unwrap_or(0)
    }

    /// The same, to change. The groups of [`Self::ROWS`] go on into those of [`Self::CELLS`].
    #[inline(always)]
    pub fn group_mut(&mut self, map: DirtyMap, group: u8) -> Option<&mut u8> {
        self.bytes_mut().get_mut(usize::from(map.0.wrapping_add(group)))
    }

    #[inline(always)]
    pub fn is_dirty(&self, map: DirtyMap, index: u8) -> bool {
        if map == Self::NOT_BLANK {
            return self.code(index) != BLANK;
        }
        self.group(map, usize::from(index / 8)) >> (index % 8) & 1 != 0
    }

    /// How many in a row, from `first` on and `most` at most, are all `dirty` or all not.
    #[inline(never)]
    pub fn count_alike(&self, map: DirtyMap, first: u8, most: u8, dirty: bool) -> u8 {
        let (mut index, end) = (usize::from(first), usize::from(first) + usize::from(most));
        if map == Self::NOT_BLANK {
            let (codes, end) = (self.codes(), end.min(Self::CAPACITY));
            while index < end && codes.get(index).is_some_and(|&code| (code != BLANK) == dirty) {
                index += 1;
            }
        } else {
            let flip = if dirty { 0xFF } else { 0 };
            while index < end {
                let mut others = (usize::from(self.group(map, index / 8)) ^ flip) >> (index % 8);
                if others != 0 {
                    while others & 1 == 0 {
                        (others, index) = (others >> 1, index + 1);
                    }
                    break;
                }
                index = (index | 7) + 1;
            }
        }
        (index.min(end) as u8).wrapping_sub(first)
    }

    #[inline(always)]
    pub fn mark(&mut self, map: DirtyMap, index: u8) {
        if let Some(bits) = self.group_mut(map, index / 8) {
            *bits |= 1 << (index % 8);
        }
    }

    #[inline(always)]
    pub fn unmark(&mut self, map: DirtyMap, index: u8) {
        if let Some(bits) = self.group_mut(map, index / 8) {
            *bits &= !(1 << (index % 8));
        }
    }

    /// Empties every map.
    #[inline(never)]
    pub fn clean(&mut self) {
        for bits in self.bytes_mut().get_mut(..Self::FIRST_CODE).unwrap_or_default() {
            // Without the test, this would link `memset`.
            if *bits != 0 {
                *bits = 0;
            }
        }
    }
}
