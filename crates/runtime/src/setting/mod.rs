//! Variables that are saved: what they are called in storage, and how their values are written.
//!
//! They have a program of their own, which only firmware with a store links. Its root is a
//! [`Catalogue`].

mod chunk;
mod codec;

pub use chunk::Chunk;
use codec::Kind;
pub use codec::{Boolean, Choice, Codec, Fault, FormerOption, Number, Text, Word};
pub use codec::{MAX_RECORD, MAX_TEXT, shortest_form};

use crate::memory::{Redraw, Var, assign, read_byte};
use crate::program::{Encoding, Feature, Field, List, Reader};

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

/// The room that a store needs around a record.
pub const RECORD_MARGIN: usize = 10;

/// Twice `PAIRS` bytes of no particular value, for a record and its margin.
pub struct Scratch<const PAIRS: usize>([[u8; 2]; PAIRS]);

impl<const PAIRS: usize> Default for Scratch<PAIRS> {
    #[inline(always)]
    fn default() -> Self {
        Scratch(dotpanel_frame::memory::unset_pairs())
    }
}

impl<const PAIRS: usize> AsMut<[u8]> for Scratch<PAIRS> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [u8] {
        self.0.as_flattened_mut()
    }
}

node! {
    /// All of a panel's saved variables.
    struct Catalogue {
        /// They, in the panel's order.
        settings: List<Setting>,
        /// How many they are.
        count: usize,
        /// Where `FactoryReset` counts.
        resets: Var,
        /// The length of the longest record of any.
        longest: u8,
        /// The sum of each one's longest record.
        total: u32,
        /// How much less that is if each has its shortest.
        growth: u32,
    }
}

node! {
    /// A variable with `persist: true`, or a [`Chunk`], whose variable is the count of its changes.
    struct Setting {
        /// Its index among the variables.
        id: usize,
        /// The key that it is saved under.
        key: Key,
        /// The keys of its earlier names.
        former_keys: List<Key> where Renames,
        /// Its address.
        var: Var,
        /// Where a store keeps its copy, among those of the others.
        cached: usize,
        /// The bytes that it takes in memory.
        bytes: usize,
        /// Those at start-up. For a chunk, those of one value.
        initial: List<u8>,
        /// Reads and writes its records.
        codec: Codec,
        /// Whether it may be absent.
        optional: bool where Absence,
    }
}

impl Setting {
    /// Whether any of its former keys `matches`.
    #[inline(always)]
    pub fn is_former_key(self, program: &impl Reader, matches: impl Fn(u32) -> bool) -> bool {
        program.has(Feature::Renames)
            && self.former_keys(program).iter(program).any(|key| matches(key.0))
    }

    /// The chunk that it is.
    #[inline(always)]
    pub fn chunk(self, program: &impl Reader) -> Option<Chunk> {
        match self.codec(program).kind(program) {
            _ if !program.has(Feature::WholeSettings) => {
                Some(Field::from_raw(self.codec(program).raw()))
            }
            Kind::Chunk(chunk) => Some(chunk),
            _ => None,
        }
    }

    /// Whether it has its default.
    #[inline(always)]
    pub fn is_default(self, program: &impl Reader, memory: &[u8]) -> bool {
        if self.chunk(program).is_some() {
            return Chunk::own_rows(self, program, memory) == 0;
        }
        let is_initial = |offset| {
            read_byte(memory, self.var(program).0.wrapping_add(offset))
                == self.initial(program).at(program, offset)
        };
        (0..self.bytes(program)).all(is_initial)
    }

    /// Gives it its default.
    #[inline(always)]
    pub fn restore(self, program: &impl Reader, memory: &mut [u8]) {
        if let Some(chunk) = self.chunk(program) {
            return chunk.restore(self, program, memory);
        }
        for offset in 0..self.bytes(program) {
            let byte = self.initial(program).at(program, offset);
            assign(memory, self.var(program).0.wrapping_add(offset), [byte], Redraw::ALL);
        }
    }
}
