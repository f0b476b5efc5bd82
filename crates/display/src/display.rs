//! What is known of the glass between updates.

use dotpanel_frame::{Changes, Revision, Source};

use crate::debt::{Deadline, Debt};
use crate::plan::Lap;
use crate::repair::Timetable;
use crate::shadow::Shadow;
use crate::{Repair, Reset};

/// How far the present pass has come. A pass takes one frame to the glass.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    Reset,
    /// The address counters go to a known place, which not every module's clear sees to.
    Home,
    Idle,
    Begin,
    /// Cells leave the slots that are about to be redefined.
    Vacate,
    Upload,
    Write,
    Cursor,
}

/// Whether the module is known to hold what the shadow says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Trust {
    Sound,
    /// A transfer was begun and is not known to have arrived.
    InFlight,
    /// The firmware has said that it does not.
    Withdrawn,
    /// It has had whole commands that the shadow does not follow.
    Lent,
}

/// How long firmware may sleep after a bus error, so that a loose cable does not keep it awake.
const RETRY_MS: u32 = 250;

/// The shadow of a module that shows an `S`, and the work that is left on it.
// Small fields come first, within reach of the short loads of a Cortex-M0 and an AVR.
#[repr(C)]
pub struct Display<S: Source> {
    pub(crate) stage: Stage,
    /// Why the module is reset, or last was.
    pub(crate) reset: Reset,
    /// The next step of the op in hand.
    pub(crate) step: u8,
    /// Where the frame has changed since the pass began.
    pub(crate) changed: Changes,
    pub(crate) trust: Trust,
    /// Whether `lap` is that of the present stage and controller.
    pub(crate) planned: bool,
    pub(crate) controller: u8,
    /// Whether the driver has been told of that controller.
    pub(crate) selected: bool,
    /// Of the first controller, of the second, and of both while in the glyphs' memory.
    pub(crate) counters: [u8; 3],
    /// The frame's size in one byte, or 0 before the start.
    pub(crate) shape: u8,
    pub(crate) lap: Lap,
    /// The next slice of the round of repair.
    pub(crate) slice: u8,
    pub(crate) deadline: Deadline,
    pub(crate) timetable: Timetable,
    pub(crate) debt: Debt,
    seen: Revision,
    pub(crate) shadow: Shadow<S>,
}

impl<S: Source> Display<S> {
    /// A display that has not been started, with [`Repair::DEFAULT`].
    // Inlined, it is built in pieces that only the general `memcpy` can move.
    #[inline(never)]
    pub fn new() -> Self {
        Display {
            stage: Stage::Reset,
            reset: Reset::Start,
            step: 0,
            changed: Changes::NONE,
            trust: Trust::Sound,
            planned: false,
            controller: 0,
            selected: false,
            lap: Lap::DONE,
            counters: [0; 3],
            shape: 0,
            slice: 0,
            deadline: Deadline::NONE,
            timetable: Timetable::new(),
            debt: Debt::NONE,
            seen: Revision::NEVER,
            shadow: Shadow::new(),
        }
    }

    /// Whether an update of `source` would have anything to do.
    #[inline]
    pub fn is_due(&mut self, source: &S, now: u32) -> bool {
        self.changed |= source.frame().changed_since(&mut self.seen);
        !self.is_settled() || self.timetable.is_due(now)
    }

    /// Makes an update due although the frame is the same; see [`Driver::has_news`].
    ///
    /// [`Driver::has_news`]: crate::Driver::has_news
    #[inline]
    pub fn touch(&mut self) {
        self.changed = Changes::ALL;
    }

    /// Whether the last frame given is on the glass, with nothing left to send or to wait for.
    #[inline]
    pub fn is_settled(&self) -> bool {
        self.stage == Stage::Idle
            && self.changed == Changes::NONE
            && self.trust == Trust::Sound
            && self.debt.ns == 0
    }

    /// Milliseconds until an update is due even if the frame stays the same; `None` for never.
    pub fn due_in(&self, now: u32) -> Option<u32> {
        match self.trust {
            Trust::InFlight => Some(RETRY_MS),
            _ if self.is_settled() => self.timetable.due_in(now),
            _ => Some(self.debt.due_in(self.deadline, now)),
        }
    }

    /// Changes the repair time, or switches repair off.
    pub fn set_repair(&mut self, repair: Repair) {
        self.timetable.set_repair(repair);
    }

    /// Stops repair until [`Display::resume_repair`].
    pub fn pause_repair(&mut self) {
        self.timetable.pause();
    }

    /// Ends a pause, and starts a round of repair at `now`.
    pub fn resume_repair(&mut self, now: u32) {
        self.timetable.resume(&mut self.slice, now);
    }

    /// Takes the module's state as unknown: the next update resets it and writes everything.
    pub fn invalidate(&mut self) {
        self.trust = Trust::Withdrawn;
    }

    /// [Invalidates](Display::invalidate) the module for traffic that the shadow does not follow.
    /// Returns whether it is idle and in step.
    pub fn lend(&mut self) -> bool {
        let in_step = self.is_settled() || self.trust == Trust::Lent;
        self.invalidate();
        in_step
    }

    /// Notes that such traffic has arrived, and has had its time.
    pub fn take_back(&mut self) {
        self.trust = Trust::Lent;
    }

    #[inline(always)]
    pub(crate) fn enter(&mut self, stage: Stage) {
        (self.stage, self.planned, self.controller, self.selected) = (stage, false, 0, false);
    }

    /// Leaves the present pass for a reset.
    #[inline(always)]
    pub(crate) fn begin_reset(&mut self, reset: Reset) {
        self.enter(Stage::Reset);
        (self.reset, self.step, self.lap.run, self.changed) = (reset, 0, 0, Changes::ALL);
    }
}

impl<S: Source> Default for Display<S> {
    fn default() -> Self {
        Display::new()
    }
}
