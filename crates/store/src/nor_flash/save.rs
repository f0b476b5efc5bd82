//! Adding items, moving on to the next page, and getting round words that take no writes.

use dotpanel_blocking::and_blocking;
use dotpanel_runtime::setting::shortest_form;

use super::item::{self, Buffer, RECEIPT, RECEIPT_LEN, VALUE_LEN};
use super::session::{Session, Word};
use super::{AsyncPages, BlockingPages, Geometry};
use crate::Table;
use crate::cache::Version;

/// A save tries again by itself, since the firmware may restart before it would.
const ATTEMPTS: u8 = 3;

#[and_blocking]
impl<F: AsyncPages, T: Table> Session<'_, F, T> {
    /// Writes all that is due.
    #[inline(always)]
    pub async fn save_async(&mut self) {
        for attempt in 0..ATTEMPTS {
            self.failure = None;
            if self.nor.unsure {
                self.scan_async(None).await;
            }
            self.nor.unsure = true;
            if attempt != 0 {
                self.abandon_head_async().await;
            }
            self.write_due_async().await;
            if self.failure.is_none() {
                self.nor.unsure = false;
                return;
            }
        }
    }

    /// Sees to it that the next item goes to a page that has just been erased.
    #[inline(always)]
    async fn abandon_head_async(&mut self) {
        if self.is_next_in_use() {
            // The head has only copies so far. It is all that can be erased.
            for index in 0..self.cache.table.count() {
                if self.lives_on(index, self.nor.head) {
                    self.cache.make_due(index);
                }
            }
            self.erase_async(self.nor.head).await;
            self.scan_async(None).await;
        } else {
            self.erase_async(self.nor.after(self.nor.head)).await;
        }
        self.nor.end = self.nor.flash.page();
    }

    #[inline(always)]
    async fn write_due_async(&mut self) {
        let buffer = &mut Buffer::new();
        if self.nor.serial == 0 {
            for page in 0..self.nor.pages() {
                self.clean_async(page).await;
            }
        }
        self.vacate_next_async(buffer).await;
        for index in 0..self.cache.table.count() {
            if !self.cache.is_due(index) {
                continue;
            }
            let len =
                VALUE_LEN + self.cache.record(index, Version::Current, self.vars, buffer.record());
            self.make_room_async(len, buffer).await;
            let serial = self.nor.serial.wrapping_add(1);
            self.write_value_async(index, Version::Current, serial, buffer).await;
            if self.failure.is_some() {
                return;
            }
            self.cache.confirm(index, self.vars);
            self.make_room_async(RECEIPT_LEN, buffer).await;
            self.write_item_async(self.cache.key(index) | RECEIPT, serial, RECEIPT_LEN, buffer)
                .await;
            if self.failure.is_some() {
                return self.cache.make_due(index);
            }
        }
    }

    /// Moves on until the head has room for `len` bytes of data.
    #[inline(never)]
    async fn make_room_async(&mut self, len: usize, buffer: &mut Buffer) {
        let mut word = Word::new();
        let mark = word.first(self.nor.flash.word());
        mark.iter_mut().for_each(|byte| *byte = 0);
        for _ in 0..self.nor.pages() {
            if self.has_room(len) {
                return;
            }
            let (head, next) = (self.nor.head, self.nor.after(self.nor.head));
            if self.nor.serial != 0 && self.is_open_async(head).await {
                // Nothing here depends on this mark, so its word may refuse it.
                _ = self
                    .nor
                    .flash
                    .write_words_async(self.nor.address(head, self.nor.limit()), mark)
                    .await;
            }
            (self.nor.head, self.nor.end) = (next, 0);
            self.program_async(mark).await;
            self.vacate_next_async(buffer).await;
        }
    }

    /// Copies the settings that live on the page after the head, and erases it.
    ///
    /// Until then the head gets no new value and no receipt. So it can be erased again if it fails,
    /// and no part of it that such an erase leaves can mislead.
    #[inline(never)]
    async fn vacate_next_async(&mut self, buffer: &mut Buffer) {
        let (next, serial) = (self.nor.after(self.nor.head), self.nor.serial.wrapping_add(1));
        for index in 0..self.cache.table.count() {
            let moves = self.lives_on(index, next);
            self.cache.mark_copied(index, moves);
            if moves {
                self.write_value_async(index, Version::Saved, serial, buffer).await;
            }
        }
        self.clean_async(next).await;
        for index in 0..self.cache.table.count() {
            if self.cache.mark_copied(index, false) && self.has_room(RECEIPT_LEN) {
                self.write_item_async(self.cache.key(index) | RECEIPT, serial, RECEIPT_LEN, buffer)
                    .await;
            }
        }
    }

    #[inline(never)]
    async fn write_value_async(
        &mut self,
        index: usize,
        version: Version,
        serial: u32,
        buffer: &mut Buffer,
    ) {
        // A copy must have nothing new, since its page may be erased again.
        let len = if matches!(version, Version::Saved) && self.cache.lacks_saved(index) {
            self.read_record_async(self.nor.after(self.nor.head), index, buffer).await
        } else {
            self.cache.record(index, version, self.vars, buffer.record())
        };
        let len = VALUE_LEN + shortest_form(buffer.record(), len);
        self.write_item_async(self.cache.key(index), serial, len, buffer).await;
        self.nor.serial = serial;
        self.set_page(index, self.nor.head);
    }

    #[inline(never)]
    async fn write_item_async(&mut self, key: u32, serial: u32, len: usize, buffer: &mut Buffer) {
        if let Some(bytes) = buffer.seal(key, serial, len, self.nor.flash.word()) {
            self.program_async(bytes).await;
        }
    }
}

impl<F: Geometry, T: Table> Session<'_, F, T> {
    fn has_room(&self, len: usize) -> bool {
        self.nor.end.saturating_add(item::size(len, self.nor.flash.word())) <= self.nor.limit()
    }

    pub fn is_next_in_use(&self) -> bool {
        (0..self.cache.table.count())
            .any(|index| self.lives_on(index, self.nor.after(self.nor.head)))
    }
}
