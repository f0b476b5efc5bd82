//! Changing a variable from the panel.
//!
//! An open editor works on a draft, so what the firmware writes meanwhile does not disturb the edit.
//! The firmware sees only committed values, unless the edit is live.

mod counter;
mod dial;
mod draft;
mod entry;
mod placement;
mod speller;

mod toggle;
mod values;

pub use counter::{Counter, Typing};
pub use dial::{Dial, Place};
use dotpanel_frame::Area;
pub use draft::Draft;
pub use entry::{Command, Entry, Method, Progress};
pub use placement::{Editing, FullScreen};
pub use speller::Speller;

pub use toggle::Toggle;
pub use values::{Adjust, Calendar, Jump, Limits, Notch, Rounded, Values};

use crate::engine::{Context, Key, Message};
use crate::state::{Slot, State};
use crate::template::{Align, Print};

/// Shows a variable and changes it.
pub trait Editor: Sync {
    /// Draws the value in `line`, or the draft if `open`.
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, open: bool);

    /// Starts an edit, and returns whether the editor is now open.
    fn start(&self, context: &mut Context<'_, '_>) -> bool;

    /// Takes a key while it is open, and returns whether it stays open.
    fn key(&self, _context: &mut Context<'_, '_>, _key: Key) -> bool {
        false
    }

    /// Whether it has a use for `key`, where other widgets could take that.
    fn wants(&self, _state: &[i32], _key: Key) -> bool {
        true
    }

    /// Whether it has a time-out of its own.
    fn is_timed(&self) -> bool {
        false
    }

    /// Hears, while it is open, that an action has written `var`.
    fn overrule(&self, _context: &mut Context<'_, '_>, _var: Slot) {}

    /// Hears of `occasion` while it is open, and returns whether it stays open.
    fn hear(&self, _context: &mut Context<'_, '_>, occasion: Occasion) -> bool {
        matches!(occasion, Occasion::Drawing | Occasion::Drawn)
    }
}

/// What can happen to an open editor, apart from keys. All but the first two close it, and
/// so does the first once its time is up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occasion {
    /// A redraw is about to start.
    Drawing,
    /// The screen has been drawn.
    Drawn,
    /// The user or the firmware went back.
    Cancelled,
    /// Its screen or its place on the screen went away.
    Left,
    /// The screen's time-out ran out.
    TimedOut,
}

/// A variable of one word, as its editor knows it.
pub struct Subject<'a> {
    /// The variable.
    pub var: Slot,
    /// Its index among the variables.
    pub id: u16,
    /// Prints it, with its unit.
    pub text: &'a dyn Print,
}

impl Subject<'_> {
    /// Draws the value in `shown` as the variable's, at the right of `line`.
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, shown: Slot) {
        context.state.exchange(self.var, shown);
        context.print_aligned(self.text, line, Align::Right);
        context.state.exchange(self.var, shown);
    }

    fn commit(&self, context: &mut Context<'_, '_>, value: i32) {
        context.state.assign(self.var, value);
        context.post(Message::Edited { var: self.id });
    }
}
