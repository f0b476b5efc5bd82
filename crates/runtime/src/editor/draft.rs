//! The open editor, and the value that the user is working on.

use super::{Dial, Editor, Range, Speller};
use crate::engine::Idle;
use crate::memory::ABSENT;
use crate::program::{Feature, Reader};
use crate::{Engine, Program};

/// The edit under way, of which there is at most one.
#[repr(C)]
pub struct Editing {
    /// Whether this redraw has shown it yet.
    pub(super) shown: bool,
    /// Whether it is a field, which leaves keys to the screen's bindings and widgets.
    field: bool,
    /// Whether the user has changed the draft.
    pub(super) touched: bool,
    /// Whether the variable holds what this live edit gave it.
    pub(super) published: bool,
    /// Whether an action has written the variable since the user's last change.
    pub(super) overruled: bool,
    /// Whether an editor has set the display's cursor.
    pub(super) pointing: bool,
    /// Whether the key at hand stands for another in editors.
    pub(super) withheld: bool,
    /// Whether the latest change was a typed digit.
    typing: bool,
    /// Whether the latest step went up.
    went_up: bool,
    /// The steps of the latest run, less those the other way.
    steps: i16,
    /// Where the cursor is.
    pub(super) cursor: u16,
    /// The index of the item, if the editor is a menu's.
    pub(super) item: u16,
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
    /// The value that the edit began with.
    pub(super) original: i32,
    /// What the user is in the middle of; 0 for nothing.
    pub(super) pending: u32,
    /// The variable as of the user's last change, or for a text a hash of it.
    pub(super) seen: i32,
}

impl Idle for Editing {
    const IDLE: &Editing = &Editing::NEW;
    const NEW: Editing = Editing {
        shown: false,
        field: false,
        touched: false,
        published: false,
        overruled: false,
        pointing: false,
        withheld: false,
        typing: false,
        went_up: false,
        cursor: 0,
        item: 0,
        editor: 0,
        owner: 0,
        draft: 0,
        origin: 0,
        previous: 0,
        steps: 0,
        original: 0,
        pending: 0,
        seen: 0,
    };
}

impl Editing {
    /// Whether an editor is open.
    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.editor != 0
    }

    /// Whether one is open and takes every key.
    #[inline(always)]
    pub(crate) fn is_modal(&self) -> bool {
        self.is_open() && !self.field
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

    pub(crate) fn is_touched(&self) -> bool {
        self.touched
    }

    pub(crate) fn is_withheld(&self) -> bool {
        self.withheld
    }

    pub(crate) fn draft(&self) -> i32 {
        self.draft
    }

    pub(crate) fn cursor(&self) -> u16 {
        self.cursor
    }

    /// Leaves later keys to the screen's bindings and widgets.
    pub(crate) fn become_field(&mut self) {
        self.field = true;
    }

    /// Closes the editor, and leaves the variable as it is.
    #[inline(always)]
    pub(crate) fn close(&mut self) {
        (self.editor, self.field) = (0, false);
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
        self.steps == if up { -1 } else { 1 }
    }

    /// Counts a step that has changed something. A run that is too long to count ends.
    #[inline(always)]
    pub(super) fn count_step(&mut self, up: bool) {
        let steps = self.steps.wrapping_add(if up { 1 } else { -1 });
        (self.steps, self.typing) = (if steps == i16::MIN { 0 } else { steps }, false);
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

    /// Ends a run of steps.
    pub(super) fn rest(&mut self) {
        self.steps = 0;
    }

    /// Notes a typed digit, and returns whether the number is negative. One that has been typed
    /// down to zero still is.
    pub(super) fn types_negative(&mut self) -> bool {
        if !self.typing || self.draft != 0 {
            self.origin = self.draft;
        }
        (self.steps, self.typing) = (0, true);
        self.origin < 0
    }
}

impl<P: Program> Engine<P> {
    /// Makes `value` the draft, with nothing pending.
    #[inline(always)]
    pub(crate) fn start_draft(&mut self, value: i32, cursor: u16) {
        let has_places = self.has_any::<Dial>() || self.has_any::<Speller>();
        let can_type = has_places || self.has(Feature::Typing);
        let looks_back = can_type || self.has(Feature::Policies) || self.has(Feature::MovingLimits);
        let editing = &mut *self.editing;
        (editing.draft, editing.steps, editing.touched) = (value, 0, false);
        if looks_back {
            editing.original = value;
        }
        if can_type {
            (editing.cursor, editing.pending, editing.typing) = (cursor, 0, false);
        }
    }

    /// Moves the draft `up` or down by `step`.
    #[inline(never)]
    pub(super) fn step_draft(&mut self, range: Range, step: i32, up: bool) {
        let editing = &mut *self.editing;
        let (before, origin) = (editing.draft, editing.origin(editing.draft));
        if editing.returns(up) {
            (editing.draft, editing.steps) = (origin, 0);
            return;
        }
        let is_long = step != 1;
        let next = match is_long && editing.reverses(up) {
            true => editing.previous,
            false => range.moved(self, before, if up { step } else { step.wrapping_neg() }),
        };
        if core::mem::replace(&mut self.editing.draft, next) != next {
            if is_long {
                (self.editing.previous, self.editing.went_up) = (before, up);
            }
            self.editing.count_step(up);
        } else if (next < self.editing.origin) == up {
            // The origin lies beyond this limit, so the way back does not lead there.
            self.editing.rest();
        }
    }

    /// Makes the draft an allowed value, unless it is the one that was there.
    #[inline(never)]
    pub(super) fn settle_draft(&mut self, range: Range) {
        if self.editing.draft != self.editing.original {
            self.editing.draft = range.moved(self, self.editing.draft, 0);
        }
        self.editing.pending = 0;
    }

    /// Starts the draft of an absent value from its least.
    #[inline(always)]
    pub(super) fn fill_absent_draft(&mut self, range: Range) {
        if range.optional(self) && self.editing.draft == ABSENT {
            self.editing.draft = range.moved(self, ABSENT, 0);
        }
    }

    /// Says whether the key at hand stands for another in editors, so that no field may take it.
    #[inline(always)]
    pub(crate) fn withhold_from_editors(&mut self, withheld: bool) {
        if self.has(Feature::Fields) {
            self.editing.withheld = withheld;
        }
    }
}
