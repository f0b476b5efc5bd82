//! One language's translations, ready to be looked up.

use std::collections::HashMap;

use super::po::{self, Key};
use super::{Declared, texts};
use crate::report::Files;
use crate::syntax::Quoted;
use crate::{Diagnostic, Problem, Source, Span};

/// What the translator wrote for one text.
pub(super) struct Translation {
    pub text: Quoted,
    pub fuzzy: bool,
}

/// The entries of a PO file.
pub(crate) struct Catalogue {
    /// The index of its language.
    pub index: usize,
    /// Where the panel names it.
    pub span: Span,
    /// The file, as the panel names it.
    pub name: String,
    entries: HashMap<Key, Translation>,
}

impl Catalogue {
    /// Reads the PO file of `language`, beside the panel in `source`, and adds it to `files`.
    pub fn load(
        language: &Declared,
        index: usize,
        source: &Source,
        files: &mut Files,
    ) -> Result<Catalogue, Vec<Diagnostic>> {
        let (name, span) = language.file.clone().unwrap_or_default();
        let bytes =
            source.read_beside(&name).map_err(|error| [unreadable(source, &name, span, error)])?;
        let text = decode(&bytes, source, &name, files)?;
        let file = Source::new(source.beside(&name).display().to_string(), &text);
        let base = files.add(file.clone());
        let mut entries: HashMap<Key, Translation> = HashMap::new();
        let (sound, mut faults) = po::parse(file.text(), base);
        for entry in sound {
            let (Some(key), Some(text)) = (entry.key(), entry.text().cloned()) else { continue };
            if entry.obsolete || entry.is_header() {
                continue;
            }
            faults.extend(text.within_limit().err().map(|it| Diagnostic::error(text.span, it)));
            let (cause, span) = (format!("`{}` is translated twice", key.1), text.span);
            if let Some(first) = entries.insert(key, Translation { text, fuzzy: entry.is_fuzzy() })
            {
                let cure = "remove one entry, or tell them apart with `msgctxt`";
                let mut fault = Diagnostic::error(span, Problem::new(cause, cure));
                fault.relate(first.text.span, "first here");
                faults.push(fault);
            }
        }
        if faults.is_empty() { Ok(Catalogue { index, span, name, entries }) } else { Err(faults) }
    }

    /// The entries for `text`, the one with its context first.
    pub(super) fn find(&self, text: &texts::Text) -> impl Iterator<Item = &Translation> {
        text.keys().filter_map(|key| self.entries.get(&key))
    }
}

/// The error for the file `name`, which the panel names at `span`.
pub(super) fn unreadable(
    source: &Source,
    name: &str,
    span: Span,
    error: std::io::Error,
) -> Diagnostic {
    let cause = format!("cannot read {}: {error}", source.beside(name).display());
    let cure = "name a PO file beside the panel; `dotpanel extract` writes a new one";
    Diagnostic::error(span, Problem::new(cause, cure))
}

/// The text in `bytes`. If they are not text, what can be read of them is added to `files`.
pub(super) fn decode(
    bytes: &[u8],
    source: &Source,
    name: &str,
    files: &mut Files,
) -> Result<String, Vec<Diagnostic>> {
    po::decode(bytes).map_err(|fault| {
        let base = files.add(Source::new(source.beside(name).display().to_string(), &fault.text));
        let moved = |offset: usize| base + Source::new("", &fault.text[..offset]).text().len();
        let span = Span::new(moved(fault.span.start), moved(fault.span.end));
        vec![Diagnostic::error(span, fault.problem)]
    })
}
