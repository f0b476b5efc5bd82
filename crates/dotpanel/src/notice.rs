//! Events that every panel has.

use crate::Panel;

/// What the panel itself tells the firmware, as `Event::Ui`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notice<P: Panel> {
    /// The user committed an edit of this variable.
    Edited(P::Var),
    /// The queue was full, and events are missing at this place. Take events more often, or raise
    /// the panel's `event_queue`.
    Lost,
}
