//! Adding to the log, and writing it afresh.

use dotpanel_blocking::and_blocking;

use super::driver::{Access, AsyncBytes, BlockingBytes};
use super::entry::{self, BLANK, LEAD, Unset, Walk};
use super::session::Session;
use super::{Found, header, room};
use crate::cache::Version;
use crate::{Error, Table};

#[and_blocking]
impl<S: AsyncBytes, T: Table, const FORMAT_1: bool> Session<'_, S, T, FORMAT_1> {
    /// Writes all that is due.
    #[inline(always)]
    pub async fn save_async(&mut self) {
        if self.eeprom.log.unsure {
            self.scan_async(None).await;
        }
        self.eeprom.log.unsure = true;
        // Another firmware may have written the log. Its reserve is for the saved values, which
        // may be shorter than the current ones.
        let limit = loop {
            let ring = self.eeprom.log.header.ring;
            let limit = ring.wrapping_sub(room::reserve(&self.cache.table, ring) + LEAD);
            if self.failure.is_some() || self.is_open(limit) {
                break limit;
            }
            self.rewrite_async(Version::Saved).await;
        };
        let count = self.cache.table.count();
        for index in 0..count {
            if self.cache.is_due(index)
                && !self.append_async(index, Version::Current, limit, Unset::Record).await
            {
                self.rewrite_async(Version::Current).await;
                break;
            }
        }
        if self.refused {
            self.failure.get_or_insert(Error::Full);
        }
        if self.failure.is_none() {
            (0..count).for_each(|index| self.cache.confirm(index, self.vars));
            self.eeprom.log.unsure = false;
        }
    }

    /// Writes a new log with a `version` of each setting, or finishes the one that was begun.
    #[inline(never)]
    async fn rewrite_async(&mut self, version: Version) {
        let (count, ring) = (self.cache.table.count(), self.eeprom.log.header.ring);
        let is_migration = FORMAT_1 && self.eeprom.log.found == Found::Format1;
        if self.eeprom.log.header.state & header::OVERLAPPING == 0 {
            let used = self.eeprom.log.len.wrapping_add(LEAD);
            let (start, log) = (self.offset(used), &mut self.eeprom.log);
            (log.header.start, log.len) = (start, 0);
            log.header.state = log.header.state.wrapping_add(1) & header::GENERATION;
            log.seed = entry::seed(log.header.state);
            self.forget_copies();
            self.access_log_async(Access::Write, 0, &mut [BLANK; LEAD]).await;
            // What one bank of format 1 holds always fits in the other.
            if !is_migration
                && ring.saturating_sub(used) < room::full_log(&self.cache.table) as usize + LEAD
            {
                self.eeprom.log.header.state |=
                    header::OVERLAPPING | if self.eeprom.log.intact { 0 } else { header::DAMAGED };
                self.write_headers_async().await;
            }
        }
        // Each value is copied as its oldest entry comes up, so the new log stays behind that. One
        // that is dropped gets an entry too, or after a cut its later ones would count again.
        let (mut walk, mut buffer) =
            (Walk::new(true, self.eeprom.log.len), self.cache.table.buffer());
        while self.eeprom.log.header.state & header::OVERLAPPING != 0
            && self.next_entry_async(&mut walk, &mut buffer).await
        {
            for index in 0..count {
                if walk.len != 0 && self.cache.is_for(index, walk.key, 0) {
                    self.copy_async(index, version, Unset::Record).await;
                }
            }
        }
        for index in 0..count {
            self.copy_async(index, version, Unset::Skip).await;
        }
        self.finish_rewrite_async(is_migration).await;
    }

    #[inline(always)]
    async fn finish_rewrite_async(&mut self, is_migration: bool) {
        let (ring, log) = (self.eeprom.ring(), &mut self.eeprom.log);
        // A range that has grown is taken whole as soon as the log does not wrap.
        if log.len.wrapping_add(LEAD) <= log.header.ring.wrapping_sub(log.header.start) {
            log.header.ring = ring;
        }
        log.header.state &= header::GENERATION;
        (log.found, log.intact, log.flawed) = (Found::Format2, true, false);
        self.write_headers_async().await;
        // If the new headers are ever lost, the old values must not come back unreported.
        for place in 2..4 {
            if is_migration && self.format_1_header_async(place).await.is_some() {
                self.access_async(Access::Write, self.format_1_offset(place), &mut [0]).await;
            }
        }
    }

    /// Writes both copies, and first the one that a load does not depend on.
    #[inline(never)]
    async fn write_headers_async(&mut self) {
        let (log, mut bytes) = (&mut self.eeprom.log, [0; header::LEN]);
        log.header.write(&mut bytes);
        let first = core::mem::replace(&mut log.spare_copy, 1) * header::LEN as u8;
        self.access_async(Access::Write, first.into(), &mut bytes).await;
        self.access_async(Access::Write, (first ^ header::LEN as u8).into(), &mut bytes).await;
    }
}

impl<S: embedded_storage_async::Storage, T: Table, const FORMAT_1: bool>
    Session<'_, S, T, FORMAT_1>
{
    /// Whether entries may be added to the log as it is, as far as `limit`.
    #[inline(always)]
    fn is_open(&self, limit: usize) -> bool {
        let log = &self.eeprom.log;
        // A range that has grown is in no hurry to be taken whole, if the panel fits the old ring.
        let fits = log.header.ring as u32 >= room::needed(&self.cache.table) - header::BOTH as u32;
        let is_whole = log.header.state & header::OVERLAPPING == 0 && fits;
        log.found == Found::Format2
            && log.intact
            && !log.flawed
            && is_whole
            && log.len.wrapping_add(LEAD) <= limit
    }
}
