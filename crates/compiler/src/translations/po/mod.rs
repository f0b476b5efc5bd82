//! gettext's PO format. The libraries for it give no positions and drop what they do not know,
//! whereas messages need the first and `extract` must keep the second.

mod charset;
mod parse;

pub(super) use charset::{declared, decode};
pub(super) use parse::parse;

use crate::syntax::Quoted;

/// One entry, with the lines that it was written in.
#[derive(Default)]
pub(super) struct Entry<'t> {
    /// The lines that start with `#`, other than the body of an obsolete entry.
    pub comments: Vec<&'t str>,
    /// The other lines, without any `#~`.
    pub body: Vec<&'t str>,
    pub obsolete: bool,
    pub context: Option<Quoted>,
    /// `None` for comments at the end of the file.
    pub id: Option<Quoted>,
    /// The `msgstr`, or the first of several.
    pub text: Option<Quoted>,
}

/// A `msgctxt` and a `msgid`.
pub(super) type Key = (Option<String>, String);

impl Entry<'_> {
    pub fn key(&self) -> Option<Key> {
        let composed = |text: &Quoted| crate::compose(&text.text);
        Some((self.context.as_ref().map(composed), composed(self.id.as_ref()?)))
    }

    pub fn is_header(&self) -> bool {
        self.context.is_none() && self.id.as_ref().is_some_and(|id| id.text.is_empty())
    }

    pub fn is_fuzzy(&self) -> bool {
        let flags = self.comments.iter().filter_map(|line| line.strip_prefix("#,"));
        flags.flat_map(|flags| flags.split(',')).any(|flag| flag.trim() == "fuzzy")
    }

    pub fn is_translated(&self) -> bool {
        self.text.as_ref().is_some_and(|text| !text.text.is_empty())
    }
}

/// `text` as a string of the format.
pub(super) fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\n' => quoted.push_str("\\n"),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
