//! The RW1063: a controller with its own I2C interface at 0x3C to 0x3F, and a contrast pin.
//!
//! [`DmLcd1602_431`] is the module that is taken to have one.

use dotpanel_frame::rom;

use crate::bus::native::ControlBytes;
use crate::controller::{Chip, Controller, only_16x2};
use crate::driver::instruction::{self, EIGHT_BIT, FUNCTION_SET, TWO_LINES};
use crate::driver::script::Script;
use crate::driver::timing::Timing;
use crate::driver::{Layout, Reset, Size};

/// The DM-LCD1602-431: a 16x2 with its own I2C interface.
pub type DmLcd1602_431<I2c> = Controller<Rw1063, ControlBytes<I2c>>;

/// The controller that a [`DmLcd1602_431`] is taken to have.
#[derive(Debug)]
pub struct Rw1063;

impl<I2c> DmLcd1602_431<I2c> {
    /// At the 7-bit `address` 0x3C, plus 1 if SA0 is strapped high and 2 if SA1 is.
    pub fn new(i2c: I2c, address: u8) -> Self {
        Controller::join(Rw1063, ControlBytes::new(i2c, address), Some(&rom::A00))
    }
}

impl Chip for Rw1063 {
    const TIMING: Timing = Timing::DEFAULT.instruction_us(27).clear_us(1100);

    fn prepare(&mut self, size: Size) -> Option<Layout> {
        only_16x2(size)
    }

    fn address(&self, position: u8) -> u8 {
        instruction::two_line_address(position)
    }

    fn set_up(&self, _: Reset, script: &mut Script) {
        script.commands(&[FUNCTION_SET | EIGHT_BIT | TWO_LINES]);
    }
}
