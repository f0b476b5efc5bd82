//! Keys, and who gets them.

use super::stage::Moment;
use super::{Context, Needs, Parts};
use crate::editor::Occasion;
use crate::state::State;

/// A key of the panel, or one detent of its knob.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Key {
    /// The item before, or a higher value.
    Up,
    /// The next item, or a lower value.
    Down,
    /// Free for a screen to bind.
    Left,
    /// Free for a screen to bind.
    Right,
    /// Runs an item, or opens or commits an edit.
    Select,
    /// Cancels an edit, or closes a submenu or a screen.
    Back,
    /// The next item, or a higher value.
    Clockwise,
    /// The item before, or a lower value.
    Anticlockwise,
    /// The 0 of a keypad.
    Digit0,
    /// The 1 of a keypad.
    Digit1,
    /// The 2 of a keypad.
    Digit2,
    /// The 3 of a keypad.
    Digit3,
    /// The 4 of a keypad.
    Digit4,
    /// The 5 of a keypad.
    Digit5,
    /// The 6 of a keypad.
    Digit6,
    /// The 7 of a keypad.
    Digit7,
    /// The 8 of a keypad.
    Digit8,
    /// The 9 of a keypad.
    Digit9,
    /// The `*` of a keypad.
    Star,
    /// The `#` of a keypad.
    Hash,
    /// Free for a screen to bind, like a keypad's `A`.
    F1,
    /// Free for a screen to bind, like a keypad's `B`.
    F2,
    /// Free for a screen to bind, like a keypad's `C`.
    F3,
    /// Free for a screen to bind, like a keypad's `D`.
    F4,
}

impl Key {
    /// Every key, in the order of declaration.
    pub const ALL: &'static [Key] = &[
        Key::Up,
        Key::Down,
        Key::Left,
        Key::Right,
        Key::Select,
        Key::Back,
        Key::Clockwise,
        Key::Anticlockwise,
        Key::Digit0,
        Key::Digit1,
        Key::Digit2,
        Key::Digit3,
        Key::Digit4,
        Key::Digit5,
        Key::Digit6,
        Key::Digit7,
        Key::Digit8,
        Key::Digit9,
        Key::Star,
        Key::Hash,
        Key::F1,
        Key::F2,
        Key::F3,
        Key::F4,
    ];

    /// The keys of the digits, from 0 to 9.
    pub const DIGITS: [Key; 10] = *Key::ALL.split_at(Key::Digit0 as usize).1.first_chunk().unwrap();

    /// Whether it raises a value or lowers it, if it does either.
    pub(crate) fn raises(self) -> Option<bool> {
        // As a `match`, this would take a table of addresses.
        let up = (self == Key::Up) | (self == Key::Clockwise);
        (up | (self == Key::Down) | (self == Key::Anticlockwise)).then_some(up)
    }

    /// The digit that the key types, if it types one.
    pub const fn digit(self) -> Option<u8> {
        let digit = (self as u8).wrapping_sub(Key::Digit0 as u8);
        if digit < 10 { Some(digit) } else { None }
    }
}

/// Something that the user did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Input {
    /// A key went down and up again, or the knob moved by one detent, in no hurry: it is never
    /// half of a double click, and never accelerates.
    Click(Key),
    /// A key went down.
    Press(Key),
    /// A key came up.
    Release(Key),
    /// The knob moved by some detents; clockwise is positive. Quick ones may accelerate.
    Turn(i8),
}

impl Input {
    /// The key, and how many times it goes down.
    pub(super) fn strokes(self) -> (Key, u8) {
        match self {
            Input::Click(key) | Input::Press(key) => (key, 1),
            Input::Release(key) => (key, 0),
            Input::Turn(detents @ ..0) => (Key::Anticlockwise, detents.unsigned_abs()),
            Input::Turn(detents) => (Key::Clockwise, detents.unsigned_abs()),
        }
    }
}

impl<'a> Context<'a, '_> {
    /// Acts on `input`. The frame follows at the next tick.
    #[inline]
    pub fn input(&mut self, parts: Parts<'a>, input: Input, now: u32) {
        self.work(parts, Some(input), now);
    }

    /// Acts on `input`, or without any it is a tick. As one function, it has one copy of the redraw.
    #[inline]
    pub fn work(&mut self, parts: Parts<'a>, input: Option<Input>, now: u32) {
        if let Some(interpreter) = self.interpreter().filter(|_| parts.has(Needs::GESTURES)) {
            return match input {
                Some(input) => interpreter.input(self, input, now),
                None => interpreter.tick(self, now),
            };
        }
        let (key, times) = input.map_or((Key::Up, 1), Input::strokes);
        for _ in 0..times {
            // A key is for what the user sees, so time-outs and changed values come first.
            self.refresh(parts, now);
            if input.is_none() || !self.attend(parts, false) {
                return;
            }
            self.acting(parts, |context| context.key(parts, key));
        }
    }

    /// Gets ready for a key that goes down, after a refresh, and returns whether it should act. One
    /// that should not starts no gesture either, and takes the other detents of its turn with it.
    pub(super) fn attend(&mut self, parts: Parts<'a>, stop: bool) -> bool {
        if parts.needs.has_attention() && parts.has(Needs::CLOCK) {
            self.restart_timeout();
        }
        self.state.touch(u32::MAX);
        !self.offer_in(parts, Moment::Attend { stop })
    }

    /// Carries out what a key or a gesture does.
    pub(super) fn acting(&mut self, parts: Parts<'a>, act: impl FnOnce(&mut Self)) {
        if self.offer_in(parts, Moment::Act) {
            self.settle_hidden_screen();
        }
        act(self);
        self.privileged = false;
    }

    /// Notes that the user is at work: a key went down, repeats or completes a gesture.
    pub(super) fn note_activity(&mut self) {
        self.restart_timeout();
        self.state.touch(u32::MAX);
    }

    /// Whether something takes all keys before the screen's bindings do.
    pub(crate) fn is_captured(&self) -> bool {
        (self.editor().is_some() && !self.session.field) || self.captor().is_some()
    }

    pub(super) fn key(&mut self, parts: Parts<'a>, key: Key) {
        if self.offer_in(parts, Moment::Key(key)) {
            return;
        }
        if parts.has(Needs::EDITORS)
            && let Some(editor) = self.editor()
            && !self.session.field
        {
            if !editor.key(self, key) {
                self.forget_editor();
            }
            return;
        }
        let screen = if parts.has(Needs::BINDINGS) { self.screen() } else { None };
        let bindings = screen.map_or(&[][..], |screen| screen.keys);
        if let Some(binding) = bindings.iter().find(|binding| binding.key == key) {
            return binding.run.run(self, None);
        }
        // An editor that is open here is a field, whose edit `Back` cancels.
        if key != Key::Back || !self.end_edit_in(parts, Occasion::Cancelled) {
            self.pass_on(parts, key);
        }
    }
}
