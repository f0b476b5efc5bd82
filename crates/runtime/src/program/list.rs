//! Lists: a count, and then that many fields.

use core::marker::PhantomData;

use super::{Encoding, Field, Reader, Ref};

/// A list of `T`. The one at offset 0 is empty.
pub struct List<T>(usize, PhantomData<T>);

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for List<T> {}

impl<T> Field for List<T> {
    const ENCODING: Encoding = Encoding::Node;

    #[inline(always)]
    fn from_raw(raw: u32) -> Self {
        List(raw as usize, PhantomData)
    }

    #[inline(always)]
    fn raw(self) -> u32 {
        self.0 as u32
    }
}

impl<T> Ref for List<T> {}

impl<T: Field> List<T> {
    /// No entries.
    pub const EMPTY: Self = List(0, PhantomData);

    /// Whether it has no entries.
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The number of entries.
    #[inline(always)]
    pub fn len(self, program: &impl Reader) -> usize {
        program.field(self.0)
    }

    /// The entry at `index`, or past the end the one that is stored as zero.
    #[inline(always)]
    pub fn at(self, program: &impl Reader, index: usize) -> T {
        if T::ENCODING == Encoding::Node {
            return T::from_raw(node_at(program, self.0, index) as u32);
        }
        self.read(program, index)
    }

    /// The entries, in order.
    #[inline(always)]
    pub fn iter(self, program: &impl Reader) -> impl Iterator<Item = T> {
        (0..self.len(program)).map(move |index| self.at(program, index))
    }

    #[inline(always)]
    fn read(self, program: &impl Reader, index: usize) -> T {
        if index >= self.len(program) {
            return T::from_raw(0);
        }
        let format = program.format();
        let first = self.0.wrapping_add(format.width(Encoding::Index));
        program.field(first.wrapping_add(index.wrapping_mul(format.width(T::ENCODING))))
    }
}

impl<T: Ref> List<T> {
    /// The entry at `index`.
    #[inline(always)]
    pub fn get(self, program: &impl Reader, index: usize) -> Option<T> {
        Field::from_raw(self.at(program, index).raw())
    }

    /// Goes through the entries. Unlike an iterator, it leaves the engine free between them.
    #[inline(always)]
    pub fn cursor(self) -> Cursor<T> {
        Cursor { list: self, index: 0 }
    }
}

/// One copy of the code serves all lists of nodes.
#[inline(never)]
fn node_at(program: &impl Reader, list: usize, index: usize) -> usize {
    List::<List<u8>>(list, PhantomData).read(program, index).0
}

/// A place in a [`List`].
pub struct Cursor<T> {
    list: List<T>,
    index: usize,
}

impl<T: Ref> Cursor<T> {
    /// The next entry.
    #[inline(always)]
    pub fn next(&mut self, program: &impl Reader) -> Option<T> {
        let entry = self.list.get(program, self.index);
        self.index = self.index.wrapping_add(1);
        entry
    }
}
