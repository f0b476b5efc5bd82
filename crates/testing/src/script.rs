//! A script from its first step to its last.

use std::convert::Infallible;

use dotpanel_compiler::Diagnostic;

use crate::judge::judge;
use crate::{Action, Player, Runner, Snaps, Step, Watcher};

/// What came of a script.
pub struct Played {
    /// Its pictures, from the watcher's display if it has one.
    pub snaps: Snaps,
    /// The steps that failed.
    pub faults: Vec<Diagnostic>,
    /// Whether it ended early: at a step that is past a limit, or with more faults than are shown.
    pub cut_short: bool,
}

impl Played {
    /// The pictures, unless a step failed.
    pub fn into_result(self) -> Result<Snaps, Vec<Diagnostic>> {
        if self.faults.is_empty() { Ok(self.snaps) } else { Err(self.faults) }
    }
}

impl<R: Runner, W: Watcher> Player<'_, R, W> {
    /// Carries out `steps`.
    pub fn play(&mut self, steps: &[Step]) -> Played {
        let Ok(played) = self.play_with(steps, |_, _| Ok::<(), Infallible>(()));
        played
    }

    /// The same, with a call of `after` with the index of each step. Its error ends the run.
    pub fn play_with<E>(
        &mut self,
        steps: &[Step],
        mut after: impl FnMut(usize, &mut Self) -> Result<(), E>,
    ) -> Result<Played, E> {
        let (mut pictures, mut faults, mut cut_short) = (Vec::new(), Vec::new(), false);
        for (index, step) in steps.iter().enumerate() {
            faults.extend(self.perform(step));
            cut_short = self.excess().is_some() || faults.len() > Diagnostic::MOST_SHOWN;
            if cut_short {
                break;
            }
            if let Action::Snap(name) = &step.action {
                pictures.push((name.clone(), self.shown()));
            }
            after(index, self)?;
        }
        if pictures.is_empty() {
            pictures.push((String::new(), self.shown()));
        }
        Ok(Played { snaps: Snaps { pictures }, faults, cut_short })
    }

    /// Carries out one step, and returns the error if it is past a limit or an unmet `expect`.
    #[must_use]
    pub fn perform(&mut self, step: &Step) -> Option<Diagnostic> {
        let (before, heard) = (self.watcher.spent(), self.messages.len());
        self.step(&step.action);
        self.await_events(heard);
        let problem = match &step.action {
            Action::Expect(expected) => judge(expected, self),
            Action::Snap(_) => None,
            _ => {
                self.last_cost = self.watcher.spent().since(before);
                self.excess()
            }
        };
        problem.map(|problem| Diagnostic::error(step.span, problem))
    }
}
