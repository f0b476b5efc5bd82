//! Noting where a name stands, if an editor asks.

use super::Reader;
use crate::report::{Mention, NameKind, Named, Role, Spelling};
use crate::syntax::{Data, Name, Node, Quoted};

/// A kind of name, and its owner.
type Owned<'o> = (NameKind, &'o str);

impl Reader {
    pub fn is_noting(&self) -> bool {
        self.mentions.is_some()
    }

    /// Notes `name`, a slice of `text`.
    pub fn note(&mut self, owned: Owned<'_>, role: Role, text: &Quoted, name: &str) {
        if self.is_noting() {
            self.note_at(owned, role, name, text.spelling(name));
        }
    }

    /// Notes all of the text or the word `node`.
    pub fn note_node(&mut self, owned: Owned<'_>, role: Role, node: &Node) {
        match (&node.data, node.name()) {
            (Data::Text(text), _) => self.note(owned, role, text, &text.text),
            (_, Some(word)) => self.note_word(owned, role, word),
            _ => {}
        }
    }

    pub fn note_word(&mut self, owned: Owned<'_>, role: Role, word: &Name) {
        if self.is_noting() {
            let text = Quoted::bare(&word.text, word.span);
            self.note(owned, role, &text, &text.text);
        }
    }

    pub fn note_at(&mut self, owned: Owned<'_>, role: Role, name: &str, at: Option<Spelling>) {
        if let (Some(mentions), Some(spelling)) = (&mut self.mentions, at) {
            mentions.all.push(Mention {
                named: Named::new(owned.0, owned.1, name),
                role,
                spelling,
            });
        }
    }
}
