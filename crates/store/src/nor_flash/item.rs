//! The bytes of an item: a header, and then a key, a serial number and perhaps a record.

use dotpanel_runtime::setting::{Fault, MAX_RECORD};

use crate::crc;

/// The widest word of any flash that is supported.
pub const MAX_WORD: usize = 32;
/// The checksum of the data, their length, and a checksum of that.
pub const HEADER: usize = 8;
/// A key and a serial number: all of a receipt.
pub const RECEIPT_LEN: usize = 8;
/// In a value, the version of the format comes between those and the record.
pub const VALUE_LEN: usize = RECEIPT_LEN + 1;
/// Set in the key of a receipt.
pub const RECEIPT: u32 = 1 << 31;
const VERSION: u8 = 1;

const CAPACITY: usize = 2 * MAX_WORD + (VALUE_LEN + MAX_RECORD).next_multiple_of(4);

/// Room for an item of any panel. Its data start at [`MAX_WORD`], right after its header.
// Some drivers take only aligned bytes.
#[repr(C, align(4))]
pub struct Buffer([[u8; 2]; CAPACITY / 2]);

/// An item whose checksum is right.
pub struct Item<'b> {
    pub key: u32,
    pub serial: u32,
    /// Of the items for a setting, the one with the highest counts. A value outranks its receipt.
    pub rank: u32,
    /// A receipt that nothing outranks shows that its value is lost.
    pub record: Result<&'b [u8], Fault>,
}

fn length_checksum(len: [u8; 2]) -> [u8; 2] {
    (!crc::update(0x1A2E, 0xFFFF, &len) as u16).min(0xFFFE).to_le_bytes()
}

/// A CRC-32C whose first byte is neither erased nor zeroed.
fn data_checksum(data: &[u8]) -> u32 {
    let sum = !crc::update(0x82F6_3B78, 0xEEEE_EEEE, data);
    sum ^ u32::from(matches!(sum as u8, 0 | 0xFF))
}

/// The checksum and the length of the data, if `header` is sound.
pub fn read_header(header: &[u8]) -> Option<(u32, usize)> {
    let &[a, b, c, d, e, f, g, h] = header.first_chunk()?;
    (length_checksum([e, f]) == [g, h])
        .then_some((u32::from_le_bytes([a, b, c, d]), u16::from_le_bytes([e, f]).into()))
}

impl Buffer {
    #[inline(always)]
    pub fn new() -> Buffer {
        Buffer(dotpanel_frame::memory::unset_pairs())
    }

    /// The first `len` bytes of the data, if there is room for them.
    #[inline(always)]
    pub fn data(&mut self, len: usize) -> Option<&mut [u8]> {
        self.0.as_flattened_mut().get_mut(MAX_WORD..)?.get_mut(..len)
    }

    /// Where a value's record goes.
    #[inline(always)]
    pub fn record(&mut self) -> &mut [u8] {
        self.0.as_flattened_mut().get_mut(MAX_WORD + VALUE_LEN..).unwrap_or_default()
    }

    /// The item in the first `len` bytes of the data, if they have `checksum`.
    #[inline(always)]
    pub fn item(&mut self, len: usize, checksum: u32) -> Option<Item<'_>> {
        let data = self.data(len).filter(|data| data_checksum(data) == checksum)?;
        let (&[a, b, c, d, e, f, g, h], rest) = data.split_first_chunk()?;
        let (key, serial) =
            (u32::from_le_bytes([a, b, c, d]) & !RECEIPT, u32::from_le_bytes([e, f, g, h]));
        let record = match rest {
            [] => Err(Fault::Damaged),
            [VERSION, record @ ..] => Ok(record),
            _ => Err(Fault::Incompatible),
        };
        Some(Item { key, serial, rank: serial << 1 | u32::from(!rest.is_empty()), record })
    }

    /// Completes an item with `len` bytes of data, and gives it in whole `word`s.
    #[inline(always)]
    pub fn seal(&mut self, key: u32, serial: u32, len: usize, word: usize) -> Option<&[u8]> {
        let bytes = self
            .0
            .as_flattened_mut()
            .get_mut(MAX_WORD.checked_sub(whole(HEADER, word))?..MAX_WORD + whole(len, word))?;
        let (header, data) = bytes.split_at_mut_checked(whole(HEADER, word))?;
        let ([a, b, c, d], [e, f, g, h]) = (key.to_le_bytes(), serial.to_le_bytes());
        let start = [a, b, c, d, e, f, g, h, VERSION];
        for (at, byte) in data.iter_mut().enumerate() {
            *byte = if at < len { start.get(at).copied().unwrap_or(*byte) } else { 0 };
        }
        let ([a, b, c, d], [e, f]) =
            (data_checksum(data.get(..len)?).to_le_bytes(), (len as u16).to_le_bytes());
        let [g, h] = length_checksum([e, f]);
        for (at, byte) in header.iter_mut().enumerate() {
            *byte = [a, b, c, d, e, f, g, h].get(at).copied().unwrap_or(0xFF);
        }
        Some(bytes)
    }
}

/// `len`, rounded up to a whole number of `word`s.
#[inline(always)]
pub fn whole(len: usize, word: usize) -> usize {
    len.wrapping_add(word).wrapping_sub(1).checked_div(word).unwrap_or(0).wrapping_mul(word)
}

/// The bytes on the flash of an item with `len` bytes of data.
#[inline(always)]
pub fn size(len: usize, word: usize) -> u32 {
    whole(HEADER, word).wrapping_add(whole(len, word)) as u32
}

/// For tools that guess a flash's sizes: how many sound items in `page` lie just where a flash with
/// `word`s puts them, after the mark or after another item.
pub fn items_in_place(page: &[u8], word: usize) -> usize {
    let page = page.get(..page.len().saturating_sub(word)).unwrap_or_default();
    let sound_item = |rest: &[u8]| {
        let (checksum, len) = read_header(rest)?;
        let data = rest.get(whole(HEADER, word)..)?.get(..len)?;
        (len >= RECEIPT_LEN && data_checksum(data) == checksum).then_some(size(len, word) as usize)
    };
    let (mut at, mut expected, mut count) = (word, word, 0);
    while let Some(rest) = page.get(at..).filter(|_| word != 0) {
        match sound_item(rest) {
            Some(size) => {
                (count, at, expected) = (count + usize::from(at == expected), at + size, at + size);
            }
            None => at += word,
        }
    }
    count
}
