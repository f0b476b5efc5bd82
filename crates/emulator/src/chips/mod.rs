//! What sits between the host's bus and the controller.

mod backpack;
mod pcf8574;

use crate::lcd::Lcd;
use crate::{Bus, Setup};

/// A chip on a serial bus.
pub(crate) trait Chip {
    /// The fastest clock that it is rated for.
    fn max_hz(&self) -> u32;

    /// Resets it, and the controllers behind it.
    fn power_on(&mut self, lcd: &mut Lcd);

    /// Skips ahead to where an earlier run of the firmware left off.
    fn warm_up(&mut self, _lcd: &mut Lcd) {}

    /// An I2C start condition and address. Returns whether it is acknowledged.
    fn start(&mut self, address: u8, read: bool, lcd: &mut Lcd) -> bool;

    fn write(&mut self, byte: u8, lcd: &mut Lcd);

    fn read(&mut self, lcd: &mut Lcd) -> u8;

    /// An I2C stop condition, or the end of an SPI selection.
    fn stop(&mut self, _lcd: &mut Lcd) {}
}

/// The chips that `setup` puts on the bus. A parallel bus has none.
pub(crate) fn for_setup(setup: &Setup) -> Vec<Box<dyn Chip>> {
    match setup.bus {
        Bus::Parallel4 | Bus::Parallel8 => Vec::new(),
        Bus::Pcf8574 { address, pins } => vec![Box::new(pcf8574::Pcf8574::new(address, pins))],
    }
}
