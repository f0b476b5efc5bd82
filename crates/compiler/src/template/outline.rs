//! A template's form, without its meaning.

use super::parse::{self, Piece, Spec};

/// What a translation may change in a template, and what it may not.
pub(crate) struct Outline<'t> {
    /// All but the placeholders.
    pub literal: String,
    /// Each as it is written, with its name and its format.
    placeholders: Vec<(&'t str, (&'t str, Spec))>,
}

impl<'t> Outline<'t> {
    pub fn of(template: &'t str) -> Outline<'t> {
        let mut outline = Outline { literal: String::new(), placeholders: Vec::new() };
        for piece in parse::pieces(template).into_iter().flatten() {
            match piece {
                Piece::Literal(literal) => outline.literal.push_str(literal),
                Piece::Placeholder { whole, name, spec } => {
                    outline.placeholders.push((whole, (name, spec)));
                }
            }
        }
        outline
    }

    /// A placeholder that `other` lacks.
    pub fn beyond(&self, other: &Outline<'_>) -> Option<&'t str> {
        let is_in_other = |meaning| other.placeholders.iter().any(|(_, known)| *known == meaning);
        self.placeholders
            .iter()
            .find(|(_, meaning)| !is_in_other(*meaning))
            .map(|(whole, _)| *whole)
    }
}
