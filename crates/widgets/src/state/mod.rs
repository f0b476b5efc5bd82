//! Everything that changes: one block of 32-bit words, which the compiler lays out.

mod calendar;
mod fixed;
mod list;
mod text;

pub use calendar::{Date, Time};
pub use fixed::Fixed;
pub use list::{ListVar, RowCache};
pub use text::{TextValue, TextVar, TextWriter};

/// The word of an optional variable that has no value.
pub const ABSENT: i32 = i32::MIN;

/// The index of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot(pub u16);

impl Slot {
    /// The [`Slot::bit`]s of the variables that changed since the last redraw.
    pub const CHANGES: Slot = Slot(0);
    /// The first word that the compiler may use.
    pub const FIRST_FREE: Slot = Slot(1);

    /// The slot `words` further on.
    #[must_use]
    pub const fn plus(self, words: u16) -> Slot {
        Slot(self.0.wrapping_add(words))
    }

    /// Its bit in a set of changes. Slots 32 apart share one, which costs only a needless redraw.
    pub const fn bit(self) -> u32 {
        1 << (self.0 & 31)
    }
}

/// Access to the block. A slot past its end reads as 0 and ignores writes.
pub trait State {
    /// The word in `slot`.
    fn word(&self, slot: Slot) -> i32;

    /// Changes a word that no widget watches.
    fn put(&mut self, slot: Slot, word: i32);

    /// Swaps two words that no widget watches.
    fn exchange(&mut self, one: Slot, other: Slot);

    /// Has the widgets that watch any of `bits` redrawn.
    fn touch(&mut self, bits: u32);

    /// Changes a variable.
    fn assign(&mut self, slot: Slot, value: i32);
}

impl State for [i32] {
    #[inline(never)]
    fn word(&self, slot: Slot) -> i32 {
        self.get(usize::from(slot.0)).copied().unwrap_or(0)
    }

    #[inline(never)]
    fn put(&mut self, slot: Slot, word: i32) {
        if let Some(place) = self.get_mut(usize::from(slot.0)) {
            *place = word;
        }
    }

    #[inline(never)]
    fn exchange(&mut self, one: Slot, other: Slot) {
        let (one, other) = (usize::from(one.0), usize::from(other.0));
        if one < self.len() && other < self.len() {
            (self[one], self[other]) = (self[other], self[one]);
        }
    }

    fn touch(&mut self, bits: u32) {
        if let Some(changes) = self.get_mut(usize::from(Slot::CHANGES.0)) {
            *changes |= bits.cast_signed();
        }
    }

    #[inline(never)]
    fn assign(&mut self, slot: Slot, value: i32) {
        if let Some(place) = self.get_mut(usize::from(slot.0))
            && core::mem::replace(place, value) != value
        {
            self.touch(slot.bit());
        }
    }
}

/// A block of `N` words that starts with `defaults`.
pub const fn block<const N: usize>(defaults: &[i32]) -> [i32; N] {
    let mut words = [0; N];
    let mut index = 0;
    while index < N && index < defaults.len() {
        words[index] = defaults[index];
        index += 1;
    }
    words
}
