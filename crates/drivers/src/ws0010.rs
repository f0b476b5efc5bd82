//! The WS0010 and RS0010 OLED controllers, in OLEDs that have the pins of an LCD.
//!
//! A [`Ws0010`] is wired as an HD44780 is, but needs its own start-up.

use crate::bus::{OledPins, Port};
use crate::controller::{Chip, Controller};
use crate::driver::instruction::{ADDRESS, EIGHT_BIT, FUNCTION_SET, TWO_LINES};
use crate::driver::script::Script;
use crate::driver::{Layout, Reset, Size};
use crate::hd44780::{Hd44780, Timing};

/// A WS0010 OLED of up to 40x2 or 20x4, on parallel pins or a backpack.
pub type Ws0010<P> = Controller<Winstar, WinstarPins<P>>;

/// Text mode, with the power on.
const TEXT_MODE: u8 = 0x17;
const LINE: u8 = 64;

/// One of a [`Ws0010`]'s character ROMs. Name the nearest as the panel's `rom`: `A00` for
/// Japanese and `CYRILLIC` for Russian. dotpanel has no table of the Western ones, so name `ASCII`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ws0010Font {
    /// English and Japanese, the default.
    Japanese = 0,
    /// Western European I.
    Western1 = 1,
    /// English and Russian.
    Russian = 2,
    /// Western European II.
    Western2 = 3,
}

/// The state of a [`Ws0010`].
#[derive(Debug)]
pub struct Winstar {
    function: u8,
}

/// The pins of a [`Ws0010`], which has its own way to get in step.
pub type WinstarPins<P> = OledPins<P, true>;

impl<P: Port> Ws0010<P> {
    /// On the pins that `pins` drives, such as `Hd44780::parallel4(rs, e, data)`.
    pub fn on_pins(pins: Hd44780<P>) -> Self {
        let function = FUNCTION_SET | if P::EIGHT_BIT { EIGHT_BIT } else { 0 };
        Controller::join(Winstar { function }, OledPins(pins.release()), None)
    }

    /// With another of the chip's ROMs.
    #[must_use]
    pub fn with_font(mut self, font: Ws0010Font) -> Self {
        self.chip.function = self.chip.function & !0x03 | font as u8;
        self
    }
}

impl Chip for Winstar {
    const TIMING: Timing = Timing::DEFAULT.clear_us(6200).power_on_ms(500);

    fn prepare(&mut self, Size { columns, rows }: Size) -> Option<Layout> {
        self.function = self.function & !TWO_LINES | if rows > 1 { TWO_LINES } else { 0 };
        match (columns, rows) {
            (..=40, 1) => Some(Layout::ring(columns, 1, 2 * LINE)),
            (..=40, 2) | (..=20, 3 | 4) => Some(Layout::ring(columns, 2, LINE)),
            _ => None,
        }
    }

    fn address(&self, position: u8) -> u8 {
        ADDRESS | position
    }

    fn set_up(&self, _: Reset, script: &mut Script) {
        script.commands(&[self.function, TEXT_MODE]);
    }
}
