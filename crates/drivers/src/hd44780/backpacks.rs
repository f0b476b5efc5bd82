//! The constructors for backpacks.

use super::{Hd44780, Variant};
use crate::bus::backpack::{DeclaredClock, Hc595, Mcp23008, Mcp23017, Pcf8574, PinMap};

impl<I2c> Hd44780<Pcf8574<I2c>> {
    /// Behind the usual PCF8574 backpack, on a bus of 100 kHz or less. The 7-bit `address` is
    /// usually 0x27, or 0x3F for a PCF8574A.
    #[inline(always)]
    pub fn pcf8574(i2c: I2c, address: u8) -> Self {
        Hd44780::new(Pcf8574::new(i2c, address))
    }
}

impl<I2c, Pins, C, V: Variant> Hd44780<Pcf8574<I2c, Pins, C>, V> {
    /// For a backpack that is wired another way.
    pub fn with_pins(self, pins: PinMap) -> Hd44780<Pcf8574<I2c, PinMap, C>, V> {
        self.map_port(|port| port.with_pins(pins))
    }

    /// Declares the bus's clock, which the driver paces itself by. The chip is rated for 100 kHz.
    #[inline(always)]
    pub fn with_clock_hz(self, hz: u32) -> Hd44780<Pcf8574<I2c, Pins, DeclaredClock>, V> {
        Hd44780::of(self.variant, self.port.with_clock_hz(hz))
    }
}

impl<I2c> Hd44780<Mcp23008<I2c>> {
    /// Behind the Adafruit 292 backpack, on a bus of 100 kHz or less. The 7-bit `address` is from
    /// 0x20 to 0x27.
    pub fn mcp23008(i2c: I2c, address: u8) -> Self {
        Hd44780::new(Mcp23008::new(i2c, address))
    }
}

impl<I2c, V: Variant> Hd44780<Mcp23008<I2c>, V> {
    /// For a backpack that is wired another way.
    pub fn with_pins(mut self, pins: PinMap) -> Self {
        self.port.set_pins(pins);
        self
    }

    /// Declares the bus's clock, which the driver paces itself by.
    #[inline(always)]
    pub fn with_clock_hz(mut self, hz: u32) -> Self {
        self.port.set_clock_hz(hz);
        self
    }
}

impl<I2c> Hd44780<Mcp23017<I2c>> {
    /// On the Adafruit RGB shield, on a bus of 100 kHz or less. The 7-bit `address` is usually 0x20.
    pub fn mcp23017(i2c: I2c, address: u8) -> Self {
        Hd44780::new(Mcp23017::new(i2c, address))
    }
}

impl<I2c, V: Variant> Hd44780<Mcp23017<I2c>, V> {
    /// For a board whose port B is wired another way. The map's backlight is blue.
    pub fn with_pins(mut self, pins: PinMap) -> Self {
        self.port.set_pins(pins);
        self
    }

    /// Declares the bus's clock, which the driver paces itself by.
    #[inline(always)]
    pub fn with_clock_hz(mut self, hz: u32) -> Self {
        self.port.set_clock_hz(hz);
        self
    }
}

impl<Spi> Hd44780<Hc595<Spi>> {
    /// Behind the Adafruit 292 backpack, on SPI in mode 0 with a clock of `hz`. The device's select
    /// line is the latch.
    #[inline(always)]
    pub fn hc595(spi: Spi, hz: u32) -> Self {
        Hd44780::new(Hc595::new(spi, hz))
    }
}

impl<Spi, V: Variant> Hd44780<Hc595<Spi>, V> {
    /// For a board that is wired another way.
    pub fn with_pins(mut self, pins: PinMap) -> Self {
        self.port.set_pins(pins);
        self
    }
}
