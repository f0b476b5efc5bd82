//! RON as a tree of values that know their place, and the small languages within its strings.
//!
//! Deserialising straight into structs would stop at the first fault and lose all positions.

pub(crate) mod expression;
pub(crate) mod number;
mod parser;
mod quoted;
pub(crate) mod template;

pub(crate) use parser::{Partial, parse_partial};
pub use quoted::Quoted;

use crate::report::Span;

/// A value.
#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    pub span: Span,
    pub data: Data,
}

#[derive(Clone, Debug, Default)]
pub(crate) enum Data {
    /// `Name`, `Name(..)` or `(..)`. Booleans are names too.
    Call(Call),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
    Text(Quoted),
    Character(char),
    /// As written, less any suffix, so that no digit is lost to a float.
    Number(String),
    /// A range, which RON has and a panel has no use for; or a gap in a partial tree.
    #[default]
    Other,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Call {
    pub name: Option<Name>,
    pub fields: Vec<(Name, Node)>,
    pub items: Vec<Node>,
}

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: String,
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

    /// The values within it.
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
