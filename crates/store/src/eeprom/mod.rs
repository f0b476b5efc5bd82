//! Settings as a log that goes round an EEPROM.
//!
//! Entries are added until only a reserve is free. Then a new log starts after the old, with one
//! entry for each value. If there is room for all of that, the header changes last. If not, the
//! header changes first, and the new log eats into the old as the values there are copied.

mod driver;
mod entry;
mod header;
mod open;
mod room;
mod save;
mod session;
mod signature;

use core::ops::Range;

use dotpanel_blocking::and_blocking;
pub use driver::Borrowed;
use driver::{Access, AsyncBytes, BlockingBytes};
use embedded_storage_async::Storage;
use header::Header;
pub use room::needed;
use session::Session;
pub use signature::Signature;

use crate::{AsyncLog, Blocking, BlockingLog, BlockingMedium, Cache, Error, Log, Medium, Table};

/// A range of an EEPROM or an FRAM. `FORMAT_1` is whether it opens what the first release stored.
#[repr(C)]
pub struct Eeprom<S, const FORMAT_1: bool = true> {
    log: Place,
    range: Range<u32>,
    memory: S,
}

/// Where the log is.
// Here and in a session, the bytes come first, within reach of the short loads of small chips.
#[repr(C)]
struct Place {
    found: Found,
    /// Whether the rest is to be read again, as after a failure.
    unsure: bool,
    /// Whether no damage has been seen.
    intact: bool,
    /// Whether the log has entries that the panel cannot use.
    flawed: bool,
    /// Which copy of the header a load does not depend on.
    spare_copy: u8,
    header: Header,
    /// The bytes of the log.
    len: usize,
    /// What its entries' checksums start from, so that those of another log do not pass.
    seed: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Found {
    Nothing,
    Format1,
    Format2,
}

impl<S: embedded_storage::Storage> Eeprom<Blocking<S>> {
    /// The bytes in `range` of a blocking `memory`, which must be able to write any one byte
    /// without putting others at risk.
    pub const fn new(memory: S, range: Range<u32>) -> Self {
        Eeprom::new_async(Blocking(memory), range)
    }
}

impl<'d, S: embedded_storage::Storage> Eeprom<Blocking<Borrowed<'d, S>>> {
    /// The same for a `memory` that stays the firmware's.
    pub const fn borrowing(memory: &'d mut S, range: Range<u32>) -> Self {
        Eeprom::new(Borrowed(memory), range)
    }
}

impl<S: Storage> Eeprom<S> {
    /// The same for an async `memory`.
    #[inline(always)]
    pub const fn new_async(memory: S, range: Range<u32>) -> Self {
        let header = Header { state: 0, start: 0, ring: 0 };
        let log = Place {
            found: Found::Nothing,
            unsure: true,
            intact: true,
            flawed: false,
            spare_copy: 0,
            header,
            len: 0,
            seed: 0,
        };
        Eeprom { log, range, memory }
    }

    /// Leaves out the code that opens format 1, for a product that has never held it. Such a range
    /// then counts as foreign bytes.
    #[inline(always)]
    pub fn without_format_1(self) -> Eeprom<S, false> {
        Eeprom { log: self.log, range: self.range, memory: self.memory }
    }
}

impl<S, const FORMAT_1: bool> Eeprom<S, FORMAT_1> {
    /// The driver, for the firmware's own use of the bytes outside the range.
    pub fn memory_mut(&mut self) -> &mut S {
        &mut self.memory
    }

    /// Gives the driver back.
    pub fn release(self) -> S {
        self.memory
    }

    #[inline(always)]
    fn range_len(&self) -> u32 {
        self.range.end.wrapping_sub(self.range.start)
    }

    /// The bytes of the range after the headers.
    #[inline(always)]
    fn ring(&self) -> usize {
        (self.range_len() as usize).wrapping_sub(header::BOTH)
    }
}

impl<S: Storage, const FORMAT_1: bool> Medium for Eeprom<S, FORMAT_1> {}

impl<S: embedded_storage::Storage, const FORMAT_1: bool> BlockingMedium
    for Eeprom<Blocking<S>, FORMAT_1>
{
}

impl<S: Storage, const FORMAT_1: bool> Log for Eeprom<S, FORMAT_1> {
    type Cause = S::Error;

    #[inline(always)]
    fn check(&self, table: &impl Table) -> Result<(), Error<S::Error>> {
        let longest =
            u32::try_from(usize::MAX).map_or(header::MAX_RING, |most| most.min(header::MAX_RING));
        let Range { start, end } = self.range;
        let is_outside = u32::try_from(self.memory.capacity()).is_ok_and(|size| end > size);
        if start > end || is_outside || self.range_len() > longest + header::BOTH as u32 {
            return Err(Error::Range);
        }
        let needed = needed(table);
        if self.range_len() < needed { Err(Error::TooSmall { needed }) } else { Ok(()) }
    }
}

#[and_blocking]
impl<S: AsyncBytes, const FORMAT_1: bool> AsyncLog for Eeprom<S, FORMAT_1> {
    #[inline(always)]
    async fn load_async<T: Table>(
        &mut self,
        cache: &mut Cache<T>,
        vars: &mut [u8],
    ) -> Result<bool, Error<S::Error>> {
        let mut session = Session::new(self, cache, &[]);
        session.scan_async(Some(vars)).await;
        session.failure.map_or(Ok(session.eeprom.log.intact), Err)
    }

    #[inline(always)]
    async fn save_async<T: Table>(
        &mut self,
        cache: &mut Cache<T>,
        vars: &[u8],
    ) -> Result<(), Error<S::Error>> {
        let mut session = Session::new(self, cache, vars);
        session.save_async().await;
        session.failure.map_or(Ok(()), Err)
    }

    async fn erase_async(&mut self) -> Result<(), Error<S::Error>> {
        const CHUNK: u32 = 16;
        self.log.unsure = true;
        let mut at = self.range.start;
        while at < self.range.end {
            let (len, mut blanks) =
                ((self.range.end - at).min(CHUNK), [entry::BLANK; CHUNK as usize]);
            let blanks = blanks.get_mut(..len as usize).unwrap_or_default();
            self.memory.access_async(Access::Write, at, blanks).await.map_err(Error::Memory)?;
            at += len;
        }
        Ok(())
    }
}
