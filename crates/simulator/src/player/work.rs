//! The limits on the work of one step. Only a run can tell: weeks pass at once on a still screen.

use dotpanel_compiler::Problem;

/// Four days of a marquee, and a few seconds of work.
pub(crate) const MAX_UPDATES: usize = 1_000_000;
const MAX_MESSAGES: usize = 1_000_000;

/// What a step has done so far.
#[derive(Default)]
pub(crate) struct Work {
    /// The updates that fell due as time passed.
    pub updates: usize,
    pub messages: usize,
    /// The bytes and the pin writes.
    pub traffic: u64,
}

impl Work {
    /// The problem, if it is past a limit.
    pub fn excess(&self, max_traffic: u64) -> Option<Problem> {
        let message = if self.updates > MAX_UPDATES {
            format!("this step takes more than {MAX_UPDATES} updates")
        } else if self.messages > MAX_MESSAGES {
            format!("this step raises more than {MAX_MESSAGES} events")
        } else if self.traffic > max_traffic {
            format!("this step has more than {max_traffic} bytes and pin writes to record")
        } else {
            return None;
        };
        Some(Problem::new(message, "shorten it, or split it into several steps"))
    }
}
