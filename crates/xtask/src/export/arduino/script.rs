//! The harness's input for the steps of a panel.

use anyhow::{Result, bail};

use crate::firmware::rendered::Rendered;

/// Enough for the display's start-up.
pub const START: &str = "run 200000\n";
/// Enough to debounce a button and to draw.
const REST: &str = "run 60000\n";
/// The closed contacts during a clockwise detent.
const CLOCKWISE: [u8; 4] = [1, 3, 2, 0];
const ANTICLOCKWISE: [u8; 4] = [2, 3, 1, 0];

/// Does `steps` by hand, and asks for a picture after each.
pub fn of(steps: &[Rendered]) -> Result<String> {
    steps.iter().map(|it| Ok(fingers(&it.step)? + "show\n")).collect()
}

fn fingers(step: &str) -> Result<String> {
    Ok(match step.split(' ').collect::<Vec<_>>()[..] {
        ["start"] => format!("{}{START}", sensor(21)),
        ["snap", ..] => String::new(),
        ["set", "temp", celsius] => format!("{}{REST}", sensor(celsius.parse()?)),
        ["wait", ms] => format!("run {ms}000\n"),
        ["press", "select"] => format!("knob 4\n{REST}knob 0\n{REST}"),
        ["turn", detents] => format!("{}{REST}", turn(detents.parse()?, 25_000)),
        _ => bail!("no knob can do `{step}`"),
    })
}

/// Half a degree more, since both the ADC and the sketch round down.
fn sensor(celsius: u32) -> String {
    format!("analog {}\n", celsius * 10 + 5)
}

/// Turns the knob, with `edge_us` from each change of its contacts to the next.
pub fn turn(detents: i8, edge_us: u32) -> String {
    let contacts = if detents > 0 { CLOCKWISE } else { ANTICLOCKWISE };
    let detent = contacts.map(|closed| format!("knob {closed}\nrun {edge_us}\n")).concat();
    detent.repeat(detents.unsigned_abs().into())
}
