//! A panel's saved variables.

use core::marker::PhantomData;

use dotpanel_frame::Flash;
use dotpanel_runtime::program::{Field, Format, List, Reader};
use dotpanel_runtime::setting::Setting;

use crate::Persistent;

/// Reads the [`Setting`]s of `P`.
pub(super) struct Table<P>(PhantomData<P>);

impl<P: Persistent> Table<P> {
    pub const OF: &Table<P> = &Table(PhantomData);

    pub fn settings() -> impl Iterator<Item = Setting> {
        List::from_raw(P::FORMAT.root as u32).iter(Self::OF)
    }

    /// The length of the longest record of each.
    pub fn longest_records() -> impl Iterator<Item = usize> {
        Self::settings().map(|setting| setting.longest(Self::OF))
    }

    /// The bytes of all of them, one after the other.
    pub fn values(memory: &[u8]) -> impl Iterator<Item = &u8> {
        Self::settings().flat_map(|setting| setting.current(Self::OF, memory))
    }

    /// Gives each its default.
    pub fn restore(memory: &mut [u8]) {
        Self::settings().for_each(|setting| setting.restore(Self::OF, memory));
    }

    /// The panel's count of its resets.
    pub fn resets(memory: &[u8]) -> u8 {
        memory.get(P::RESETS).copied().unwrap_or(0)
    }
}

impl<P: Persistent> Reader for Table<P> {
    #[inline(always)]
    fn bytes(&self) -> Flash<'_> {
        P::TABLE
    }

    #[inline(always)]
    fn format(&self) -> &Format {
        P::FORMAT
    }

    #[inline(always)]
    fn language(&self) -> usize {
        0
    }
}
