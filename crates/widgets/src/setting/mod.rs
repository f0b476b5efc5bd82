//! Variables that are saved: what they are called in storage, and how their values are written.

mod codec;

pub use codec::{
    Boolean, Choice, Codec, Fault, MAX_RECORD, MAX_TEXT, Number, Optional, Text, Word,
};

use crate::action::Action;
use crate::engine::{Context, Message};
use crate::state::{Slot, State};

/// A variable with `persist: true`.
pub struct Setting<'a> {
    /// Its index among the variables.
    pub id: u16,
    /// The key that it is saved under.
    pub key: u32,
    /// The keys of its earlier names.
    pub former_keys: &'a [u32],
    /// Its place and its default.
    pub initial: Initial<'a>,
    /// Reads and writes its records.
    pub codec: &'a dyn Codec,
}

/// A variable's words as they are at start-up.
pub struct Initial<'a> {
    /// The first of them.
    pub slot: Slot,
    /// Their values.
    pub words: &'a [i32],
}

impl Initial<'_> {
    /// The same words as they are now.
    pub fn current<'s>(&self, state: &'s [i32]) -> &'s [i32] {
        let rest = state.get(usize::from(self.slot.0)..).unwrap_or_default();
        rest.get(..self.words.len()).unwrap_or_default()
    }

    /// Gives the variable its default.
    pub fn restore(&self, state: &mut [i32]) {
        for (offset, &word) in self.words.iter().enumerate() {
            state.put(self.slot.plus(offset as u16), word);
        }
        state.touch(self.slot.bit());
    }
}

/// Gives every saved variable its default.
pub struct FactoryReset<'a> {
    /// The variables.
    pub settings: &'a [Initial<'a>],
    /// Counts the resets, which tells the store to forget the values rather than save them.
    pub count: Slot,
}

impl Action for FactoryReset<'_> {
    fn run(&self, context: &mut Context<'_, '_>, _: Option<u16>) {
        for setting in self.settings {
            setting.restore(context.state);
            context.overrule(setting.slot);
        }
        context.state.put(self.count, context.state.word(self.count).wrapping_add(1));
        context.post(Message::FactoryReset);
    }
}
