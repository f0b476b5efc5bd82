//! One update: ops into transfers and waits, within a budget.

use dotpanel_frame::{Glyphs, Source};

use crate::display::{Stage, Trust};
use crate::pass::{Kind, Order, Pass};
use crate::{Display, Driver, Encoded, Limit, Reset, Transfer};

/// Longer waits go in pieces, so that an async update that is dropped keeps what it has waited.
const LONGEST_WAIT_NS: u32 = 5_000_000;

/// What the caller of [`Update::next`] must do.
#[derive(Debug)]
pub enum Action {
    /// Send the transfer, then call [`Transfer::advance`].
    Send,
    /// Let this many nanoseconds pass, then call [`Update::waited`].
    Wait(u32),
}

/// An update in progress. If it is dropped early, as after a bus error, the next one resets the
/// module and writes everything.
///
/// It goes in rounds: [`Update::begin`], and then [`Update::next`] with a new [`Transfer`] until
/// that ends. So the transfer and the memory for giving out slots are never on the stack together.
#[repr(C)]
pub struct Update<'a, S: Source, L: Limit> {
    /// Nothing has been done yet.
    fresh: bool,
    /// No more ops are taken in this round.
    ending: bool,
    limit: L,
    /// An op that the driver has not finished.
    order: Option<Order>,
    pass: Pass<'a, S>,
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
        Some(Update { fresh: true, ending: false, limit, order: None, pass })
    }

    /// Begins a round, and returns whether there is one.
    #[inline(always)]
    pub fn begin(&mut self, driver: &impl Driver) -> bool {
        let first = !core::mem::take(&mut self.ending);
        if S::Glyphs::ANY && self.pass.display.debt.ns == 0 && self.outlasts(0) {
            self.order = self.pass.begin_with_glyphs(driver, first);
            return first || self.order.is_some();
        }
        first
    }

    /// The next action of the round.
    #[inline(always)]
    pub fn next(&mut self, driver: &mut impl Driver, transfer: &mut Transfer) -> Option<Action> {
        loop {
            let display = &mut *self.pass.display;
            if transfer.is_empty() {
                display.trust = if self.order.is_some() { Trust::InFlight } else { Trust::Sound };
                // Nothing is encoded while a wait is owed, so at most one of the two is not 0.
                display.debt.ns |= transfer.reopen();
                if display.debt.ns != 0 {
                    let wait = self.wait();
                    self.ending |= L::COUNTS && wait.is_none();
                    return wait;
                }
                if self.ending {
                    return None;
                }
            } else if transfer.is_complete() {
                display.trust = Trust::InFlight;
                if L::COUNTS {
                    self.limit.spend(driver.duration_ns(transfer));
                }
                return Some(Action::Send);
            }
            while !transfer.is_complete() {
                self.encode(driver, transfer);
            }
        }
    }

    /// Notes that an [`Action::Wait`] of `ns` has been carried out.
    #[inline(always)]
    pub fn waited(&mut self, ns: u32) {
        let display = &mut *self.pass.display;
        display.debt.pay(&mut display.deadline, ns);
    }

    fn wait(&mut self) -> Option<Action> {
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
    fn encode(&mut self, driver: &mut impl Driver, transfer: &mut Transfer) {
        let taken = self.order.take();
        // A budget may end between any two characters.
        if !L::COUNTS && taken.is_none() && self.pass.stream(driver, transfer) {
            return;
        }
        let order =
            taken.or_else(|| self.has_time(driver, transfer).then(|| self.pass.next(driver))?);
        let Some(order) = order else {
            self.ending = true;
            return transfer.close();
        };
        let resetting = order.0 == Kind::Reset;
        let encoded = if resetting && !transfer.is_empty() {
            Encoded::Retry
        } else {
            driver.encode(self.pass.op(order), self.pass.display.step, transfer)
        };
        let display = &mut *self.pass.display;
        if L::COUNTS && !transfer.is_empty() {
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
        transfer.close();
        // A reset is asked for afresh at each step, so that the budget can come in between.
        if !resetting {
            self.order = Some(order);
        }
    }

    fn has_time(&self, driver: &impl Driver, transfer: &Transfer) -> bool {
        self.outlasts(if transfer.is_empty() { 0 } else { driver.duration_ns(transfer) })
    }

    fn outlasts(&self, ns: u32) -> bool {
        !L::COUNTS || self.fresh || self.limit.outlasts(ns)
    }
}
