//! Where a panel's own names stand. The stages note them only for an editor.

use super::Span;

/// What kind of thing a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum NameKind {
    /// A variable.
    Variable,
    /// An array of records.
    Records,
    /// A field, whose owner is its array.
    Field,
    /// An option, whose owner is its variable, or a field like `packs.chem`.
    Option,
    /// The index of a row, whose owner is a number that tells it from others.
    Index,
    /// A screen or an overlay.
    Screen,
    /// An event.
    Event,
    /// A component.
    Component,
    /// A parameter, whose owner is its component.
    Parameter,
}

/// Something that a panel gives a name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Named {
    /// What it is.
    pub kind: NameKind,
    /// What it belongs to, or nothing.
    pub owner: String,
    /// Its name.
    pub name: String,
}

impl Named {
    /// One from its parts.
    pub fn new(kind: NameKind, owner: &str, name: &str) -> Named {
        Named { kind, owner: owner.to_owned(), name: name.to_owned() }
    }
}

/// What a mention does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// It declares the name as the value at this place.
    Declares(Span),
    /// It uses it.
    Uses,
    /// It says what an old option has become.
    Succeeds,
}

/// How a name comes to be in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spelling {
    /// These are its bytes, which may be in an argument or a row.
    Written(Span),
    /// `$` joins it from pieces, in the text at this place.
    Built(Span),
}

/// One place that has a name.
#[derive(Clone, Debug)]
pub struct Mention {
    /// What it means.
    pub named: Named,
    /// What it does.
    pub role: Role,
    /// Where it is.
    pub spelling: Spelling,
}

/// All that the stages have noted.
#[derive(Debug, Default)]
pub struct Mentions {
    /// In the order of reading, and once for each copy.
    pub all: Vec<Mention>,
    /// Options or fields that are matched by their names, and so must be called alike.
    pub ties: Vec<[Named; 2]>,
}
