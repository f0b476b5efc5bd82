//! Keeping the steps that lie beside the panel.

use dotpanel_compiler::{NameKind, Span};

use super::Renaming;
use crate::Edit;

const BLANKS: [char; 2] = [' ', '\t'];

/// What follows `words` at the start of `line`.
fn after<'t>(line: &'t str, words: &str) -> Option<&'t str> {
    words.split(' ').try_fold(line, |rest, word| {
        let (first, rest) = rest.split_once(BLANKS)?;
        first.eq_ignore_ascii_case(word).then(|| rest.trim_start_matches(BLANKS))
    })
}

impl Renaming<'_> {
    pub(super) fn steps(&self) -> Vec<Edit> {
        let Some(document) = &self.analysis.steps else { return Vec::new() };
        let mut edits = Vec::new();
        for line in document.text().lines().map(|it| it.trim_matches(BLANKS)) {
            let names = self.names_in(line).into_iter();
            for (.., name) in names.filter(|(kind, owner, name)| self.has(*kind, owner, name)) {
                edits.push(document.edit(Span::of(name, document.text()), self.new));
            }
        }
        edits
    }

    /// Each name in the step `line`, with its kind and its owner.
    fn names_in<'t>(&self, line: &'t str) -> Vec<(NameKind, String, &'t str)> {
        let rest = |starts: &[&str]| starts.iter().find_map(|words| after(line, words));
        let alone = |kind, name| (kind, String::new(), name);
        if let Some(name) = rest(&["open", "close", "expect screen"]) {
            return vec![alone(NameKind::Screen, name)];
        }
        if let Some(text) = rest(&["expect event", "expect no event"]) {
            let found = self.longest(text, NameKind::Event, "", &BLANKS);
            return Vec::from_iter(found.map(|(name, _)| alone(NameKind::Event, name)));
        }
        let Some(text) = rest(&["set", "expect value"]) else { return Vec::new() };
        let option = |owner, value: &'t str| (NameKind::Option, owner, value.trim_matches(BLANKS));
        if let Some((name, value)) = self.longest(text, NameKind::Variable, "", &BLANKS) {
            return vec![alone(NameKind::Variable, name), option(name.to_owned(), value)];
        }
        let field = || {
            let (array, rest) = self.longest(text, NameKind::Records, "", &['['])?;
            let (field, value) =
                self.longest(rest.split_once("].")?.1, NameKind::Field, array, &BLANKS)?;
            let own = (NameKind::Field, array.to_owned(), field);
            Some(vec![
                alone(NameKind::Records, array),
                own,
                option(format!("{array}.{field}"), value),
            ])
        };
        field().unwrap_or_default()
    }

    /// Splits off the longest declared name that `text` has before one of `ends`, or is.
    fn longest<'t>(
        &self,
        text: &'t str,
        kind: NameKind,
        owner: &str,
        ends: &[char],
    ) -> Option<(&'t str, &'t str)> {
        let names = self.analysis.declared(kind).map(|it| &it.named).filter(|it| it.owner == owner);
        let rests = names.filter_map(|it| text.strip_prefix(&it.name));
        let rest =
            rests.filter(|it| it.is_empty() || it.starts_with(ends)).min_by_key(|it| it.len())?;
        Some(text.split_at(text.len() - rest.len()))
    }
}
