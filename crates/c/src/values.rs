//! The integers that C passes for enums, and gets for what is missing.

use core::ffi::c_int;

use dotpanel::Key;

/// The time until something that is never due.
pub const NEVER: u32 = u32::MAX;

/// The index of an event that has none.
pub const NO_INDEX: u16 = u16::MAX;

/// `value` as the index of one of `count` things, if it is one.
#[inline(always)]
pub fn index_below(value: c_int, count: usize) -> Option<usize> {
    Some(value.cast_unsigned() as usize).filter(|&index| index < count)
}

/// The key with the index `value`.
#[inline(always)]
pub fn key(value: c_int) -> Option<Key> {
    // SAFETY: `Key` is a `u8` that counts up from 0. An AVR would keep `Key::ALL` in RAM.
    index_below(value, Key::ALL.len())
        .map(|index| unsafe { core::mem::transmute::<u8, Key>(index as u8) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_key_has_its_index_and_no_other_number_is_one() {
        assert!((-300..300).filter_map(key).eq(Key::ALL.iter().copied()));
    }
}
