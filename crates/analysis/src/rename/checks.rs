//! The reasons to refuse a new name.

use std::collections::BTreeSet;

use dotpanel_compiler::schema::Type;
use dotpanel_compiler::tree::{Data, placeholder_names};
use dotpanel_compiler::{NameKind, Named, Role, Severity, Span};

use super::Renaming;
use crate::Analysis;
use crate::names::{Spot, full_name, touches};
use crate::typed::Typed;
use crate::usage::is_in_word;

impl Analysis {
    /// Like `oven.ron:12`.
    pub(super) fn line_of(&self, (file, span): Spot) -> String {
        let document = &self.documents[file];
        format!("{}:{}", document.path, document.source.position(span.start).0)
    }

    fn errors(&self) -> Vec<&str> {
        let errors = self.diagnostics.iter().filter(|it| it.severity == Severity::Error);
        errors.map(|it| it.problem.message.as_str()).collect()
    }
}

fn holds(outer: Spot, inner: Spot) -> bool {
    outer.0 == inner.0 && touches(outer.1, inner.1.start)
}

impl Renaming<'_> {
    pub(super) fn check_clash(&self) -> Result<(), String> {
        let space =
            |it: &Named| if it.kind == NameKind::Records { NameKind::Variable } else { it.kind };
        let is_rival = |it: &Named| {
            self.names.iter().any(|own| space(own) == space(it) && own.owner == it.owner)
        };
        let mut taken = self.analysis.occurrences.iter().filter(|it| it.named.name == self.new);
        match taken.find(|it| it.value.is_some() && is_rival(&it.named)) {
            Some(it) => Err(format!("that name is taken, at {}", self.analysis.line_of(it.spot))),
            None => Ok(()),
        }
    }

    /// An error can hide that a value is saved, or that a text with it is translated.
    pub(super) fn check_known(&self) -> Result<(), String> {
        let analysis = self.analysis;
        let errors = analysis.diagnostics.iter().filter(|it| it.severity == Severity::Error);
        let errors = errors.map(|it| (analysis.index_of(it.file.as_deref()), it.span));
        let errors =
            Vec::from_iter(errors.filter(|it| analysis.is_tree(&analysis.documents[it.0])));
        let Some(&first) = errors.first() else { return Ok(()) };
        for named in &self.names {
            let variable = match named.kind {
                NameKind::Variable | NameKind::Records | NameKind::Field => full_name(named),
                NameKind::Option => named.owner.clone(),
                _ => continue,
            };
            let is_read = analysis.facts.variables.contains_key(&variable)
                || analysis.facts.records.iter().any(|it| it.0 == variable);
            // That of a field lies within that of its array, which may say `persist` for it.
            let own = analysis.declaration(named).map(|it| it.spot);
            let around = analysis.occurrences.iter().filter(|it| {
                matches!(it.named.kind, NameKind::Variable | NameKind::Records)
                    && (it.named == **named
                        || it.value.zip(own).is_some_and(|(value, own)| holds(value, own)))
            });
            let mut values = around.filter_map(|it| it.value);
            let within = values.find_map(|value| errors.iter().find(|&&error| holds(value, error)));
            let (error, what) = match within {
                Some(&error) => (error, "it is saved"),
                None if !is_read => (first, "it is saved"),
                None if !analysis.facts.translations.is_empty() => (first, "a translation has it"),
                None => continue,
            };
            return Err(format!(
                "the error at {} may hide whether {what}; mend that first",
                analysis.line_of(error)
            ));
        }
        Ok(())
    }

    /// An error can keep the compiler from reading a string that has the name.
    pub(super) fn check_hidden(&self) -> Result<(), String> {
        let (analysis, mut hidden) = (self.analysis, None);
        if analysis.errors().is_empty() {
            return Ok(());
        }
        let read = BTreeSet::from_iter(analysis.occurrences.iter().map(|it| it.spot));
        for (file, document) in
            analysis.documents.iter().enumerate().filter(|it| analysis.is_tree(it.1))
        {
            Typed::root(document.root(), analysis.components()).walk(&mut |value| {
                let unread =
                    self.suspects(value).into_iter().find(|&it| !read.contains(&(file, it)));
                hidden = hidden.or(unread.map(|span| (file, span)));
            });
            // The parser reads no further than the bracket that closes the root.
            let end = document.root().span.end;
            let beyond =
                document.text()[end..].find(self.old).map(|at| Span::new(end + at, end + at));
            hidden = hidden.or(beyond.map(|span| (file, span)));
        }
        hidden.map_or(Ok(()), |spot| {
            Err(format!(
                "an error hides whether {} means it too; mend that first",
                analysis.line_of(spot)
            ))
        })
    }

    /// The places in `value` itself that look like the name, and could be it.
    fn suspects(&self, value: &Typed<'_>) -> Vec<Span> {
        let has = |kind| self.names.iter().any(|it| it.kind == kind);
        let text = match &value.node.data {
            Data::Text(text) => text,
            Data::Call(call) => {
                let is_use = has(NameKind::Parameter) && value.component().is_some();
                let arguments = call.fields.iter().map(|(name, _)| name).filter(|_| is_use);
                let words = call.name.iter().filter(|_| has(NameKind::Component)).chain(arguments);
                return words.filter(|it| it.text == self.old).map(|it| it.span).collect();
            }
            _ => return Vec::new(),
        };
        let is_parameter = has(NameKind::Parameter);
        let parts = match value.expects(|it| matches!(it, Type::Template)) && !is_parameter {
            true if !has(NameKind::Screen) && !has(NameKind::Event) => {
                placeholder_names(&text.text)
            }
            true => Vec::new(),
            false => vec![text.text.as_str()],
        };
        let words = parts.into_iter().flat_map(|part| {
            part.match_indices(self.old).filter(move |&(at, word)| match is_parameter {
                true => part[..at].ends_with('$'),
                false => {
                    !part[..at].ends_with(is_in_word)
                        && !part[at + word.len()..].starts_with(is_in_word)
                }
            })
        });
        words.map(|(_, word)| text.span_of(word)).collect()
    }

    /// Whether each mention means `after` what it did, and each text shows the same.
    pub(super) fn check_meaning(&self, after: &Analysis) -> Result<(), String> {
        let (before, variables) = (self.analysis, self.variables());
        let [old, new] = [before, after].map(|analysis| {
            Vec::from_iter(analysis.occurrences.iter().filter(|it| it.role != Role::Succeeds))
        });
        let differs = |&nth: &usize| {
            old.get(nth).map(|it| self.becomes(&it.named, &variables)).as_ref()
                != new.get(nth).map(|it| &it.named)
        };
        if let Some(nth) = (0..old.len().max(new.len())).find(differs) {
            if let Some(old) = old.get(nth).filter(|it| !it.is_written)
                && old.named.name.contains(self.old)
            {
                let (name, at) = (&old.named.name, before.line_of(old.spot));
                return Err(format!("it is a piece of `{name}`, which is built with `$` at {at}"));
            }
            self.check_errors(after)?;
            let at =
                old.get(nth).or(old.last()).map_or(String::new(), |it| before.line_of(it.spot));
            return Err(format!("that would change what a name means, near {at}; choose another"));
        }
        if before.ties.len() != after.ties.len() {
            return Err("it would then match one of that name that it is compared with or assigned to; choose another".to_owned());
        }
        let (old, new) = (&before.facts.texts, &after.facts.texts);
        match old.iter().zip(new).find(|(old, new)| !old.is_option && old.literal != new.literal) {
            None if old.len() == new.len() => Ok(()),
            changed => {
                self.check_errors(after)?;
                let text = changed.map_or("", |(old, _)| &old.literal);
                Err(format!(
                    "the text `{text}` would change with it; give that a value of its own first"
                ))
            }
        }
    }

    /// The last word, if both compile. Only an option that shows by its name may make a difference.
    pub(super) fn check_program(&self, after: &Analysis) -> Result<(), String> {
        let mut texts = self.analysis.facts.texts.iter().zip(&after.facts.texts);
        match (&self.analysis.program, &after.program) {
            (Some(old), Some(new)) if old != new && texts.all(|(a, b)| a.literal == b.literal) => {
                Err("the panel would look or act differently; choose another name".to_owned())
            }
            _ => Ok(()),
        }
    }

    pub(super) fn check_errors(&self, after: &Analysis) -> Result<(), String> {
        let (old, new) = (self.analysis.errors(), after.errors());
        let known = old.iter().flat_map(|it| [(*it).to_owned(), it.replace(self.old, self.new)]);
        let known = BTreeSet::from_iter(known);
        match new.iter().find(|it| !known.contains(**it)).or(new.get(old.len())) {
            Some(error) => Err(format!("that would be an error: {error}")),
            None => Ok(()),
        }
    }
}
