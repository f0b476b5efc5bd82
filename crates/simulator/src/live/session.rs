//! A running panel with all that has been done to it.

use super::{Journal, Machine, reload};
use crate::Action;

/// The user can do nothing else while a step runs.
const LONGEST_STEP_MS: u64 = 600_000;

/// A panel that runs on across edits of its text.
pub struct Session {
    machine: Machine,
    journal: Journal,
}

impl Session {
    /// Takes over `machine`, which has just started.
    pub fn new(machine: Machine) -> Session {
        Session { machine, journal: Journal::default() }
    }

    /// The present version of the panel.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// Carries out the step in `text`. The error is for the user.
    pub fn step(&mut self, text: &str) -> Result<(), String> {
        let step = self.machine.parse(text)?;
        if step.action.duration_ms() > LONGEST_STEP_MS {
            return Err(format!("error: here, a step may take at most {LONGEST_STEP_MS} ms"));
        }
        if matches!(&step.action, Action::Snap(name) if self.journal.has(&snap(name))) {
            return Err("error: there is already a snap of that name".to_owned());
        }
        self.machine.perform(&step)?;
        match &step.action {
            Action::Wait(ms) => self.journal.wait(*ms),
            Action::Snap(name) => self.journal.note(&snap(name)),
            _ => self.journal.note(&step.text),
        }
        Ok(())
    }

    /// Lets `ms` pass, or as many of them as `most_updates` reach.
    pub fn wait(&mut self, ms: u32, most_updates: usize) {
        let before = self.machine.now();
        self.machine.within(most_updates, |machine| machine.wait(ms));
        self.journal.wait(self.machine.now().wrapping_sub(before));
    }

    /// All that the firmware has received since the last call.
    pub fn take_news(&mut self) -> Vec<crate::News> {
        self.machine.take_news()
    }

    /// Goes on in `machine`, which has just started, from the same place. The way there is the
    /// user's own, unless that takes more than `most_updates`.
    pub fn reload(&mut self, machine: Machine, most_updates: usize) {
        let old = std::mem::replace(&mut self.machine, machine);
        reload::resume(&mut self.journal, &old, &mut self.machine, most_updates);
    }

    /// Starts the panel afresh, and forgets all steps.
    pub fn restart(&mut self) {
        self.machine.restart();
        self.journal = Journal::default();
    }

    /// All steps since the start, as a `.steps` file.
    pub fn steps(&self) -> String {
        self.journal.steps_for(&self.machine)
    }

    /// A name that no `snap` has yet.
    pub fn snap_name(&self) -> String {
        let screen = self.machine.screen();
        let mut names = (1..).map(|number| format!("{screen} {number}"));
        names.find(|name| !self.journal.has(&snap(name))).unwrap_or(screen.clone())
    }
}

fn snap(name: &str) -> String {
    format!("snap {name}")
}
