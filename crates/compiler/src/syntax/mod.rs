//! RON as a tree of values that know their place, and the small languages within its strings.
//!
//! Deserialising straight into structs would stop at the first fault and lose all positions.

pub(crate) mod expression;
pub(crate) mod number;
mod parser;
mod quoted;
pub(crate) mod template;

pub use parser::{Partial, parse_partial};
pub use quoted::Quoted;

use crate::report::Span;

/// A value.
#[derive(Clone, Debug, Default)]
pub struct Node {
    /// Its place.
    pub span: Span,
    /// What it is.
    pub data: Data,
}

/// The kinds of value.
#[derive(Clone, Debug, Default)]
pub enum Data {
    /// `Name`, `Name(..)` or `(..)`. Booleans are names too.
    Call(Call),
    /// `[..]`.
    List(Vec<Node>),
    /// `{key: value, ..}`.
    Map(Vec<(Node, Node)>),
    /// A string.
    Text(Quoted),
    /// A character.
    Character(char),
    /// As written, less any suffix, so that no digit is lost to a float.
    Number(String),
    /// A range, which RON has and a panel has no use for; or a gap in a partial tree.
    #[default]
    Other,
}

/// A name, round brackets, or both.
#[derive(Clone, Debug, Default)]
pub struct Call {
    /// What stands before the brackets.
    pub name: Option<Name>,
    /// The values that have names.
    pub fields: Vec<(Name, Node)>,
    /// Those that have none.
    pub items: Vec<Node>,
}

/// A word without quotes.
#[derive(Clone, Debug)]
pub struct Name {
    /// Its letters, without any `r#`.
    pub text: String,
    /// Its place.
    pub span: Span,
}

impl Node {
    /// The name of a call.
    pub fn name(&self) -> Option<&Name> {
        match &self.data {
            Data::Call(call) => call.name.as_ref(),
            _ => None,
        }
    }

    /// The same as a string, which is empty if there is none.
    pub fn word(&self) -> &str {
        self.name().map_or("", |name| &name.text)
    }

    /// The digits of a number, or of a `$name` that stands for one.
    pub fn digits(&self) -> Option<&str> {
        match &self.data {
            Data::Number(digits) | Data::Text(Quoted { text: digits, is_number: true, .. }) => {
                Some(digits)
            }
            _ => None,
        }
    }

    /// Takes the field `name` out of a call, unless it is `None`.
    pub fn take_field(&mut self, name: &str) -> Option<Node> {
        let Data::Call(call) = &mut self.data else { return None };
        let (_, node) = call.fields.iter_mut().find(|(field, _)| field.text == name)?;
        let none = Name { text: "None".to_owned(), span: node.span };
        let data = Data::Call(Call { name: Some(none), ..Call::default() });
        Some(std::mem::replace(node, Node { span: node.span, data }))
            .filter(|it| it.word() != "None")
    }

    /// Moves all its places on by `distance`.
    pub fn shift(&mut self, distance: usize) {
        self.span.shift(distance);
        match &mut self.data {
            Data::Text(text) => text.shift(distance),
            Data::Call(Call { name, fields, .. }) => {
                let names = fields.iter_mut().map(|(name, _)| name).chain(name);
                names.for_each(|name| name.span.shift(distance));
            }
            _ => {}
        }
        self.children_mut().into_iter().for_each(|child| child.shift(distance));
    }

    /// The place of a value within more than so many `brackets`.
    pub fn deeper_than(&self, brackets: usize) -> Option<Span> {
        self.children().find_map(|child| match brackets {
            0 => Some(child.head()),
            _ => child.deeper_than(brackets - 1),
        })
    }

    /// The values within it.
    pub fn children(&self) -> impl Iterator<Item = &Node> {
        let (fields, items, entries): (&[_], &[_], &[_]) = match &self.data {
            Data::Call(call) => (&call.fields, &call.items, &[]),
            Data::List(items) => (&[], items, &[]),
            Data::Map(entries) => (&[], &[], entries),
            _ => Default::default(),
        };
        let entries = entries.iter().flat_map(|(key, value)| [key, value]);
        fields.iter().map(|(_, node)| node).chain(items).chain(entries)
    }

    /// The same, to change them.
    pub fn children_mut(&mut self) -> Vec<&mut Node> {
        match &mut self.data {
            Data::Call(call) => {
                call.fields.iter_mut().map(|(_, node)| node).chain(&mut call.items).collect()
            }
            Data::List(items) => items.iter_mut().collect(),
            Data::Map(entries) => {
                entries.iter_mut().flat_map(|(key, value)| [key, value]).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The name if there is one, else the whole value: what a message about it should underline.
    pub fn head(&self) -> Span {
        self.name().map_or(self.span, |name| name.span)
    }
}
