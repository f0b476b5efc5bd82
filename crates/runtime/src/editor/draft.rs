//! The open editor, and the value that the user is working on.

use super::{Editor, Range};
use crate::engine::Idle;
use crate::memory::ABSENT;
use crate::program::{Feature, Reader};
use crate::{Engine, Program};

/// The edit under way, of which there is at most one.
#[repr(C)]
pub struct Editing {
    /// Whether this redraw has shown it yet.
    pub(super) shown: bool,
    /// Whether the latest step went up.
    went_up: bool,
    /// The index of the item, if the editor is a menu's.
    pub(super) item: u16,
    /// The steps of the latest run, less those the other way.
    steps: isize,
    /// The editor, or offset 0 for none.
    pub(super) editor: usize,
    /// The address of the state of its field, or of its menu's level. Equal editors share a node,
    /// so this is what tells them apart.
    pub(super) owner: usize,
    /// The value so far.
    pub(super) draft: i32,
    /// What was there before the latest run of steps or digits.
    origin: i32,
    /// What was there before the latest step.
    previous: i32,
}

impl Idle for Editing {
    const IDLE: &Editing = &Editing::NEW;
    const NEW: Editing = Editing {
        shown: false,
        went_up: false,
        previous: 0,
        item: 0,
        editor: 0,
        owner: 0,
        draft: 0,
        origin: 0,
        steps: 0,
    };
}

impl Editing {
    /// Whether an editor is open.
    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.editor != 0
    }

    /// Whether one is open that this redraw has not shown yet.
    #[inline(always)]
    pub(crate) fn is_missing(&self) -> bool {
        self.is_open() && !self.shown
    }

    /// What tells the open editor from any other.
    pub fn identity(&self) -> Option<(usize, u16)> {
        self.is_open().then_some((self.owner, self.item))
    }

    #[inline(always)]
    pub(crate) fn belongs_to(&self, owner: usize) -> bool {
        self.is_open() && self.owner == owner
    }

    #[inline(always)]
    pub(super) fn editor(&self) -> Option<Editor> {
        crate::program::Field::from_raw(self.editor as u32)
    }

    pub(crate) fn draft(&self) -> i32 {
        self.draft
    }

    /// The value that the run of steps began with, if the next step is from `now`.
    #[inline(always)]
    pub(super) fn origin(&mut self, now: i32) -> i32 {
        if self.steps == 0 {
            self.origin = now;
        }
        self.origin
    }

    /// Whether a step `up` or down ends the run. It then leads back to the origin, whatever was
    /// clamped or rounded on the way.
    #[inline(always)]
    pub(super) fn returns(&self, up: bool) -> bool {
        self.steps.wrapping_add(if up { 1 } else { -1 }) == 0
    }

    /// Counts a step that has changed something. A run that is too long to count ends.
    #[inline(always)]
    pub(super) fn count_step(&mut self, up: bool) {
        let steps = self.steps.wrapping_add(if up { 1 } else { -1 });
        self.steps = if steps == isize::MIN { 0 } else { steps };
    }

    /// Whether a step `up` or down undoes the latest. A limit may have cut that short, so it leads
    /// to what was there before.
    #[inline(always)]
    fn reverses(&self, up: bool) -> bool {
        self.steps != 0 && self.went_up != up
    }

    /// Where a step `up` or down from `now` ends that would lead to `next`.
    #[inline(always)]
    pub(super) fn step(&mut self, up: bool, now: i32, next: i32) -> i32 {
        let (origin, returns) = (self.origin(now), self.returns(up));
        let next = if self.reverses(up) { self.previous } else { next };
        if returns || next != now {
            (self.previous, self.went_up) = (now, up);
            self.count_step(up);
        }
        if returns { origin } else { next }
    }

    /// Makes the origin the draft if a step `up` or down leads back there, and says so.
    // On an AVR, a call is shorter than this 32-bit work.
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub(super) fn step_back(&mut self, up: bool) -> bool {
        let returns = self.returns(up);
        if returns {
            (self.draft, self.steps) = (self.origin, 0);
        } else if self.steps == 0 {
            self.origin = self.draft;
        }
        returns
    }

    /// Makes `next` the draft, which is a step `up` or down.
    // On an AVR, a call is shorter than this 32-bit work.
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub(super) fn step_to(&mut self, next: i32, up: bool) {
        let next = if self.reverses(up) { self.previous } else { next };
        if next != self.draft {
            (self.previous, self.went_up, self.draft) = (self.draft, up, next);
            self.count_step(up);
        } else if (next < self.origin) == up {
            // The origin lies beyond this limit, so the way back does not lead there.
            self.rest();
        }
    }

    /// Ends a run of steps.
    pub(super) fn rest(&mut self) {
        self.steps = 0;
    }
}

impl<P: Program> Engine<P> {
    /// Whether an editor is open and takes every key.
    #[inline(always)]
    pub(crate) fn has_modal_editor(&self) -> bool {
        self.editing.is_open() && !self.entry.field
    }

    /// Closes the editor, and leaves the variable as it is.
    #[inline(always)]
    pub(crate) fn drop_editor(&mut self) {
        self.editing.editor = 0;
        if self.has(Feature::Fields) {
            self.entry.field = false;
        }
    }

    /// Notes a typed digit, and returns whether the number is negative. One that has been typed
    /// down to zero still is.
    pub(super) fn types_negative(&mut self) -> bool {
        let editing = &mut *self.editing;
        if !self.entry.typed || editing.draft != 0 {
            editing.origin = editing.draft;
        }
        (editing.steps, self.entry.typed) = (0, true);
        editing.origin < 0
    }

    /// Makes `value` the draft, with nothing pending.
    #[inline(always)]
    pub(crate) fn start_draft(&mut self, value: i32, cursor: u16) {
        (self.editing.draft, self.editing.steps) = (value, 0);
        if self.has(Feature::Entry) {
            (self.entry.touched, self.entry.typed) = (false, false);
            (self.entry.original, self.entry.cursor, self.entry.pending) = (value, cursor, 0);
        }
    }

    /// Moves the draft `up` or down by `step`.
    #[inline(always)]
    pub(super) fn step_draft(&mut self, range: Range, step: i32, up: bool) {
        if !self.editing.step_back(up) {
            let next =
                range.moved(self, self.editing.draft, if up { step } else { step.wrapping_neg() });
            self.editing.step_to(next, up);
        }
    }

    /// Makes the draft an allowed value, unless it is the one that was there.
    pub(super) fn clamp_draft(&mut self, range: Range) {
        if self.editing.draft != self.entry.original {
            self.editing.draft = range.moved(self, self.editing.draft, 0);
        }
        self.entry.pending = 0;
    }

    /// Starts the draft of an absent value from its least.
    #[inline(always)]
    pub(super) fn fill_absent_draft(&mut self, range: Range) {
        if range.optional(self) && self.editing.draft == ABSENT {
            self.editing.draft = range.moved(self, ABSENT, 0);
        }
    }

    /// Undoes that for the first typed digit: an absent value has no sign to keep.
    #[inline(always)]
    pub(super) fn unsign_absent_draft(&mut self, range: Range) {
        let is_fresh = !self.entry.typed && self.editing.steps == 0;
        if range.optional(self) && is_fresh && self.entry.original == ABSENT {
            self.editing.draft = 0;
        }
    }

    /// Says whether the key at hand stands for another in editors, so that no field may take it.
    #[inline(always)]
    pub(crate) fn withhold_from_editors(&mut self, withheld: bool) {
        if self.has(Feature::Fields) {
            self.entry.withheld = withheld;
        }
    }
}
