//! The bytes of an EEPROM's headers and entries.

use crc::{CRC_32_ISO_HDLC, Crc, Digest, NoTable};

use crate::settings::medium::{RECORD_START, VERSION};

static CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);

const MAGIC: u8 = 0xD9;
/// The magic byte, the version, the generation and a checksum.
pub const HEADER_LEN: u32 = 10;
/// A bank starts with its header twice, so that one bad byte does not lose it all.
pub const FIRST_ENTRY: u32 = 2 * HEADER_LEN;

/// The mark of an entry that was written to its end.
pub const COMPLETE: u8 = 0xA5;
/// In the place of a mark and of a length, where the log ends.
pub const BLANK: u8 = 0xFF;
/// The mark and the length, which come before the key and are written after it.
pub const LEAD: u32 = 2;
/// All of an entry but its record: the lead, the key and a checksum.
pub const ENTRY_OVERHEAD: u32 = LEAD + 8;

pub fn header(generation: u32) -> [u8; HEADER_LEN as usize] {
    let [a, b, c, d] = generation.to_le_bytes();
    let [e, f, g, h] = CRC.checksum(&[MAGIC, VERSION, a, b, c, d]).to_le_bytes();
    [MAGIC, VERSION, a, b, c, d, e, f, g, h]
}

/// The generation in `bytes`, if they are a header.
pub fn generation(bytes: [u8; HEADER_LEN as usize]) -> Option<u32> {
    let [_, _, a, b, c, d, ..] = bytes;
    Some(u32::from_le_bytes([a, b, c, d])).filter(|&generation| header(generation) == bytes)
}

/// An entry's checksum, up to its record. The generation keeps a bank's earlier entries from
/// passing.
pub fn checksum(generation: u32, len: u8, key: [u8; 4]) -> Digest<'static, u32, NoTable> {
    let mut digest = CRC.digest();
    digest.update(&generation.to_le_bytes());
    digest.update(&[len]);
    digest.update(&key);
    digest
}

/// Puts the key before the record in `buffer`, and the checksum and the end of the log after it.
pub fn body(generation: u32, key: u32, buffer: &mut [u8], len: u8) -> Option<&[u8]> {
    let body = buffer.get_mut(..usize::from(len) + ENTRY_OVERHEAD as usize)?;
    let (head, rest) = body.split_first_chunk_mut::<RECORD_START>()?;
    let (record, tail) = rest.split_last_chunk_mut()?;
    *head = key.to_le_bytes();
    let mut digest = checksum(generation, len, *head);
    digest.update(record);
    let [a, b, c, d] = digest.finalize().to_le_bytes();
    *tail = [a, b, c, d, BLANK, BLANK];
    Some(body)
}
