//! A panel's saved variables.

use core::marker::PhantomData;

use dotpanel_frame::{Array, Flash, Font};
use dotpanel_runtime::program::{Format, KindId, Packing, Reader};

use crate::Persistent;

/// The table of `P`, whose answers are all constants.
pub(super) struct Table<P>(PhantomData<fn() -> P>);

impl<P> Table<P> {
    pub const NEW: Table<P> = Table(PhantomData);
}

impl<P> Clone for Table<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Table<P> {}

impl<P: Persistent> dotpanel_store::Table for Table<P> {
    type Values = P::Values;
    type Flags = P::Flags;
    #[cfg(feature = "nor-flash")]
    type Pages = P::Pages;
    #[cfg(not(feature = "nor-flash"))]
    type Pages = [u16; 0];
    type Ranks = P::Ranks;
    type Buffer = P::Buffer;

    #[inline(always)]
    fn font(&self) -> Font<'_> {
        *P::FONT
    }

    #[inline(always)]
    fn ranks(&self) -> P::Ranks {
        Array::ZEROED
    }

    #[inline(always)]
    fn buffer(&self) -> P::Buffer {
        P::Buffer::default()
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
    fn packing(&self, kind: KindId) -> Packing<'_> {
        P::packing(kind)
    }

    #[inline(always)]
    fn language(&self) -> usize {
        0
    }
}
