//! The state of nodes, which `state!` declares.

use core::marker::PhantomData;

use super::{read_byte, read_half, read_word, write};
use crate::program::{Encoding, Format, Reader, Ref};

/// What a node keeps in memory.
pub trait State: Ref {
    /// How each of its fields is stored.
    const FIELDS: &'static [Encoding];
}

/// The address of some state, of whatever kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address(pub usize);

reference!(Address: State);

/// A row of a list. In a panel without lists it takes no room, and is always 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row(pub u16);

/// A type that a field of a [`State`] can have.
pub trait Stored: Copy {
    /// How it is stored.
    const ENCODING: Encoding;

    /// The value that is stored as `raw`.
    fn from_stored(raw: u32) -> Self;

    /// The reverse of [`Stored::from_stored`].
    fn stored(self) -> u32;
}

macro_rules! stored {
    ($($type:ty: $encoding:ident, |$raw:ident| $from:expr, |$value:ident| $into:expr;)*) => {$(
        impl Stored for $type {
            const ENCODING: Encoding = Encoding::$encoding;

            #[inline(always)]
            fn from_stored($raw: u32) -> Self {
                $from
            }

            #[inline(always)]
            fn stored(self) -> u32 {
                let $value = self;
                $into
            }
        }
    )*};
}

stored! {
    bool: Byte, |raw| raw != 0, |flag| flag.into();
    u8: Byte, |raw| raw as u8, |byte| byte.into();
    u16: Half, |raw| raw as u16, |half| half.into();
    u32: Word, |raw| raw, |word| word;
    i32: Word, |raw| raw.cast_signed(), |word| word.cast_unsigned();
    usize: Index, |raw| raw as usize, |index| index as u32;
    Row: Row, |raw| Row(raw as u16), |row| row.0.into();
}

/// The place of a `T` in memory. How far it lies from `at` depends on the panel's widths.
#[derive(Clone, Copy)]
pub struct Slot<T> {
    at: usize,
    indices: usize,
    rows: usize,
    kind: PhantomData<T>,
}

impl<T> Slot<T> {
    #[inline(always)]
    pub(crate) fn new(at: usize) -> Slot<T> {
        Slot { at, indices: 0, rows: 0, kind: PhantomData }
    }

    /// The place that follows a `Before` here.
    #[inline(always)]
    pub(crate) fn after<Before: Stored>(mut self) -> Slot<T> {
        match Before::ENCODING {
            Encoding::Index => self.indices += 1,
            Encoding::Row => self.rows += 1,
            Encoding::Byte => self.at = self.at.wrapping_add(1),
            Encoding::Half => self.at = self.at.wrapping_add(2),
            _ => self.at = self.at.wrapping_add(4),
        }
        self
    }

    #[inline(always)]
    pub(crate) fn address(self, format: &Format) -> usize {
        let indices = self.indices * format.width(Encoding::Index);
        self.at.wrapping_add(indices + self.rows * format.width(Encoding::Row))
    }
}

/// Something that has a program and its memory.
pub trait Memory: Reader {
    /// The memory.
    fn memory(&self) -> &[u8];

    /// The memory, to change it.
    fn memory_mut(&mut self) -> &mut [u8];

    /// The value in `slot`.
    #[inline(always)]
    fn get<T: Stored>(&self, slot: Slot<T>) -> T {
        T::from_stored(self.load(slot.address(self.format()), T::ENCODING))
    }

    /// Changes the value in `slot`.
    #[inline(always)]
    fn set<T: Stored>(&mut self, slot: Slot<T>, value: T) {
        self.store(slot.address(self.format()), T::ENCODING, value.stored());
    }

    /// Changes the value in `slot`, and returns whether another was there.
    #[inline(always)]
    fn change<T: Stored>(&mut self, slot: Slot<T>, value: T) -> bool {
        let differs = self.get(slot).stored() != value.stored();
        self.set(slot, value);
        differs
    }

    /// The number at the address `at`.
    #[inline(always)]
    fn load(&self, at: usize, encoding: Encoding) -> u32 {
        match self.format().width(encoding) {
            0 => 0,
            1 => load_byte(self, at).into(),
            2 => load_half(self, at).into(),
            _ => load_word(self, at),
        }
    }

    /// Stores `raw` at the address `at`.
    #[inline(always)]
    fn store(&mut self, at: usize, encoding: Encoding, raw: u32) {
        match self.format().width(encoding) {
            0 => {}
            1 => store_byte(self, at, raw as u8),
            2 => store_half(self, at, raw as u16),
            _ => store_word(self, at, raw),
        }
    }
}

fn load_byte(owner: &impl Memory, at: usize) -> u8 {
    read_byte(owner.memory(), at)
}

#[inline(never)]
fn load_half(owner: &impl Memory, at: usize) -> u16 {
    read_half(owner.memory(), at)
}

#[inline(never)]
fn load_word(owner: &impl Memory, at: usize) -> u32 {
    read_word(owner.memory(), at)
}

fn store_byte(owner: &mut impl Memory, at: usize, byte: u8) {
    if let Some(place) = owner.memory_mut().get_mut(at) {
        *place = byte;
    }
}

fn store_half(owner: &mut impl Memory, at: usize, half: u16) {
    write(owner.memory_mut(), at, half.to_le_bytes());
}

#[inline(never)]
fn store_word(owner: &mut impl Memory, at: usize, word: u32) {
    write(owner.memory_mut(), at, word.to_le_bytes());
}
