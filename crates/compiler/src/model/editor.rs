//! Editors.

use super::{Actions, Duration, Extent, LiteralId, Spanned, TemplateId, VarId};
use crate::report::Span;

/// How a variable is edited in one place.
#[derive(Debug)]
pub struct Editor {
    /// The variable.
    pub var: VarId,
    /// Where the editor names it.
    pub span: Span,
    /// The one whose format it has: `var`, or a likeness of it with the editor's own.
    pub shown: VarId,
    /// The variable as it shows.
    pub value: TemplateId,
    /// What shows in its place: always, or if it takes the whole display only in its row.
    pub summary: Option<TemplateId>,
    /// How long the draft is lit, and then dark.
    pub blink_ms: Option<u32>,
    /// Whether the cursor goes through the parts in the order shown, and not from the largest.
    pub left_to_right: bool,
    /// When the variable gets the user's value.
    pub commit: Commit,
    /// The time without input that ends the edit.
    pub timeout_ms: Option<Duration>,
    /// Whether a time-out saves the draft.
    pub saves_on_timeout: bool,
    /// Pairs of a streak, in rising order, and the steps that one key makes from there on.
    pub speeds: Vec<[u8; 2]>,
    /// What runs after the user confirms.
    pub run: Actions,
    /// The title, if it takes the whole display.
    pub title: Option<TemplateId>,
    /// Whether it edits a number digit by digit.
    pub digits: bool,
    /// The steps that the cursor goes through instead.
    pub steps: Option<Vec<Spanned<i32>>>,
    /// The characters to pick from, for a text.
    pub wheel: Option<LiteralId>,
    /// The cells that a text scrolls in.
    pub width: Extent,
    /// Whether it is a row of a menu with no policy, whose variable moves by its step alone. Such
    /// an editor flips a `Bool` at once, takes digits only from a declared keypad, and tells the
    /// firmware of each confirmation.
    pub plain: bool,
}

/// When the variable gets the user's value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Commit {
    /// When the user confirms.
    Confirm,
    /// Also when the user goes elsewhere.
    Leave,
    /// At each change.
    Live,
}
