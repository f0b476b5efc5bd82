//! One update: ops into transfers and waits, within a budget.

use dotpanel_frame::Source;

use crate::display::Stage;
use crate::pass::{Kind, Order, Pass};
use crate::{Display, Driver, Encoded, Limit, Reset, Transfer};

/// Longer waits go in pieces, so that an async update that is dropped keeps what it has waited.
const LONGEST_WAIT_NS: u32 = 5_000_000;

/// What the caller of [`Update::next`] must do.
#[derive(Debug)]
pub enum Action<'a> {
    /// Send these bytes, then call [`Update::sent`].
    Send(&'a Transfer),
    /// Let this many nanoseconds pass, then call [`Update::waited`].
    Wait(u32),
}

/// An update in progress. If it is dropped early, as after a bus error, the next one resets the
/// module and writes everything.
#[repr(C)]
pub struct Update<'a, S: Source, L: Limit> {
    /// Nothing has been done yet.
    fresh: bool,
    /// No more ops are taken.
    ending: bool,
    limit: L,
    /// An op that the driver has not finished.
    order: Option<Order>,
    pass: Pass<'a, S>,
    transfer: Transfer,
}

impl<'a, S: Source, L: Limit> Update<'a, S, L> {
    /// Starts an update, once [`Display::is_due`] has said that there is something to do.
    /// `None` if the module cannot show a frame of this size.
    #[inline(always)]
    pub fn new(
        display: &'a mut Display<S>,
        driver: &mut impl Driver,
        source: &'a S,
        now: u32,
        limit: L,
    ) -> Option<Self> {
        if limit.hands_back(display.debt.ns) {
            display.debt.pay_by_clock(&mut display.deadline, now);
        }
        let pass = Pass::new(display, driver, source, now)?;
        Some(Update {
            fresh: true,
            ending: false,
            limit,
            order: None,
            pass,
            transfer: Transfer::new(),
        })
    }

    /// The next action.
    #[inline(always)]
    pub fn next(&mut self, driver: &mut impl Driver) -> Option<Action<'_>> {
        loop {
            let display = &mut *self.pass.display;
            if self.transfer.is_empty() {
                display.in_flight = self.order.is_some();
                // Nothing is encoded while a wait is owed, so at most one of the two is not 0.
                display.debt.ns |= self.transfer.reopen();
                if display.debt.ns != 0 {
                    return self.wait();
                }
                if self.ending {
                    return None;
                }
            } else if self.transfer.is_complete() {
                display.in_flight = true;
                if L::COUNTS {
                    self.limit.spend(driver.duration_ns(&self.transfer));
                }
                return Some(Action::Send(&self.transfer));
            }
            while !self.transfer.is_complete() {
                self.encode(driver);
            }
        }
    }

    /// Notes that an [`Action::Send`] has been carried out.
    #[inline(always)]
    pub fn sent(&mut self) {
        self.transfer.advance();
    }

    /// Notes that an [`Action::Wait`] of `ns` has been carried out.
    #[inline(always)]
    pub fn waited(&mut self, ns: u32) {
        let display = &mut *self.pass.display;
        display.debt.pay(&mut display.deadline, ns);
    }

    fn wait(&mut self) -> Option<Action<'_>> {
        let mut ns = self.pass.display.debt.ns;
        if self.order.is_none() {
            ns = if self.limit.hands_back(ns) { 0 } else { self.limit.sleep(ns, self.fresh) };
        }
        let piece = ns.min(LONGEST_WAIT_NS);
        self.limit.spend(piece);
        if L::COUNTS {
            self.fresh = false;
        }
        (ns != 0).then_some(Action::Wait(piece))
    }

    /// Has the driver encode one op, or one step of it.
    fn encode(&mut self, driver: &mut impl Driver) {
        let taken = self.order.take();
        // A budget may end between any two characters.
        if !L::COUNTS && taken.is_none() && self.pass.stream(driver, &mut self.transfer) {
            return;
        }
        let order = taken.or_else(|| self.has_time(driver).then(|| self.pass.next(driver))?);
        let Some(order) = order else {
            self.ending = true;
            return self.transfer.close();
        };
        let resetting = order.0 == Kind::Reset;
        let encoded = if resetting && !self.transfer.is_empty() {
            Encoded::Retry
        } else {
            driver.encode(self.pass.op(order), self.pass.display.step, &mut self.transfer)
        };
        let display = &mut *self.pass.display;
        if L::COUNTS && !self.transfer.is_empty() {
            self.fresh = false;
        }
        if encoded == Encoded::Done {
            display.step = 0;
            if resetting {
                let starting = display.reset == Reset::Start;
                display.stage = if starting { Stage::Home } else { Stage::Begin };
            }
            return;
        }
        display.step = display.step.wrapping_add(u8::from(encoded == Encoded::More));
        self.transfer.close();
        // A reset is asked for afresh at each step, so that the budget can come in between.
        if !resetting {
            self.order = Some(order);
        }
    }

    fn has_time(&self, driver: &impl Driver) -> bool {
        let gathered =
            if self.transfer.is_empty() { 0 } else { driver.duration_ns(&self.transfer) };
        !L::COUNTS || self.fresh || self.limit.outlasts(gathered)
    }
}
