//! GPIO pins.

use core::convert::Infallible;

use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState};

/// What sets the level of any pin, and the number of this one.
pub struct Pin<W>(pub W, pub u8);

impl<W> ErrorType for Pin<W> {
    type Error = Infallible;
}

impl<W: Fn(u8, bool)> OutputPin for Pin<W> {
    #[inline(always)]
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set_state(PinState::Low)
    }

    #[inline(always)]
    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set_state(PinState::High)
    }

    #[inline(always)]
    fn set_state(&mut self, state: PinState) -> Result<(), Infallible> {
        self.0(self.1, state == PinState::High);
        Ok(())
    }
}

/// A pin, and what reads the level of any.
pub struct ReadablePin<W, R>(pub Pin<W>, pub R);

impl<W, R> ErrorType for ReadablePin<W, R> {
    type Error = Infallible;
}

impl<W: Fn(u8, bool), R> OutputPin for ReadablePin<W, R> {
    #[inline(always)]
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.set_low()
    }

    #[inline(always)]
    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.set_high()
    }
}

impl<W, R: Fn(u8) -> bool> InputPin for ReadablePin<W, R> {
    #[inline(always)]
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.1(self.0.1))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}
