//! Controllers' own SPI interfaces. Each write is a transfer.

use embedded_hal::digital::OutputPin;

use super::Interface;
use crate::bus::SpiPinError;
use crate::bus::delay::{align, align_async};
use crate::bus::serial::{AsyncWrite, Clocked, OnSpi, Write};
use crate::driver::timing::Timing;
use crate::driver::{AsyncLink, Encoded, Link, Prices, Transfer};

/// The wait after a write that takes `write_ns` on the bus. The next one is as long on its way.
fn rest_ns(write_ns: u32, busy_ns: u32, usual_ns: u32) -> u32 {
    if busy_ns > usual_ns { busy_ns } else { busy_ns.saturating_sub(write_ns) }
}

fn prices(write_ns: u32, timing: Timing) -> Prices {
    let write = write_ns.max(timing.instruction_ns());
    Prices::flat(write, write, write_ns.wrapping_add(timing.clear_ns()))
}

/// SPI with a pin for RS, as on an ST7032 or an ST7036.
#[derive(Debug)]
pub struct SpiWithRs<Spi, Rs> {
    pub(crate) bus: OnSpi<Spi>,
    pub(crate) rs: Rs,
}

impl<Spi, Rs> SpiWithRs<Spi, Rs> {
    /// Gives back the device and the pin.
    pub fn release(self) -> (Spi, Rs) {
        (self.bus.release(), self.rs)
    }
}

impl<Spi, Rs> Interface for SpiWithRs<Spi, Rs> {
    fn write(
        &mut self,
        data: bool,
        byte: u8,
        busy: u32,
        usual: u32,
        out: &mut Transfer,
    ) -> Encoded {
        out.set_channel(data.into());
        out.push(byte);
        out.wait(rest_ns(self.bus.byte_ns(), busy, usual));
        Encoded::Done
    }

    fn prices(&self, timing: Timing) -> Prices {
        prices(self.bus.byte_ns(), timing)
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        self.bus.duration_ns(transfer.bytes().len())
    }
}

impl<Spi: embedded_hal::spi::SpiDevice, Rs: OutputPin> Link for SpiWithRs<Spi, Rs> {
    type Error = SpiPinError<Spi::Error, Rs::Error>;

    fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        self.rs.set_state((transfer.channel() != 0).into()).map_err(SpiPinError::Pin)?;
        Write::write(&mut self.bus, transfer.bytes()).map_err(SpiPinError::Spi)?;
        align(delay, transfer);
        Ok(())
    }
}

impl<Spi: embedded_hal_async::spi::SpiDevice, Rs: OutputPin> AsyncLink for SpiWithRs<Spi, Rs> {
    type Error = SpiPinError<Spi::Error, Rs::Error>;

    async fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        self.rs.set_state((transfer.channel() != 0).into()).map_err(SpiPinError::Pin)?;
        AsyncWrite::write(&mut self.bus, transfer.bytes()).await.map_err(SpiPinError::Spi)?;
        align_async(delay, transfer).await;
        Ok(())
    }
}

/// SPI on which a start byte carries RS, as on a US2066.
#[derive(Debug)]
pub struct SpiFrames<Spi>(pub(crate) OnSpi<Spi>);

impl<Spi> SpiFrames<Spi> {
    const INSTRUCTION: u8 = 0xF8;
    const DATA: u8 = 0xFA;

    /// Gives back the device.
    pub fn release(self) -> Spi {
        self.0.release()
    }
}

impl<Spi> Interface for SpiFrames<Spi> {
    fn write(
        &mut self,
        data: bool,
        byte: u8,
        busy: u32,
        usual: u32,
        out: &mut Transfer,
    ) -> Encoded {
        // The low half goes first, each half least significant bit first and padded with zeros.
        let (start, bits) =
            (if data { Self::DATA } else { Self::INSTRUCTION }, byte.reverse_bits());
        out.extend(&[start, bits & 0xF0, bits << 4]);
        out.wait(rest_ns(self.0.duration_ns(3), busy, usual));
        Encoded::Done
    }

    fn prices(&self, timing: Timing) -> Prices {
        prices(self.0.duration_ns(3), timing)
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        self.0.duration_ns(transfer.bytes().len())
    }
}

impl<Spi: embedded_hal::spi::SpiDevice> Link for SpiFrames<Spi> {
    type Error = Spi::Error;

    fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Spi::Error> {
        Write::write(&mut self.0, transfer.bytes())?;
        align(delay, transfer);
        Ok(())
    }
}

impl<Spi: embedded_hal_async::spi::SpiDevice> AsyncLink for SpiFrames<Spi> {
    type Error = Spi::Error;

    async fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Spi::Error> {
        AsyncWrite::write(&mut self.0, transfer.bytes()).await?;
        align_async(delay, transfer).await;
        Ok(())
    }
}
