//! Steps in a user's own tests.

use dotpanel::Ui;
use dotpanel_compiler::{Diagnostic, Panel, Source, compile_for, escape_controls};

use dotpanel_simulator::{
    Action, Expectation, Player, Rig, Runner, Separator, Step, Watcher, Wiring, parse_steps,
};

use crate::Snaps;

/// Runs `steps` on `ui` and returns the pictures, from the frame alone.
///
/// Steps are written as in a `.steps` file, or on one line with `;` between them. The clock goes
/// on from the last tick. The steps stand in for the firmware: they take the events, for `expect
/// event`, and supply the rows of lists. Neither carries over to another call. `expect cost` is
/// measured on an emulated HD44780 behind a PCF8574 at 100 kHz.
///
/// ```
/// dotpanel::ui!(mod fan, Ui(
///     size: (10, 1),
///     vars: { "speed": Number(min: 0, max: 9) },
///     screens: { "main": Screen(body: Menu(items: [Edit(label: "Speed", var: "speed")])) },
/// ));
///
/// let mut ui = fan::Ui::new();
/// dotpanel_testing::play(&mut ui, "press select; turn 3; expect value speed 0; press select");
/// assert_eq!(ui.vars().speed(), 3);
/// ```
///
/// # Panics
/// If a step is wrong or past a limit, an `expect` is not met, or a list lacks rows, with the
/// place and the message.
#[track_caller]
pub fn play<P: dotpanel::Panel>(ui: &mut Ui<P>, steps: &str) -> Snaps {
    let panel = recompile::<P>();
    let script = Source::new("steps", steps);
    let separator =
        if script.text().trim().contains('\n') { Separator::Line } else { Separator::Semicolon };
    let played = parse_steps(script.text(), separator, &panel).and_then(|steps| {
        if steps.iter().any(|step| matches!(step.action, Action::Expect(Expectation::Cost(..)))) {
            let rig =
                Rig::new(&Wiring::default(), &panel).expect("an HD44780 to measure the cost on");
            perform(Player::start(&panel, ui.engine_mut(), rig), &steps)
        } else {
            perform(Player::start(&panel, ui.engine_mut(), ()), &steps)
        }
    });
    match played {
        Ok(snaps) => snaps,
        Err(faults) => panic!("{}", script.render(&faults, false)),
    }
}

fn perform(
    mut player: Player<'_, impl Runner, impl Watcher>,
    steps: &[Step],
) -> Result<Snaps, Vec<Diagnostic>> {
    let played = player.play(steps);
    if let Some(list) = player.unknown_list {
        let name = escape_controls(&player.panel.model.variables[list].name);
        panic!(
            "the steps show rows of the list `{name}`, but do not give them\n\
             help: begin these steps with `set {name} first|second`"
        );
    }
    played.into_result().map(|pictures| Snaps { pictures })
}

/// The names and the outline of `P`, which firmware does not keep.
pub(crate) fn recompile<P: dotpanel::Panel>() -> Panel {
    let attach = |source: Source, &(name, bytes): &(&str, &[u8])| source.with_file(name, bytes);
    let source = P::FILES.iter().fold(Source::new("panel", P::SOURCE), attach);
    compile_for(&source, Some(P::SIZE)).panel.expect("the macro compiled the same text")
}
