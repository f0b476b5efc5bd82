//! Settings as a log on an EEPROM.
//!
//! The range is two banks. Entries are added to one until it is full; then the current values go to
//! the other, whose header, written last, makes it the one that counts.

mod layout;

use core::ops::Range;

use embedded_storage_async::Storage;
use layout::{BLANK, COMPLETE, ENTRY_OVERHEAD, FIRST_ENTRY, HEADER_LEN, LEAD};

use super::medium::{Found, Log};
use super::{Blocking, BlockingMedium, Error, Fault, Medium};

/// A range of an EEPROM or an FRAM.
pub struct Eeprom<S> {
    memory: S,
    range: Range<u32>,
    /// The bank that counts, if either does.
    active: Option<Bank>,
    /// Where the next entry goes, unless it is unsafe to add one.
    end: Option<u32>,
    /// The same in the spare bank, during a rewrite.
    draft_end: Option<u32>,
    /// Whether a rewrite failed at a point where it may have taken effect.
    unsure: bool,
}

#[derive(Clone, Copy)]
struct Bank {
    start: u32,
    generation: u32,
}

/// What stands at one place in a bank.
struct Entry {
    /// Whether its first bytes say that it was written to its end.
    complete: bool,
    key: u32,
    /// The length of its record, if its checksum is right.
    len: Option<u8>,
}

impl<S: embedded_storage::Storage> Eeprom<Blocking<S>> {
    /// The bytes in `range` of a blocking `memory`, which must be able to write any one byte
    /// without putting others at risk.
    pub const fn new(memory: S, range: Range<u32>) -> Self {
        Eeprom::new_async(Blocking(memory), range)
    }
}

impl<S: Storage> Eeprom<S> {
    /// The same for an async `memory`.
    pub const fn new_async(memory: S, range: Range<u32>) -> Self {
        Eeprom { memory, range, active: None, end: None, draft_end: None, unsure: false }
    }

    /// Gives the driver back.
    pub fn release(self) -> S {
        self.memory
    }

    fn bank_len(&self) -> u32 {
        self.range.end.saturating_sub(self.range.start) >> 1
    }

    /// The bank that a rewrite fills.
    fn spare(&self) -> Bank {
        let second = self.active.is_some_and(|bank| bank.start == self.range.start);
        Bank {
            start: self.range.start + if second { self.bank_len() } else { 0 },
            generation: self.active.map_or(1, |bank| bank.generation.wrapping_add(1)),
        }
    }

    async fn get(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), Error<S::Error>> {
        self.memory.read(at, bytes).await.map_err(Error::Memory)
    }

    async fn put(&mut self, at: u32, bytes: &[u8]) -> Result<(), Error<S::Error>> {
        self.memory.write(at, bytes).await.map_err(Error::Memory)
    }

    /// Finds the active bank. It returns `false` if there is none although the range is not blank.
    async fn find_bank(&mut self) -> Result<bool, Error<S::Error>> {
        let (mut newest, mut blank) = (None::<Bank>, true);
        for index in 0..4 {
            let (start, second) = (self.range.start + (index >> 1) * self.bank_len(), index & 1);
            let mut bytes = [0; HEADER_LEN as usize];
            self.get(start + second * HEADER_LEN, &mut bytes).await?;
            if let Some(generation) = layout::generation(bytes)
                && newest.is_none_or(|bank| generation > bank.generation)
            {
                newest = Some(Bank { start, generation });
            }
            // The very first save may have been cut short within the first copy.
            blank &= second == 0 || bytes == [BLANK; _] || bytes == [0; _];
        }
        (self.active, self.unsure) = (newest, false);
        Ok(newest.is_some() || blank)
    }

    /// Reads the entry at `at`, and as much of its record as fits into `buffer`. With `marked`,
    /// only one that was written to its end is checked.
    async fn entry(
        &mut self,
        bank: Bank,
        at: u32,
        marked: bool,
        buffer: &mut [u8],
    ) -> Result<Entry, Error<S::Error>> {
        let mut head = [0; 6];
        self.get(at, &mut head).await?;
        let [mark, len, key @ ..] = head;
        // One bad byte at the end of the log does not make an entry of what lies beyond.
        let complete = mark == COMPLETE || mark != BLANK && len != BLANK;
        let mut entry = Entry { complete, key: u32::from_le_bytes(key), len: None };
        let room = bank.start + self.bank_len() - at;
        if len == BLANK || ENTRY_OVERHEAD + u32::from(len) > room || marked && mark != COMPLETE {
            return Ok(entry);
        }
        let mut digest = layout::checksum(bank.generation, len, key);
        let (mut at, mut left, mut spill) = (at + head.len() as u32, usize::from(len), [0; 4]);
        let mut window = buffer;
        while left > 0 {
            let take = left.min(window.len());
            let part = window.get_mut(..take).unwrap_or_default();
            self.get(at, part).await?;
            digest.update(part);
            (at, left, window) = (at + take as u32, left - take, &mut spill);
        }
        self.get(at, &mut spill).await?;
        entry.len = (digest.finalize() == u32::from_le_bytes(spill)).then_some(len);
        Ok(entry)
    }
}

impl<S: Storage> Medium for Eeprom<S> {}

impl<S: embedded_storage::Storage> BlockingMedium for Eeprom<Blocking<S>> {}

impl<S: Storage> Log for Eeprom<S> {
    type Cause = S::Error;

    fn check(&self, records: impl Iterator<Item = usize>) -> Result<(), Error<S::Error>> {
        let Range { start, end } = self.range;
        if start > end || u32::try_from(self.memory.capacity()).is_ok_and(|size| end > size) {
            return Err(Error::Range);
        }
        let entries = records.map(|len| ENTRY_OVERHEAD + len as u32);
        let needed = 2 * (FIRST_ENTRY + entries.sum::<u32>() + LEAD);
        if end - start < needed { Err(Error::TooSmall { needed }) } else { Ok(()) }
    }

    async fn read(
        &mut self,
        buffer: &mut [u8],
        mut take: impl FnMut(Found<'_>),
    ) -> Result<bool, Error<S::Error>> {
        self.end = None;
        let mut intact = self.find_bank().await?;
        let Some(bank) = self.active else { return Ok(intact) };
        let (mut at, mut searching) = (bank.start + FIRST_ENTRY, false);
        while at + ENTRY_OVERHEAD <= bank.start + self.bank_len() {
            let Entry { complete, key, len } = self.entry(bank, at, searching, buffer).await?;
            if let Some(len) = len {
                let record = buffer.get(..len.into()).unwrap_or(buffer);
                take(Found { key, doubtful: false, serial: at, record: Ok(record) });
                (at, searching) = (at + ENTRY_OVERHEAD + u32::from(len), false);
            } else if searching {
                at += 1;
            } else if !complete {
                break;
            } else {
                // Its length may be what is damaged, so the next entry could start anywhere.
                take(Found { key, doubtful: true, serial: at, record: Err(Fault::Damaged) });
                (at, searching, intact) = (at + 1, true, false);
            }
        }
        self.end = intact.then_some(at);
        Ok(intact)
    }

    async fn append(
        &mut self,
        key: u32,
        buffer: &mut [u8],
        len: usize,
        rewriting: bool,
    ) -> Result<bool, Error<S::Error>> {
        // The end stays unknown if anything fails. A rewrite then leaves the doubtful bytes behind.
        let bank = if rewriting { Some(self.spare()) } else { self.active };
        let end = if rewriting { self.draft_end.take() } else { self.end.take() };
        let (Some(bank), Some(at)) = (bank, end) else { return Ok(false) };
        let next = at + ENTRY_OVERHEAD + len as u32;
        let body = layout::body(bank.generation, key, buffer, len as u8);
        let Some(body) = body.filter(|_| next + LEAD <= bank.start + self.bank_len()) else {
            return Ok(false);
        };
        // The length brings the entry to life; the mark says that a bad checksum would be damage.
        for (offset, bytes) in [(LEAD, body), (1, &[len as u8]), (0, &[COMPLETE])] {
            self.put(at + offset, bytes).await?;
        }
        *if rewriting { &mut self.draft_end } else { &mut self.end } = Some(next);
        Ok(true)
    }

    async fn begin_rewrite(&mut self) -> Result<(), Error<S::Error>> {
        if self.unsure {
            self.find_bank().await?;
        }
        let first = self.spare().start + FIRST_ENTRY;
        self.put(first, &[BLANK; LEAD as usize]).await?;
        self.draft_end = Some(first);
        Ok(())
    }

    async fn end_rewrite(&mut self) -> Result<(), Error<S::Error>> {
        let bank = self.spare();
        self.unsure = true;
        for at in [bank.start, bank.start + HEADER_LEN] {
            self.put(at, &layout::header(bank.generation)).await?;
        }
        // If the new headers are ever lost, the old bank's values must not come back unreported.
        if let Some(old) = self.active {
            for at in [old.start, old.start + HEADER_LEN] {
                self.put(at, &[0]).await?;
            }
        }
        (self.active, self.end, self.unsure) = (Some(bank), self.draft_end, false);
        Ok(())
    }

    async fn erase(&mut self) -> Result<(), Error<S::Error>> {
        (self.active, self.end, self.unsure) = (None, None, true);
        let mut at = self.range.start;
        while at < self.range.end {
            let len = (self.range.end - at).min(16);
            self.put(at, [BLANK; 16].get(..len as usize).unwrap_or_default()).await?;
            at += len;
        }
        Ok(())
    }
}
