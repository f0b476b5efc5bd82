//! Input that depends on time or on other keys. Only a panel that asks for it links any of this.

mod pace;
mod recogniser;
mod rule;

pub use pace::Pace;
pub use recogniser::Gestures;
pub use rule::{Effect, Rule, Scope, Trigger};

use super::{Context, Input};

/// Stands between the user and the keys that screens, menus and editors get.
pub trait Interpreter: Sync {
    /// Acts on `input`.
    fn input(&self, context: &mut Context<'_, '_>, input: Input, now: u32);

    /// Moves the clock to `now`, acts on keys whose time has come, and redraws.
    fn tick(&self, context: &mut Context<'_, '_>, now: u32);

    /// See [`Context::streak`].
    fn streak(&self, state: &[i32]) -> u8;
}

impl<'a> Context<'a, '_> {
    /// How many steps in a hurry led up to the key being handled: repeats of a held key, or quick
    /// detents in one direction. It is 0 for an unhurried step, and after a reversal.
    ///
    /// An editor that reads it must have the compiler call `measure_pace`, or it is always 0.
    pub fn streak(&self) -> u8 {
        self.interpreter().map_or(0, |interpreter| interpreter.streak(self.state))
    }

    #[inline(always)]
    pub(super) fn interpreter(&self) -> Option<&'a dyn Interpreter> {
        self.tree?.interpreter
    }
}
