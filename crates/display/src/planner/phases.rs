//! The order in which a pass writes.

use core::mem::{swap, take};

use dotpanel_frame::memory::Room;
use dotpanel_frame::{Cursor, Source};

use super::{Clears, Maps, PendingOp, Planner};
use crate::shadow::DirtyMap;
use crate::{Driver, Layout, Reset, Uploads};

/// How far the pass has come. With two controllers, the phases on cells are gone through for each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    Idle,
    /// The reset at start-up.
    Start,
    /// Any other reset, if there is one. After start-up, the address counter goes home in its
    /// place, which not every module's clear sees to.
    Reset,
    Appearance,
    /// Cells leave the slots that are about to be redefined.
    Vacate,
    Upload,
    Write,
    Cursor,
    /// All is encoded, but perhaps not sent.
    Flush,
}

impl<S: Source> Planner<S> {
    #[inline(always)]
    pub fn is_idle(&self) -> bool {
        self.phase == Phase::Idle
    }

    /// For the phases that only a frame with glyphs has.
    #[inline(always)]
    pub(super) fn is_in(&self, phase: Phase) -> bool {
        Self::GLYPHS && self.phase == phase
    }

    #[inline(always)]
    pub(super) fn start_pass(&mut self, layout: Layout) {
        (self.phase, self.left) = (Phase::Reset, 0);
        if let Some(slots) = self.slots.get_mut() {
            slots.redefined = 0;
        }
        if let Some(controllers) = self.controllers.get_mut() {
            (controllers.current, controllers.just_selected) = (0, false);
        }
        if matches!(self.op, PendingOp::Reset(Reset::Start)) {
            self.clears = Clears::DONE;
            if !Self::is_split(layout) {
                self.phase = Phase::Start;
            }
        }
    }

    /// Once all that was encoded has been sent: ends the pass if that was all, and says so.
    #[inline(always)]
    pub fn end_pass(&mut self) -> bool {
        let is_over = self.phase == Phase::Flush;
        if is_over {
            (self.phase, self.clears) = (Phase::Idle, Clears::ALLOWED);
            self.shadow.clean();
        }
        is_over
    }

    /// What this phase has to write.
    #[inline(always)]
    pub(super) fn map(&self) -> DirtyMap {
        match self.clears.is_done(self.controller()) {
            _ if self.is_in(Phase::Upload) => Maps::<S>::ROWS,
            false if self.is_in(Phase::Vacate) => Maps::<S>::VACATE,
            true if self.is_in(Phase::Vacate) => Maps::<S>::NONE,
            false => Maps::<S>::CELLS,
            true => Maps::<S>::NOT_BLANK,
        }
    }

    /// Starts the next phase, or this one on the next controller.
    #[inline(always)]
    pub(super) fn next_phase<D: Driver>(&mut self, driver: &D, layout: Layout, cursor: &Cursor) {
        // With two controllers, a phase on cells takes two calls: one to select, and one to start.
        if !self.controllers.get_mut().is_some_and(|both| take(&mut both.just_selected)) {
            if !self.next_controller(layout) {
                self.phase = self.phase_after();
            }
            if self.is_on_one_controller(layout)
                && let Some(controllers) = self.controllers.get_mut()
            {
                (controllers.just_selected, self.op) = (true, PendingOp::Select);
                return;
            }
        }
        match self.phase {
            Phase::Reset => self.jump(0),
            Phase::Appearance => self.op = PendingOp::Appearance,
            Phase::Upload if D::UPLOADS != Uploads::Rows => {}
            Phase::Vacate | Phase::Upload | Phase::Write => self.plan(driver, layout),
            Phase::Cursor if cursor.is_visible() && driver.capabilities().cursor => {
                self.place_cursor(layout, cursor.cell);
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn phase_after(&mut self) -> Phase {
        let slots = self.slots.get_mut();
        match self.phase {
            Phase::Start => Phase::Reset,
            Phase::Reset => Phase::Appearance,
            Phase::Appearance if slots.is_some_and(|slots| take(&mut slots.has_uploads)) => {
                Phase::Vacate
            }
            Phase::Vacate if Self::GLYPHS => Phase::Upload,
            Phase::Write => Phase::Cursor,
            Phase::Cursor => Phase::Flush,
            _ => Phase::Write,
        }
    }

    #[inline(always)]
    fn is_on_one_controller(&self, layout: Layout) -> bool {
        Self::is_split(layout) && matches!(self.phase, Phase::Vacate | Phase::Write | Phase::Cursor)
    }

    /// Changes to the other controller, and returns whether the phase has yet to be there.
    #[inline(always)]
    fn next_controller(&mut self, layout: Layout) -> bool {
        let (changes, in_glyphs) = (self.is_on_one_controller(layout), self.is_counter_in_glyphs());
        let Some(controllers) = self.controllers.get_mut().filter(|_| changes) else {
            return false;
        };
        if !in_glyphs {
            swap(&mut self.counter, &mut controllers.other_counter);
        }
        controllers.current ^= 1;
        controllers.current != 0
    }

    #[inline(always)]
    fn place_cursor(&mut self, layout: Layout, cell: u8) {
        let cells = self.controller_cells(layout);
        if cells.contains(&cell) {
            let position = layout.position(cell - cells.start);
            if position != self.counter() {
                self.jump(position);
            }
        }
    }
}
