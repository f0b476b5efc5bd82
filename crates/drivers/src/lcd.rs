//! The loops that carry out an update.

use core::mem::offset_of;

use dotpanel_display::{Action, Display, Layout, Limit, Unlimited};
use dotpanel_frame::Source;

use crate::driver::{AsyncLink, Capabilities, Driver, Link, Transfer};
use crate::{Budget, Error, Repair};

/// A module that shows an `S`, such as a panel's `Ui`. Nothing is sent until the first update.
///
/// `now` is always the firmware's clock in milliseconds, which may wrap.
#[repr(C)]
pub struct Lcd<Module, Delay, S: Source> {
    module: Module,
    delay: Delay,
    display: Display<S>,
}

/// How far an update with a [`Budget`] got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Progress {
    /// The display shows the frame.
    Done,
    /// There is more to do; [`Lcd::due_in`] says when.
    Pending,
}

impl<Module: Driver, Delay, S: Source> Lcd<Module, Delay, S> {
    /// Where its fields lie, for making one in place.
    #[doc(hidden)]
    pub const FIELDS: [usize; 3] =
        [offset_of!(Self, module), offset_of!(Self, delay), offset_of!(Self, display)];

    /// `module`, with [`Repair::DEFAULT`].
    #[inline(always)]
    pub fn new(module: Module, delay: Delay) -> Self {
        Lcd { module, delay, display: Display::new() }
    }

    /// With another repair time, or with [`Repair::OFF`].
    #[must_use]
    pub fn with_repair(mut self, repair: Repair) -> Self {
        self.display.set_repair(repair);
        self
    }

    /// Keeps the bus silent while the frame stays the same, until [`Lcd::resume_repair`].
    pub fn pause_repair(&mut self) {
        self.display.pause_repair();
    }

    /// Ends a pause, and starts a round of repair at `now`.
    pub fn resume_repair(&mut self, now: u32) {
        self.display.resume_repair(now);
    }

    /// Has the next update reset the module and write everything, as after a bus error. Call it
    /// when the module's power has been off.
    pub fn invalidate(&mut self) {
        self.display.invalidate();
    }

    /// Milliseconds until an update is due even if the frame stays the same: for repair, 250 after
    /// an error, or to go on with one that ran out of time. `None` for never.
    pub fn due_in(&self, now: u32) -> Option<u32> {
        if self.module.has_news() && self.display.is_settled() {
            Some(0)
        } else {
            self.display.due_in(now)
        }
    }

    /// What the module can do besides text.
    pub fn capabilities(&self) -> Capabilities {
        self.module.capabilities()
    }

    /// The module.
    pub fn module(&self) -> &Module {
        &self.module
    }

    /// The module, for what only it can do.
    pub fn module_mut(&mut self) -> &mut Module {
        &mut self.module
    }

    /// Gives back the module and the delay.
    pub fn release(self) -> (Module, Delay) {
        (self.module, self.delay)
    }

    /// For traffic that the shadow does not follow; see [`Display::lend`].
    pub(crate) fn parts(&mut self) -> (&mut Module, &mut Delay, &mut Display<S>) {
        (&mut self.module, &mut self.delay, &mut self.display)
    }

    #[inline(always)]
    fn is_due(&mut self, source: &S, now: u32) -> bool {
        if self.module.has_news() {
            self.display.touch();
        }
        self.display.is_due(source, now)
    }

    fn progress(&self) -> Progress {
        if self.display.is_settled() { Progress::Done } else { Progress::Pending }
    }
}

impl<Module, Delay, S> Lcd<Module, Delay, S>
where
    Module: Driver + Link,
    Delay: embedded_hal::delay::DelayNs,
    S: Source,
{
    /// Makes the display show the frame of `source`, by sending only what differs.
    #[inline]
    pub fn update(&mut self, source: &S, now: u32) -> Result<(), Error<Module::Error>> {
        if self.is_due(source, now) { self.run(source, now, Unlimited) } else { Ok(()) }
    }

    /// As much of [`Lcd::update`] as `budget` allows.
    pub fn update_within(
        &mut self,
        source: &S,
        now: u32,
        budget: Budget,
    ) -> Result<Progress, Error<Module::Error>> {
        if self.is_due(source, now) {
            self.run(source, now, budget)?;
        }
        Ok(self.progress())
    }

    fn run(
        &mut self,
        source: &S,
        now: u32,
        mut limit: impl Limit,
    ) -> Result<(), Error<Module::Error>> {
        let Some(layout) = self.display.prepare(&mut self.module, source, now, &mut limit) else {
            return Err(wrong_size(source));
        };
        while self.display.begin(&self.module, source, layout, now, &limit) {
            self.send(source, layout, &mut limit).map_err(Error::Bus)?;
        }
        Ok(())
    }

    // Apart from `run`, so that the transfer is not on the stack while slots are given out.
    #[inline(never)]
    fn send(
        &mut self,
        source: &S,
        layout: Layout,
        limit: &mut impl Limit,
    ) -> Result<(), Module::Error> {
        let Lcd { module, delay, display } = self;
        let transfer = &mut Transfer::new();
        while let Some(action) = display.next_action(module, source, layout, limit, transfer) {
            match action {
                Action::Send => {
                    module.send(transfer, delay)?;
                    transfer.advance();
                }
                Action::Wait(ns) => {
                    delay.delay_ns(ns);
                    display.waited(ns);
                }
            }
        }
        Ok(())
    }
}

impl<Module, Delay, S> Lcd<Module, Delay, S>
where
    Module: Driver + AsyncLink,
    Delay: embedded_hal_async::delay::DelayNs,
    S: Source,
{
    /// [`Lcd::update`] on an async bus, with the same traffic.
    ///
    /// The future may be dropped at any point. If that cuts a transfer short, the next update
    /// resets the module and writes everything; otherwise it goes on from there.
    pub async fn update_async(&mut self, source: &S, now: u32) -> Result<(), Error<Module::Error>> {
        self.run_async(source, now, Unlimited).await
    }

    /// As much of [`Lcd::update_async`] as `budget` allows.
    pub async fn update_within_async(
        &mut self,
        source: &S,
        now: u32,
        budget: Budget,
    ) -> Result<Progress, Error<Module::Error>> {
        self.run_async(source, now, budget).await?;
        Ok(self.progress())
    }

    async fn run_async(
        &mut self,
        source: &S,
        now: u32,
        mut limit: impl Limit,
    ) -> Result<(), Error<Module::Error>> {
        if !self.is_due(source, now) {
            return Ok(());
        }
        let Lcd { module, delay, display } = self;
        let Some(layout) = display.prepare(module, source, now, &mut limit) else {
            return Err(wrong_size(source));
        };
        while display.begin(module, source, layout, now, &limit) {
            let transfer = &mut Transfer::new();
            while let Some(action) =
                display.next_action(module, source, layout, &mut limit, transfer)
            {
                match action {
                    Action::Send => {
                        module.send(transfer, delay).await.map_err(Error::Bus)?;
                        transfer.advance();
                    }
                    Action::Wait(ns) => {
                        delay.delay_ns(ns).await;
                        display.waited(ns);
                    }
                }
            }
        }
        Ok(())
    }
}

fn wrong_size<E>(source: &impl Source) -> Error<E> {
    let size = source.frame().size();
    Error::Size { columns: size.columns, rows: size.rows }
}
