//! A panel that a user works, and that runs on across edits of its text.
//!
//! All that the user does is a step. The journal of those is both a recording and the way back
//! to the same place after a reload.

mod focus;
mod journal;
mod machine;
mod preview;
mod recorder;
mod reload;
mod session;

use journal::Journal;
pub use machine::{Machine, Slot, render};
pub use preview::preview;
pub use session::Session;
