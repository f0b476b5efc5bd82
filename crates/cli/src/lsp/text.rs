//! A file's text, and the way between its bytes and the protocol's positions.

use std::ops::Range;

use gen_lsp_types::{self as lsp, Position};

/// What the columns of a position count.
#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Utf8,
    Utf16,
}

impl Encoding {
    pub fn name(self) -> &'static str {
        match self {
            Encoding::Utf8 => "utf-8",
            Encoding::Utf16 => "utf-16",
        }
    }
}

#[derive(Clone)]
pub struct Text {
    string: String,
    line_starts: Vec<usize>,
    encoding: Encoding,
}

impl Text {
    pub fn new(string: String, encoding: Encoding) -> Text {
        let bytes = string.as_bytes();
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
        };
        let later = (0..bytes.len()).filter(ends_line).map(|at| at + 1);
        Text { line_starts: [0].into_iter().chain(later).collect(), string, encoding }
    }

    pub fn as_str(&self) -> &str {
        &self.string
    }

    /// Puts `new` in the place of `range`, or else of everything.
    pub fn replace(&mut self, range: Option<lsp::Range>, new: &str) {
        let (start, end) =
            range.map_or((0, self.string.len()), |it| (self.offset(it.start), self.offset(it.end)));
        self.string.replace_range(start.min(end)..start.max(end), new);
        *self = Text::new(std::mem::take(&mut self.string), self.encoding);
    }

    /// The byte at `position`. Past the end of a line or of the text, it is that end; within a
    /// character, its start.
    pub fn offset(&self, position: Position) -> usize {
        let Some((start, line)) = self.line(position.line as usize) else {
            return self.string.len();
        };
        let column = position.character as usize;
        if self.encoding == Encoding::Utf8 {
            return start + line.floor_char_boundary(column);
        }
        let mut units = 0;
        let found = line.char_indices().find(|(_, character)| {
            units += character.len_utf16();
            units > column
        });
        start + found.map_or(line.len(), |(at, _)| at)
    }

    pub fn position(&self, offset: usize) -> Position {
        let index = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let (start, line) = self.line(index).unwrap_or_default();
        let before = &line[..line.floor_char_boundary(offset - start)];
        let column = match self.encoding == Encoding::Utf8 || before.is_ascii() {
            true => before.len(),
            false => before.encode_utf16().count(),
        };
        Position::new(index as u32, column as u32)
    }

    pub fn range(&self, bytes: &Range<usize>) -> lsp::Range {
        lsp::Range::new(self.position(bytes.start), self.position(bytes.end))
    }

    /// Where the line `index` starts, and its text without the line end.
    fn line(&self, index: usize) -> Option<(usize, &str)> {
        let start = *self.line_starts.get(index)?;
        let end = self.line_starts.get(index + 1).map_or(self.string.len(), |&next| next);
        Some((start, self.string[start..end].trim_end_matches(['\r', '\n'])))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = "a😀é\r\nb\rc\n";

    #[test]
    fn positions_and_offsets_agree() {
        // The offset, the line, and the column in UTF-16 and in UTF-8.
        let cases =
            [(0, 0, 0, 0), (5, 0, 3, 5), (7, 0, 4, 7), (9, 1, 0, 0), (12, 2, 1, 1), (13, 3, 0, 0)];
        for (offset, line, utf16, utf8) in cases {
            for (encoding, column) in [(Encoding::Utf16, utf16), (Encoding::Utf8, utf8)] {
                let text = Text::new(SAMPLE.to_owned(), encoding);
                assert_eq!(text.position(offset), Position::new(line, column));
                assert_eq!(text.offset(Position::new(line, column)), offset);
            }
        }
    }

    #[test]
    fn what_lies_outside_is_clamped() {
        for encoding in [Encoding::Utf16, Encoding::Utf8] {
            let text = Text::new(SAMPLE.to_owned(), encoding);
            let offset = |line, column| text.offset(Position::new(line, column));
            assert_eq!([offset(0, 2), offset(0, u32::MAX), offset(u32::MAX, 0)], [1, 7, 13]);
            assert_eq!(text.position(8), text.position(7));
            assert_eq!(text.position(99), Position::new(3, 0));
        }
    }
}
