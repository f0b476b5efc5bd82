//! Going through the items of all pages.

use dotpanel_blocking::and_blocking;

use super::item::{self, Buffer, Item};
use super::session::Session;
use super::{AsyncPages, BlockingPages, Geometry};
use crate::Table;

#[and_blocking]
impl<F: AsyncPages, T: Table> Session<'_, F, T> {
    /// Finds the head and the page of each setting, and sets `vars`. Returns whether the range holds
    /// settings or is blank.
    ///
    /// Serial numbers alone decide, since an erase that was cut short can leave any marks.
    #[inline(never)]
    pub async fn scan_async(&mut self, mut vars: Option<&mut [u8]>) -> bool {
        let (mut ranks, mut buffer, mut is_blank) = (self.cache.table.ranks(), Buffer::new(), true);
        self.cache.pages.as_mut().iter_mut().for_each(|page| *page = 0);
        let nor = &mut *self.nor;
        (nor.serial, nor.head, nor.end) = (0, nor.pages().wrapping_sub(1), nor.flash.page());
        // A save may be dropped at any point, so it stays unsure until its end.
        nor.unsure = vars.is_none();
        // The first round finds the head. Later ones end with it, since the first release copies
        // items as they are, and an item is to count as being on the page that is erased last.
        self.latest = 0;
        for round in 0..3 {
            let (mut page, mut is_open) = (self.nor.head, true);
            for _ in 0..self.nor.pages() {
                page = self.nor.after(page);
                let take = |it: &mut Self, _, item: Item<'_>| {
                    it.take(page, item, &mut ranks, vars.as_deref_mut());
                    true
                };
                let end = self.scan_page_async(page, &mut buffer, take).await;
                if page == self.nor.head && self.nor.serial != 0 {
                    is_open = self.is_open_async(page).await;
                    self.nor.end = end.filter(|_| is_open).unwrap_or(self.nor.flash.page());
                }
                // A first save that was cut short has left its traces in the first page alone.
                is_blank &= page == 0 || end.is_some();
            }
            self.latest = u32::MAX;
            if round == 1 {
                if is_open || !self.is_next_in_use() {
                    break;
                }
                // That release had moved on, and was cut short before it added anything new.
                self.nor.head = self.nor.after(self.nor.head);
            }
        }
        is_blank || self.nor.serial != 0
    }

    /// Reads into `buffer` the latest record on `page` of the setting at `index`, and gives its length.
    #[inline(never)]
    pub async fn read_record_async(
        &mut self,
        page: u16,
        index: usize,
        buffer: &mut Buffer,
    ) -> usize {
        let (mut last, mut len) = (0, 0);
        // The first round finds where it ends, and the second stops there.
        for _ in 0..2 {
            let wanted = last;
            let note = |it: &mut Self, end: u32, item: Item<'_>| {
                if let (true, Ok(record)) = (it.cache.is_for(index, item.key, 0), item.record) {
                    (last, len) = (end, record.len());
                }
                end != wanted
            };
            self.scan_page_async(page, buffer, note).await;
        }
        len
    }

    /// Gives `take` each item of `page` and the offset of its end, until that returns `false`. Gives
    /// the offset of their end if all of them are sound.
    #[inline(always)]
    async fn scan_page_async(
        &mut self,
        page: u16,
        buffer: &mut Buffer,
        mut take: impl FnMut(&mut Self, u32, Item<'_>) -> bool,
    ) -> Option<u32> {
        let (word, limit) = (self.nor.flash.word(), self.nor.limit());
        let (mut at, mut is_sound, header_len) = (word as u32, true, item::size(0, word));
        while at.wrapping_add(header_len) <= limit && self.failure.is_none() {
            let (address, bytes) = (self.nor.address(page, at), buffer.data(header_len as usize)?);
            let is_readable = self.read_async(address, bytes).await;
            if is_readable && bytes.iter().all(|&byte| byte == 0xFF) {
                break;
            }
            let header = item::read_header(bytes)
                .filter(|&(_, len)| is_readable && item::size(len, word) <= limit - at);
            let Some((checksum, len)) = header else {
                (at, is_sound) = (at.wrapping_add(word as u32), false);
                continue;
            };
            at = at.wrapping_add(item::size(len, word));
            if let Some(data) = buffer.data(item::whole(len, word)).filter(|_| len != 0)
                && self.read_async(address.wrapping_add(header_len), data).await
                && let Some(item) = buffer.item(len, checksum)
            {
                take(self, at, item).then_some(())?;
            } else {
                is_sound = false;
            }
        }
        is_sound.then_some(at)
    }
}

impl<F: Geometry, T: Table> Session<'_, F, T> {
    #[inline(always)]
    fn take(
        &mut self,
        page: u16,
        item: Item<'_>,
        ranks: &mut T::Ranks,
        mut vars: Option<&mut [u8]>,
    ) {
        // A receipt is written after its value, and may be the first item of the next page.
        let order = item.rank ^ 1;
        if order >= self.latest {
            (self.latest, self.nor.serial, self.nor.head) = (order, item.serial, page);
        }
        for (index, rank) in ranks.as_mut().iter_mut().enumerate() {
            if item.rank >= *rank && self.cache.is_for(index, item.key, 0) {
                *rank = item.rank;
                self.set_page(index, page);
                if let Some(vars) = vars.as_deref_mut() {
                    self.cache.take(index, item.record, vars);
                }
            }
        }
    }

    pub fn set_page(&mut self, index: usize, page: u16) {
        if let Some(own) = self.cache.pages.as_mut().get_mut(index) {
            *own = page.wrapping_add(1);
        }
    }

    /// Whether the latest record of the setting at `index` is on `page`.
    pub fn lives_on(&self, index: usize, page: u16) -> bool {
        self.cache.pages.as_ref().get(index) == Some(&page.wrapping_add(1))
    }
}
