//! A script from its first step to its last.

use std::convert::Infallible;

use dotpanel_compiler::{Diagnostic, Panel, Problem, Severity, Span, count};

use super::assertions::unmet;
use super::rehearsal::rehearse_waits;
use crate::{Action, Interpreter, Player, Rig, Runner, Snap, Step, Watcher};

/// Steps, of which one may be known to be past a limit before it runs.
pub struct Script {
    /// Those that will run: all, or those before that one.
    pub steps: Vec<Step>,
    /// The error of that one.
    refusal: Option<Diagnostic>,
}

impl Script {
    /// All of `steps`.
    pub fn new(steps: Vec<Step>) -> Script {
        Script { steps, refusal: None }
    }

    /// Refuses a wait that is past a limit on a display like the `spare` one, before it is emulated.
    pub fn limit_waits(&mut self, panel: &Panel, spare: Rig<'_>) {
        self.end_at(rehearse_waits(panel, spare, &self.steps));
    }

    /// Refuses a step past any limit, or with more than `most` bytes and pin writes, before any of
    /// those are recorded.
    pub fn limit_traffic(&mut self, most: u64, panel: &Panel, spare: Rig<'_>) {
        let mut player = Player::start(panel, Interpreter::new(panel), spare);
        player.max_traffic = most;
        self.end_at(player.rehearse(&self.steps));
    }

    fn end_at(&mut self, refused: Option<(usize, Diagnostic)>) {
        if let Some((index, fault)) = refused {
            self.steps.truncate(index);
            self.refusal = Some(fault);
        }
    }

    /// Runs the steps, and calls `after` with the index of each. Its error ends the run.
    pub fn play<'p, R: Runner, W: Watcher, E>(
        &self,
        player: &mut Player<'p, R, W>,
        after: impl FnMut(usize, &mut Player<'p, R, W>) -> Result<(), E>,
    ) -> Result<Played, E> {
        let mut played = player.play_with(&self.steps, after)?;
        if let Some(fault) = self.refusal.as_ref().filter(|_| !played.cut_short) {
            played.faults.push(fault.clone());
            played.cut_short = true;
        }
        Ok(played)
    }
}

/// What came of a script.
pub struct Played {
    /// Its pictures, from the watcher's display if it has one.
    pub snaps: Vec<Snap>,
    /// The steps that failed.
    pub faults: Vec<Diagnostic>,
    /// A warning for each step in which the queue of events overflowed.
    pub losses: Vec<Diagnostic>,
    /// Whether it ended early: at a step that is past a limit, or with more faults than are shown.
    pub cut_short: bool,
}

impl Played {
    /// The pictures, unless a step failed.
    pub fn into_result(self) -> Result<Vec<Snap>, Vec<Diagnostic>> {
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
        let mut losses = Vec::from_iter(self.take_loss(Span::default(), "at start-up"));
        for (index, step) in steps.iter().enumerate() {
            faults.extend(self.perform(step));
            losses.extend(self.take_loss(step.span, "in this step"));
            losses.truncate(Diagnostic::MOST_SHOWN);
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
        Ok(Played { snaps: pictures, faults, losses, cut_short })
    }

    /// The warning, if events were lost since the last call.
    fn take_loss(&mut self, span: Span, when: &str) -> Option<Diagnostic> {
        std::mem::take(&mut self.has_lost_events).then(|| {
            let held = count(self.panel.program.nodes.format.queue_len, "event");
            let message = format!("events were lost {when}: the queue holds only {held}");
            let help = "firmware would get `Notice::Lost`; raise `event_queue`, or leave it out";
            let mut loss = Diagnostic::error(span, Problem::new(message, help));
            loss.severity = Severity::Warning;
            loss
        })
    }

    /// Carries out one step, and returns the error if it is past a limit or an unmet `expect`.
    #[must_use]
    pub fn perform(&mut self, step: &Step) -> Option<Diagnostic> {
        let (before, earlier) = (self.watcher.spent(), self.messages.len());
        self.step(&step.action);
        self.await_events(earlier);
        let problem = match &step.action {
            Action::Expect(expected) => unmet(expected, self),
            Action::Snap(_) => None,
            _ => {
                self.last_cost = self.watcher.spent().since(before);
                self.excess()
            }
        };
        problem.map(|problem| Diagnostic::error(step.span, problem))
    }
}
