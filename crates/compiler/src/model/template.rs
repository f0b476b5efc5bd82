//! Texts, as the panel writes them.

use super::{ScreenId, VarId};
use crate::report::Span;
use crate::syntax::Quoted;
use crate::syntax::template::Spec;

/// A text that can have values in it.
#[derive(Debug)]
#[allow(missing_docs, reason = "the variants say what their fields are")]
pub enum Template {
    /// One that can be translated, with the screen that it is on. With `lines`, it may break them.
    Written { text: Quoted, pieces: Vec<Piece>, screen: ScreenId, lines: bool },
    /// A variable with its unit, as a menu shows it.
    Value { var: VarId, span: Span },
    /// A character that is no word.
    Mark { character: char, span: Span },
}

/// A part of a written template.
#[derive(Debug)]
pub enum Piece {
    /// Characters.
    Literal(Quoted),
    /// A value.
    Placeholder(Placeholder),
}

/// A value within a template.
#[derive(Debug)]
pub struct Placeholder {
    /// The variable.
    pub var: VarId,
    /// What the text calls it.
    pub name: String,
    /// The place of it all.
    pub span: Span,
    /// What follows its colon.
    pub format: Quoted,
    /// What that says.
    pub spec: Spec,
}

/// A text that is the same in every language.
#[derive(Debug)]
pub struct Literal {
    /// The text.
    pub text: Quoted,
    /// What it is for, which limits its cells.
    pub purpose: LiteralUse,
}

/// What a [`Literal`] is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LiteralUse {
    /// The value of a `Text` that holds so many characters.
    Value(u16),
    /// The cells of a bar, from empty to full.
    Steps,
    /// What an editor of text picks from.
    Wheel,
    /// What a custom widget shows.
    Custom,
}
