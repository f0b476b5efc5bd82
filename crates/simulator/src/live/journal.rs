//! All that has been done since the panel started, as steps.

use super::Machine;

/// The steps of a run, with the time between them.
#[derive(Default)]
pub struct Journal {
    pub(super) entries: Vec<Entry>,
    /// How many of those a replay leaves out, as they would take too long.
    pub(super) skipped: usize,
    /// What it does in their stead.
    pub(super) shortcut: Vec<Entry>,
    /// The milliseconds since the last entry.
    pub(super) idle_ms: u32,
}

pub(super) struct Entry {
    /// The milliseconds since the one before.
    pub after_ms: u32,
    pub step: String,
}

impl Journal {
    /// Notes that `ms` have passed.
    pub fn wait(&mut self, ms: u32) {
        self.idle_ms = self.idle_ms.saturating_add(ms);
    }

    /// Notes `step`.
    pub fn note(&mut self, step: &str) {
        let after_ms = std::mem::take(&mut self.idle_ms);
        self.entries.push(Entry { after_ms, step: step.to_owned() });
    }

    /// Whether `step` has been noted.
    pub fn has(&self, step: &str) -> bool {
        self.entries.iter().any(|entry| entry.step == step)
    }

    /// Has replays take the steps of `shortcut` in place of all so far.
    pub(super) fn skip_to_now(&mut self, shortcut: Journal) {
        if let ms @ 1.. = std::mem::take(&mut self.idle_ms) {
            self.note(&format!("wait {ms}"));
        }
        (self.skipped, self.shortcut) = (self.entries.len(), shortcut.entries);
    }

    /// A `.steps` file. A step that names something which `machine` lacks is a comment.
    pub fn steps_for(&self, machine: &Machine) -> String {
        let wait = |ms| if ms == 0 { String::new() } else { format!("wait {ms}\n") };
        let line = |Entry { after_ms, step }: &Entry| {
            let mark = if machine.understand(step).is_some() { "" } else { "# " };
            format!("{}{mark}{step}\n", wait(*after_ms))
        };
        self.entries.iter().map(line).chain([wait(self.idle_ms)]).collect()
    }
}
