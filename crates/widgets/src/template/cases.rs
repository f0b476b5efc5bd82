//! Printing that depends on the value.

use dotpanel_frame::Cell;

use super::{Print, Sink};
use crate::state::{Slot, State};

/// One of two parts, by whether a variable lies in a range.
pub struct Within<'a> {
    /// The variable.
    pub var: Slot,
    /// The least value of the range.
    pub min: i32,
    /// The greatest.
    pub max: i32,
    /// What prints for a value in the range.
    pub inside: &'a dyn Print,
    /// What prints for any other.
    pub outside: &'a dyn Print,
}

impl Print for Within<'_> {
    fn print(&self, state: &[i32], out: &mut dyn Sink) {
        let inside = (self.min..=self.max).contains(&state.word(self.var));
        (if inside { self.inside } else { self.outside }).print(state, out);
    }
}

/// A number that turns into `#`s when it outgrows its field.
pub struct Fitted<'a> {
    /// The number.
    pub inner: &'a dyn Print,
    /// The field.
    pub width: u8,
    /// Blanks before it bring it to this width.
    pub blank_width: u8,
}

impl Print for Fitted<'_> {
    fn print(&self, state: &[i32], out: &mut dyn Sink) {
        let width = self.inner.width(state);
        let shown = width.min(self.width.into());
        out.repeat(Cell::BLANK, usize::from(self.blank_width).saturating_sub(shown));
        if width > shown {
            out.repeat(Cell::ascii(b'#'), shown);
        } else {
            self.inner.print(state, out);
        }
    }
}
