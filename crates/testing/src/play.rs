//! Steps in a user's own tests.

use std::fmt;

use dotpanel::Ui;
use dotpanel_compiler::{Arena, Source, compile};

use crate::{Action, Picture, Player, Separator, parse_steps};

/// The pictures that a script keeps: one for each `snap`, or the last if it has none. Printed, they
/// are what `dotpanel render` shows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Snaps {
    /// The names and the pictures, in order. The picture of a script without a `snap` has no name.
    pub pictures: Vec<(String, Picture)>,
}

impl Snaps {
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

/// Runs `steps` on `ui` and returns the pictures, from the frame alone and with no driver.
///
/// Steps are written as in a `.steps` file, or on one line with `;` between them. The clock goes
/// on from the last tick, and the events are taken.
///
/// # Panics
/// If a step is wrong, with the place and the cure.
#[track_caller]
pub fn play<P: dotpanel::Panel>(ui: &mut Ui<P>, steps: &str) -> Snaps {
    let arena = Arena::new();
    let attach = |source: Source, &(name, bytes): &(&str, &[u8])| source.with_file(name, bytes);
    let outcome = compile(&P::FILES.iter().fold(Source::new("panel", P::SOURCE), attach), &arena);
    let panel = outcome.panel.expect("the macro compiled the same text");
    let script = Source::new("steps", steps);
    let separator =
        if steps.trim().contains('\n') { Separator::Line } else { Separator::Semicolon };
    let steps = match parse_steps(script.text(), separator, &panel) {
        Ok(steps) => steps,
        Err(faults) => panic!("{}", script.render(&faults, false)),
    };
    let mut player = Player::start(&panel, ui, ());
    let mut snaps = Snaps::default();
    for step in &steps {
        player.step(&step.action);
        snaps.after(&step.action, || player.picture());
    }
    snaps.or_last(player.picture())
}
