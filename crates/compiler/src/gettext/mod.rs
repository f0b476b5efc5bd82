//! gettext's files: looking translations up in them, and bringing them up to date.

mod catalogue;
mod po;
mod share;
mod update;

pub(crate) use catalogue::Catalogue;
pub use po::{PoEntry, po_entries, quote as po_quote};
pub use update::PoFile;
pub(crate) use update::{Listed, Writer};

use crate::syntax::{Quoted, template};

/// The room of a text that scrolls or turns pages.
pub(crate) const ANY_LENGTH: usize = u16::MAX as usize;

/// How the comments start that each update replaces.
const OWN_COMMENTS: [&str; 3] = ["#. Room: ", "#. Shown: ", "#. Contexts: "];

fn is_own_comment(line: &str) -> bool {
    OWN_COMMENTS.iter().any(|start| line.starts_with(start))
}

/// One use of a text that can be translated.
pub(crate) struct Message {
    /// As the panel has it.
    pub original: Quoted,
    /// Its screen, or its variable.
    pub context: String,
    /// Whether it is a word of that variable, and so no template.
    pub is_word: bool,
}

impl Message {
    /// The entries that can translate it, in the order in which they are tried.
    fn keys(&self) -> [po::Key; 2] {
        [self.own_key(), (None, self.original.text.clone())]
    }

    /// The entry that translates it in its context alone.
    fn own_key(&self) -> po::Key {
        (Some(self.context.clone()), self.original.text.clone())
    }

    /// All of it but its placeholders.
    fn literal(&self) -> String {
        if self.is_word {
            self.original.text.clone()
        } else {
            template::literal(&self.original.text)
        }
    }
}
