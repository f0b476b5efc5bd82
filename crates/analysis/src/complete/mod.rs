//! What can be typed at a place.
//!
//! What follows the cursor is often broken, so the text before it is parsed alone, with a mark at
//! its end. The path to the mark tells what the schema expects there.

mod expressions;
mod insertions;
mod repair;
mod rows;
mod strings;
mod values;

use std::collections::HashSet;

use dotpanel_compiler::Span;
use dotpanel_compiler::tree::Node;

use crate::document::{Document, parse};
use crate::typed::{Typed, text_of};
use crate::usage::is_in_word;
use crate::{Analysis, Completion, Kind};

/// A word that no panel has.
const MARK: &str = "Zq0cursor";
/// Stands in an insertion where typing goes on.
const CARET: char = '\0';

/// A completion that has yet to get its place.
struct Offer {
    label: String,
    kind: Kind,
    detail: String,
    doc: String,
    text: String,
    /// How many bytes before the word at the cursor it replaces too.
    reach: usize,
}

impl Offer {
    fn new(label: &str, kind: Kind, detail: impl Into<String>, doc: impl Into<String>) -> Offer {
        let (label, text) = (label.to_owned(), label.to_owned());
        Offer { label, kind, detail: detail.into(), doc: doc.into(), text, reach: 0 }
    }

    fn inserting(self, text: String) -> Offer {
        Offer { text, ..self }
    }
}

/// Where the cursor is.
struct Site<'a> {
    /// That of the panel, or of a guess at it if a bracket or a quote is open.
    analysis: &'a Analysis,
    document: &'a Document,
    /// The values around the cursor, from the root to the mark.
    path: Vec<Typed<'a>>,
    /// The word at the cursor.
    word: Span,
}

/// The word that `text` ends in.
fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(is_in_word).len()..]
}

impl Analysis {
    /// What can be typed at `offset` of `file`, the likeliest first.
    pub fn completions(&self, file: &str, offset: usize) -> Vec<Completion> {
        let Some((file, offset)) = self.cursor(file, offset) else { return Vec::new() };
        let document = &self.documents[file];
        let (before, after) = document.text().split_at(document.text().floor_char_boundary(offset));
        let mut start = before.len() - last_word(before).len();
        // The `n` of `\n` is no part of a word.
        if before[..start].ends_with('\\') {
            start = before.ceil_char_boundary(start + 1);
        }
        let word =
            Span::new(start, document.text().len() - after.trim_start_matches(is_in_word).len());
        let marked = self.marked(document, start);
        let around = Typed::root(&marked, self.components()).path_to(start);
        let repaired = self.repaired(file, word.end, &around);
        let analysis = repaired.as_ref().unwrap_or(self);
        let mut path = Typed::root(&marked, analysis.components()).path_to(start);
        let in_row = rows::usage_in(&path, &analysis.documents[file]);
        if let Some((at, usage)) = &in_row {
            let value = path[*at].clone().used_as(usage);
            path.splice(*at.., value.path_to(start));
        }
        let mut offers = Site { analysis, document, path, word }.offers();

        let (typed, mut seen) = (before[start..].to_lowercase(), HashSet::new());
        offers.retain(|it| seen.insert(it.label.clone()));
        offers.sort_by_key(|it| !it.label.to_lowercase().starts_with(&typed));
        let completions =
            offers.into_iter().map(|Offer { label, kind, detail, doc, text, reach }| {
                let edit = document.edit(Span::new(start.saturating_sub(reach), word.end), &text);
                let cursor = edit.text.find(CARET).unwrap_or(edit.text.len());
                let text = edit.text.replace(CARET, "");
                Completion { label, kind, detail, doc, range: edit.place.range, text, cursor }
            });
        completions.collect()
    }

    /// The tree of the text up to `offset`, and the mark.
    fn marked(&self, document: &Document, offset: usize) -> Node {
        let before = &document.text()[..offset];
        let closed = parse(&format!("{before}{MARK}\""));
        let start = |root: &Node, offset| {
            let last = Typed::root(root, self.components()).path_to(offset).pop()?;
            text_of(last.node).map(|_| last.node.span.start)
        };
        // The quote must not close a string that an earlier line has left open.
        match start(&closed, offset) {
            Some(quote)
                if before[quote..].contains('\n')
                    && start(document.root(), offset) != Some(quote) =>
            {
                parse(&format!("{before}{MARK}"))
            }
            _ => closed,
        }
    }
}

impl<'a> Site<'a> {
    fn offers(&self) -> Vec<Offer> {
        let (own, text) = (self.up(0), self.document.text());
        let follows_value = text[..self.word.start].ends_with(['"', '\'', ')', ']', '}']);
        let is_number = self.document.at(self.word).starts_with(|it: char| it.is_ascii_digit());
        match own.and_then(|it| text_of(it.node)?.split_once(MARK)) {
            Some((before, _)) => self.in_string(before),
            None if follows_value || is_number => Vec::new(),
            None if own.is_some_and(|it| it.node.word() == MARK) => self.outside_strings(),
            None => Vec::new(),
        }
    }

    /// The value that lies so many `levels` around the mark.
    fn up(&self, levels: usize) -> Option<&Typed<'a>> {
        self.path.iter().rev().nth(levels)
    }

    /// `value`, with what it has after the cursor too.
    fn whole(&self, value: &Typed<'a>) -> &'a Node {
        let start = value.node.span.start;
        let path = Typed::root(self.document.root(), value.components).path_to(start);
        path.iter().map(|it| it.node).find(|it| it.span.start == start).unwrap_or(value.node)
    }

    fn is_followed_by(&self, sign: char) -> bool {
        self.document.text()[self.word.end..].trim_start_matches(' ').starts_with(sign)
    }
}
