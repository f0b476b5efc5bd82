//! Text with values in it.

mod cases;
mod decimal;
mod digits;
mod padding;
mod portion;
mod text;
mod words;

pub use cases::{Fitted, Within};
pub use decimal::Decimal;
pub use digits::Digits;
use dotpanel_frame::{Cell, Flash};
pub use padding::{Align, Clipped, Padded};
pub use portion::{Figure, Named, Weekday};
pub use text::Text;
pub use words::Words;

pub use crate::arithmetic::Portion;
use crate::state::{Slot, State};

/// Takes printed cells.
pub trait Sink {
    /// Takes the next cell.
    fn put(&mut self, cell: Cell);
}

impl dyn Sink + '_ {
    /// Takes `cell` `count` times.
    pub fn repeat(&mut self, cell: Cell, count: usize) {
        (0..count).for_each(|_| self.put(cell));
    }
}

impl<F: FnMut(Cell)> Sink for F {
    fn put(&mut self, cell: Cell) {
        self(cell);
    }
}

/// A template, or a part of one.
pub trait Print: Sync {
    /// Prints it with the current values.
    fn print(&self, state: &[i32], out: &mut dyn Sink);
}

impl dyn Print + '_ {
    /// The number of cells that it prints.
    pub fn width(&self, state: &[i32]) -> usize {
        let mut width = 0usize;
        self.print(state, &mut |_| width = width.wrapping_add(1));
        width
    }
}

/// A way to print one word of the state.
pub trait Format: Sync {
    /// Prints `value`.
    fn format(&self, value: i32, out: &mut dyn Sink);
}

/// A variable in a format.
pub struct Field<F> {
    /// The variable.
    pub var: Slot,
    /// The format.
    pub format: F,
}

impl<F: Format> Print for Field<F> {
    fn print(&self, state: &[i32], out: &mut dyn Sink) {
        self.format.format(state.word(self.var), out);
    }
}

/// Parts, one after another.
pub struct Sequence<'a> {
    /// The parts.
    pub parts: Flash<'a, &'a dyn Print>,
}

impl Print for Sequence<'_> {
    fn print(&self, state: &[i32], out: &mut dyn Sink) {
        self.parts.iter().for_each(|part| part.print(state, out));
    }
}
