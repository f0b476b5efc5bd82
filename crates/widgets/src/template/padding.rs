//! Making a part wider or narrower.

use dotpanel_frame::Cell;

use super::{Print, Sink};

/// Where text sits in more room than it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    /// At the left.
    Left,
    /// In the middle; an odd cell goes to the right.
    Center,
    /// At the right.
    Right,
}

impl Align {
    /// How many of the `spare` cells come before the text.
    pub const fn before(self, spare: usize) -> usize {
        match self {
            Align::Left => 0,
            Align::Center => spare >> 1,
            Align::Right => spare,
        }
    }
}

/// A part that is at least `width` wide.
pub struct Padded<'a> {
    /// The part.
    pub inner: &'a dyn Print,
    /// The least width.
    pub width: u8,
    /// Where the part sits.
    pub align: Align,
    /// What fills the rest.
    pub fill: Cell,
}

impl Print for Padded<'_> {
    fn print(&self, state: &[i32], out: &mut dyn Sink) {
        let spare = usize::from(self.width).saturating_sub(self.inner.width(state));
        let before = self.align.before(spare);
        out.repeat(self.fill, before);
        self.inner.print(state, out);
        out.repeat(self.fill, spare - before);
    }
}

/// A part that is at most `width` wide.
pub struct Clipped<'a> {
    /// The part.
    pub inner: &'a dyn Print,
    /// The greatest width.
    pub width: u16,
}

impl Print for Clipped<'_> {
    fn print(&self, state: &[i32], out: &mut dyn Sink) {
        let mut room = self.width;
        self.inner.print(state, &mut |cell| {
            if room > 0 {
                room -= 1;
                out.put(cell);
            }
        });
    }
}
