//! The bytes that say where the log is.

use crate::crc;

pub const LEN: usize = 10;
/// The range starts with its header twice, so that one bad byte does not lose it all.
pub const BOTH: usize = 2 * LEN;
/// The longest ring that a header can tell of.
pub const MAX_RING: u32 = 0xFF_FFFF;

/// In the first byte: the log is being written over the one before, which still counts.
pub const OVERLAPPING: u8 = 0x80;
/// Likewise: that one was damaged.
pub const DAMAGED: u8 = 0x40;
/// The rest of that byte counts the logs, and wraps.
pub const GENERATION: u8 = 0x3F;

/// The first byte of a header of format 1.
pub const FORMAT_1_MARK: u8 = 0xD9;

pub type Bytes = [u8; LEN];

/// Feeds `bytes` into the CRC-32 of zlib.
#[inline(always)]
pub fn crc(register: u32, bytes: &[u8]) -> u32 {
    crc::update(0xEDB8_8320, register, bytes)
}

/// What a CRC's register holds after the bytes of that CRC too.
pub const RESIDUE: u32 = 0xDEBB_20E3;

/// A header of format 2.
#[derive(Clone, Copy)]
pub struct Header {
    /// The generation, and its flags.
    pub state: u8,
    /// Where in the ring the log starts.
    pub start: usize,
    /// The bytes of the ring.
    pub ring: usize,
}

impl Header {
    #[inline(always)]
    pub fn write(self, bytes: &mut Bytes) {
        let ([a, b, c, _], [d, e, f, _]) =
            ((self.start as u32).to_le_bytes(), (self.ring as u32).to_le_bytes());
        *bytes = [self.state, a, b, c, d, e, f, 0, 0, 0];
        [bytes[7], bytes[8], bytes[9], _] = checksum(bytes).to_le_bytes();
    }

    /// The header in `bytes`, if they are one.
    #[inline(always)]
    pub fn read(bytes: &Bytes) -> Option<Header> {
        let [state, a, b, c, d, e, f, g, h, i] = *bytes;
        let number = |bytes| usize::try_from(u32::from_le_bytes(bytes)).ok();
        let header = Header { state, start: number([a, b, c, 0])?, ring: number([d, e, f, 0])? };
        let is_sound = checksum(bytes) << 8 == u32::from_le_bytes([0, g, h, i]);
        (is_sound && header.start < header.ring).then_some(header)
    }
}

#[inline(always)]
fn checksum(bytes: &Bytes) -> u32 {
    !crc(u32::MAX, &bytes[..7])
}

/// The generation in `bytes`, if they are a header of format 1.
#[inline(always)]
pub fn format_1(bytes: &Bytes) -> Option<u32> {
    let [FORMAT_1_MARK, 1, a, b, c, d, ..] = *bytes else { return None };
    (crc(u32::MAX, bytes) == RESIDUE).then_some(u32::from_le_bytes([a, b, c, d]))
}

/// Whether `bytes` are as a new chip has them.
#[inline(always)]
pub fn is_blank(bytes: &Bytes) -> bool {
    matches!(bytes[0], 0 | 0xFF) && bytes.iter().all(|&byte| byte == bytes[0])
}
