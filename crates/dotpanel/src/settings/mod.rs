//! Saves the variables that have `persist: true`, on NOR flash or on an EEPROM.
//!
//! Make [`Settings`] for a [`Medium`], [`load`](Settings::load) them at start-up, and call
//! [`update`](Settings::update) each time round the loop. If the power fails during a save, each
//! variable has its old value or its new one.

mod report;
mod schedule;
mod table;

use dotpanel_frame::Array;
use dotpanel_runtime::memory::Memory;
pub use dotpanel_runtime::setting::Fault;
#[cfg(feature = "eeprom")]
pub use dotpanel_store::eeprom::{Borrowed, Eeprom};
#[cfg(feature = "nor-flash")]
pub use dotpanel_store::nor_flash::NorFlash;
pub use dotpanel_store::{Blocking, BlockingMedium, Error, Medium};
use dotpanel_store::{Cache, Store};
pub use report::Report;
use schedule::Schedule;
use table::Table;

use crate::{Persistent, Ui};

const QUIET_MS: u32 = 2000;
const LONGEST_MS: u32 = 300_000;

/// Keeps a panel's saved variables and a [`Medium`] in step.
#[repr(C)]
pub struct Settings<P: Persistent, M> {
    schedule: Schedule,
    store: Store<Table<P>, M>,
}

impl<P: Persistent, M: Medium> Settings<P, M> {
    /// Settings on `medium`, which is not touched yet.
    #[inline(always)]
    pub const fn new(medium: M) -> Self {
        let cache = Cache::new(Table::NEW, Array::ZEROED, Array::ZEROED, Array::ZEROED);
        Settings { schedule: Schedule::new(QUIET_MS, LONGEST_MS), store: Store::new(medium, cache) }
    }

    /// Sets when [`update`](Self::update) saves: once no value has changed for `quiet_ms`, or
    /// `longest_ms` after the first change if they keep changing. The defaults are 2 seconds and
    /// 5 minutes.
    #[must_use]
    pub const fn delay_ms(mut self, quiet_ms: u32, longest_ms: u32) -> Self {
        self.set_delay_ms(quiet_ms, longest_ms);
        self
    }

    #[doc(hidden)]
    #[inline(always)]
    pub const fn set_delay_ms(&mut self, quiet_ms: u32, longest_ms: u32) {
        (self.schedule.quiet_ms, self.schedule.longest_ms) = (quiet_ms, longest_ms);
    }

    /// With the load that must follow, this makes them as new on `medium`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn renew(&mut self, medium: M) {
        self.store.medium = medium;
        self.set_delay_ms(QUIET_MS, LONGEST_MS);
    }

    /// Whether every value is as it was loaded or last saved.
    pub fn is_saved(&self, ui: &Ui<P>) -> bool {
        self.store.cache.unsaved(ui.engine().memory()).is_none()
    }

    /// The milliseconds from `now` until an update has work, if it will without a further change.
    pub fn due_in(&self, ui: &Ui<P>, now: u32) -> Option<u32> {
        let (digest, mut schedule) =
            (self.store.cache.unsaved(ui.engine().memory()), self.schedule);
        digest.filter(|_| self.store.is_loaded()).map(|digest| schedule.note(digest, now))
    }

    /// Gives every saved variable its default. The next save has the medium forget their values,
    /// so that the defaults of a later firmware apply too.
    pub fn factory_reset(&mut self, ui: &mut Ui<P>) {
        self.store.cache.reset(ui.engine_mut().memory_mut());
    }

    /// The medium, whose `memory_mut` lends the driver between saves.
    pub fn medium_mut(&mut self) -> &mut M {
        &mut self.store.medium
    }

    /// Gives the medium back.
    pub fn release(self) -> M {
        self.store.medium
    }

    /// [`load`](Self::load), for any medium.
    pub async fn load_async(&mut self, ui: &mut Ui<P>) -> Result<Report<P>, Error<M::Cause>> {
        let intact = self.store.load_async(ui.engine_mut().memory_mut()).await?;
        Ok(self.report(intact))
    }

    /// [`update`](Self::update), for any medium.
    pub async fn update_async(&mut self, ui: &Ui<P>, now: u32) -> Result<bool, Error<M::Cause>> {
        if self.is_due(ui, now) { self.save_async(ui).await.map(|()| true) } else { Ok(false) }
    }

    /// [`save`](Self::save), for any medium. Dropping the future is as safe as a power cut.
    pub async fn save_async(&mut self, ui: &Ui<P>) -> Result<(), Error<M::Cause>> {
        // After a failure, the wait starts afresh.
        self.schedule.waiting = false;
        self.store.save_async(ui.engine().memory()).await
    }

    /// [`erase`](Self::erase), for any medium.
    pub async fn erase_async(&mut self) -> Result<(), Error<M::Cause>> {
        self.store.erase_async().await
    }

    fn report(&mut self, intact: bool) -> Report<P> {
        self.schedule.waiting = false;
        self.report_again(intact)
    }

    /// That of the last load, whose bytes were `intact` or not, until the next save drops its faults.
    #[doc(hidden)]
    #[inline(always)]
    pub fn report_again(&self, intact: bool) -> Report<P> {
        Report { flags: *self.store.cache.flags(), intact }
    }

    #[inline(never)]
    fn is_due(&mut self, ui: &Ui<P>, now: u32) -> bool {
        let digest = self.store.cache.unsaved(ui.engine().memory());
        self.schedule.waiting &= digest.is_some();
        digest.is_some_and(|digest| self.schedule.note(digest, now) == 0)
    }
}

impl<P: Persistent, M: BlockingMedium> Settings<P, M> {
    /// Gives each saved variable its stored value, or else its default. It raises no event.
    ///
    /// After an error they all have their defaults, and nothing is saved until a load succeeds.
    pub fn load(&mut self, ui: &mut Ui<P>) -> Result<Report<P>, Error<M::Cause>> {
        let intact = self.store.load(ui.engine_mut().memory_mut())?;
        Ok(self.report(intact))
    }

    /// Saves what has changed if the [delay](Self::delay_ms) has passed, and returns whether it
    /// did. After an error, it tries again when the delay has passed once more.
    // In the large stack frame of an AVR's `main`, this would take more code.
    #[inline(never)]
    pub fn update(&mut self, ui: &Ui<P>, now: u32) -> Result<bool, Error<M::Cause>> {
        if self.is_due(ui, now) { self.save(ui).map(|()| true) } else { Ok(false) }
    }

    /// Saves what has changed at once, as before switching off.
    pub fn save(&mut self, ui: &Ui<P>) -> Result<(), Error<M::Cause>> {
        self.schedule.waiting = false;
        self.store.save(ui.engine().memory())
    }

    /// Wipes the medium, with every old value on it. Variables that differ from their defaults are
    /// saved anew by the next save. A power cut during it may leave any older values.
    pub fn erase(&mut self) -> Result<(), Error<M::Cause>> {
        self.store.erase()
    }
}
