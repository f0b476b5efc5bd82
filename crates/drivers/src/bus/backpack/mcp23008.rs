//! The MCP23008 backpack.

use super::expander::Expander;
use super::registers::{Registers, link_by_registers};
use super::{PinMap, Wiring};
use crate::bus::{Port, Strobe};
use crate::driver::{Appearance, Capabilities, Encoded, Prices, Transfer};

const IODIR: u8 = 0x00;
const IOCON: u8 = 0x05;
const GPIO: u8 = 0x09;
/// In IOCON: the register's number stays as it is from byte to byte.
const STAY: u8 = 0x20;

/// An MCP23008 on I2C; see [`Hd44780::mcp23008`](crate::Hd44780::mcp23008).
#[derive(Debug)]
pub struct Mcp23008<I2c> {
    outputs: Expander<PinMap>,
    bus: Registers<I2c, GPIO>,
}

impl<I2c> Mcp23008<I2c> {
    pub(crate) fn new(i2c: I2c, address: u8) -> Self {
        Mcp23008 { outputs: Expander::new(PinMap::ADAFRUIT_I2C), bus: Registers::new(i2c, address) }
    }

    pub(crate) fn set_pins(&mut self, pins: PinMap) {
        self.outputs = Expander::new(pins);
    }

    #[inline(always)]
    pub(crate) fn set_clock_hz(&mut self, hz: u32) {
        self.bus.device.set_clock_hz(hz);
    }

    /// Gives back the bus.
    pub fn release(self) -> I2c {
        self.bus.device.release()
    }
}

impl<I2c> Port for Mcp23008<I2c> {
    const SET_UP_STEPS: u8 = 3;

    fn set_up(&mut self, step: u8, out: &mut Transfer) {
        // The levels are set before the pins become outputs.
        let write = match step {
            0 => [IOCON, STAY],
            1 => [GPIO, self.outputs.idle()],
            _ => [IODIR, 0],
        };
        self.bus.set(&write, out);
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
        self.outputs.prices(instruction_ns, clear_ns, self.bus.byte_ns(), self.bus.transfer_ns())
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        self.bus.duration_ns(transfer)
    }
}

link_by_registers!(Mcp23008);
