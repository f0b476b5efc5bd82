//! Loading, saving and erasing, whatever the medium.

use dotpanel_blocking::and_blocking;

use crate::{AsyncLog, BlockingLog, Cache, Error, Table};

/// Keeps the variables of a [`Table`] and a medium in step. `vars` is always the panel's memory.
#[repr(C)]
pub struct Store<T: Table, M> {
    loaded: bool,
    /// Where the settings are kept.
    pub medium: M,
    /// What it is known to hold.
    pub cache: Cache<T>,
}

impl<T: Table, M> Store<T, M> {
    /// One that has not touched its medium yet.
    #[inline(always)]
    pub const fn new(medium: M, cache: Cache<T>) -> Self {
        Store { loaded: false, medium, cache }
    }

    /// Whether a load has succeeded, so that a save may.
    pub fn is_loaded(&self) -> bool {
        self.loaded
    }
}

#[and_blocking]
impl<T: Table, M: AsyncLog> Store<T, M> {
    /// Gives each variable its stored value or its default, and returns whether no damage was seen.
    pub async fn load_async(&mut self, vars: &mut [u8]) -> Result<bool, Error<M::Cause>> {
        self.loaded = false;
        self.cache.clear(vars);
        self.medium.check(&self.cache.table)?;
        let outcome = self.medium.load_async(&mut self.cache, vars).await;
        self.loaded = outcome.is_ok();
        if !self.loaded {
            // Values from part of the medium may be stale.
            self.cache.clear(vars);
        }
        outcome
    }

    /// Writes what has changed.
    pub async fn save_async(&mut self, vars: &[u8]) -> Result<(), Error<M::Cause>> {
        if !self.loaded {
            return Err(Error::NotLoaded);
        }
        if self.cache.begin_save(vars) {
            self.medium.save_async(&mut self.cache, vars).await?;
            self.cache.end_save();
        }
        Ok(())
    }

    /// Wipes the medium.
    pub async fn erase_async(&mut self) -> Result<(), Error<M::Cause>> {
        self.medium.check(&self.cache.table)?;
        self.loaded = false;
        self.medium.erase_async().await?;
        self.cache.wipe();
        self.loaded = true;
        Ok(())
    }
}
