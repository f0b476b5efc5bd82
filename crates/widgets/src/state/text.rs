//! Text that is set at run time.

use core::convert::Infallible;

use dotpanel_frame::typeface::{join_voiced, split_voiced};
use dotpanel_frame::{Cell, Font, Spelling};

use super::{Slot, State};
use crate::template::{Print, Sink};

/// Where a text lies: a word for its length, then two cells in each word.
#[derive(Clone, Copy, Debug)]
pub struct TextVar {
    /// The word with the length.
    pub slot: Slot,
    /// The most characters that it holds.
    pub max: u16,
}

impl TextVar {
    /// The words that a text of `max` characters takes.
    pub const fn words(max: u16) -> u16 {
        1 + max.div_ceil(2)
    }

    /// The text, for reading.
    pub fn value<'s>(self, state: &'s [i32], font: &'s Font<'s>) -> TextValue<'s> {
        TextValue { var: self, state, font }
    }

    /// Starts to replace the text.
    pub fn writer<'s>(self, state: &'s mut [i32], font: &'s Font<'s>) -> TextWriter<'s> {
        TextWriter { var: self, len: 0, state, font }
    }

    /// Adds `text` at the end. When there is no room, the oldest characters go.
    pub fn append(self, state: &mut [i32], font: &Font<'_>, text: &str) {
        for character in text.chars() {
            while !self.push(state, font, character) {
                let Some(len) = self.len(state).checked_sub(1) else { break };
                (0..len).for_each(|index| self.set_cell(state, index, self.cell(state, index + 1)));
                self.end_at(state, len);
            }
        }
    }

    /// Adds `character` at the end, and returns whether there was room.
    fn push(self, state: &mut [i32], font: &Font<'_>, character: char) -> bool {
        let mut writer = TextWriter { var: self, len: self.len(state), state, font };
        writer.push(character);
        writer.len <= writer.var.max
    }

    pub(crate) fn len(self, state: &[i32]) -> u16 {
        state.word(self.slot) as u16
    }

    /// Makes `len` its length. The cells after it are zeroed, so that equal texts have equal words.
    pub(crate) fn end_at(self, state: &mut [i32], len: u16) {
        (len..self.len(state)).for_each(|index| self.set_cell(state, index, Cell::from_bits(0)));
        state.assign(self.slot, len.into());
    }

    /// The word that holds the cell at `index`, and the cell's shift within it.
    fn place(self, index: u16) -> (Slot, u16) {
        (self.slot.plus(1 + (index >> 1)), (index & 1) << 4)
    }

    pub(crate) fn set_cell(self, state: &mut [i32], index: u16, cell: Cell) {
        let (slot, shift) = self.place(index);
        let difference = cell.bits() ^ self.cell(state, index).bits();
        state.put(slot, state.word(slot) ^ i32::from(difference) << shift);
    }

    pub(crate) fn cell(self, state: &[i32], index: u16) -> Cell {
        let (slot, shift) = self.place(index);
        Cell::from_bits((state.word(slot) >> shift) as u16)
    }
}

impl Print for TextVar {
    fn print(&self, state: &[i32], out: &mut dyn Sink) {
        let words = state.get(usize::from(self.slot.0) + 1..).unwrap_or_default();
        let mut left = self.len(state);
        for word in words {
            let Some(rest) = left.checked_sub(1) else { return };
            out.put(Cell::from_bits(*word as u16));
            let Some(rest) = rest.checked_sub(1) else { return };
            out.put(Cell::from_bits((word >> 16) as u16));
            left = rest;
        }
    }
}

/// The value of a `Text` variable. Compare it with a `&str`, take its [`chars`](Self::chars), or
/// print it with `uwrite!` or `write!`.
#[derive(Clone, Copy)]
pub struct TextValue<'s> {
    var: TextVar,
    state: &'s [i32],
    font: &'s Font<'s>,
}

impl<'s> TextValue<'s> {
    /// The number of characters.
    pub fn len(&self) -> usize {
        self.chars().count()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.var.len(self.state) == 0
    }

    /// The characters.
    pub fn chars(&self) -> impl Iterator<Item = char> + use<'s> {
        let TextValue { var, state, font } = *self;
        let cells = (0..var.len(state)).map(move |index| var.cell(state, index));
        let mut characters = cells.filter_map(|cell| font.character(cell)).peekable();
        core::iter::from_fn(move || {
            let first = characters.next()?;
            let voiced = characters.peek().and_then(|&mark| join_voiced([first, mark]));
            Some(voiced.inspect(|_| _ = characters.next()).unwrap_or(first))
        })
    }
}

impl PartialEq<&str> for TextValue<'_> {
    fn eq(&self, other: &&str) -> bool {
        self.chars().eq(other.chars())
    }
}

impl PartialEq for TextValue<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.chars().eq(other.chars())
    }
}

impl core::fmt::Display for TextValue<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let text = || self.chars().take(f.precision().unwrap_or(usize::MAX));
        let spare = f.width().unwrap_or(0).saturating_sub(text().count());
        let before = match f.align() {
            Some(core::fmt::Alignment::Right) => spare,
            Some(core::fmt::Alignment::Center) => spare / 2,
            _ => 0,
        };
        let fill = |count| core::iter::repeat_n(f.fill(), count);
        let mut padded = fill(before).chain(text()).chain(fill(spare - before));
        padded.try_for_each(|character| core::fmt::Write::write_char(f, character))
    }
}

impl core::fmt::Debug for TextValue<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("\"")?;
        self.chars().try_for_each(|character| write!(f, "{}", character.escape_debug()))?;
        f.write_str("\"")
    }
}

impl ufmt::uDisplay for TextValue<'_> {
    fn fmt<W: ufmt::uWrite + ?Sized>(
        &self,
        f: &mut ufmt::Formatter<'_, W>,
    ) -> Result<(), W::Error> {
        self.chars().try_for_each(|character| f.write_char(character))
    }
}

/// Replaces a text, or a row of a list, with all that is written to it. Use `uwrite!` or the
/// `push` methods; characters past the variable's `max` are dropped.
pub struct TextWriter<'s> {
    var: TextVar,
    /// One more than `max` once a cell was dropped, so that its accent is dropped too.
    len: u16,
    state: &'s mut [i32],
    font: &'s Font<'s>,
}

impl TextWriter<'_> {
    /// Appends a character. A combining accent joins the letter before it, and an invisible
    /// character is dropped. On a ROM with katakana, a voiced one counts as two.
    pub fn push(&mut self, mut character: char) {
        if let Some(spelling) = self.font.spelling.filter(|_| !character.is_ascii()) {
            if let Some(last) = self.len.checked_sub(1)
                && let Some(joined) = spelling.join(self.var.cell(self.state, last), character)
            {
                self.len = last;
                return self.put(joined);
            }
            if Spelling::is_invisible(character) {
                return;
            }
            if let Some([plain, mark]) = split_voiced(character)
                && spelling.splits_kana
                && self.font.icon(Cell::new(character)).is_none()
            {
                if self.len.saturating_add(1) == self.var.max {
                    // Without its mark it would be another letter.
                    self.var.max = self.len;
                }
                self.put(Cell::new(plain));
                character = mark;
            }
            character = Spelling::spacing_mark(character).unwrap_or(character);
        }
        self.put(self.font.cell(character));
    }

    /// Appends text.
    pub fn push_str(&mut self, text: &str) {
        text.chars().for_each(|character| self.push(character));
    }

    /// Appends bytes that should be UTF-8. Each sequence that is not shows as one `?`.
    pub fn push_bytes(&mut self, bytes: &[u8]) {
        for chunk in bytes.utf8_chunks() {
            self.push_str(chunk.valid());
            if !chunk.invalid().is_empty() {
                self.put(Cell::ascii(b'?'));
            }
        }
    }
}

impl Sink for TextWriter<'_> {
    fn put(&mut self, cell: Cell) {
        if self.len >= self.var.max {
            self.len = self.var.max.saturating_add(1);
            return;
        }
        if cell != self.var.cell(self.state, self.len) {
            self.var.set_cell(self.state, self.len, cell);
            self.state.touch(self.var.slot.bit());
        }
        self.len += 1;
    }
}

impl Drop for TextWriter<'_> {
    // The length comes last, so that writing the same text again changes nothing.
    fn drop(&mut self) {
        self.var.end_at(self.state, self.len.min(self.var.max));
    }
}

impl ufmt::uWrite for TextWriter<'_> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
        self.push_str(text);
        Ok(())
    }
}
