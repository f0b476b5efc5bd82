//! How much of a hurry the user is in.

use super::Interpreter;
use crate::engine::Parts;
use crate::engine::{Context, Input};
use crate::state::{Slot, State};

/// Counts quick detents. On its own, it serves a panel that accelerates but has no gestures.
pub struct Pace {
    /// [`Pace::WORDS`] words: the streak, the last detent's direction, and its time.
    pub memory: Slot,
    /// The longest pause between detents that keeps a streak going.
    pub quick_ms: u32,
}

impl Pace {
    /// The words that it takes.
    pub const WORDS: u16 = 3;

    /// Notes one key or detent of `input`, at the context's time.
    pub(super) fn note(&self, context: &mut Context<'_, '_>, input: Input) {
        let (last, time) = (self.memory.plus(1), self.memory.plus(2));
        let direction = match input {
            Input::Turn(detents) => detents.signum().into(),
            _ => 0,
        };
        if direction != 0
            && direction == context.state.word(last)
            && context.since(time) <= self.quick_ms
        {
            self.extend(context.state);
        } else {
            context.state.put(self.memory, 0);
        }
        context.state.put(last, direction);
        context.stamp(time, 0);
    }

    pub(super) fn extend(&self, state: &mut [i32]) {
        state.put(self.memory, self.streak(state).saturating_add(1).into());
    }
}

impl Interpreter for Pace {
    fn input(&self, context: &mut Context<'_, '_>, input: Input, now: u32) {
        let (key, times) = input.strokes();
        for _ in 0..times {
            context.refresh(Parts::ALL, now);
            if !context.attend(Parts::ALL, false) {
                return;
            }
            self.note(context, input);
            context.acting(Parts::ALL, |context| context.key(Parts::ALL, key));
        }
    }

    fn tick(&self, context: &mut Context<'_, '_>, now: u32) {
        context.refresh(Parts::ALL, now);
    }

    fn streak(&self, state: &[i32]) -> u8 {
        state.word(self.memory) as u8
    }
}
