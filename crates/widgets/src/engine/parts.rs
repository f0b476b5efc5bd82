//! Which parts of the engine a panel uses.

use crate::Tree;

/// A set of the engine's optional parts. Firmware passes a constant down to every function that
/// asks, so the optimiser drops the code for the others. Naming too many changes nothing else.
#[derive(Clone, Copy)]
pub struct Parts(u8);

impl Parts {
    /// All of them.
    pub const ALL: Parts = Parts(u8::MAX);

    pub(super) const GESTURES: Parts = Parts(1);
    pub(super) const STAGE: Parts = Parts(2);
    pub(super) const EDITORS: Parts = Parts(4);
    pub(super) const TIMEOUTS: Parts = Parts(8);
    pub(super) const BINDINGS: Parts = Parts(16);
    pub(super) const SCREENS: Parts = Parts(32);

    /// Those that `tree` uses. The tree does not tell whether it has `editors`.
    pub const fn of(tree: &Tree<'_>, editors: bool) -> Parts {
        let mut parts = Parts(0)
            .with(Parts::GESTURES, tree.interpreter.is_some())
            .with(Parts::STAGE, tree.stage.is_some())
            .with(Parts::EDITORS, editors)
            .with(Parts::SCREENS, tree.screens.len() > 1);
        let mut screens = tree.screens;
        while let [screen, rest @ ..] = screens {
            parts = parts.with(Parts::TIMEOUTS, screen.timeout_ms != 0);
            parts = parts.with(Parts::BINDINGS, !screen.keys.is_empty());
            screens = rest;
        }
        parts
    }

    /// Whether an [`Engine`](super::Engine) has to keep an editor or the start of a time-out.
    pub const fn need_attention(self) -> bool {
        self.has(Parts::EDITORS) || self.has(Parts::TIMEOUTS)
    }

    const fn with(self, part: Parts, used: bool) -> Parts {
        if used { Parts(self.0 | part.0) } else { self }
    }

    #[inline(always)]
    pub(super) const fn has(self, part: Parts) -> bool {
        self.0 & part.0 != 0
    }
}
