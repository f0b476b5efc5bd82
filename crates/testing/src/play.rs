//! Steps in a user's own tests.

use std::fmt;
use std::path::Path;

use dotpanel::Ui;
use dotpanel_compiler::{Arena, Diagnostic, Panel, Source, compile};

use crate::steps::Expectation;
use crate::{
    Action, Picture, Player, Rig, Runner, Separator, Snapshot, Step, Watcher, Wiring, parse_steps,
};

/// The pictures that a script keeps: one for each `snap`, or the last if it has none. Printed, they
/// are what `dotpanel render` shows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Snaps {
    /// The names and the pictures, in order. The picture of a script without a `snap` has no name.
    pub pictures: Vec<(String, Picture)>,
}

impl Snaps {
    /// Compares the pictures with a file that `dotpanel test --accept` wrote.
    ///
    /// # Panics
    /// If the file cannot be read or its pictures differ, with both side by side.
    #[track_caller]
    pub fn assert_matches(&self, file: impl AsRef<Path>) {
        let (file, fresh) = (file.as_ref(), Snapshot::of(self));
        let report = Snapshot::load(file).map_err(|error| error.to_string()).and_then(|source| {
            let stored =
                Snapshot::read(&source).map_err(|fault| fault.diagnostic.render(&source, false))?;
            let differences = stored.differences(&fresh);
            Ok(differences.iter().map(|difference| difference.describe(source.name())).collect())
        });
        let (Ok(report) | Err(report)) = report;
        assert!(
            report.is_empty(),
            "{report}\nhelp: `dotpanel test --accept` stores the pictures as they are now"
        );
    }

    /// Keeps the picture if `action` is a `snap`.
    #[doc(hidden)]
    pub fn after(&mut self, action: &Action, picture: impl FnOnce() -> Picture) {
        if let Action::Snap(name) = action {
            self.pictures.push((name.clone(), picture()));
        }
    }

    /// Keeps the last picture if no other was kept.
    #[doc(hidden)]
    #[must_use]
    pub fn or_last(mut self, picture: Picture) -> Snaps {
        if self.pictures.is_empty() {
            self.pictures.push((String::new(), picture));
        }
        self
    }
}

impl fmt::Display for Snaps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (name, picture)) in self.pictures.iter().enumerate() {
            if index > 0 {
                writeln!(f)?;
            }
            if !name.is_empty() {
                writeln!(f, "snap {name}")?;
            }
            picture.fmt(f)?;
        }
        Ok(())
    }
}

/// Runs `steps` on `ui` and returns the pictures, from the frame alone.
///
/// Steps are written as in a `.steps` file, or on one line with `;` between them. The clock goes
/// on from the last tick, and the events are taken. `expect cost` is measured on an emulated
/// HD44780 behind a PCF8574 at 100 kHz.
///
/// # Panics
/// If a step is wrong or an `expect` is not met, with the place and the cause.
#[track_caller]
pub fn play<P: dotpanel::Panel>(ui: &mut Ui<P>, steps: &str) -> Snaps {
    let arena = Arena::new();
    let panel = recompile::<P>(&arena);
    let script = Source::new("steps", steps);
    let separator =
        if steps.trim().contains('\n') { Separator::Line } else { Separator::Semicolon };
    let played = parse_steps(script.text(), separator, &panel).and_then(|steps| {
        if steps.iter().any(|step| matches!(step.action, Action::Expect(Expectation::Cost(..)))) {
            let rig =
                Rig::new(&Wiring::default(), &panel).expect("an HD44780 to measure the cost on");
            run(Player::start(&panel, ui, rig), &steps)
        } else {
            run(Player::start(&panel, ui, ()), &steps)
        }
    });
    match played {
        Ok(snaps) => snaps,
        Err(faults) => panic!("{}", script.render(&faults, false)),
    }
}

/// The names and the outline of `P`, which firmware does not keep.
pub(crate) fn recompile<P: dotpanel::Panel>(arena: &Arena) -> Panel<'_> {
    let attach = |source: Source, &(name, bytes): &(&str, &[u8])| source.with_file(name, bytes);
    let source = P::FILES.iter().fold(Source::new("panel", P::SOURCE), attach);
    compile(&source, arena).panel.expect("the macro compiled the same text")
}

fn run<R: Runner, W: Watcher>(
    mut player: Player<'_, R, W>,
    steps: &[Step],
) -> Result<Snaps, Vec<Diagnostic>> {
    let (mut snaps, mut unmet) = (Snaps::default(), Vec::new());
    for step in steps {
        unmet.extend(player.perform(step));
        snaps.after(&step.action, || player.picture());
    }
    if unmet.is_empty() { Ok(snaps.or_last(player.picture())) } else { Err(unmet) }
}
