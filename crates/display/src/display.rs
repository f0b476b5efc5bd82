//! What is known of the module between updates, and when the next one is due.

use dotpanel_frame::{Changes, Revision, Source};

use crate::Repair;
use crate::delay::PendingDelay;
use crate::planner::Planner;
use crate::repair::Schedule;

/// Whether the module has had all that was encoded for it, and nothing else.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    InStep,
    /// In step, with a pending delay that passes on the caller's clock.
    Timing,
    /// A transfer or an op was begun, and is not known to have arrived.
    InFlight,
    /// The firmware has said that it has not.
    Invalidated,
    /// It has had whole commands that the shadow does not follow.
    Lent,
    Unstarted,
    LentUnstarted,
}

/// How long firmware may sleep after a bus error, so that a loose cable does not keep it awake.
const RETRY_MS: u32 = 250;

/// The shadow of a module that shows an `S`, and the work that is left on it.
// Small fields come first, within reach of the short loads of a Cortex-M0 and an AVR.
#[repr(C)]
pub struct Display<S: Source> {
    pub(crate) status: Status,
    /// The next step of the op in hand.
    pub(crate) step: u8,
    /// The next slice of the round of repair.
    pub(crate) slice: u8,
    /// Where the frame has changed since the pass began.
    pub(crate) changed: Changes,
    seen: Revision,
    pub(crate) schedule: Schedule,
    pub(crate) delay: PendingDelay,
    pub(crate) planner: Planner<S>,
}

impl<S: Source> Display<S> {
    /// A display that has not been started, with [`Repair::DEFAULT`].
    // Inlined, it is built in pieces that only the general `memcpy` can move.
    #[inline(never)]
    pub fn new() -> Self {
        Display {
            status: Status::Unstarted,
            step: 0,
            slice: 0,
            changed: Changes::ALL,
            seen: Revision::NEVER,
            schedule: Schedule::new(),
            delay: PendingDelay { ns: 0 },
            planner: Planner::new(),
        }
    }

    /// Makes it as good as new, from any state. The first update sets all the rest.
    #[inline(always)]
    pub fn renew(&mut self) {
        (self.status, self.changed) = (Status::Unstarted, Changes::ALL);
        self.schedule.renew();
        self.planner.empty_slots();
    }

    /// Whether an update of `source` would have anything to do.
    #[inline(always)]
    pub fn is_due(&mut self, source: &S, now: u32) -> bool {
        self.changed |= source.frame().changed_since(&mut self.seen);
        !self.is_settled() || self.schedule.is_due(now)
    }

    /// Makes an update due although the frame is the same; see [`Driver::has_news`].
    ///
    /// [`Driver::has_news`]: crate::Driver::has_news
    #[inline]
    pub fn touch(&mut self) {
        self.changed = Changes::ALL;
    }

    /// Whether the module shows the last frame given, with nothing left to send or to wait for.
    #[inline]
    pub fn is_settled(&self) -> bool {
        self.planner.is_idle() && self.changed == Changes::NONE
    }

    /// Milliseconds until an update is due even if the frame stays the same; `None` for never.
    pub fn due_in(&self, now: u32) -> Option<u32> {
        match self.status {
            Status::InFlight => Some(RETRY_MS),
            Status::Timing => Some(self.delay.timer_ms(now)),
            _ if self.is_settled() => self.schedule.due_in(now),
            _ => Some(0),
        }
    }

    /// Changes the repair time, or switches repair off.
    pub fn set_repair(&mut self, repair: Repair) {
        self.schedule.set_repair(repair);
    }

    /// Stops repair until [`Display::resume_repair`].
    pub fn pause_repair(&mut self) {
        self.schedule.pause();
    }

    /// Ends a pause, and starts a round of repair at `now`.
    pub fn resume_repair(&mut self, now: u32) {
        if self.schedule.resume() {
            self.schedule.set_due(now);
            self.slice = 0;
        }
    }

    /// Takes the module's state as unknown: the next update resets it and writes everything.
    pub fn invalidate(&mut self) {
        self.fall_out_of_step(Status::Invalidated, Status::Unstarted);
    }

    /// [Invalidates](Display::invalidate) the module for traffic that the shadow does not follow.
    /// Returns whether it is idle and in step.
    pub fn lend(&mut self) -> bool {
        let in_step =
            self.is_settled() || matches!(self.status, Status::Lent | Status::LentUnstarted);
        self.invalidate();
        in_step
    }

    /// Notes that such traffic has arrived, and has had its time.
    pub fn take_back(&mut self) {
        self.fall_out_of_step(Status::Lent, Status::LentUnstarted);
    }

    #[inline(always)]
    pub(crate) fn is_started(&self) -> bool {
        !matches!(self.status, Status::Unstarted | Status::LentUnstarted)
    }

    fn fall_out_of_step(&mut self, status: Status, if_unstarted: Status) {
        self.status = if self.is_started() { status } else { if_unstarted };
        self.changed = Changes::ALL;
    }
}

impl<S: Source> Default for Display<S> {
    fn default() -> Self {
        Display::new()
    }
}
