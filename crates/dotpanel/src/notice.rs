//! Events that every panel has.

use crate::Panel;

/// What the panel itself tells the firmware, as `Event::Ui`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notice<P: Panel> {
    /// The user committed an edit of this variable.
    Edited(P::Var),
    /// The same for a field of a record.
    FieldEdited {
        /// The field.
        field: P::Var,
        /// The record's index.
        index: u16,
    },
    /// An editor of this variable or field opened. It needs `edit_events: true`.
    EditBegun(P::Var),
    /// That editor closed. It needs `edit_events: true`.
    EditEnded {
        /// Its variable or field.
        var: P::Var,
        /// Whether the user's value stays. If not, the edit was cancelled.
        saved: bool,
    },
    /// This screen came to the top, or this overlay opened. It needs `screen_events: true`.
    Entered(P::Screen),
    /// This screen left the top, or this overlay closed. It needs `screen_events: true`.
    Left(P::Screen),
    /// The panel asks for a sound.
    Beep {
        /// Its length in milliseconds.
        ms: u16,
        /// Its pitch in hertz.
        hz: u16,
    },
    /// The action `FactoryReset` gave every saved variable its default.
    FactoryReset,
    /// The queue was full, and events are missing at this place. Take events more often, or raise
    /// the panel's `event_queue`.
    Lost,
}
