//! A line on the terminal that shows how far long work has come.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use crate::failure::tell_styled;

/// Work that is done sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(300);
const INTERVAL: Duration = Duration::from_millis(100);
/// Back to the first column, and erase the line.
const ERASE: &str = "\r\x1B[K";

/// The line goes away when this is dropped.
pub struct Progress {
    /// When to show it next; never, if standard error is not a terminal.
    due: Option<Instant>,
    shown: bool,
}

impl Progress {
    pub fn new() -> Progress {
        Progress {
            due: io::stderr().is_terminal().then(|| Instant::now() + PATIENCE),
            shown: false,
        }
    }

    pub fn show(&mut self, work: &str, done: usize, total: usize) {
        if self.due.is_some_and(|due| Instant::now() >= due) {
            self.replace(&format!("{work}: {done} of {total}"));
            self.due = Some(Instant::now() + INTERVAL);
        }
    }

    /// Shows `line` at once. Standard error must be a terminal.
    pub fn replace(&mut self, line: &str) {
        tell_styled(&format!("{ERASE}{line}"));
        self.shown = true;
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.shown {
            tell_styled(ERASE);
        }
    }
}
