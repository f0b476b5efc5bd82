//! Steps with the text that they came from, and their run.

use std::convert::Infallible;

use dotpanel_compiler::{Panel, Source};
use dotpanel_testing::{Interpreter, Played, Player, Separator, Step, Watcher};

use crate::failure::Failure;
use crate::load;
use crate::output::Progress;

pub struct Script {
    pub source: Source,
    pub steps: Vec<Step>,
}

impl Script {
    pub fn read(
        source: Source,
        separator: Separator,
        panel: &Panel<'_>,
    ) -> Result<Script, Failure> {
        Ok(Script { steps: load::steps(&source, separator, panel)?, source })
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
        player.play_with(&self.steps, |index, player| {
            progress.show("running steps", index + 1, self.steps.len());
            after(index, player)
        })
    }

    /// Prints the faults of `played`, and fails if there is any.
    pub fn judge(&self, played: &Played) -> Result<(), Failure> {
        load::report(&self.source, &played.faults);
        if played.faults.is_empty() { Ok(()) } else { Err(Failure::Reported) }
    }
}
