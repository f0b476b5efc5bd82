//! Saves the variables that have `persist: true`, on NOR flash or on an EEPROM.
//!
//! Make [`Settings`] for a [`Medium`], [`load`](Settings::load) them at start-up, and call
//! [`update`](Settings::update) each time round the loop. If the power fails during a save, each
//! variable has its old value or its new one.

mod blocking;
mod cache;
#[cfg(feature = "eeprom")]
mod eeprom;
mod error;
mod medium;
#[cfg(feature = "nor-flash")]
mod nor_flash;
mod report;
mod schedule;
mod table;

pub use blocking::Blocking;
use blocking::block_on;
use cache::Cache;
use dotpanel_frame::Array;
use dotpanel_runtime::memory::Memory;
pub use dotpanel_runtime::setting::Fault;
#[cfg(feature = "eeprom")]
pub use eeprom::Eeprom;
pub use error::Error;
pub use medium::{BlockingMedium, Medium};
#[cfg(feature = "nor-flash")]
pub use nor_flash::NorFlash;
pub use report::Report;
use schedule::Schedule;
use table::Table;

use crate::{Persistent, Ui};

/// Keeps a panel's saved variables and a [`Medium`] in step.
pub struct Settings<P: Persistent, M> {
    medium: M,
    cache: Cache<P>,
    schedule: Schedule,
    loaded: bool,
}

impl<P: Persistent, M: Medium> Settings<P, M> {
    /// Settings on `medium`, which is not touched yet.
    pub const fn new(medium: M) -> Self {
        Settings { medium, cache: Cache::NEW, schedule: Schedule::NEW, loaded: false }
    }

    /// Sets when [`update`](Self::update) saves: once no value has changed for `quiet_ms`, or
    /// `longest_ms` after the first change if they keep changing. The defaults are 2 seconds and
    /// 5 minutes.
    #[must_use]
    pub const fn delay_ms(mut self, quiet_ms: u32, longest_ms: u32) -> Self {
        (self.schedule.quiet_ms, self.schedule.longest_ms) = (quiet_ms, longest_ms);
        self
    }

    /// Whether every value is as it was loaded or last saved.
    pub fn is_saved(&self, ui: &Ui<P>) -> bool {
        self.cache.is_saved(ui.engine().memory())
    }

    /// The milliseconds from `now` until an update has work, if it will without a further change.
    pub fn due_in(&self, ui: &Ui<P>, now: u32) -> Option<u32> {
        let (memory, mut schedule) = (ui.engine().memory(), self.schedule);
        (self.loaded && !self.is_saved(ui)).then(|| schedule.note(Cache::<P>::digest(memory), now))
    }

    /// Gives every saved variable its default. The next save has the medium forget their values,
    /// so that the defaults of a later firmware apply too.
    pub fn factory_reset(&mut self, ui: &mut Ui<P>) {
        self.cache.reset(ui.engine_mut().memory_mut());
    }

    /// Gives the medium back.
    pub fn release(self) -> M {
        self.medium
    }

    /// [`load`](Self::load), for any medium.
    pub async fn load_async(&mut self, ui: &mut Ui<P>) -> Result<Report<P>, Error<M::Cause>> {
        self.loaded = false;
        let memory = ui.engine_mut().memory_mut();
        self.cache.clear(memory);
        self.medium.check(Table::<P>::longest_records())?;
        let (mut report, mut serials, mut buffer) =
            (Report::NEW, P::Serials::ZEROED, P::Buffer::ZEROED);
        let outcome = (self.medium)
            .read(buffer.as_mut(), |found| {
                self.cache.take(found, memory, &mut serials, &mut report)
            })
            .await;
        match outcome {
            Ok(intact) => report.intact = intact,
            Err(error) => {
                // Values from part of the medium may be stale.
                self.cache.clear(memory);
                return Err(error);
            }
        }
        self.cache.settle(memory);
        (self.loaded, self.schedule.waiting) = (true, false);
        Ok(report)
    }

    /// [`update`](Self::update), for any medium.
    pub async fn update_async(&mut self, ui: &Ui<P>, now: u32) -> Result<bool, Error<M::Cause>> {
        if self.is_saved(ui) {
            self.schedule.waiting = false;
            return Ok(false);
        }
        if self.schedule.note(Cache::<P>::digest(ui.engine().memory()), now) > 0 {
            return Ok(false);
        }
        self.save_async(ui).await.map(|()| true)
    }

    /// [`save`](Self::save), for any medium. Dropping the future is as safe as a power cut.
    pub async fn save_async(&mut self, ui: &Ui<P>) -> Result<(), Error<M::Cause>> {
        // After a failure, the wait starts afresh.
        self.schedule.waiting = false;
        if !self.loaded {
            return Err(Error::NotLoaded);
        }
        let memory = ui.engine().memory();
        self.cache.begin_save(memory);
        if !self.append_pending(memory, false).await? {
            self.cache.distrust();
            self.medium.begin_rewrite().await?;
            if !self.append_pending(memory, true).await? {
                return Err(Error::Full);
            }
            self.medium.end_rewrite().await?;
        }
        self.cache.end_save();
        Ok(())
    }

    /// Appends the records that are due, and returns whether the next load will find what it should.
    async fn append_pending(
        &mut self,
        memory: &[u8],
        rewriting: bool,
    ) -> Result<bool, Error<M::Cause>> {
        let (mut buffer, checked) = (P::Buffer::ZEROED, M::MAY_HIDE && !rewriting);
        let mut expected = if checked { self.serials().await? } else { P::Serials::ZEROED };
        for (index, (setting, serial)) in Table::<P>::settings().zip(expected.as_mut()).enumerate()
        {
            if let Some(len) = self.cache.record(index, setting, memory, rewriting, buffer.as_mut())
            {
                if !self
                    .medium
                    .append(setting.key(Table::<P>::OF).0, buffer.as_mut(), len, rewriting)
                    .await?
                {
                    return Ok(false);
                }
                *serial = self.medium.last_serial();
            }
        }
        Ok(!checked || self.serials().await?.as_ref() == expected.as_ref())
    }

    /// The serial number of the record that a load would take, for each variable.
    async fn serials(&mut self) -> Result<P::Serials, Error<M::Cause>> {
        let (mut serials, mut buffer) = (P::Serials::ZEROED, P::Buffer::ZEROED);
        self.medium.read(buffer.as_mut(), |found| Cache::<P>::rank(&found, &mut serials)).await?;
        Ok(serials)
    }

    /// [`erase`](Self::erase), for any medium.
    pub async fn erase_async(&mut self) -> Result<(), Error<M::Cause>> {
        self.medium.check(Table::<P>::longest_records())?;
        self.loaded = false;
        self.medium.erase().await?;
        (self.cache, self.loaded) = (self.cache.erased(), true);
        Ok(())
    }
}

impl<P: Persistent, M: BlockingMedium> Settings<P, M> {
    /// Gives each saved variable its stored value, or else its default. It raises no event.
    ///
    /// After an error they all have their defaults, and nothing is saved until a load succeeds.
    pub fn load(&mut self, ui: &mut Ui<P>) -> Result<Report<P>, Error<M::Cause>> {
        block_on(self.load_async(ui))
    }

    /// Saves what has changed if the [delay](Self::delay_ms) has passed, and returns whether it
    /// did. After an error, it tries again when the delay has passed once more.
    pub fn update(&mut self, ui: &Ui<P>, now: u32) -> Result<bool, Error<M::Cause>> {
        block_on(self.update_async(ui, now))
    }

    /// Saves what has changed at once, as before switching off.
    pub fn save(&mut self, ui: &Ui<P>) -> Result<(), Error<M::Cause>> {
        block_on(self.save_async(ui))
    }

    /// Wipes the medium, with every old value on it. Variables that differ from their defaults are
    /// saved anew by the next save. A power cut during it may leave any older values.
    pub fn erase(&mut self) -> Result<(), Error<M::Cause>> {
        block_on(self.erase_async())
    }
}
