//! Text with values in it.
//!
//! A text is a string of bytes that ends with 0. A byte from 1 to 31 is the tag of a [`Piece`],
//! whose fields follow. Any other is a character: one of Latin-1, or in a panel with wide
//! cells ASCII or one of its alphabet.

mod fingerprint;
mod number;
mod pen;
mod piece;
mod wrap;

use dotpanel_frame::Cell;
pub(crate) use fingerprint::Fingerprint;
pub use number::{Number, Numeral};
pub use pen::Align;
pub(crate) use pen::{Mode, Pen};
pub use piece::{Character, Choose, Fitted, LineBreak, Load, Padded, Part, Piece, TextField};
pub use piece::{Weekday, Words};
pub use wrap::{Breaker, LINE_BREAK, Line, VOICING_MARKS, Wrap, Wrapping};

use crate::program::{Feature, Field, Reader};
use crate::{Engine, Program};

/// A text. The one at offset 0 is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Text(usize);

reference!(Text: Node);

impl Text {
    /// No characters.
    pub const EMPTY: Text = Text(0);
    /// The least byte that is a character.
    pub const FIRST_CHARACTER: u8 = b' ';
    /// The byte of the alphabet's first character.
    pub const FIRST_LETTER: u8 = 0x80;
}

impl<P: Program> Engine<P> {
    /// Prints `text` with the pen.
    pub(crate) fn print(&mut self, text: Text) {
        let mut at = text.0;
        loop {
            at = match self.field::<u8>(at) {
                0 => return,
                byte @ Text::FIRST_CHARACTER.. => {
                    self.put(self.character(byte));
                    at.wrapping_add(1)
                }
                _ => Piece::from_raw(at as u32).print(self),
            };
        }
    }

    fn character(&self, byte: u8) -> Cell {
        match byte.checked_sub(Text::FIRST_LETTER).filter(|_| self.has(Feature::Alphabet)) {
            Some(letter) => self.field(self.format().alphabet + 2 * usize::from(letter)),
            None => Cell::from_bits(byte.into()),
        }
    }
}
