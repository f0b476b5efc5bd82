//! What a store asks of a memory.

use dotpanel_blocking::and_blocking;

use crate::{Cache, Error, Table};

/// A range of a memory that holds settings. Only dotpanel implements it.
pub trait Medium: AsyncLog {}

/// A [`Medium`] whose driver blocks.
pub trait BlockingMedium: Medium + BlockingLog {}

/// Records that are added to, and now and then written afresh.
pub trait Log {
    /// The error of the memory's driver.
    type Cause;

    /// Whether the range is valid, and has room for all of `table` at its longest.
    fn check(&self, table: &impl Table) -> Result<(), Error<Self::Cause>>;
}

/// What can be done with a [`Log`] whose range has been checked. `vars` is the panel's memory.
#[and_blocking]
pub trait AsyncLog: Log {
    /// Gives `cache` the latest record of each setting, and returns whether no damage was seen.
    async fn load_async<T: Table>(
        &mut self,
        cache: &mut Cache<T>,
        vars: &mut [u8],
    ) -> Result<bool, Error<Self::Cause>>;

    /// Writes the settings that are due, and confirms each to `cache` once a load would find it.
    async fn save_async<T: Table>(
        &mut self,
        cache: &mut Cache<T>,
        vars: &[u8],
    ) -> Result<(), Error<Self::Cause>>;

    /// Leaves the range blank.
    async fn erase_async(&mut self) -> Result<(), Error<Self::Cause>>;
}
