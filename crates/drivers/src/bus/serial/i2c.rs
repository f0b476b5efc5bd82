//! I2C.

use super::{AsyncWrite, Clocked, Write, bit_ns};

/// The clocks of a byte with its acknowledge.
pub(crate) const BYTE_BITS: u32 = 9;
/// The clocks of a start, an address and a stop.
pub(crate) const TRANSFER_BITS: u32 = 11;

/// A device on I2C.
#[derive(Debug)]
pub struct OnI2c<I2c> {
    pub(crate) i2c: I2c,
    pub(crate) address: u8,
    bit_ns: u32,
}

impl<I2c> OnI2c<I2c> {
    pub(crate) const STANDARD_HZ: u32 = 100_000;
    const SLOWEST_HZ: u32 = 10_000;

    /// At 100 kHz.
    pub(crate) const fn new(i2c: I2c, address: u8) -> Self {
        OnI2c { i2c, address, bit_ns: 1_000_000_000 / Self::STANDARD_HZ }
    }

    #[inline(always)]
    pub(crate) fn set_clock_hz(&mut self, hz: u32) {
        self.bit_ns = bit_ns(hz, Self::SLOWEST_HZ);
    }

    /// Gives back the bus.
    pub fn release(self) -> I2c {
        self.i2c
    }
}

impl<I2c> Clocked for OnI2c<I2c> {
    fn byte_ns(&self) -> u32 {
        self.bit_ns.wrapping_mul(BYTE_BITS)
    }

    fn transfer_ns(&self) -> u32 {
        self.bit_ns.wrapping_mul(TRANSFER_BITS)
    }

    /// The address and the byte. A start and a stop can take much less than a clock each.
    fn lone_byte_ns(&self) -> u32 {
        self.byte_ns() << 1
    }

    fn follow_address(&mut self, address: u8) {
        self.address = address;
    }
}

impl<I2c: embedded_hal::i2c::I2c> Write for OnI2c<I2c> {
    type Error = I2c::Error;

    fn write(&mut self, bytes: &[u8]) -> Result<(), I2c::Error> {
        self.i2c.write(self.address, bytes)
    }
}

impl<I2c: embedded_hal_async::i2c::I2c> AsyncWrite for OnI2c<I2c> {
    type Error = I2c::Error;

    async fn write(&mut self, bytes: &[u8]) -> Result<(), I2c::Error> {
        self.i2c.write(self.address, bytes).await
    }
}
