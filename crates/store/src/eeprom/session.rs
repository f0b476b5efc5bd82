//! One load or save, and its access to the memory.

use dotpanel_blocking::and_blocking;
use embedded_storage_async::Storage;

use super::driver::{Access, AsyncBytes, BlockingBytes};
use super::{Eeprom, header};
use crate::{Cache, Error, Table};

#[repr(C)]
pub(super) struct Session<'s, S: Storage, T: Table, const FORMAT_1: bool> {
    pub eeprom: &'s mut Eeprom<S, FORMAT_1>,
    pub cache: &'s mut Cache<T>,
    /// In a save, the panel's memory.
    pub vars: &'s [u8],
    /// After the first failure nothing more is read or written, so no step has to check for one.
    pub failure: Option<Error<S::Error>>,
    /// Whether an entry did not read back. The save goes on, so that the next gets past a worn byte.
    pub refused: bool,
}

impl<'s, S: Storage, T: Table, const FORMAT_1: bool> Session<'s, S, T, FORMAT_1> {
    #[inline(always)]
    pub fn new(
        eeprom: &'s mut Eeprom<S, FORMAT_1>,
        cache: &'s mut Cache<T>,
        vars: &'s [u8],
    ) -> Self {
        Session { eeprom, cache, vars, failure: None, refused: false }
    }

    /// Where in the ring the byte is that lies `distance` after the log's start.
    pub fn offset(&self, distance: usize) -> usize {
        let header = &self.eeprom.log.header;
        let before_wrap = header.ring.wrapping_sub(header.start);
        distance.checked_sub(before_wrap).unwrap_or(header.start.wrapping_add(distance))
    }
}

#[and_blocking]
impl<S: AsyncBytes, T: Table, const FORMAT_1: bool> Session<'_, S, T, FORMAT_1> {
    /// Reads or writes `bytes` at `offset` in the range.
    #[inline(never)]
    pub async fn access_async(&mut self, access: Access, offset: u32, bytes: &mut [u8]) {
        let address = self.eeprom.range.start.wrapping_add(offset);
        if self.failure.is_none()
            && !bytes.is_empty()
            && let Err(cause) = self.eeprom.memory.access_async(access, address, bytes).await
        {
            self.failure = Some(Error::Memory(cause));
        }
    }

    /// The same at `distance` from the log's start, round the end of the ring.
    #[inline(never)]
    pub async fn access_log_async(&mut self, access: Access, distance: usize, bytes: &mut [u8]) {
        let (offset, ring_start) = (self.offset(distance), header::BOTH as u32);
        let (first, rest) =
            bytes.split_at_mut(self.eeprom.log.header.ring.wrapping_sub(offset).min(bytes.len()));
        self.access_async(access, ring_start.wrapping_add(offset as u32), first).await;
        self.access_async(access, ring_start, rest).await;
    }
}
