//! Typed indices, and the tables that they index.

use std::fmt;
use std::marker::PhantomData;
use std::ops::{Deref, Index, IndexMut};

/// An index into one kind of [`Table`].
pub trait Id: Copy + fmt::Debug {
    /// The one for `index`.
    fn new(index: usize) -> Self;

    /// The reverse of [`Id::new`].
    fn index(self) -> usize;
}

macro_rules! ids {
    ($($name:ident $noun:literal,)*) => {$(
        #[doc = concat!("Names one ", $noun, " of a panel.")]
        #[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl Id for $name {
            fn new(index: usize) -> Self {
                $name(index as u32)
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}#{}", $noun, self.0)
            }
        }
    )*};
}

ids! {
    VarId "variable",
    RecordsId "records",
    ScreenId "screen",
    EventId "event",
    CanvasId "canvas",
    CustomId "custom",
    TemplateId "template",
    LiteralId "literal",
    EditorId "editor",
    WidgetId "widget",
    ItemId "item",
}

/// A `T` for each `I`.
#[derive(Clone)]
pub struct Table<I, T>(Vec<T>, PhantomData<I>);

impl<I: Id, T> Table<I, T> {
    /// Adds `entry` at the end.
    pub fn push(&mut self, entry: T) -> I {
        self.0.push(entry);
        I::new(self.0.len() - 1)
    }

    /// The entries, each with its id.
    pub fn entries(&self) -> impl Iterator<Item = (I, &T)> + Clone {
        self.0.iter().enumerate().map(|(index, entry)| (I::new(index), entry))
    }
}

impl<I, T> Default for Table<I, T> {
    fn default() -> Self {
        Table(Vec::new(), PhantomData)
    }
}

impl<I, T> FromIterator<T> for Table<I, T> {
    fn from_iter<Entries: IntoIterator<Item = T>>(entries: Entries) -> Self {
        Table(Vec::from_iter(entries), PhantomData)
    }
}

impl<I, T> Deref for Table<I, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<I: Id, T> Index<I> for Table<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for Table<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0[id.index()]
    }
}

impl<I: Id, T: fmt::Debug> fmt::Debug for Table<I, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.entries()).finish()
    }
}
