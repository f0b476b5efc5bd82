//! The readers, against simulated contacts.

mod buttons;
mod encoder;
mod keypad;

use std::cell::Cell;
use std::convert::Infallible;

use embedded_hal::digital::{ErrorType, InputPin};

/// A pin whose level the test sets.
struct Wire<'a>(&'a Cell<bool>);

impl ErrorType for Wire<'_> {
    type Error = Infallible;
}

impl InputPin for Wire<'_> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.0.get())
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(!self.0.get())
    }
}

/// A contact that bounces shut, stays for 30 ms and bounces open: `#` is a millisecond closed.
const BOUNCING_CLICK: &str = "..#.##.#..##############################.#..##.#....................";
