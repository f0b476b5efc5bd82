//! The part of a file that a message shows, so that its cost does not grow with the file.

use std::ops::Range;

use annotate_snippets::{Annotation, Snippet};

use super::{Source, Span, escape_controls};

/// The most bytes of a line that are kept on each side of a place: more than a message shows.
const MARGIN: usize = 400;
/// Places further apart than this are shown one after the other.
const MOST_BYTES: usize = 4000;

pub(super) struct Excerpt<'s> {
    file: &'s Source,
    range: Range<usize>,
    /// The start of the place that it was made for.
    place: usize,
}

impl<'s> Excerpt<'s> {
    pub fn around(file: &'s Source, span: Span) -> Excerpt<'s> {
        let (text, place) = (file.text(), first_line(file, span));
        let from = text.floor_char_boundary(place.start.saturating_sub(MARGIN));
        let to = text.ceil_char_boundary(place.end + MARGIN);
        let start = text[from..place.start].rfind('\n').map_or(from, |at| from + at + 1);
        let end = text[place.end..to].find('\n').map_or(to, |at| place.end + at + 1);
        Excerpt { file, range: start..end, place: place.start }
    }

    /// Grows to hold `other`, if that is near enough.
    pub fn absorb(&mut self, other: &Excerpt<'_>) -> bool {
        let both = self.range.start.min(other.range.start)..self.range.end.max(other.range.end);
        let near = both.len() <= MOST_BYTES && std::ptr::eq(self.file, other.file);
        if near {
            self.range = both;
        }
        near
    }

    pub fn snippet(&self) -> Snippet<'s, Annotation<'s>> {
        Snippet::source(&self.file.text()[self.range.clone()])
            .line_start(self.file.line(self.range.start))
            .path(escape_controls(self.file.name()))
    }

    /// Where `span` is in the snippet.
    pub fn locate(&self, span: Span) -> Range<usize> {
        let place = first_line(self.file, span);
        place.start - self.range.start..place.end - self.range.start
    }

    /// `message`, with the column counted from the start of the line and not of the snippet.
    pub fn with_true_column(&self, message: String) -> String {
        let (line, column) = self.file.position(self.place);
        let before = self.file.text()[self.range.start..self.place].rsplit('\n').next();
        let shown = before.map_or(0, |before| before.chars().count()) + 1;
        message.replacen(&format!(":{line}:{shown}\n"), &format!(":{line}:{column}\n"), 1)
    }
}

/// Of a value that spans lines, the start of the first is enough to find it.
fn first_line(file: &Source, span: Span) -> Range<usize> {
    let text = file.text();
    let start = text.floor_char_boundary(span.start);
    let whole = &text[start..text.ceil_char_boundary(span.end.clamp(start, start + MARGIN))];
    start..start + whole.find('\n').unwrap_or(whole.len())
}
