//! Variables that are saved: what they are called in storage, and how their values are written.
//!
//! They have a program of their own, which only firmware with a store links. Its root is a list of
//! [`Setting`]s.

mod codec;

pub use codec::{Boolean, Choice, Codec, Fault, FormerOption, Number, Text, Word};
pub use codec::{MAX_RECORD, MAX_TEXT};

use crate::memory::{Redraw, Var, assign};
use crate::program::{Encoding, Field, List, Reader};

/// The hash of a name, under which something is saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key(pub u32);

impl Field for Key {
    const ENCODING: Encoding = Encoding::Word;

    #[inline(always)]
    fn from_raw(raw: u32) -> Key {
        Key(raw)
    }

    fn raw(self) -> u32 {
        self.0
    }
}

node! {
    /// A variable with `persist: true`.
    struct Setting {
        /// Its index among the variables.
        id: usize,
        /// The key that it is saved under.
        key: Key,
        /// The keys of its earlier names.
        former_keys: List<Key> where Renames,
        /// Its address.
        var: Var,
        /// Its bytes at start-up.
        initial: List<u8>,
        /// Reads and writes its records.
        codec: Codec,
        /// Whether it may be absent.
        optional: bool where Absence,
    }
}

impl Setting {
    /// Its bytes as they are now.
    pub fn current<'m>(self, program: &impl Reader, memory: &'m [u8]) -> &'m [u8] {
        let rest = memory.get(self.var(program).0..).unwrap_or_default();
        rest.get(..self.initial(program).len(program)).unwrap_or_default()
    }

    /// Whether it has its default.
    pub fn is_default(self, program: &impl Reader, memory: &[u8]) -> bool {
        self.current(program, memory).iter().copied().eq(self.initial(program).iter(program))
    }

    /// Gives it its default.
    pub fn restore(self, program: &impl Reader, memory: &mut [u8]) {
        for (offset, byte) in self.initial(program).iter(program).enumerate() {
            assign(memory, self.var(program).0.wrapping_add(offset), [byte], Redraw::ALL);
        }
    }
}
