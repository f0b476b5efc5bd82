//! The one way to read constant text and tables.

#[cfg_attr(target_arch = "avr", path = "program_memory.rs")]
mod memory;

use memory::Items;
#[cfg(target_arch = "avr")]
pub use memory::Stored;
pub(crate) use memory::{Reader, Window};

/// Constant items, as a rule bytes. All text, fonts, ROM tables and the lists of a panel's tree are
/// read through this type, so that on an AVR they stay in program memory and take no RAM.
#[derive(Clone, Copy, Debug)]
pub struct Flash<'a, T = u8>(Items<'a, T>);

impl<T: Copy> Flash<'_, T> {
    /// No items.
    pub const EMPTY: Self = Flash(Items::EMPTY);

    /// The number of items.
    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.len()
    }

    /// Whether there are none.
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The item at `index`.
    #[inline(always)]
    pub fn get(self, index: usize) -> Option<T> {
        self.0.get(index)
    }

    /// The items, in order.
    #[inline(always)]
    pub fn iter(self) -> impl Iterator<Item = T> {
        self.0.iter()
    }
}

impl<'a> Flash<'a> {
    /// For reading a table from its start.
    #[inline(always)]
    pub(crate) fn reader(self) -> Reader<'a> {
        Reader::new(self.0)
    }

    /// The byte at `index`. Past the end, it may be any.
    #[inline(always)]
    pub fn byte(self, index: usize) -> u8 {
        self.0.byte(index)
    }

    /// The same for two bytes, the low one first.
    #[inline(always)]
    pub fn half(self, index: usize) -> u16 {
        self.0.half(index)
    }

    /// The `N` bytes from `index` on.
    #[inline(always)]
    pub fn chunk<const N: usize>(self, index: usize) -> Option<[u8; N]> {
        self.0.chunk(index)
    }

    /// Searches records of `stride` bytes, sorted by the big-endian key that starts each, and
    /// gives the index of the first byte after `key`.
    pub(crate) fn find(self, key: u16, stride: usize) -> Option<usize> {
        // The step is the stride times a power of two, so the search needs no division.
        let mut step = stride;
        while step < self.0.len() {
            step <<= 1;
        }
        let mut at = 0;
        while step > stride {
            step >>= 1;
            if self.key(at + step).is_some_and(|other| other <= key) {
                at += step;
            }
        }
        (self.key(at)? == key).then_some(at + 2)
    }

    pub(crate) fn key(self, index: usize) -> Option<u16> {
        self.chunk(index).map(u16::from_be_bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_each_record_and_nothing_else_in_tables_of_any_length() {
        let bytes: [u8; 30] = core::array::from_fn(|at| [1, (at / 3 * 2) as u8, 0][at % 3]);
        for records in 0..=10 {
            let table = Flash::new(&bytes[..records * 3]);
            for low in 0..24 {
                let expected = (low % 2 == 0 && low / 2 < records).then_some(low / 2 * 3 + 2);
                assert_eq!(table.find(0x100 + low as u16, 3), expected);
            }
            assert_eq!(table.find(0, 3), None);
        }
    }
}
