//! One load or save, and its access to a flash that a power cut may have harmed.

use dotpanel_blocking::and_blocking;

use super::item::MAX_WORD;
use super::{AsyncPages, BlockingPages, Geometry, NorFlash};
use crate::{Cache, Error, Table};

#[repr(C)]
pub(super) struct Session<'s, F: Geometry, T: Table> {
    pub nor: &'s mut NorFlash<F>,
    pub cache: &'s mut Cache<T>,
    /// In a save, the panel's memory.
    pub vars: &'s [u8],
    /// After the first failure nothing more is read or written, so no step has to check for one.
    pub failure: Option<Error<F::Cause>>,
    /// In a scan, where the latest item so far comes in the order of writing.
    pub latest: u32,
}

/// Room for a word. Some drivers take only aligned bytes.
#[repr(align(4))]
pub(super) struct Word([[u8; 2]; MAX_WORD / 2]);

impl Word {
    #[inline(always)]
    pub fn new() -> Word {
        Word(dotpanel_frame::memory::unset_pairs())
    }

    #[inline(always)]
    pub fn first(&mut self, len: usize) -> &mut [u8] {
        self.0.as_flattened_mut().get_mut(..len).unwrap_or_default()
    }
}

impl<'s, F: Geometry, T: Table> Session<'s, F, T> {
    #[inline(always)]
    pub fn new(nor: &'s mut NorFlash<F>, cache: &'s mut Cache<T>, vars: &'s [u8]) -> Self {
        Session { nor, cache, vars, failure: None, latest: 0 }
    }
}

#[and_blocking]
impl<F: AsyncPages, T: Table> Session<'_, F, T> {
    /// Reads `bytes` at `address`, and returns whether they could be.
    ///
    /// With error correction, a word that a cut has torn fails every read, while the rest of the
    /// flash works. That is no failure. Any other is one, since passing over the bytes would pass
    /// stale values off as the latest.
    #[inline(never)]
    pub async fn read_async(&mut self, address: u32, bytes: &mut [u8]) -> bool {
        if self.failure.is_some() {
            return false;
        }
        let Err(cause) = self.nor.flash.read_words_async(address, bytes).await else { return true };
        let (nor, mut word) = (&mut *self.nor, Word::new());
        for page in 0..nor.pages() {
            if nor
                .flash
                .read_words_async(nor.address(page, 0), word.first(nor.flash.word()))
                .await
                .is_ok()
            {
                if nor.flash.read_words_async(address, bytes).await.is_err() {
                    return false;
                }
                break;
            }
        }
        self.failure = Some(Error::Memory(cause));
        false
    }

    /// Whether the `len` bytes at `address` are `expected`, and blank beyond those.
    #[inline(never)]
    pub async fn holds_async(&mut self, address: u32, len: u32, expected: &[u8]) -> bool {
        let (mut word, mut expected, mut done) = (Word::new(), expected.iter(), 0);
        while done < len {
            let bytes = word.first(self.nor.flash.word());
            if !self.read_async(address.wrapping_add(done), bytes).await
                || !bytes.iter().all(|byte| byte == expected.next().unwrap_or(&0xFF))
            {
                return false;
            }
            done = done.wrapping_add(bytes.len() as u32);
        }
        true
    }

    /// Writes `bytes` at the end of the head page, and reads them back.
    ///
    /// The place and the header after it must be blank. An erase that was cut short leaves pages
    /// that only look so at first, and damage can leave a gap with items beyond it.
    #[inline(never)]
    pub async fn program_async(&mut self, bytes: &[u8]) {
        let (address, len) = (self.nor.address(self.nor.head, self.nor.end), bytes.len() as u32);
        let room = self.nor.limit().saturating_sub(self.nor.end);
        let with_header = len.wrapping_add(super::item::size(0, self.nor.flash.word()));
        if len <= room && self.holds_async(address, with_header.min(room), &[]).await {
            self.failure =
                self.nor.flash.write_words_async(address, bytes).await.err().map(Error::Memory);
            if self.holds_async(address, len, bytes).await {
                return self.nor.end = self.nor.end.wrapping_add(len);
            }
        }
        self.failure.get_or_insert(Error::Full);
    }

    #[inline(never)]
    pub async fn erase_async(&mut self, page: u16) {
        if self.failure.is_none() {
            self.failure = self
                .nor
                .flash
                .erase_page_async(self.nor.address(page, 0))
                .await
                .err()
                .map(Error::Memory);
        }
    }

    /// Whether the last word of `page` is blank, so that it has not been closed.
    pub async fn is_open_async(&mut self, page: u16) -> bool {
        self.holds_async(self.nor.address(page, self.nor.limit()), 1, &[]).await
    }

    /// Erases `page`, unless its marks and its first header are blank. To read it all could take
    /// longer than to erase it.
    #[inline(never)]
    pub async fn clean_async(&mut self, page: u16) {
        let start = super::item::size(1, self.nor.flash.word());
        if !(self.holds_async(self.nor.address(page, 0), start, &[]).await
            && self.is_open_async(page).await)
        {
            self.erase_async(page).await;
        }
    }
}
