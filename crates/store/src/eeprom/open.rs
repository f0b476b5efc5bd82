//! Finding the log, and going through it.

use dotpanel_blocking::and_blocking;
use dotpanel_runtime::setting::{Fault, Setting};

use super::Found;
use super::driver::{Access, AsyncBytes, BlockingBytes};
use super::entry::{self, BLANK, COMPLETE, WORD, Walk};
use super::header::{self, Header};
use super::session::Session;
use crate::Table;

#[and_blocking]
impl<S: AsyncBytes, T: Table, const FORMAT_1: bool> Session<'_, S, T, FORMAT_1> {
    /// Finds the log and its end, and sets `vars` from it. With none, it gets ready to write.
    #[inline(never)]
    pub async fn scan_async(&mut self, mut vars: Option<&mut [u8]>) {
        self.read_headers_async().await;
        let log = &mut self.eeprom.log;
        (log.len, log.flawed) = (0, false);
        // A save may be dropped at any point, so it stays unsure until its end.
        log.unsure = vars.is_none();
        if log.found == Found::Nothing {
            return;
        }
        let (mut is_former, mut buffer) =
            (log.header.state & header::OVERLAPPING != 0, self.cache.table.buffer());
        let mut walk = Walk::new(is_former, 0);
        self.forget_copies();
        loop {
            if self.next_entry_async(&mut walk, &mut buffer).await {
                self.take(&walk, is_former, &mut buffer, vars.as_deref_mut());
                // An entry without its mark counts, but a search would miss it.
                if walk.mark != COMPLETE && walk.len != BLANK {
                    match vars {
                        Some(_) => self.eeprom.log.unsure = true,
                        None => self.write_byte_async(walk.at, COMPLETE).await,
                    }
                }
            } else if core::mem::take(&mut is_former) {
                walk = Walk::new(false, 0);
            } else {
                return;
            }
        }
    }

    /// Sets `found` and all that the header says.
    #[inline(always)]
    async fn read_headers_async(&mut self) {
        let (ring, mut bytes) = (self.eeprom.ring(), [0; header::LEN]);
        let log = &mut self.eeprom.log;
        (log.found, log.spare_copy, log.header) =
            (Found::Nothing, 0, Header { state: 0, start: 0, ring });
        for copy in 0..2 {
            self.access_async(Access::Read, u32::from(copy * header::LEN as u8), &mut bytes).await;
            if let Some(header) = Header::read(&bytes).filter(|it| it.ring <= ring) {
                let log = &mut self.eeprom.log;
                (log.found, log.spare_copy, log.header, log.seed) =
                    (Found::Format2, copy ^ 1, header, entry::seed(header.state));
                log.intact = header.state & header::DAMAGED == 0;
                return;
            }
        }
        // The very first save may have been cut short within the first copy.
        self.eeprom.log.intact = header::is_blank(&bytes);
        if FORMAT_1 {
            self.find_format_1_async().await;
        }
    }

    /// Format 1 has two banks, each with its own headers. Its entries are the same, so the bank
    /// that counts is a log in the ring.
    #[inline(always)]
    async fn find_format_1_async(&mut self) {
        for place in 0..4 {
            let Some(generation) = self.format_1_header_async(place).await else { continue };
            let (half, log) = (self.eeprom.range_len() >> 1, &mut self.eeprom.log);
            if log.found == Found::Nothing || generation > log.seed {
                (log.found, log.spare_copy, log.seed) =
                    (Found::Format1, (place & 1) ^ 1, generation);
                (log.header.start, log.intact) = (if place < 2 { 0 } else { half as usize }, true);
            }
        }
    }

    /// The generation in the header of format 1 at `place`, if one is there.
    #[inline(never)]
    pub async fn format_1_header_async(&mut self, place: u8) -> Option<u32> {
        let mut bytes = [0; header::LEN];
        self.access_async(Access::Read, self.format_1_offset(place), &mut bytes).await;
        header::format_1(&bytes)
    }
}

impl<S: embedded_storage_async::Storage, T: Table, const FORMAT_1: bool>
    Session<'_, S, T, FORMAT_1>
{
    /// Where the header at `place` is: 0 and 1 are the first bank's, and 2 and 3 the second's.
    pub fn format_1_offset(&self, place: u8) -> u32 {
        let bank = if place < 2 { 0 } else { self.eeprom.range_len() >> 1 };
        bank + if place & 1 == 0 { 0 } else { header::LEN as u32 }
    }

    pub fn forget_copies(&mut self) {
        (0..self.cache.table.count()).for_each(|index| _ = self.cache.mark_copied(index, false));
    }

    /// Notes the entry that `walk` has come to.
    #[inline(always)]
    fn take(
        &mut self,
        walk: &Walk,
        is_former: bool,
        buffer: &mut T::Buffer,
        mut vars: Option<&mut [u8]>,
    ) {
        let (log, is_damaged) = (&mut self.eeprom.log, walk.len == BLANK);
        if !is_former && !is_damaged {
            log.len = walk.next;
        } else if !is_former && walk.mark == COMPLETE {
            // The next log must not start on the key, which says whose value is lost.
            log.len = walk.at.wrapping_add(WORD);
        }
        log.intact &= !is_damaged;
        let held = buffer.as_mut().get(WORD..).unwrap_or_default();
        let record = if is_damaged {
            Err(Fault::Damaged)
        } else {
            Ok(held.get(..walk.len.into()).unwrap_or(held))
        };
        // The reserve allows for another panel's numbers, but not for its texts.
        let mut is_harmless = usize::from(walk.len) == Setting::SCALAR_LEN || walk.len == 0;
        let wrong_bytes = u8::from(is_damaged);
        for index in 0..self.cache.table.count() {
            if self.cache.is_for(index, walk.key, wrong_bytes) {
                is_harmless = true;
                if let Some(vars) = vars.as_deref_mut() {
                    self.cache.take(index, record, vars);
                }
                self.cache.mark_copied(index, !is_former);
                log.flawed |= self.cache.has_fault(index);
            }
        }
        log.flawed |= !is_harmless;
    }
}
