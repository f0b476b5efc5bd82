//! One update: passes, and their ops as transfers and waits, within a limit.
//!
//! The caller's loop is [`Display::prepare`], and then for each [`Display::begin`] a new transfer
//! and [`Display::next_action`] until that ends. If it stops in the middle of a transfer or an op,
//! as after a bus error, the next update resets the module and writes everything.

use dotpanel_frame::{Appearance, Changes, Source};

use crate::display::Status;
use crate::{Display, Driver, Encoded, Layout, Limit, Reset, Transfer};

/// What the caller of [`Display::next_action`] must do.
#[derive(Debug)]
pub enum Action {
    /// Send the transfer, then call [`Transfer::advance`].
    Send,
    /// Let this many nanoseconds pass, then call [`Display::waited`].
    Wait(u32),
}

impl<S: Source> Display<S> {
    /// Starts an update, once [`Display::is_due`] has said that there is something to do. `None`
    /// if the module cannot show a frame of this size.
    // The layout is handed on by value and not stored, so that a constant one stays a constant.
    #[inline(always)]
    pub fn prepare<D: Driver>(
        &mut self,
        driver: &mut D,
        source: &S,
        now: u32,
        limit: &mut impl Limit,
    ) -> Option<Layout> {
        let size = source.size();
        let layout = driver.prepare(size, driver.rom().unwrap_or(source.rom()))?;
        if self.planner.set_size(size, layout)? {
            self.status = Status::Unstarted;
        }
        if !matches!(self.status, Status::InStep | Status::Timing) {
            self.restart::<D>(if self.is_started() { Reset::Recover } else { Reset::Start }, now);
        }
        if limit.hands_back(self.delay.ns) {
            self.follow_clock(now, limit);
        }
        Some(layout)
    }

    /// Leaves the present pass for a reset, after which everything is written.
    #[inline(always)]
    fn restart<D: Driver>(&mut self, reset: Reset, now: u32) {
        (self.status, self.step, self.changed) = (Status::InStep, 0, Changes::ALL);
        // That is as good as a round of repair, so the round is at its end.
        self.slice = self.planner.last_slice();
        self.schedule.set_due(now);
        self.planner.restart::<D>(reset);
    }

    /// Lets the pending delay pass on the caller's clock. An update's `now` was read before it sent
    /// anything, so the delay is timed from the update after the one that incurred it.
    fn follow_clock(&mut self, now: u32, limit: &mut impl Limit) {
        if core::mem::replace(&mut self.status, Status::Timing) != Status::Timing {
            self.delay.start_timer(now);
        }
        if self.delay.timer_ms(now) == 0 {
            (self.status, self.delay.ns) = (Status::InStep, 0);
        } else {
            limit.exhaust();
        }
    }

    /// Begins a pass if one is due and the last is over. Returns whether there is a pass to go on
    /// with, and time for it.
    #[inline(always)]
    pub fn begin<D: Driver>(
        &mut self,
        driver: &D,
        source: &S,
        layout: Layout,
        now: u32,
        limit: &impl Limit,
    ) -> bool {
        if !limit.outlasts(0) {
            return false;
        }
        if self.planner.is_idle() {
            while self.schedule.is_due(now) {
                self.repair_slice::<D>(now);
            }
            let changed = core::mem::replace(&mut self.changed, Changes::NONE);
            if changed == Changes::NONE {
                return false;
            }
            self.planner.begin(driver, source, layout, changed);
        }
        true
    }

    /// Has the coming pass write the slice of repair that is due.
    #[inline(always)]
    fn repair_slice<D: Driver>(&mut self, now: u32) {
        self.planner.forget(self.slice);
        (self.slice, self.changed) = (self.planner.slice_after::<D>(self.slice), Changes::ALL);
        self.schedule.advance(now, self.slice == 0);
    }

    /// The next action of the pass, until that or the time is over. `transfer` is new at the first
    /// call, and the same at each.
    #[inline(always)]
    pub fn next_action<L: Limit>(
        &mut self,
        driver: &mut impl Driver,
        source: &S,
        layout: Layout,
        limit: &mut L,
        transfer: &mut Transfer,
    ) -> Option<Action> {
        loop {
            if transfer.is_empty() {
                let ns = self.note_sent(transfer);
                if ns != 0 {
                    return self.wait(ns, limit);
                }
                if self.planner.end_pass() || !self.may_go_on(limit, 0) {
                    return None;
                }
            } else if transfer.is_complete() {
                self.status = Status::InFlight;
                limit.spend(driver.duration_ns(transfer));
                return Some(Action::Send);
            } else if !self.may_go_on(limit, driver.duration_ns(transfer)) {
                transfer.close();
                continue;
            }
            // A budget may end between any two characters, so it takes them one at a time.
            if L::COUNTS || !self.planner.stream(driver, layout, transfer) {
                self.encode(driver, source.frame().appearance(), layout, transfer);
            }
            if !transfer.is_empty() {
                limit.spend(0);
            }
        }
    }

    /// Notes that an [`Action::Wait`] of `ns` has been carried out.
    #[inline(always)]
    pub fn waited(&mut self, ns: u32) {
        self.delay.shorten(ns);
    }

    /// Notes that all of `transfer` has arrived, and gives the next piece of the pending delay.
    #[inline(always)]
    fn note_sent(&mut self, transfer: &mut Transfer) -> u32 {
        self.status = if self.is_mid_op() { Status::InFlight } else { Status::InStep };
        self.delay.take_from(transfer)
    }

    /// As much of a piece of `ns` as `limit` allows.
    #[inline(always)]
    fn wait<L: Limit>(&mut self, mut ns: u32, limit: &mut L) -> Option<Action> {
        if L::COUNTS && !self.is_mid_op() {
            ns = ns.min(limit.sleep(self.delay.ns));
            if ns == 0 {
                limit.exhaust();
                return None;
            }
        }
        limit.spend(ns);
        Some(Action::Wait(ns))
    }

    /// Has the driver encode one step of the op in hand, or else the planner look for the next.
    fn encode<D: Driver>(
        &mut self,
        driver: &mut D,
        appearance: &Appearance,
        layout: Layout,
        transfer: &mut Transfer,
    ) {
        let Some(op) = self.planner.op(driver, appearance) else {
            if !self.planner.advance(driver, layout, appearance) {
                transfer.close();
            }
            return;
        };
        let encoded = driver.encode(op, self.step, transfer);
        if encoded == Encoded::Done {
            self.step = 0;
            self.planner.finish_op();
        } else {
            self.step = self.step.wrapping_add(u8::from(encoded == Encoded::More));
            transfer.close();
        }
    }

    /// Whether there is more to encode after a transfer of `ns`.
    #[inline(always)]
    fn may_go_on(&self, limit: &impl Limit, ns: u32) -> bool {
        limit.outlasts(ns) || self.is_mid_op()
    }

    /// Whether an indivisible op has been begun. A reset may stop between any two steps.
    #[inline(always)]
    fn is_mid_op(&self) -> bool {
        self.step != 0 && !self.planner.is_resetting()
    }
}
