//! Reading and adding the entries of a log.

use dotpanel_blocking::and_blocking;
use dotpanel_runtime::memory::write;

use super::driver::{Access, AsyncBytes, BlockingBytes};
use super::header::{self, RESIDUE};
use super::session::Session;
use crate::cache::Version;
use crate::{Error, Table};

/// The mark of an entry that was written to its end.
pub const COMPLETE: u8 = 0xA5;
/// In the place of a mark and of a length, where the log ends.
pub const BLANK: u8 = 0xFF;
/// The mark and the length, which come before the key and are written after it.
pub const LEAD: usize = 2;
/// The bytes of a key, and of a checksum.
pub const WORD: usize = 4;
/// All of an entry but its record.
pub const OVERHEAD: usize = LEAD + 2 * WORD;

/// What a log gets for a setting that has no value to keep.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unset {
    /// An empty record, which hides older entries.
    Record,
    /// Nothing, since there are none.
    Skip,
}

/// The way through a log, and the entry that it has come to.
pub(super) struct Walk {
    /// Whether the log is the one that the present one is being written over. Its start is gone.
    is_former: bool,
    /// Whether the next entry could start anywhere.
    searching: bool,
    pub mark: u8,
    /// The length of the entry's record, or [`BLANK`] if it is damaged.
    pub len: u8,
    pub key: u32,
    /// The entry's distance from the start of the present log.
    pub at: usize,
    pub next: usize,
}

impl Walk {
    #[inline(always)]
    pub fn new(is_former: bool, from: usize) -> Walk {
        Walk { is_former, searching: is_former, mark: 0, len: 0, key: 0, at: 0, next: from }
    }
}

/// What the checksums of the log with `state` in its header start from.
pub(super) fn seed(state: u8) -> u32 {
    0xF200_0000 | u32::from(state & header::GENERATION)
}

/// The register of an entry's checksum, before its key.
fn checksum(seed: u32, len: u8) -> u32 {
    let [a, b, c, d] = seed.to_le_bytes();
    header::crc(u32::MAX, &[a, b, c, d, len])
}

#[and_blocking]
impl<S: AsyncBytes, T: Table, const FORMAT_1: bool> Session<'_, S, T, FORMAT_1> {
    /// Moves `walk` to the next entry, if there is one. Its key and as much of its record as fits
    /// are then in `buffer`.
    #[inline(never)]
    pub async fn next_entry_async(&mut self, walk: &mut Walk, buffer: &mut T::Buffer) -> bool {
        loop {
            let (log, at) = (&self.eeprom.log, walk.next);
            let (seed, room) = (
                if walk.is_former { seed(log.header.state.wrapping_sub(1)) } else { log.seed },
                log.header.ring.wrapping_sub(at),
            );
            if room < OVERHEAD || self.failure.is_some() {
                return false;
            }
            let mut head = [0; LEAD + WORD];
            self.access_log_async(Access::Read, at, &mut head).await;
            let [mark, len, key @ ..] = head;
            (walk.at, walk.mark, walk.len, walk.key) = (at, mark, len, u32::from_le_bytes(key));
            let (size, was_searching) = (OVERHEAD + usize::from(len), walk.searching);
            let is_candidate = len != BLANK && size <= room && (mark == COMPLETE || !was_searching);
            walk.searching = !(is_candidate && self.is_sound_async(at, len, seed, buffer).await);
            if !walk.searching {
                walk.next = at.wrapping_add(size);
                return true;
            }
            // Its length may be what is damaged, so the next entry could start anywhere.
            (walk.next, walk.len) = (at.wrapping_add(1), BLANK);
            if !was_searching {
                // One bad byte at the end of the log does not make an entry of what lies beyond.
                return mark == COMPLETE || mark != BLANK && len != BLANK;
            }
        }
    }

    #[inline(always)]
    async fn is_sound_async(
        &mut self,
        at: usize,
        len: u8,
        seed: u32,
        buffer: &mut T::Buffer,
    ) -> bool {
        let (mut register, mut done, size) =
            (checksum(seed, len), LEAD, OVERHEAD + usize::from(len));
        while done < size {
            // Of a record that outgrows the buffer, only the tag matters.
            let window = buffer
                .as_mut()
                .get_mut(if done == LEAD { 0 } else { WORD + 1 }..)
                .unwrap_or_default();
            let count = window.len().min(size - done);
            let (part, _) = window.split_at_mut(count);
            self.access_log_async(Access::Read, at.wrapping_add(done), part).await;
            (register, done) = (header::crc(register, part), done + count);
        }
        register == RESIDUE
    }

    /// Adds a `version` of the setting at `index`, and returns whether the log then ends within
    /// `limit`. If not, nothing is written.
    #[inline(never)]
    pub async fn append_async(
        &mut self,
        index: usize,
        version: Version,
        limit: usize,
        unset: Unset,
    ) -> bool {
        let mut buffer = self.cache.table.buffer();
        let Some((key, record)) = buffer.as_mut().split_first_chunk_mut::<WORD>() else {
            return false;
        };
        *key = self.cache.key(index).to_le_bytes();
        let (len, at) = (self.cache.record(index, version, self.vars, record), self.eeprom.log.len);
        if len == 0 && unset == Unset::Skip {
            return true;
        }
        let Some(body) = buffer.as_mut().get_mut(..len.wrapping_add(OVERHEAD)) else {
            return false;
        };
        let (size, covered) = (body.len(), body.get(..len.wrapping_add(WORD)).unwrap_or_default());
        if limit.saturating_sub(at) < size + LEAD {
            return false;
        }
        let [a, b, c, d] =
            (!header::crc(checksum(self.eeprom.log.seed, len as u8), covered)).to_le_bytes();
        write(body, len.wrapping_add(WORD), [a, b, c, d, BLANK, BLANK]);
        self.access_log_async(Access::Write, at.wrapping_add(LEAD), body).await;
        // The length brings the entry to life; the mark says that a bad checksum would be damage.
        self.write_byte_async(at.wrapping_add(1), len as u8).await;
        self.write_byte_async(at, COMPLETE).await;
        self.eeprom.log.len = at.wrapping_add(size);
        let mut walk = Walk::new(false, at);
        self.next_entry_async(&mut walk, &mut buffer).await;
        self.refused |= walk.searching;
        true
    }

    /// Adds the setting at `index` to a new log, unless it is there.
    #[inline(never)]
    pub async fn copy_async(&mut self, index: usize, version: Version, unset: Unset) {
        if !self.cache.mark_copied(index, true)
            && !self.append_async(index, version, self.eeprom.log.header.ring, unset).await
        {
            self.failure.get_or_insert(Error::Full);
        }
    }

    #[inline(never)]
    pub async fn write_byte_async(&mut self, at: usize, byte: u8) {
        self.access_log_async(Access::Write, at, &mut [byte]).await;
    }
}
