//! Events that every panel has.

use crate::Panel;

/// What the panel itself tells the firmware, as `Event::Ui`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notice<P: Panel> {
    /// The user committed an edit of this variable.
    Edited(P::Var),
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
