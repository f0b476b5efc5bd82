//! The MCP23017 of the Adafruit RGB shield.
//!
//! The chip is run with its ports in separate banks, because only then do the bytes of a transfer
//! all go to port B. Otherwise every other byte would be spent on port A.

use super::expander::Expander;
use super::registers::{Registers, link_by_registers};
use super::{PinMap, Wiring};
use crate::bus::{Port, Strobe};
use crate::driver::{Appearance, Capabilities, Encoded, Prices, Transfer};

/// The registers' numbers after power-on. Each is port A's, and the next is port B's.
mod paired {
    pub const IODIR: u8 = 0x00;
    pub const IPOL: u8 = 0x02;
    pub const IOCON: u8 = 0x0A;
    pub const GPPU: u8 = 0x0C;
    pub const OLAT: u8 = 0x14;
}

/// The registers' numbers with separate banks.
mod banked {
    pub const IOCON: u8 = 0x05;
    pub const GPIO_A: u8 = 0x09;
    pub const GPIO_B: u8 = 0x19;
}

/// In IOCON: separate banks, and the register's number stays as it is from byte to byte.
const BANKED_AND_STAY: u8 = 0xA0;
// On port A. A colour is lit while its pin is low.
const BUTTONS: u8 = 0x1F;
const RED: u8 = 0x40;
const GREEN: u8 = 0x80;

/// An MCP23017 on I2C; see [`Hd44780::mcp23017`](crate::Hd44780::mcp23017).
#[derive(Debug)]
pub struct Mcp23017<I2c> {
    /// Port B, with blue as its backlight.
    outputs: Expander<PinMap>,
    port_a: u8,
    /// Whether the chip is between the first and the last step of its set-up.
    setting_up: bool,
    /// The last reading of the buttons.
    held: u8,
    bus: Registers<I2c, { banked::GPIO_B }>,
}

impl<I2c> Mcp23017<I2c> {
    pub(crate) fn new(i2c: I2c, address: u8) -> Self {
        let (outputs, bus) = (Expander::new(PinMap::ADAFRUIT_SHIELD), Registers::new(i2c, address));
        Mcp23017 { outputs, port_a: 0, setting_up: false, held: 0, bus }
    }

    pub(crate) fn set_pins(&mut self, pins: PinMap) {
        self.outputs = Expander::new(pins);
    }

    #[inline(always)]
    pub(crate) fn set_clock_hz(&mut self, hz: u32) {
        self.bus.device.set_clock_hz(hz);
    }

    /// The buttons that are down, from bit 0 up: select, right, down, up, left. None is down before
    /// the first update, or from a loss of power until the repair.
    pub fn buttons(&mut self) -> Result<u8, I2c::Error>
    where
        I2c: embedded_hal::i2c::I2c,
    {
        let (device, mut values) = (&mut self.bus.device, [[0]; 2]);
        for (register, value) in [banked::GPIO_A, banked::IOCON].into_iter().zip(&mut values) {
            device.i2c.write_read(device.address, &[register], value)?;
        }
        Ok(self.decode(values))
    }

    /// [`Mcp23017::buttons`] on an async bus.
    pub async fn buttons_async(&mut self) -> Result<u8, I2c::Error>
    where
        I2c: embedded_hal_async::i2c::I2c,
    {
        let (device, mut values) = (&mut self.bus.device, [[0]; 2]);
        for (register, value) in [banked::GPIO_A, banked::IOCON].into_iter().zip(&mut values) {
            device.i2c.write_read(device.address, &[register], value).await?;
        }
        Ok(self.decode(values))
    }

    /// Gives back the bus.
    pub fn release(self) -> I2c {
        self.bus.device.release()
    }

    /// A chip that has lost its set-up would read as if every button were down.
    fn decode(&mut self, [[pins], [iocon]]: [[u8; 1]; 2]) -> u8 {
        if !self.setting_up {
            self.held = if iocon == BANKED_AND_STAY { !pins } else { 0 };
        }
        self.held & BUTTONS
    }
}

impl<I2c> Port for Mcp23017<I2c> {
    const SET_UP_STEPS: u8 = 6;

    fn set_up(&mut self, step: u8, out: &mut Transfer) {
        self.setting_up = step < Self::SET_UP_STEPS - 1;
        let write: &[u8] = match step {
            // Back to pairs. If it has them already, this switches off port B's interrupts.
            0 => &[banked::IOCON, 0],
            1 => &[paired::OLAT, self.port_a, self.outputs.idle()],
            2 => &[paired::IODIR, !(RED | GREEN), 0],
            3 => &[paired::IPOL, 0],
            4 => &[paired::GPPU, BUTTONS],
            _ => &[paired::IOCON, BANKED_AND_STAY],
        };
        self.bus.set(write, out);
    }

    fn write(&mut self, strobe: Strobe, busy_ns: u32, out: &mut Transfer) {
        self.outputs.write(strobe, busy_ns, self.bus.byte_ns(), out);
    }

    /// Each colour is on or off: on if it is more than half as strong as the strongest.
    fn light(&mut self, appearance: &Appearance, _: u8, out: &mut Transfer) -> Encoded {
        let colour = appearance.colour;
        let half = colour.red.max(colour.green).max(colour.blue) >> 1;
        let lit = |part: u8| appearance.backlight != 0 && part > half;
        let dark = |part, pin| if lit(part) { 0 } else { pin };
        let port_a = dark(colour.red, RED) | dark(colour.green, GREEN);
        if port_a != self.port_a {
            if out.is_empty() {
                self.port_a = port_a;
                self.bus.set(&[banked::GPIO_A, port_a], out);
            }
            return Encoded::Retry;
        }
        let mut blue = *appearance;
        blue.backlight = lit(colour.blue).into();
        self.outputs.light(&blue, out)
    }

    fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::NONE;
        (capabilities.backlight, capabilities.colour) = (true, true);
        capabilities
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

link_by_registers!(Mcp23017);
