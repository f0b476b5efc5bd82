//! Which parts of the engine a panel uses.

use crate::widget::Placed;
use crate::{Screen, Tree};

/// A set of the engine's optional parts.
#[derive(Clone, Copy, Default)]
pub struct Needs(pub u16);

impl Needs {
    /// Editors.
    pub const EDITORS: Needs = Needs(1);
    /// The time.
    pub const CLOCK: Needs = Needs(2);
    /// The tree itself, which only a panel of one widget can do without.
    pub const TREE: Needs = Needs(4);
    /// Messages with a row or a pitch.
    pub const DETAILS: Needs = Needs(8);
    /// The message of a factory reset.
    pub const RESETS: Needs = Needs(0x200);
    pub(super) const GESTURES: Needs = Needs(0x10);
    pub(super) const STAGE: Needs = Needs(0x20);
    pub(super) const TIMEOUTS: Needs = Needs(0x40);
    pub(super) const BINDINGS: Needs = Needs(0x80);
    pub(super) const SCREENS: Needs = Needs(0x100);

    /// Adds `other`.
    pub fn add(&mut self, other: Needs) {
        self.0 |= other.0;
    }

    /// Adds what can be told from `tree`, which cannot see into its widgets and actions.
    pub fn add_for(&mut self, tree: &Tree<'_>) {
        let any = |test: fn(&Screen<'_>) -> bool| tree.screens.iter().any(test);
        let (gestures, stage) = (tree.interpreter.is_some(), tree.stage.is_some());
        let (timeouts, screens) = (any(|it| it.timeout_ms != 0), tree.screens.len() > 1);
        let bindings = any(|it| !it.keys.is_empty());
        let moves = any(|it| it.body.0.iter().any(|placed| placed.watches & Placed::TIME != 0));
        let parts = [
            (Needs::GESTURES, gestures),
            (Needs::STAGE, stage),
            (Needs::TIMEOUTS, timeouts),
            (Needs::BINDINGS, bindings),
            (Needs::SCREENS, screens),
            (Needs::CLOCK, gestures || stage || timeouts || moves),
            (Needs::TREE, gestures || stage || timeouts || screens || bindings),
            (Needs::TREE, !tree.caches.is_empty() || any(|it| it.body.0.len() != 1)),
        ];
        parts.into_iter().filter(|&(_, used)| used).for_each(|(part, _)| self.add(part));
    }

    /// Whether it has any of `other`.
    #[inline(always)]
    pub const fn has(self, other: Needs) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether an [`Engine`](super::Engine) has to keep an editor or the start of a time-out.
    #[inline(always)]
    pub const fn has_attention(self) -> bool {
        self.has(Needs::EDITORS) || self.has(Needs::TIMEOUTS)
    }
}

/// What is known of a panel at compile time. Firmware passes a constant down to every function that
/// asks, so the optimiser drops the code for the rest. Naming too much changes nothing else.
#[derive(Clone, Copy)]
pub struct Parts<'a> {
    /// The parts that it uses.
    pub needs: Needs,
    /// The tree of a panel with no [`Needs::TREE`].
    folded: Option<&'a Tree<'a>>,
}

impl<'a> Parts<'a> {
    /// Right for any panel.
    pub const ALL: Parts<'a> = Parts { needs: Needs(u16::MAX), folded: None };

    /// Those of the panel with `tree`.
    pub const fn new(needs: Needs, tree: &'a Tree<'a>) -> Parts<'a> {
        Parts { needs, folded: if needs.has(Needs::TREE) { None } else { Some(tree) } }
    }

    /// The only widget of a panel with no [`Needs::TREE`], which the optimiser folds into the code.
    // Editors are told apart by address. Kept in a constant, the widget would be copied to each user.
    #[inline(always)]
    pub(super) fn sole(self) -> Option<&'a Placed<'a>> {
        self.folded?.screens.first()?.body.0.first()
    }

    #[inline(always)]
    pub(super) const fn has(self, part: Needs) -> bool {
        self.needs.has(part)
    }
}
