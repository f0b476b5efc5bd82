//! Noritake's CU-U vacuum fluorescent displays, which have the pins and instructions of an HD44780.
//!
//! [`Hd44780::noritake`] adds their longer start-up and their brightness.

use crate::bus::Port;
use crate::controller::{Chip, Controller, two_or_four_rows};
use crate::driver::instruction::{self, EIGHT_BIT, FUNCTION_SET, TWO_LINES};
use crate::driver::script::Script;
use crate::driver::{Appearance, Capabilities, Layout, Reset, Size};
use crate::hd44780::{Adjusted, Hd44780, Timing};

/// The state of a display from [`Hd44780::noritake`].
#[derive(Debug)]
pub struct Noritake {
    function: u8,
    dimming: u8,
}

impl<P: Port> Hd44780<P> {
    /// A Noritake CU-U of two or four rows. The panel's backlight sets its brightness, in four
    /// steps from 25%; like an unlit LCD, it can still be read at 0.
    pub fn noritake(self) -> Controller<Noritake, Hd44780<P, Adjusted>> {
        let function = FUNCTION_SET | TWO_LINES | if P::EIGHT_BIT { EIGHT_BIT } else { 0 };
        let chip = Noritake { function, dimming: 0 };
        Controller::join(chip, self.with_timing(Noritake::TIMING), None)
    }
}

/// From 0 for the brightest to 3.
fn dimming(appearance: &Appearance) -> u8 {
    !appearance.backlight >> 6
}

impl Noritake {
    /// Data straight after a function set is the brightness.
    fn dim(&self, dimming: u8, script: &mut Script) {
        script.commands(&[self.function]).data(dimming);
    }
}

impl Chip for Noritake {
    const TIMING: Timing = Timing::DEFAULT.clear_us(5000).power_on_ms(500);

    fn prepare(&mut self, size: Size) -> Option<Layout> {
        two_or_four_rows(size)
    }

    fn address(&self, position: u8) -> u8 {
        instruction::two_line_address(position)
    }

    fn set_up(&self, _: Reset, script: &mut Script) {
        self.dim(self.dimming, script);
    }

    fn changes(&self, appearance: &Appearance, script: &mut Script) {
        if dimming(appearance) != self.dimming {
            self.dim(dimming(appearance), script);
        }
    }

    fn commit(&mut self, appearance: &Appearance) {
        self.dimming = dimming(appearance);
    }

    fn add_capabilities(&self, capabilities: &mut Capabilities) {
        // A backpack's light goes nowhere.
        (capabilities.backlight, capabilities.colour, capabilities.dimming) = (false, false, true);
    }
}
