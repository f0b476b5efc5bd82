//! How a module differs from the usual one. The usual one is a type, so that it takes no memory
//! and its waits and prices are worked out by the compiler.

use super::{Standard, Timing};
use crate::sealed::Sealed;

/// Settings of an [`Hd44780`](super::Hd44780) of which some were changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Adjusted {
    pub(super) timing: Timing,
    pub(super) split: bool,
    pub(super) clear_keeps_address: bool,
}

/// [`Standard`] or [`Adjusted`].
pub trait Variant: Copy + Sealed {
    #[doc(hidden)]
    const IS_STANDARD: bool = false;

    #[doc(hidden)]
    fn settings(self) -> Adjusted;
}

impl Variant for Standard {
    const IS_STANDARD: bool = true;

    #[inline(always)]
    fn settings(self) -> Adjusted {
        Adjusted { timing: Timing::DEFAULT, split: false, clear_keeps_address: false }
    }
}

impl Sealed for Adjusted {}

impl Variant for Adjusted {
    #[inline(always)]
    fn settings(self) -> Adjusted {
        self
    }
}
