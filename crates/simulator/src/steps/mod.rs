//! Scripts of what a user and the firmware do.

mod expect;
mod parse;

use dotpanel_compiler::Span;
use dotpanel_compiler::model::{Target, Value};
use dotpanel_runtime::Key;
pub use expect::Expectation;
pub use parse::{KEYS, Separator, parse_steps};

/// One step of a script.
#[derive(Clone, Debug)]
pub struct Step {
    /// The step as it was written.
    pub text: String,
    /// Where it was written.
    pub span: Span,
    /// What it does.
    pub action: Action,
}

/// What a step does.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// Sets this variable, as firmware would.
    Set(Target, Value),
    /// Presses a key and lets go.
    Press(Key),
    /// Holds a key down for some milliseconds.
    Hold(Key, u32),
    /// Turns the knob by some unhurried detents; clockwise is positive.
    Turn(i32),
    /// Turns it by some detents, each after so many milliseconds. Quick ones may accelerate.
    Spin(i32, u32),
    /// Presses a key and keeps it down.
    KeyDown(Key),
    /// Lets a key go.
    KeyUp(Key),
    /// Tells of activity that is no key, as firmware would.
    Activity,
    /// Lets some milliseconds pass.
    Wait(u32),
    /// Opens the screen with this index, as firmware would.
    Open(usize),
    /// Switches to the language with this index, as firmware would.
    Language(usize),
    /// Closes the screen with this index, as firmware would.
    Close(usize),
    /// Keeps the picture under this name.
    Snap(String),
    /// Fails the run unless this holds.
    Expect(Expectation),
}

impl Action {
    /// The time that it takes on the panel's clock.
    pub fn duration_ms(&self) -> u64 {
        match *self {
            Action::Wait(ms) | Action::Hold(_, ms) => ms.into(),
            Action::Spin(detents, ms) => u64::from(detents.unsigned_abs()) * u64::from(ms),
            _ => 0,
        }
    }
}
