//! Steps with the text that they came from, and their run.

use std::convert::Infallible;

use dotpanel_compiler::Source;
use dotpanel_simulator::{Interpreter, Played, Player, Step, Watcher};

use crate::failure::Failure;
use crate::load;
use crate::output::Progress;

pub struct Script {
    pub source: Source,
    pub plan: dotpanel_simulator::Script,
}

impl Script {
    pub fn new(source: Source, steps: Vec<Step>) -> Script {
        Script { source, plan: dotpanel_simulator::Script::new(steps) }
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
        self.plan.play(player, |index, player| {
            progress.show("running steps", index + 1, self.plan.steps.len());
            after(index, player)
        })
    }

    /// Prints the losses and the faults of `played`, and fails if there is a fault.
    pub fn report(&self, played: &Played) -> Result<(), Failure> {
        load::report(&self.source, &played.losses);
        load::report(&self.source, &played.faults);
        if played.faults.is_empty() { Ok(()) } else { Err(Failure::Reported) }
    }
}
