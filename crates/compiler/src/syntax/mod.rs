//! RON as a tree of values that know their place, and typed access to it.
//!
//! Deserialising straight into structs would stop at the first fault and lose all positions.

mod fields;
mod parser;
mod read;

pub(crate) use fields::Fields;
pub(crate) use parser::parse;

use crate::Span;
use crate::limits::MAX_TEXT;

/// A value.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub span: Span,
    pub form: Form,
}

#[derive(Clone, Debug)]
pub(crate) enum Form {
    /// `Name`, `Name(..)` or `(..)`. Booleans are names too.
    Call(Call),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
    Text(Quoted),
    Character(char),
    /// As written, less any suffix, so that no digit is lost to a float.
    Number(String),
    /// A range, which RON has and a panel has no use for; or a gap in a partial tree.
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

/// A string.
#[derive(Clone, Debug, Default)]
pub(crate) struct Quoted {
    pub text: String,
    pub span: Span,
    /// Where `text` starts in the source, if it is there.
    start: Option<usize>,
    /// Pairs of an offset in `text` and in the source, from which the two run in step again.
    anchors: Vec<(usize, usize)>,
}

impl Quoted {
    /// Text that the compiler supplies, to be blamed on `span`.
    pub fn implied(text: &str, span: Span) -> Quoted {
        Quoted { text: text.to_owned(), span, start: None, anchors: Vec::new() }
    }

    /// Adds `text`, which stands at `offset` in the source.
    pub fn append(&mut self, text: &str, offset: usize) {
        // A text past the limit is refused as a whole.
        if self.text.len() <= MAX_TEXT * char::MAX_LEN_UTF8 {
            self.anchors.push((self.text.len(), offset));
        }
        self.text.push_str(text);
    }

    /// Where `part`, a slice of the text, stands in the source.
    pub fn span_of(&self, part: &str) -> Span {
        let locate = |offset: usize| {
            let passed = self.anchors.partition_point(|(text, _)| *text <= offset);
            let (text, source) =
                self.anchors[..passed].last().copied().or(self.start.map(|it| (0, it)))?;
            Some(source + offset - text)
        };
        let within = Span::of(part, &self.text);
        match (locate(within.start), locate(within.end)) {
            (Some(start), Some(end)) => Span::new(start, end),
            _ => self.span,
        }
    }
}

impl Node {
    /// The name of a call.
    pub fn name(&self) -> Option<&Name> {
        match &self.form {
            Form::Call(call) => call.name.as_ref(),
            _ => None,
        }
    }

    /// The name if there is one, else the whole value: what a message about it should underline.
    pub fn head(&self) -> Span {
        self.name().map_or(self.span, |name| name.span)
    }
}
