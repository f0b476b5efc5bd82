//! An open quote or bracket hides the declarations after it, so completion guesses how it closes.

use dotpanel_compiler::tree::{Data, Node};

use crate::Analysis;
use crate::document::parse;
use crate::typed::{Typed, entries_of};

/// The most brackets that are closed at the cursor.
const MOST_CLOSED: usize = 6;

fn declarations(root: &Node) -> usize {
    ["vars", "components", "screens"].iter().map(|it| entries_of(root, it).len()).sum()
}

impl Analysis {
    /// That of a text which declares more, if closing the values `around` `offset` gives one.
    pub(super) fn repaired(
        &self,
        file: usize,
        offset: usize,
        around: &[Typed<'_>],
    ) -> Option<Analysis> {
        let document = &self.documents[file];
        if document.is_whole() {
            return None;
        }
        let (before, after) = document.text().split_at(offset);
        let closers = around.iter().rev().enumerate().map(|(level, it)| match it.node.data {
            Data::Text(_) => "\"",
            _ if level == 0 => "",
            Data::List(_) => "]",
            Data::Map(_) => "}",
            _ => ")",
        });
        let closers = Vec::from_iter(closers.take(MOST_CLOSED));
        let closed = (1..=closers.len()).flat_map(|count| {
            let own = [&closers[..count], &closers[1..count]];
            own.map(|closers| [before, &closers.concat(), after].concat())
        });
        // The line may have lost the bracket that a later one closes.
        let opened = ["[", "(", "{"].map(|it| [before, closers[0], ", ", it, after].concat());
        let line = (before.rfind('\n').unwrap_or(0), after.find('\n').unwrap_or(after.len()));
        let without_line = [&before[..line.0], &after[line.1..]].concat();
        let scored = closed
            .chain(opened)
            .chain([without_line])
            .map(|text| (declarations(&parse(&text)), text));
        let (count, text) =
            scored.reduce(|best, next| if next.0 > best.0 { next } else { best })?;
        let own = |path: &str| (path == document.path).then(|| text.clone());
        (count > declarations(document.root())).then(|| self.with(&own))
    }
}
