//! On all chips but the AVR, constants stay in flash and are read like any memory.

use super::Flash;

/// The [`Flash`] for a constant expression of type `&[u8]`, or for `[Type; count] = [items]`.
#[doc(hidden)]
#[macro_export]
macro_rules! flash {
    ([$type:ty; $count:expr] = $items:expr) => {{
        const ITEMS: &[$type] = &$items;
        $crate::Flash::new(ITEMS)
    }};
    ($bytes:expr) => {{
        const BYTES: &[u8] = $bytes;
        $crate::Flash::new(BYTES)
    }};
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Items<'a, T>(&'a [T]);

impl<T: Copy> Items<'_, T> {
    pub const EMPTY: Self = Items(&[]);

    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Option<T> {
        self.0.get(index).copied()
    }

    #[inline(always)]
    pub fn chunk<const N: usize>(self, index: usize) -> Option<[T; N]> {
        self.0.get(index..)?.first_chunk().copied()
    }

    #[inline(always)]
    pub fn iter(self) -> impl Iterator<Item = T> {
        self.0.iter().copied()
    }
}

impl Items<'_, u8> {
    #[inline(always)]
    pub fn byte(self, index: usize) -> u8 {
        self.get(index).unwrap_or(0)
    }

    #[inline(always)]
    pub fn half(self, index: usize) -> u16 {
        // With a constant length, this one test is all that is left.
        if index >= self.0.len().saturating_sub(1) {
            return 0;
        }
        u16::from_le_bytes([self.byte(index), self.byte(index + 1)])
    }
}

impl<'a, T> Flash<'a, T> {
    /// Wraps `items`. An AVR lacks this, so code for devices uses `flash!`.
    pub const fn new(items: &'a [T]) -> Self {
        Flash(Items(items))
    }
}

/// The bytes that are left of a table.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    #[inline(always)]
    pub(super) fn new(items: Items<'a, u8>) -> Self {
        Reader(items.0)
    }

    /// Whether there are `count` more.
    #[inline(always)]
    pub fn has(&self, count: usize) -> bool {
        self.0.len() >= count
    }

    /// The next byte. Past the end, it may be any.
    #[inline(always)]
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    /// The next `N` bytes, in place. Past the end there are none, or they may be any.
    #[inline(always)]
    pub fn window<const N: usize>(&self) -> Option<Window<'a, N>> {
        self.0.first_chunk().map(Window)
    }

    /// Passes over `count` bytes. Past the end, it may fail.
    #[inline(always)]
    pub fn skip(&mut self, count: usize) -> Option<()> {
        self.0.get(count..).map(|rest| self.0 = rest)
    }
}

/// `N` bytes of a table.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a, const N: usize>(&'a [u8; N]);

impl<const N: usize> Window<'_, N> {
    #[inline(always)]
    pub fn byte(self, index: usize) -> u8 {
        self.0.get(index).copied().unwrap_or(0)
    }
}
