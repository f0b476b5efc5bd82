//! A steps file as a test.

use std::convert::Infallible;

use dotpanel_compiler::{Diagnostic, Panel, Severity};

use crate::{Interpreter, Player, Rig, Script, Separator, Snap, Wiring, parse_steps};

/// Why a test has no pictures to compare.
pub enum TestFailure {
    /// Steps are wrong, or have failed.
    Steps(Vec<Diagnostic>),
    /// The emulator has caught the driver out.
    Display(String),
}

/// The pictures of the steps in `text`, on the first of two equal, fresh displays. `progress` is
/// told how many steps of how many have run.
pub fn run_test<'p>(
    panel: &'p Panel,
    text: &str,
    [rig, spare]: [Rig<'p>; 2],
    mut progress: impl FnMut(usize, usize),
) -> Result<Vec<Snap>, TestFailure> {
    let steps = parse_steps(text, Separator::Line, panel).map_err(TestFailure::Steps)?;
    let mut script = Script::new(steps);
    script.limit_waits(panel, spare);
    let mut player = Player::start(panel, Interpreter::new(panel), rig);
    let Ok(mut played) = script.play(&mut player, |index, _| {
        progress(index + 1, script.steps.len());
        Ok::<(), Infallible>(())
    });
    // Firmware would lose the same events, so the test must not pass.
    played.losses.iter_mut().for_each(|loss| loss.severity = Severity::Error);
    played.faults.splice(..0, played.losses);
    match player.watcher.trouble() {
        Some(trouble) => Err(TestFailure::Display(format!("on the emulated display: {trouble}"))),
        None if played.faults.is_empty() => Ok(played.snaps),
        None => Err(TestFailure::Steps(played.faults)),
    }
}

/// The same on the display that the panel has unless one is chosen.
pub fn run_usual_test(panel: &Panel, text: &str) -> Result<Vec<Snap>, TestFailure> {
    let wiring = Wiring::usual(panel.size);
    let rig = || Rig::new(&wiring, panel).map_err(TestFailure::Display);
    run_test(panel, text, [rig()?, rig()?], |_, _| {})
}
