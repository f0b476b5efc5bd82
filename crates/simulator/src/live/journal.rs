//! All that has been done since the panel started, as steps.

use std::fmt;

/// The steps of a run, with the time between them.
#[derive(Default)]
pub struct Journal {
    pub(super) entries: Vec<Entry>,
    /// The milliseconds since the last entry.
    pub(super) idle_ms: u32,
}

pub(super) struct Entry {
    /// The milliseconds since the one before.
    pub after_ms: u32,
    pub step: String,
    /// Whether it names something that the panel no longer has.
    pub stale: bool,
}

impl Journal {
    /// Notes that `ms` have passed.
    pub fn wait(&mut self, ms: u32) {
        self.idle_ms = self.idle_ms.saturating_add(ms);
    }

    /// Notes `step`.
    pub fn note(&mut self, step: &str) {
        let after_ms = std::mem::take(&mut self.idle_ms);
        self.entries.push(Entry { after_ms, step: step.to_owned(), stale: false });
    }

    /// Whether `step` has been noted.
    pub fn has(&self, step: &str) -> bool {
        self.entries.iter().any(|entry| entry.step == step)
    }
}

/// A `.steps` file.
impl fmt::Display for Journal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wait = |f: &mut fmt::Formatter<'_>, ms| match ms {
            0 => Ok(()),
            _ => writeln!(f, "wait {ms}"),
        };
        for Entry { after_ms, step, stale } in &self.entries {
            wait(f, *after_ms)?;
            writeln!(f, "{}{step}", if *stale { "# " } else { "" })?;
        }
        wait(f, self.idle_ms)
    }
}
