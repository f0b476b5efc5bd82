//! gettext's PO format. The libraries for it give no positions and drop what they do not know,
//! whereas messages need the first and `extract` must keep the second.

mod charset;
mod merge;
mod parse;
mod strict;

use std::borrow::Cow;

pub(super) use charset::decode;
pub(super) use parse::parse;
pub(super) use strict::{UNWRITABLE, distinct, lines};

use crate::syntax::Quoted;

/// One entry, with the lines that it was written in.
#[derive(Default)]
pub(super) struct Entry<'t> {
    /// All that starts with `#`, other than the body of an obsolete entry.
    pub comments: Vec<Cow<'t, str>>,
    /// The other lines, without any `#~`. One that gettext would not read as we do is respelt.
    pub body: Vec<Cow<'t, str>>,
    pub obsolete: bool,
    /// Each keyword with its text. There are none for comments at the end of the file.
    fields: Vec<(&'t str, Quoted)>,
}

/// A `msgctxt` and a `msgid`.
pub(super) type Key = (Option<String>, String);

impl Entry<'_> {
    fn field(&self, keyword: &str) -> Option<&Quoted> {
        self.fields.iter().find(|(known, _)| *known == keyword).map(|(_, text)| text)
    }

    /// The `msgstr`, or the first of several.
    pub fn text(&self) -> Option<&Quoted> {
        self.field("msgstr").or_else(|| self.field("msgstr[0]"))
    }

    pub fn key(&self) -> Option<Key> {
        let composed = |keyword| self.field(keyword).map(|text| crate::report::compose(&text.text));
        Some((composed("msgctxt"), composed("msgid")?))
    }

    pub fn is_header(&self) -> bool {
        matches!(self.fields.first(), Some(("msgid", id)) if id.text.is_empty())
    }

    fn has_flag(&self, wanted: &str) -> bool {
        let flags = self.comments.iter().filter_map(|line| line.strip_prefix("#,"));
        flags.flat_map(|flags| flags.split(',')).any(|flag| flag.trim() == wanted)
    }

    pub fn is_fuzzy(&self) -> bool {
        self.has_flag("fuzzy")
    }

    /// Whether its translation is one that shows.
    pub fn is_finished(&self) -> bool {
        self.is_translated() && !self.is_fuzzy()
    }

    pub fn is_translated(&self) -> bool {
        self.text().is_some_and(|text| !text.text.is_empty())
    }
}

/// A translation, and where its strings stand.
pub struct PoEntry {
    /// Its `msgctxt`.
    pub context: Option<Quoted>,
    /// Its `msgid`.
    pub id: Quoted,
    /// Its `msgstr`.
    pub text: Quoted,
    /// Whether it is yet to be checked.
    pub is_fuzzy: bool,
}

/// The sound entries of the PO `file` that are in use.
pub fn po_entries(file: &str) -> Vec<PoEntry> {
    let entries = parse(file, 0).0.into_iter().filter(|it| !it.obsolete && !it.is_header());
    let entries = entries.filter_map(|it| {
        let (id, text) = (it.field("msgid")?.clone(), it.text()?.clone());
        Some(PoEntry { context: it.field("msgctxt").cloned(), id, text, is_fuzzy: it.is_fuzzy() })
    });
    entries.collect()
}

/// `text` as a string of the format.
pub fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\n' => quoted.push_str("\\n"),
            _ if character.is_control() => {
                quoted.extend(character.to_string().bytes().map(|byte| format!("\\{byte:03o}")))
            }
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
