//! SPI.

use super::{AsyncWrite, Clocked, Write, bit_ns};

/// A device on SPI, most significant bit first.
#[derive(Debug)]
pub struct OnSpi<Spi> {
    spi: Spi,
    bit_ns: u32,
}

impl<Spi> OnSpi<Spi> {
    const SLOWEST_HZ: u32 = 10_000;

    #[inline(always)]
    pub(crate) const fn new(spi: Spi, hz: u32) -> Self {
        OnSpi { spi, bit_ns: bit_ns(hz, Self::SLOWEST_HZ) }
    }

    /// Gives back the device.
    pub fn release(self) -> Spi {
        self.spi
    }
}

impl<Spi> Clocked for OnSpi<Spi> {
    const BYTE_BY_BYTE: bool = true;

    fn byte_ns(&self) -> u32 {
        self.bit_ns << 3
    }
}

impl<Spi: embedded_hal::spi::SpiDevice> Write for OnSpi<Spi> {
    type Error = Spi::Error;

    fn write(&mut self, bytes: &[u8]) -> Result<(), Spi::Error> {
        self.spi.write(bytes)
    }
}

impl<Spi: embedded_hal_async::spi::SpiDevice> AsyncWrite for OnSpi<Spi> {
    type Error = Spi::Error;

    async fn write(&mut self, bytes: &[u8]) -> Result<(), Spi::Error> {
        self.spi.write(bytes).await
    }
}
