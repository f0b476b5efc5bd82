//! What the serial buses have in common.

/// How long a bus takes. The time of a byte is rounded down, so pacing by it is safe.
pub trait Clocked {
    /// Whether a module that is fed byte by byte needs a transfer for each even if it keeps up.
    const BYTE_BY_BYTE: bool = false;

    /// The time of a byte.
    fn byte_ns(&self) -> u32;

    /// What a transfer takes besides its bytes.
    fn transfer_ns(&self) -> u32 {
        0
    }

    /// The time of a transfer of `count` bytes.
    fn duration_ns(&self, count: usize) -> u32 {
        self.byte_ns().saturating_mul(count as u32).saturating_add(self.transfer_ns())
    }

    /// The least time from one byte to the next, if each is a transfer of its own.
    fn lone_byte_ns(&self) -> u32 {
        self.byte_ns()
    }

    /// How long a write of `count` bytes may go on after it has returned.
    fn drain_ns(&self, _count: usize) -> u32 {
        0
    }

    /// The module has been given another baud rate, which matters on a UART.
    fn follow_baud(&mut self, _: u32) {}

    /// The module has been given another address, which matters on I2C.
    fn follow_address(&mut self, _: u8) {}
}

/// A blocking bus.
pub trait Write {
    type Error;

    /// Returns once `bytes` have left the host.
    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;
}

/// An async bus.
#[allow(async_fn_in_trait, reason = "as in embedded-hal-async, the futures need not be `Send`")]
pub trait AsyncWrite {
    type Error;

    /// Is ready once `bytes` have left the host.
    async fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;
}

/// The time of a bit at `hz`, which counts as `slowest_hz` at least, so that no price overflows.
#[inline(always)]
pub(super) const fn bit_ns(hz: u32, slowest_hz: u32) -> u32 {
    1_000_000_000 / if hz < slowest_hz { slowest_hz } else { hz }
}
