//! Telling a new text from the same one set again, without a copy of it.

/// A 32-bit FNV-1a hash. With 16 bits, texts as alike as two titles of tracks would collide.
#[derive(Clone, Copy)]
pub(crate) struct Fingerprint(pub u32);

impl Fingerprint {
    /// That of nothing. It is not FNV's usual start, since a zero takes less code.
    pub const EMPTY: Fingerprint = Fingerprint(0);

    /// With one more number in it.
    #[must_use]
    pub fn with(self, number: u16) -> Fingerprint {
        Fingerprint((self.0 ^ u32::from(number)).wrapping_mul(0x0100_0193))
    }
}
