//! GPIO pins in groups, and pins that may be absent.

use embedded_hal::digital::OutputPin;

/// The data pins, lowest first: an array or a tuple of four (D4 to D7) or of eight (D0 to D7).
pub trait DataPins<Error, const COUNT: usize> {
    /// Puts `byte` on the pins, with bit 7 on D7.
    fn put(&mut self, byte: u8) -> Result<(), Error>;
}

impl<Pin: OutputPin, const COUNT: usize> DataPins<Pin::Error, COUNT> for [Pin; COUNT] {
    fn put(&mut self, mut byte: u8) -> Result<(), Pin::Error> {
        for pin in self.iter_mut().rev() {
            pin.set_state((byte & 0x80 != 0).into())?;
            byte <<= 1;
        }
        Ok(())
    }
}

macro_rules! tuple {
    ($count:literal: $($pin:ident $index:tt),*) => {
        impl<Error, $($pin: OutputPin<Error = Error>),*> DataPins<Error, $count> for ($($pin,)*) {
            fn put(&mut self, byte: u8) -> Result<(), Error> {
                $(self.$index.set_state((byte & 1 << (8 - $count + $index) != 0).into())?;)*
                Ok(())
            }
        }
    };
}

tuple!(4: D4 0, D5 1, D6 2, D7 3);
tuple!(8: D0 0, D1 1, D2 2, D3 3, D4 4, D5 5, D6 6, D7 7);

/// A pin that is not wired.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoPin;

/// An output pin, or [`NoPin`].
pub trait OptionalPin<Error> {
    /// Whether there is a pin.
    const WIRED: bool;

    /// Sets the level, if there is a pin.
    fn set(&mut self, high: bool) -> Result<(), Error>;
}

impl<Error> OptionalPin<Error> for NoPin {
    const WIRED: bool = false;

    fn set(&mut self, _: bool) -> Result<(), Error> {
        Ok(())
    }
}

impl<Pin: OutputPin> OptionalPin<Pin::Error> for Pin {
    const WIRED: bool = true;

    fn set(&mut self, high: bool) -> Result<(), Pin::Error> {
        self.set_state(high.into())
    }
}
