//! What a dump of an EEPROM says of itself, for tools.

use super::entry::{COMPLETE, LEAD, OVERHEAD};
use super::header::{self, Header};

/// What the headers in an image say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signature {
    /// The version of the format.
    pub format: u8,
    /// The length of the range that it was written for. Format 1 tells only the least.
    pub bytes: usize,
    /// Whether the log starts with an entry.
    pub has_entries: bool,
}

impl Signature {
    /// That of `image`, if it has a header.
    pub fn of(image: &[u8]) -> Option<Signature> {
        let Some(header) = headers(image, 0).find_map(Header::read) else { return format_1(image) };
        let has_entries = image.get(header::BOTH + header.start) == Some(&COMPLETE);
        Some(Signature { format: 2, bytes: header::BOTH + header.ring, has_entries })
    }
}

fn headers(image: &[u8], bank: usize) -> impl Iterator<Item = &header::Bytes> {
    [0, header::LEN].into_iter().filter_map(move |at| image.get(bank + at..)?.first_chunk())
}

fn format_1(image: &[u8]) -> Option<Signature> {
    let counts = |&bank: &usize| headers(image, bank).any(|it| header::format_1(it).is_some());
    // In a dump that was cut short, the second bank starts beyond the middle.
    let half = image.len() / 2;
    let moved = (half + 1..image.len()).find(|&at| starts_bank(image, at));
    let bank = [0, half].into_iter().chain(moved).find(counts)?;
    let mut end = bank + header::BOTH;
    while let Some(&[COMPLETE, len]) = image.get(end..).and_then(<[u8]>::first_chunk) {
        end += OVERHEAD + usize::from(len);
    }
    // A damaged length can lead past the middle too, but then a bank or a blank starts there.
    let runs_on = bank == 0 && end > half && !starts_bank(image, half);
    let is_cut = runs_on && image.get(half..half + header::BOTH) != Some(&[0xFF; header::BOTH]);
    let least = moved.unwrap_or(if is_cut { end + LEAD } else { half });
    Some(Signature { format: 1, bytes: 2 * least, has_entries: end > bank + header::BOTH })
}

/// Whether both headers of a bank are `at` there. Those of one that no longer counts start with 0.
fn starts_bank(image: &[u8], at: usize) -> bool {
    let is_header = |&bytes: &header::Bytes| {
        let mut restored = bytes;
        restored[0] = header::FORMAT_1_MARK;
        header::format_1(&restored).is_some()
    };
    headers(image, at).filter(|it| is_header(it)).count() == 2
}
