//! Text that is set at run time.

use core::convert::Infallible;

use dotpanel_frame::typeface::{join_voiced, split_voiced};
use dotpanel_frame::{Cell, Font, Spelling};

use super::{Redraw, assign, read_half};

/// The address of a text: its length and then its cells, in two bytes each. The cells after its
/// end are zero, so equal texts have equal bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextVar(pub usize);

impl TextVar {
    /// The bytes that a text of `max` characters takes.
    pub const fn bytes(max: u16) -> usize {
        2 + 2 * max as usize
    }

    /// The text, for reading.
    pub fn value<'m>(self, memory: &'m [u8], font: &'m Font<'m>) -> TextValue<'m> {
        TextValue { var: self, memory, font }
    }

    /// Starts to replace the text, which holds `max` characters.
    pub fn writer<'m>(
        self,
        max: u16,
        memory: &'m mut [u8],
        font: &'m Font<'m>,
        redraw: Redraw,
    ) -> TextWriter<'m> {
        TextWriter { var: self, max, len: 0, redraw, memory, font }
    }

    #[inline(never)]
    fn half(self, memory: &[u8], index: usize) -> u16 {
        read_half(memory, self.0.wrapping_add(index.wrapping_mul(2)))
    }

    #[inline(never)]
    fn set_half(self, memory: &mut [u8], index: usize, half: u16, redraw: Redraw) {
        assign(memory, self.0.wrapping_add(index.wrapping_mul(2)), half.to_le_bytes(), redraw);
    }

    /// The number of its cells.
    pub fn len(self, memory: &[u8]) -> u16 {
        self.half(memory, 0)
    }

    pub(crate) fn cell(self, memory: &[u8], index: u16) -> Cell {
        Cell::from_bits(self.half(memory, usize::from(index).wrapping_add(1)))
    }

    pub(crate) fn set_cell(self, memory: &mut [u8], index: u16, cell: Cell) {
        self.set_half(memory, usize::from(index).wrapping_add(1), cell.bits(), Redraw::NONE);
    }

    /// Makes `len` its length.
    #[inline(never)]
    pub(crate) fn end_at(self, memory: &mut [u8], len: u16) {
        (len..self.len(memory)).for_each(|index| self.set_cell(memory, index, Cell::from_bits(0)));
        self.set_half(memory, 0, len, Redraw::NONE);
    }

    /// Makes it `cells`, for which it must have room.
    pub fn fill(self, memory: &mut [u8], cells: impl ExactSizeIterator<Item = Cell>) {
        let len = cells.len() as u16;
        cells.zip(0..len).for_each(|(cell, index)| self.set_cell(memory, index, cell));
        self.end_at(memory, len);
    }

    /// Takes out the cell at `index`, and returns whether there was any.
    pub(crate) fn remove(self, memory: &mut [u8], index: u16) -> bool {
        let Some(last) = self.len(memory).checked_sub(1) else { return false };
        (index..last).for_each(|at| self.set_cell(memory, at, self.cell(memory, at + 1)));
        self.end_at(memory, last);
        true
    }

    /// Whether `other` is the same text.
    pub(crate) fn equals(self, memory: &[u8], other: TextVar) -> bool {
        // From the last cell down to the length.
        let mut index = usize::from(self.len(memory));
        while self.half(memory, index) == other.half(memory, index) {
            let Some(before) = index.checked_sub(1) else { return true };
            index = before;
        }
        false
    }

    /// Makes it a copy of `other`.
    pub(crate) fn copy(self, memory: &mut [u8], other: TextVar) {
        let len = other.len(memory);
        (0..len).for_each(|index| self.set_cell(memory, index, other.cell(memory, index)));
        self.end_at(memory, len);
    }
}

/// The value of a `Text` variable. Compare it with a `&str`, take its [`chars`](Self::chars), or
/// print it with `uwrite!` or `write!`.
#[derive(Clone, Copy)]
pub struct TextValue<'s> {
    var: TextVar,
    memory: &'s [u8],
    font: &'s Font<'s>,
}

impl<'s> TextValue<'s> {
    /// The number of characters.
    pub fn len(&self) -> usize {
        self.chars().count()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.var.len(self.memory) == 0
    }

    /// The characters.
    pub fn chars(&self) -> impl Iterator<Item = char> + use<'s> {
        let TextValue { var, memory, font } = *self;
        let cells = (0..var.len(memory)).map(move |index| var.cell(memory, index));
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
    max: u16,
    /// One more than `max` once a cell was dropped, so that its accent is dropped too.
    len: u16,
    redraw: Redraw,
    memory: &'s mut [u8],
    font: &'s Font<'s>,
}

impl TextWriter<'_> {
    /// Appends a character. A combining accent joins the letter before it, and an invisible
    /// character is dropped. On a ROM with katakana, a voiced one counts as two.
    pub fn push(&mut self, mut character: char) {
        if let Some(spelling) = self.font.spelling.filter(|_| !character.is_ascii()) {
            if let Some(last) = self.len.checked_sub(1)
                && let Some(joined) = spelling.join(self.var.cell(self.memory, last), character)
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
                if self.len.saturating_add(1) == self.max {
                    // Without its mark it would be another letter.
                    self.max = self.len;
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

    /// Keeps the text that was there, and adds `text` to it. When there is no room, the oldest
    /// characters go.
    #[doc(hidden)]
    pub fn append(mut self, text: impl Iterator<Item = char>) {
        let max = self.max;
        self.len = self.var.len(self.memory);
        for character in text {
            loop {
                self.push(character);
                let fitted = self.len <= self.max;
                self.finish();
                (self.max, self.len) = (max, self.len.min(self.max));
                if fitted || !self.var.remove(self.memory, 0) {
                    break;
                }
                self.len = self.len.wrapping_sub(1);
                self.redraw.request(self.memory);
            }
        }
    }

    fn put(&mut self, cell: Cell) {
        if self.len >= self.max {
            self.len = self.max.saturating_add(1);
            return;
        }
        self.len += 1;
        self.var.set_half(self.memory, self.len.into(), cell.bits(), self.redraw);
    }

    // The length comes last, so that writing the same text again changes nothing.
    fn finish(&mut self) {
        let len = self.len.min(self.max);
        if len != self.var.len(self.memory) {
            self.redraw.request(self.memory);
        }
        self.var.end_at(self.memory, len);
    }
}

/// A text from the firmware, in the form of its language.
pub trait Characters {
    /// Appends all of it to `writer`.
    fn push_to(self, writer: &mut TextWriter<'_>);
}

impl Characters for &str {
    #[inline(always)]
    fn push_to(self, writer: &mut TextWriter<'_>) {
        writer.push_str(self);
    }
}

impl Drop for TextWriter<'_> {
    fn drop(&mut self) {
        self.finish();
    }
}

impl ufmt::uWrite for TextWriter<'_> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
        self.push_str(text);
        Ok(())
    }
}
