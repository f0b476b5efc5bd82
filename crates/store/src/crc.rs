//! Checksums, a bit at a time: a table would take a kilobyte.

/// Feeds `bytes` into the `register` of a reflected CRC with `polynomial`.
#[inline(never)]
pub(crate) fn update(polynomial: u32, mut register: u32, bytes: &[u8]) -> u32 {
    for &byte in bytes {
        register ^= u32::from(byte);
        for _ in 0..u8::BITS as u8 {
            register = register >> 1 ^ if register & 1 == 0 { 0 } else { polynomial };
        }
    }
    register
}
