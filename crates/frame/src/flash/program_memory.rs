//! An AVR copies all ordinary constants to RAM, and needs its own instruction to read the rest.
//! This is the only `unsafe` on the device.
#![allow(unsafe_code)]

use core::marker::PhantomData;
use core::ptr::NonNull;

use super::Flash;

/// The [`Flash`] for a constant expression of type `&[u8]`.
#[doc(hidden)]
#[macro_export]
macro_rules! flash {
    ($bytes:expr) => {{
        const BYTES: &[u8] = $bytes;
        #[allow(unsafe_code)]
        #[unsafe(link_section = ".progmem.data")]
        static STORED: [u8; BYTES.len()] = *BYTES.first_chunk().unwrap();
        $crate::Flash::in_program_memory(&raw const STORED)
    }};
}

/// Bytes in program memory. No reference to them is made, since it would point into RAM.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bytes<'a>(*const [u8], PhantomData<&'a [u8]>);

// SAFETY: the pointer is only ever given to `lpm`, and program memory does not change.
unsafe impl Sync for Bytes<'_> {}
// SAFETY: as for `Sync`.
unsafe impl Send for Bytes<'_> {}

impl Bytes<'_> {
    pub const EMPTY: Self =
        Bytes(NonNull::<[u8; 0]>::dangling().as_ptr().cast_const(), PhantomData);

    pub const fn len(self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn get(self, index: usize) -> Option<u8> {
        (index < self.len()).then(|| {
            let address = self.0.cast::<u8>().wrapping_add(index);
            let byte: u8;
            // SAFETY: `lpm` can read any address, and has no other effect.
            unsafe {
                core::arch::asm!(
                    "lpm {}, Z",
                    out(reg) byte,
                    in("Z") address,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            byte
        })
    }
}

impl Flash<'static> {
    /// For [`flash!`] alone.
    #[doc(hidden)]
    pub const fn in_program_memory(bytes: *const [u8]) -> Flash<'static> {
        Flash(Bytes(bytes, PhantomData))
    }
}
