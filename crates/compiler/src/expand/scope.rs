//! What each `$name` stands for.

use crate::syntax::{Data, Node};

/// Where the value of a name comes from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// The numbers or the words of a `Repeat`.
    Count,
    /// A row of a `Repeat`.
    Row,
    /// The use of a component.
    Argument,
}

/// A name, and its value, which has been written out already.
pub(super) struct Binding {
    pub name: String,
    pub value: Node,
    pub origin: Origin,
}

/// The names of one component's body, or of the panel itself.
#[derive(Default)]
pub(super) struct Scope(pub Vec<Binding>);

/// A part of a text.
pub(super) enum Piece<'s> {
    Literal(&'s str),
    Name(&'s Binding),
}

impl Binding {
    /// Its value within a longer text, if it can stand there.
    pub fn written(&self) -> Option<String> {
        match &self.value.data {
            Data::Text(text) => Some(text.text.clone()),
            Data::Number(digits) => Some(digits.clone()),
            Data::Character(character) => Some(character.to_string()),
            Data::Call(call) if call.fields.is_empty() && call.items.is_empty() => {
                Some(call.name.as_ref()?.text.clone())
            }
            _ => None,
        }
    }
}

impl Scope {
    pub fn find(&self, name: &str) -> Option<&Binding> {
        self.0.iter().rfind(|it| it.name == name)
    }

    /// Whether no name starts with an earlier one.
    pub fn has_distinct_starts(&self) -> bool {
        let is_apart = |(nth, own): (usize, &Binding)| {
            self.0[..nth].iter().all(|outer| !own.name.starts_with(&outer.name))
        };
        self.0.iter().enumerate().all(is_apart)
    }
}

impl<'s> Piece<'s> {
    /// `text`, split at the `names`. The longest wins, and of equal ones the innermost. A `$` that
    /// starts none stays.
    pub fn split(text: &'s str, names: &'s [Binding]) -> Vec<Self> {
        let (mut pieces, mut done) = (Vec::new(), 0);
        for (at, _) in text.match_indices('$') {
            let named = names.iter().filter(|it| text[at + 1..].starts_with(&it.name));
            if let Some(binding) = named.max_by_key(|it| it.name.len()).filter(|_| at >= done) {
                pieces.extend((at > done).then(|| Piece::Literal(&text[done..at])));
                pieces.push(Piece::Name(binding));
                done = at + 1 + binding.name.len();
            }
        }
        pieces.extend((done < text.len()).then(|| Piece::Literal(&text[done..])));
        pieces
    }
}
