//! What only some editors keep of an edit.

use crate::engine::Idle;

/// A cursor, what is half entered, and what it takes to undo a live edit.
#[repr(C)]
pub struct Entry {
    /// Whether it is a field, which leaves keys to the screen's bindings and widgets.
    pub(super) field: bool,
    /// Whether the user has changed the draft.
    pub(super) touched: bool,
    /// Whether the latest change was a typed digit.
    pub(super) typed: bool,
    /// Whether the variable holds what this live edit gave it.
    pub(super) published: bool,
    /// Whether an action has written the variable since the user's last change.
    pub(super) overwritten: bool,
    /// Whether an editor has set the display's cursor.
    pub(super) pointing: bool,
    /// Whether the key at hand stands for another in editors.
    pub(super) withheld: bool,
    /// Where the cursor is.
    pub(super) cursor: u16,
    /// The value that the edit began with.
    pub(super) original: i32,
    /// What the user is in the middle of; 0 for nothing.
    pub(super) pending: u32,
    /// The variable as of the user's last change. A text has a copy of its own instead.
    pub(super) seen: i32,
}

impl Idle for Entry {
    const IDLE: &Entry = &Entry::NEW;
    const NEW: Entry = Entry {
        field: false,
        touched: false,
        typed: false,
        published: false,
        overwritten: false,
        pointing: false,
        withheld: false,
        cursor: 0,
        original: 0,
        pending: 0,
        seen: 0,
    };
}

impl Entry {
    /// Leaves later keys to the screen's bindings and widgets.
    pub(crate) fn become_field(&mut self) {
        self.field = true;
    }

    pub(crate) fn is_touched(&self) -> bool {
        self.touched
    }

    pub(crate) fn is_withheld(&self) -> bool {
        self.withheld
    }

    pub(crate) fn cursor(&self) -> u16 {
        self.cursor
    }
}
