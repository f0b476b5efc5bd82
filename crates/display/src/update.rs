//! One update: ops into transfers and waits, within a budget.

use dotpanel_frame::Source;

use crate::budget::Debt;
use crate::display::Stage;
use crate::pass::Pass;
use crate::{Display, Driver, Encoded, Limit, Op, Reset, Transfer};

/// Longer waits go in pieces, so that an async update that is dropped keeps what it has waited.
const LONGEST_WAIT_NS: u32 = 5_000_000;

/// What the caller of [`Update::next`] must do.
#[derive(Debug)]
pub enum Action<'a> {
    /// Send these bytes.
    Send(&'a Transfer),
    /// Let this many nanoseconds pass.
    Wait(u32),
}

/// An update in progress. If it is dropped early, as after a bus error, the next one resets the
/// module and writes everything.
#[repr(C)]
pub struct Update<'a, S: Source, L: Limit> {
    /// The last action was to send.
    sent: bool,
    /// Nothing has been done yet.
    fresh: bool,
    /// No more ops are taken.
    ending: bool,
    /// The length of the last action, if it was to wait.
    slept_ns: u32,
    limit: L,
    /// An op that the driver has not finished.
    op: Option<Op<'a>>,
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
            display.debt.pay_by_clock(now);
        }
        let layout = Pass::prepare(display, driver, source, now)?;
        Some(Update {
            sent: false,
            fresh: true,
            ending: false,
            slept_ns: 0,
            limit,
            op: None,
            pass: Pass::new(display, layout, source, now),
            transfer: Transfer::new(),
        })
    }

    /// Takes the last action as done, and gives the next.
    pub fn next(&mut self, driver: &mut impl Driver) -> Option<Action<'_>> {
        if core::mem::take(&mut self.sent) {
            self.transfer.advance();
        }
        let debt = &mut self.pass.display.debt;
        if self.slept_ns != 0 {
            *debt = Debt::new(debt.ns.wrapping_sub(core::mem::take(&mut self.slept_ns)));
        }
        loop {
            let display = &mut *self.pass.display;
            if self.transfer.is_empty() {
                display.in_flight = self.op.is_some();
                display.debt.ns = display.debt.ns.wrapping_add(self.transfer.reopen());
                if display.debt.ns != 0 {
                    return self.wait();
                }
                if self.ending {
                    return None;
                }
            } else if self.transfer.is_complete() || self.ending {
                (display.in_flight, self.sent) = (true, true);
                if L::COUNTS {
                    self.limit.spend(driver.duration_ns(&self.transfer));
                }
                return Some(Action::Send(&self.transfer));
            }
            self.encode(driver);
        }
    }

    fn wait(&mut self) -> Option<Action<'_>> {
        let mut ns = self.pass.display.debt.ns;
        if self.op.is_none() {
            ns = if self.limit.hands_back(ns) { 0 } else { self.limit.sleep(ns, self.fresh) };
        }
        self.slept_ns = ns.min(LONGEST_WAIT_NS);
        self.limit.spend(self.slept_ns);
        if L::COUNTS {
            self.fresh = false;
        }
        (ns != 0).then_some(Action::Wait(self.slept_ns))
    }

    /// Has the driver encode one op, or one step of it.
    fn encode(&mut self, driver: &mut impl Driver) {
        let taken = self.op.take();
        let op = taken.or_else(|| self.has_time(driver).then(|| self.pass.next(driver))?);
        let display = &mut *self.pass.display;
        let Some(op) = op else {
            self.ending = true;
            return;
        };
        let resetting = matches!(op, Op::Reset(_));
        let encoded = if resetting && !self.transfer.is_empty() {
            Encoded::Retry
        } else {
            driver.encode(op, display.step, &mut self.transfer)
        };
        if L::COUNTS && !self.transfer.is_empty() {
            self.fresh = false;
        }
        if encoded == Encoded::Done {
            display.step = 0;
            if let Op::Reset(reset) = op {
                display.stage = if reset == Reset::Start { Stage::Home } else { Stage::Begin };
            }
            return;
        }
        display.step = display.step.wrapping_add(u8::from(encoded == Encoded::More));
        self.transfer.close();
        // A reset is asked for afresh at each step, so that the budget can come in between.
        if !resetting {
            self.op = Some(op);
        }
    }

    fn has_time(&self, driver: &impl Driver) -> bool {
        let gathered =
            if self.transfer.is_empty() { 0 } else { driver.duration_ns(&self.transfer) };
        !L::COUNTS || self.fresh || self.limit.outlasts(gathered)
    }
}
