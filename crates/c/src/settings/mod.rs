//! The saved settings of a library's panel.

mod memory;

use core::cell::{Cell, UnsafeCell};
use core::ffi::c_int;

use dotpanel::settings::{BlockingMedium, Error, Fault, Report, Settings};
use dotpanel::{Persistent, Ui};
pub use memory::{Eeprom, EraseHook, Flash, ReadHook, WriteHook};

use crate::{Exported, Instance, Status};

/// A panel's `Settings`, from their first load on. Whoever may change the panel may use them.
#[repr(C)]
pub struct Saver<P: Persistent, M> {
    settings: UnsafeCell<Settings<P, M>>,
    /// Whether the last load found damaged bytes.
    saw_damage: Cell<bool>,
}

// SAFETY: as for `Instance`.
unsafe impl<P: Persistent, M> Sync for Saver<P, M> {}

/// The number that the header has for `fault`.
pub const fn fault_code(fault: Fault) -> c_int {
    match fault {
        Fault::OutOfRange => 1,
        Fault::UnknownOption => 2,
        Fault::Incompatible => 3,
        _ => 4,
    }
}

impl<P: Persistent + Exported, M: BlockingMedium> Saver<P, M> {
    /// Not opened. A panel must have only one.
    #[allow(clippy::new_without_default, reason = "it is only ever a static")]
    pub const fn new() -> Self {
        Saver {
            // SAFETY: the compiler checks a static's value. `load` sets all that `Settings::new`
            // would not leave zero, and so links no `memset`.
            settings: UnsafeCell::new(unsafe { core::mem::zeroed() }),
            saw_damage: Cell::new(false),
        }
    }

    /// Opens the settings on `medium` afresh, and loads them.
    #[inline(always)]
    pub fn load(&self, panel: &Instance<P>, medium: M) -> Status {
        let loaded = panel.occupy(|ui| {
            panel.settings.set(self.settings.get());
            // SAFETY: the panel is lent to one caller at a time.
            let settings = unsafe { &mut *panel.settings.get::<Settings<P, M>>() };
            settings.renew(medium);
            self.saw_damage.set(false);
            self.saw_damage.set(!settings.load(ui)?.intact);
            Ok(())
        });
        status(loaded)
    }

    /// # Safety
    ///
    /// The caller must hold `panel`.
    #[inline(always)]
    #[allow(clippy::mut_from_ref)]
    unsafe fn opened(&self, panel: &Instance<P>) -> Option<&mut Settings<P, M>> {
        // SAFETY: only `load` gives it an address, and makes them there.
        unsafe { panel.settings.get::<Settings<P, M>>().as_mut() }
    }

    /// What `work` makes of the settings and the panel, unless they are not opened or in use.
    #[inline(always)]
    pub fn with<T>(
        &self,
        panel: &Instance<P>,
        work: impl FnOnce(&mut Settings<P, M>, &Ui<P>) -> T,
    ) -> Option<T> {
        // SAFETY: the panel is lent to this caller.
        panel.lend(|ui| Some(work(unsafe { self.opened(panel) }?, ui))).flatten()
    }

    /// The same for `work` on the memory.
    #[inline(always)]
    pub fn store(
        &self,
        panel: &Instance<P>,
        work: impl FnOnce(&mut Settings<P, M>, &Ui<P>) -> Result<(), Error<M::Cause>>,
    ) -> Status {
        // SAFETY: as in `with`.
        status(panel.lend(|ui| work(unsafe { self.opened(panel) }.ok_or(Error::NotLoaded)?, ui)))
    }

    /// Gives every saved variable its default.
    #[inline(always)]
    pub fn factory_reset(&self, panel: &Instance<P>) {
        // SAFETY: as in `with`.
        panel.change(|ui| unsafe { self.opened(panel) }.map(|it| it.factory_reset(ui)));
    }

    /// Sets when an update saves.
    #[inline(always)]
    pub fn delay(&self, panel: &Instance<P>, quiet_ms: u32, longest_ms: u32) {
        self.with(panel, |it, _| it.set_delay_ms(quiet_ms, longest_ms));
    }

    /// What the last load found, until the next save.
    #[inline(always)]
    pub fn report(&self, panel: &Instance<P>) -> Option<Report<P>> {
        self.with(panel, |it, _| it.report_again(!self.saw_damage.get()))
    }

    /// The code of the fault that this found in the variable with the index `var`, or 0.
    #[inline(always)]
    pub fn fault(&self, panel: &Instance<P>, var: c_int) -> c_int {
        let (report, var) = (self.report(panel), panel.var(var));
        let found = report.and_then(|it| it.faults().find(|it| Some(it.0) == var));
        found.map_or(0, |(_, fault)| fault_code(fault))
    }
}

#[inline(always)]
fn status<E>(outcome: Option<Result<(), Error<E>>>) -> Status {
    outcome.map_or(Status::NotReady, |it| it.map_or_else(Status::from, |()| Status::Ok))
}
