//! The 74HC595 shift register.

use super::expander::Expander;
use super::{PinMap, Wiring};
use crate::bus::serial::{Clocked, OnSpi, Paced};
use crate::bus::{Port, Strobe};
use crate::driver::{Appearance, AsyncLink, Capabilities, Encoded, Link, Prices, Transfer};

/// Half of the longest cycle of E that a module needs.
const SHORTEST_BYTE_NS: u32 = 600;

/// A 74HC595 on SPI; see [`Hd44780::hc595`](crate::Hd44780::hc595).
#[derive(Debug)]
pub struct Hc595<Spi> {
    outputs: Expander<PinMap>,
    bus: Paced<OnSpi<Spi>>,
}

impl<Spi> Hc595<Spi> {
    #[inline(always)]
    pub(crate) fn new(spi: Spi, hz: u32) -> Self {
        let bus = Paced::new(OnSpi::new(spi, hz), SHORTEST_BYTE_NS);
        Hc595 { outputs: Expander::new(PinMap::ADAFRUIT_SPI), bus }
    }

    pub(crate) fn set_pins(&mut self, pins: PinMap) {
        self.outputs = Expander::new(pins);
    }

    /// Gives back the device.
    pub fn release(self) -> Spi {
        self.bus.bus.release()
    }
}

impl<Spi> Port for Hc595<Spi> {
    fn set_up(&mut self, _: u8, out: &mut Transfer) {
        out.push(self.outputs.idle());
    }

    fn write(&mut self, strobe: Strobe, busy_ns: u32, out: &mut Transfer) {
        self.outputs.write(strobe, busy_ns, self.bus.byte_ns(), out);
    }

    fn light(&mut self, appearance: &Appearance, _: u8, out: &mut Transfer) -> Encoded {
        self.outputs.light(appearance, out)
    }

    fn capabilities(&self) -> Capabilities {
        self.outputs.capabilities()
    }

    fn has_second_enable(&self) -> bool {
        self.outputs.wiring.map().second_enable != 0
    }

    fn prices(&self, instruction_ns: u32, clear_ns: u32) -> Prices {
        self.outputs.prices(instruction_ns, clear_ns, self.bus.byte_ns(), 0)
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        self.bus.duration_ns(transfer.bytes().len())
    }
}

impl<Spi: embedded_hal::spi::SpiDevice> Link for Hc595<Spi> {
    type Error = Spi::Error;

    fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Spi::Error> {
        self.bus.send(transfer.bytes(), delay)
    }
}

impl<Spi: embedded_hal_async::spi::SpiDevice> AsyncLink for Hc595<Spi> {
    type Error = Spi::Error;

    async fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Spi::Error> {
        self.bus.send_async(transfer.bytes(), delay).await
    }
}
