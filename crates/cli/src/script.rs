//! Steps with the text that they came from, and their run.

use std::convert::Infallible;

use dotpanel_compiler::{Diagnostic, Panel, Source};
use dotpanel_testing::{Interpreter, Player, Separator, Snaps, Step, Watcher};

use crate::failure::Failure;
use crate::load;
use crate::output::Progress;

pub struct Script {
    pub source: Source,
    pub steps: Vec<Step>,
}

/// What came of a script.
pub struct Played {
    pub snaps: Snaps,
    /// The `expect` steps that were not met.
    pub unmet: Vec<Diagnostic>,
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
        let (mut snaps, mut unmet) = (Snaps::default(), Vec::new());
        let mut progress = Progress::new();
        for (index, step) in self.steps.iter().enumerate() {
            progress.show("running steps", index, self.steps.len());
            unmet.extend(player.perform(step));
            snaps.after(&step.action, || player.shown());
            after(index, player)?;
        }
        Ok(Played { snaps: snaps.or_last(player.shown()), unmet })
    }

    /// Prints what `played` did not meet, and fails if there is any.
    pub fn judge(&self, played: &Played) -> Result<(), Failure> {
        load::report(&self.source, &played.unmet);
        if played.unmet.is_empty() { Ok(()) } else { Err(Failure::Reported) }
    }
}
