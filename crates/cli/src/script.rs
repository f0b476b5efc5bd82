//! Steps with the text that they came from, and their run.

use std::convert::Infallible;

use dotpanel_compiler::{Diagnostic, Panel, Source};
use dotpanel_simulator::{Interpreter, Played, Player, Rig, Step, Watcher, rehearse_waits};

use crate::failure::Failure;
use crate::load;
use crate::output::Progress;

pub struct Script {
    pub source: Source,
    /// Those that will run: all, or those before one that is known to be past a limit.
    pub steps: Vec<Step>,
    /// The error of that one.
    refusal: Option<Diagnostic>,
}

impl Script {
    pub fn new(source: Source, steps: Vec<Step>) -> Script {
        Script { source, steps, refusal: None }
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

    /// Runs every step, and calls `after` with the index of each.
    pub fn run<'p, W: Watcher>(
        &self,
        player: &mut Player<'p, Interpreter<'p>, W>,
        mut after: impl FnMut(usize, &mut Player<'p, Interpreter<'p>, W>),
    ) -> Played {
        let Ok(played) = self.try_run(player, |index, player| {
            after(index, player);
            Ok::<(), Infallible>(())
        });
        played
    }

    /// The same, but it stops if `after` fails.
    pub fn try_run<'p, W: Watcher, E>(
        &self,
        player: &mut Player<'p, Interpreter<'p>, W>,
        mut after: impl FnMut(usize, &mut Player<'p, Interpreter<'p>, W>) -> Result<(), E>,
    ) -> Result<Played, E> {
        let mut progress = Progress::new();
        let mut played = player.play_with(&self.steps, |index, player| {
            progress.show("running steps", index + 1, self.steps.len());
            after(index, player)
        })?;
        if let Some(fault) = self.refusal.as_ref().filter(|_| !played.cut_short) {
            played.faults.push(fault.clone());
            played.cut_short = true;
        }
        Ok(played)
    }

    /// Prints the losses and the faults of `played`, and fails if there is a fault.
    pub fn report(&self, played: &Played) -> Result<(), Failure> {
        load::report(&self.source, &played.losses);
        load::report(&self.source, &played.faults);
        if played.faults.is_empty() { Ok(()) } else { Err(Failure::Reported) }
    }
}
