//! What the store asks of a memory.

use super::{Error, Fault};

/// The version of the stored format.
pub(super) const VERSION: u8 = 1;
/// Where a record lies in the buffer that [`Log::append`] gets. The rest of its margin follows it.
pub(super) const RECORD_START: usize = 4;

/// A range of a memory that holds settings. Only this crate implements it.
pub trait Medium: Log {}

/// A [`Medium`] whose driver blocks.
pub trait BlockingMedium: Medium {}

/// A record, as it was read.
pub struct Found<'r> {
    pub key: u32,
    /// Whether one byte of the key may be wrong.
    pub doubtful: bool,
    /// Of the records for a variable, the one with the highest counts.
    pub serial: u32,
    /// Empty for a value that was forgotten. One that outgrows the buffer is cut short.
    pub record: Result<&'r [u8], Fault>,
}

impl Found<'_> {
    pub(super) fn is_for(&self, key: u32) -> bool {
        let wrong = (self.key ^ key).to_le_bytes().into_iter().filter(|&byte| byte != 0).count();
        wrong <= usize::from(self.doubtful)
    }
}

/// Records that are only ever added to.
#[allow(async_fn_in_trait, reason = "no one outside can name the trait")]
pub trait Log {
    /// The error of the memory's driver.
    type Cause;

    /// Whether damage can hide records from one read and show them to a later one.
    const MAY_HIDE: bool = false;

    /// The [`Found::serial`] of the record that was appended last, if records may hide.
    fn last_serial(&self) -> u32 {
        0
    }

    /// Whether the range is valid and has room for `records` of these lengths.
    fn check(&self, records: impl Iterator<Item = usize>) -> Result<(), Error<Self::Cause>>;

    /// Gives every record to `take`, and returns whether no damage was seen.
    async fn read(
        &mut self,
        buffer: &mut [u8],
        take: impl FnMut(Found<'_>),
    ) -> Result<bool, Error<Self::Cause>>;

    /// Adds the record of `len` bytes in `buffer`, or returns `false` if that takes a rewrite.
    async fn append(
        &mut self,
        key: u32,
        buffer: &mut [u8],
        len: usize,
        rewriting: bool,
    ) -> Result<bool, Error<Self::Cause>>;

    /// Starts an empty log, to which every value is then added.
    async fn begin_rewrite(&mut self) -> Result<(), Error<Self::Cause>>;

    /// Has that log replace the old one.
    async fn end_rewrite(&mut self) -> Result<(), Error<Self::Cause>>;

    /// Leaves the range blank.
    async fn erase(&mut self) -> Result<(), Error<Self::Cause>>;
}
