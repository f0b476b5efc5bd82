//! The tests that `dotpanel test` finds and runs.

mod case;
mod discover;
mod errors;
pub mod junit;
mod outcome;
mod stored;

pub use case::Mode;
pub use discover::{discover, is_skipped};
pub use outcome::{Outcome, Verdict};

// The extensions of a panel's files.
const PANEL: &str = "ron";
const STEPS: &str = "steps";
const SNAPSHOT: &str = "snapshot";
const CRAWL: &str = "crawl";
