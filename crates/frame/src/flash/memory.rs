//! On all chips but the AVR, constants stay in flash and are read like any memory.

use super::Flash;

/// The [`Flash`] for a constant expression of type `&[u8]`.
#[doc(hidden)]
#[macro_export]
macro_rules! flash {
    ($bytes:expr) => {{
        const BYTES: &[u8] = $bytes;
        $crate::Flash::new(BYTES)
    }};
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bytes<'a>(&'a [u8]);

impl Bytes<'_> {
    pub const EMPTY: Self = Bytes(&[]);

    pub const fn len(self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn get(self, index: usize) -> Option<u8> {
        self.0.get(index).copied()
    }
}

impl<'a> Flash<'a> {
    /// Wraps `bytes`. An AVR lacks this, so code for devices uses `flash!`.
    pub const fn new(bytes: &'a [u8]) -> Flash<'a> {
        Flash(Bytes(bytes))
    }
}
