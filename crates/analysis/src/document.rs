//! A file as the editor has it, and as the compiler sees it.

use std::cell::OnceCell;
use std::ops::Range;

use dotpanel_compiler::tree::{Node, Partial, parse_partial};
use dotpanel_compiler::{Offsets, Source, Span};

use crate::{Edit, Place};

/// Spans count in `text()`, and ranges in `raw`.
pub(crate) struct Document {
    pub path: String,
    pub raw: String,
    pub source: Source,
    offsets: OnceCell<Offsets>,
    tree: OnceCell<Partial>,
}

impl Document {
    pub fn new(path: &str, raw: String) -> Document {
        let (path, source) = (path.to_owned(), Source::new(path, &raw));
        Document { path, raw, source, offsets: OnceCell::new(), tree: OnceCell::new() }
    }

    pub fn text(&self) -> &str {
        self.source.text()
    }

    /// What stands at `span`.
    pub fn at(&self, span: Span) -> &str {
        self.text().get(span.start..span.end).unwrap_or_default()
    }

    /// Its tree, whatever faults it has.
    pub fn root(&self) -> &Node {
        &self.tree().root
    }

    /// Whether that is no guess.
    pub fn is_whole(&self) -> bool {
        self.tree().is_whole
    }

    fn tree(&self) -> &Partial {
        self.tree.get_or_init(|| parse_partial(self.text(), &mut Vec::new()))
    }

    fn offsets(&self) -> &Offsets {
        self.offsets.get_or_init(|| Offsets::of(&self.raw))
    }

    /// The compiler's offset for any that the editor gives.
    pub fn offset(&self, raw: usize) -> usize {
        self.offsets().to_source(self.raw.floor_char_boundary(raw))
    }

    pub fn range(&self, span: Span) -> Range<usize> {
        let [start, end] = [span.start, span.end.max(span.start)]
            .map(|it| self.raw.floor_char_boundary(self.offsets().to_text(it)));
        start..end
    }

    pub fn place(&self, span: Span) -> Place {
        Place { file: self.path.clone(), range: self.range(span) }
    }

    /// The edit that puts `text` at `span`, with the file's own line ends.
    pub fn edit(&self, span: Span, text: &str) -> Edit {
        let end = match self.raw.find(['\r', '\n']).map(|at| &self.raw[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) => &rest[..1],
            None => "\n",
        };
        Edit { place: self.place(span), text: text.replace('\n', end) }
    }

    /// The same between two characters.
    pub fn insert(&self, offset: usize, text: &str) -> Edit {
        self.edit(Span::new(offset, offset), text)
    }
}

pub(crate) fn parse(text: &str) -> Node {
    parse_partial(text, &mut Vec::new()).root
}
