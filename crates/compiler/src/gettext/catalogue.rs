//! One language's translations, ready to be looked up.

use std::collections::{HashMap, HashSet};

use super::Message;
use super::po::{self, Key};
use crate::model::Spanned;
use crate::report::{Diagnostic, Files, Folder, Problem, Report, Reporter, Source, Span};
use crate::syntax::{Quoted, template};

/// How many of the texts without a translation the warning names.
const MOST_NAMED: usize = 3;

/// What the translator wrote for one text.
struct Translation {
    text: Quoted,
    fuzzy: bool,
}

/// The entries of a PO file.
pub(crate) struct Catalogue {
    /// The index of its language.
    pub language: usize,
    /// The file, as the panel names it.
    name: String,
    entries: HashMap<Key, Translation>,
}

impl Catalogue {
    /// Reads the PO `file` of `language`, which is in `folder`, and adds it to `files`.
    pub fn load(
        file: &Spanned<String>,
        language: usize,
        folder: Folder<'_>,
        files: &mut Files,
    ) -> Result<Catalogue, Vec<Diagnostic>> {
        let (name, span, source) = (file.value.clone(), file.span, folder.panel);
        let bytes = folder.read(&name).map_err(|error| [unreadable(source, &name, span, error)])?;
        let text = match folder.texts {
            // An editor has decoded it, whatever its header says.
            Some(_) => String::from_utf8_lossy(&bytes).into_owned(),
            None => decode(&bytes, source, &name, files)?,
        };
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
            let (message, span) = (format!("`{}` is translated twice", key.1), text.span);
            if let Some(first) = entries.insert(key, Translation { text, fuzzy: entry.is_fuzzy() })
            {
                let help = "remove one entry, or tell them apart with `msgctxt`";
                let mut fault = Diagnostic::error(span, Problem::new(message, help));
                fault.relate(first.text.span, "first here");
                faults.push(fault);
            }
        }
        if faults.is_empty() { Ok(Catalogue { language, name, entries }) } else { Err(faults) }
    }

    /// The translation of `message`, if it has a sound one. An unsound one is reported.
    pub fn translate(&self, message: &Message, report: &mut Reporter) -> Option<&Quoted> {
        let id = &message.original.text;
        for entry in self.entries_for(message).filter(|entry| !entry.text.text.is_empty()) {
            if !entry.fuzzy {
                return (message.is_word
                    || same_placeholders(&message.original, &entry.text, report))
                .then_some(&entry.text);
            }
            let fuzzy = format!("the translation of `{id}` is fuzzy, and is not used");
            report.warn(entry.text.span, fuzzy, "check it, then remove its `fuzzy` flag");
        }
        None
    }

    /// Gives one warning for all of `messages` that have no translation.
    pub fn report_missing<'m>(
        &self,
        messages: impl Iterator<Item = &'m Message>,
        report: &mut Reporter,
    ) {
        // Digits and signs are the same in most languages.
        let mut missing = Vec::from_iter(messages.filter(|message| {
            message.literal().contains(char::is_alphabetic)
                && self.entries_for(message).all(|entry| entry.text.text.is_empty())
        }));
        let lacks_entry = missing.iter().any(|it| self.entries_for(it).next().is_none());
        let mut seen = HashSet::new();
        missing.sort_by_key(|it| it.original.span.start);
        missing.retain(|it| seen.insert(&it.original.text));
        let Some(first) = missing.first() else { return };
        let entry = self.entries_for(first).next();
        let span = entry.map_or(first.original.span, |entry| entry.text.span);
        let named = missing.iter().take(MOST_NAMED).map(|it| format!("`{}`", it.original.text));
        let (mut named, file) = (Vec::from_iter(named), &self.name);
        named.extend(
            (missing.len() > MOST_NAMED).then(|| format!("{} more", missing.len() - MOST_NAMED)),
        );
        let last = named.pop().unwrap_or_default();
        let message = match missing.len() {
            1 => format!("{last} has no translation, and shows as it is"),
            count => format!(
                "{count} texts have no translation, and show as they are: {} and {last}",
                named.join(", ")
            ),
        };
        let help = match (missing.len(), lacks_entry) {
            (1, false) => "fill in its `msgstr`".to_owned(),
            (1, true) => format!("`dotpanel extract` adds the missing entry to {file}"),
            (_, false) => format!("fill in each empty `msgstr` in {file}"),
            (_, true) => format!(
                "`dotpanel extract` adds the missing entries to {file}; then fill in each empty `msgstr`"
            ),
        };
        report.warn(span, message, help);
    }

    /// The entries that can translate `message`, in the order in which they are tried.
    fn entries_for(&self, message: &Message) -> impl Iterator<Item = &Translation> {
        message.keys().into_iter().filter_map(|key| self.entries.get(&key))
    }
}

/// Whether `translation` has the placeholders of `original`, in any order. If not, that is reported.
fn same_placeholders(original: &Quoted, translation: &Quoted, report: &mut Reporter) -> bool {
    let [wanted, found] = [original, translation].map(|it| template::placeholders(&it.text));
    let [new, old] = [(&found, &wanted), (&wanted, &found)].map(|(these, those)| {
        these
            .iter()
            .find(|it| !those.iter().any(|other| (other.name, other.spec) == (it.name, it.spec)))
            .map(|it| it.whole)
    });
    let (span, message) = match (new, old) {
        (None, None) => return true,
        (Some(new), Some(old)) => {
            (translation.span_of(new), format!("the placeholder `{old}` has become `{new}`"))
        }
        (Some(new), None) => {
            (translation.span_of(new), format!("the original has no placeholder `{new}`"))
        }
        (None, Some(old)) => (translation.span, format!("the placeholder `{old}` is missing")),
    };
    report
        .refuse(span, message, "copy each placeholder as it is; only their order may change")
        .relate(original.span, "the original");
    false
}

/// The error for the file `name`, which the panel names at `span`.
pub(super) fn unreadable(
    source: &Source,
    name: &str,
    span: Span,
    error: std::io::Error,
) -> Diagnostic {
    let message = format!("cannot read {}: {error}", source.beside(name).display());
    let help = "name a PO file beside the panel; `dotpanel extract` writes a new one";
    Diagnostic::error(span, Problem::new(message, help))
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
