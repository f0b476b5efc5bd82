//! Keys, and what the user does with them.

/// A key of the panel, or one detent of its knob.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u8)]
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
    pub(crate) fn strokes(self) -> (Key, u8) {
        match self {
            Input::Click(key) | Input::Press(key) => (key, 1),
            Input::Release(key) => (key, 0),
            Input::Turn(detents @ ..0) => (Key::Anticlockwise, detents.unsigned_abs()),
            Input::Turn(detents) => (Key::Clockwise, detents.unsigned_abs()),
        }
    }
}

/// A set of keys.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct KeySet(pub u32);

impl KeySet {
    /// No key.
    pub const EMPTY: KeySet = KeySet(0);

    /// Whether `key` is a member.
    #[inline(never)]
    pub fn has(self, key: Key) -> bool {
        self.0.wrapping_shr(key as u32) & 1 != 0
    }

    /// Adds `key`, or takes it out.
    #[inline(never)]
    pub fn set(&mut self, key: Key, member: bool) {
        let bit = 1u32.wrapping_shl(key as u32);
        self.0 = if member { self.0 | bit } else { self.0 & !bit };
    }
}
