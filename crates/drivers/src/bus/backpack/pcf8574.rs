//! The PCF8574 backpack.

use super::expander::Expander;
use super::{PinMap, UsualPins, Wiring};
use crate::bus::serial::{BYTE_BITS, TRANSFER_BITS};
use crate::bus::{Port, Strobe};
use crate::driver::timing::Timing;
use crate::driver::{Appearance, AsyncLink, Capabilities, Encoded, Link, Prices, Transfer};
use crate::sealed::Sealed;

const STANDARD_BIT_NS: u32 = 10_000;

/// The clock of a backpack's bus: [`Standard`], which is 100 kHz, or a [`DeclaredClock`].
pub trait Clock: Sealed {
    #[doc(hidden)]
    const IS_STANDARD: bool = false;

    #[doc(hidden)]
    fn bit_ns(&self) -> u32;
}

/// Settings that were left at their defaults.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Standard;

/// A clock that the firmware has named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DeclaredClock {
    bit_ns: u32,
}

impl Sealed for Standard {}
impl Sealed for DeclaredClock {}

impl Clock for Standard {
    const IS_STANDARD: bool = true;

    #[inline(always)]
    fn bit_ns(&self) -> u32 {
        STANDARD_BIT_NS
    }
}

impl Clock for DeclaredClock {
    #[inline(always)]
    fn bit_ns(&self) -> u32 {
        self.bit_ns
    }
}

/// A PCF8574 or PCF8574A on I2C; see [`Hd44780::pcf8574`](crate::Hd44780::pcf8574).
#[derive(Debug)]
pub struct Pcf8574<I2c, Pins = UsualPins, C = Standard> {
    i2c: I2c,
    address: u8,
    clock: C,
    outputs: Expander<Pins>,
}

impl<I2c> Pcf8574<I2c> {
    #[inline(always)]
    pub(crate) fn new(i2c: I2c, address: u8) -> Self {
        Pcf8574 { i2c, address, clock: Standard, outputs: Expander::new(UsualPins) }
    }
}

impl<I2c, Pins, C> Pcf8574<I2c, Pins, C> {
    pub(crate) fn with_pins(self, pins: PinMap) -> Pcf8574<I2c, PinMap, C> {
        let Pcf8574 { i2c, address, clock, .. } = self;
        Pcf8574 { i2c, address, clock, outputs: Expander::new(pins) }
    }

    #[inline(always)]
    pub(crate) fn with_clock_hz(self, hz: u32) -> Pcf8574<I2c, Pins, DeclaredClock> {
        let Pcf8574 { i2c, address, outputs, .. } = self;
        let clock = DeclaredClock { bit_ns: 1_000_000_000 / hz.clamp(1000, 1_000_000_000) };
        Pcf8574 { i2c, address, clock, outputs }
    }
}

impl<I2c, Pins, C: Clock> Pcf8574<I2c, Pins, C> {
    /// Gives back the bus.
    pub fn release(self) -> I2c {
        self.i2c
    }

    #[inline(always)]
    fn bits_ns(&self, bits: u32) -> u32 {
        self.clock.bit_ns().wrapping_mul(bits)
    }
}

impl<I2c, Pins: Wiring, C: Clock> Port for Pcf8574<I2c, Pins, C> {
    fn set_up(&mut self, _: u8, out: &mut Transfer) {
        out.push(self.outputs.idle());
    }

    fn write(&mut self, strobe: Strobe, busy_ns: u32, out: &mut Transfer) {
        self.outputs.write(strobe, busy_ns, self.bits_ns(BYTE_BITS), out);
    }

    #[inline(never)]
    fn write_text(&mut self, codes: &[u8], busy_ns: u32, out: &mut Transfer) -> usize {
        self.outputs.write_text(codes, busy_ns, self.bits_ns(BYTE_BITS), out)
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
        let (byte_ns, transfer_ns) = (self.bits_ns(BYTE_BITS), self.bits_ns(TRANSFER_BITS));
        self.outputs.prices(instruction_ns, clear_ns, byte_ns, transfer_ns)
    }

    /// In bits. An instruction is over within the bytes of the next, so its own time does not count.
    #[inline(always)]
    fn small_prices(&self) -> Option<Prices> {
        const CLEAR_BITS: u32 = Timing::DEFAULT.clear_ns() / STANDARD_BIT_NS;
        if C::IS_STANDARD {
            Some(self.outputs.prices(0, CLEAR_BITS, BYTE_BITS, TRANSFER_BITS))
        } else {
            None
        }
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        self.bits_ns(TRANSFER_BITS + BYTE_BITS * transfer.bytes().len() as u32)
    }
}

impl<I2c: embedded_hal::i2c::I2c, Pins, C> Link for Pcf8574<I2c, Pins, C> {
    type Error = I2c::Error;

    #[inline(always)]
    fn send(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), I2c::Error> {
        self.i2c.write(self.address, transfer.bytes())
    }
}

impl<I2c: embedded_hal_async::i2c::I2c, Pins, C> AsyncLink for Pcf8574<I2c, Pins, C> {
    type Error = I2c::Error;

    async fn send(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), I2c::Error> {
        self.i2c.write(self.address, transfer.bytes()).await
    }
}
