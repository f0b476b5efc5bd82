//! What sits between the host's bus and the controller.

mod backpack;
mod bridge;
mod hc595;
mod light;
mod mcp230xx;
mod native;
mod pcf8574;

use crate::lcd::Lcd;
use crate::setup::Family;
use crate::{Bus, Rule, Setup, Start};

/// A chip on a serial bus.
pub(crate) trait Chip {
    /// The fastest I2C or SPI clock that it is rated for.
    fn max_hz(&self) -> u32;

    /// The I2C address that it has now.
    fn address(&self) -> Option<u8>;

    /// The rate at which its UART listens now.
    fn baud(&self) -> Option<u32> {
        None
    }

    /// Resets it, and the controllers behind it.
    fn power_on(&mut self, lcd: &mut Lcd);

    /// Skips ahead to where an earlier run of the firmware left off.
    fn warm_up(&mut self, _start: Start, _lcd: &mut Lcd) {}

    /// Takes the blame for a command in flight off the driver.
    fn excuse(&mut self) {}

    /// Whether it acknowledges an I2C address.
    fn answers(&self, address: u8, _lcd: &Lcd) -> bool {
        self.address() == Some(address)
    }

    /// Whether it leaves the byte that it has just been written without an acknowledge.
    fn refuses(&self) -> bool {
        false
    }

    /// An I2C start condition with its address, or the start of an SPI selection.
    fn start(&mut self) {}

    fn write(&mut self, byte: u8, lcd: &mut Lcd);

    fn read(&mut self, lcd: &mut Lcd) -> u8 {
        lcd.probe.report(Rule::WriteOnly, None);
        0xFF
    }

    /// An I2C stop condition, or the end of an SPI selection.
    fn stop(&mut self, _lcd: &mut Lcd) {}

    /// Connects a port pin to ground, as a button does, or lets it go.
    fn ground(&mut self, _bit: u8, _grounded: bool) {}
}

/// The chips that `setup` puts on the bus, the display's first. A parallel bus has none.
pub(crate) fn for_setup(setup: &Setup) -> Vec<Box<dyn Chip>> {
    let Setup { module, bus, .. } = setup;
    let display: Box<dyn Chip> = match *bus {
        Bus::Parallel4 | Bus::Parallel8 => return Vec::new(),
        Bus::Pcf8574 { address, pins } => Box::new(pcf8574::Pcf8574::new(address, pins)),
        Bus::Mcp23008 { address, pins } => Box::new(mcp230xx::Mcp230xx::narrow(address, pins)),
        Bus::Mcp23017 { address, pins, colours } => {
            Box::new(mcp230xx::Mcp230xx::wide(address, pins, colours))
        }
        Bus::Hc595 { pins } => Box::new(hc595::Hc595::new(pins)),
        _ if module.family.is_bridge() => bridge::for_module(module, bus.link()),
        _ => Box::new(native::Native::new(module, bus.link())),
    };
    match module.family {
        Family::Aip31068(Some(light)) => vec![display, light::chip(light)],
        _ => vec![display],
    }
}
