//! GPIO pins that the busy flag can be read from.

use embedded_hal::digital::{InputPin, OutputPin};

use super::DataPins;

/// Data pins of which D7 can be read too. All must be open-drain with pull-ups, since the
/// controller drives them during a read.
pub trait ReadablePins<Error, const COUNT: usize>: DataPins<Error, COUNT> {
    /// Whether D7 is high.
    fn top_is_high(&mut self) -> Result<bool, Error>;
}

impl<Pin: OutputPin + InputPin, const COUNT: usize> ReadablePins<Pin::Error, COUNT>
    for [Pin; COUNT]
{
    fn top_is_high(&mut self) -> Result<bool, Pin::Error> {
        self.last_mut().map_or(Ok(false), Pin::is_high)
    }
}

macro_rules! tuple {
    ($count:literal: $($pin:ident)*; $top:tt) => {
        impl<Error, $($pin: OutputPin<Error = Error>,)* D7> ReadablePins<Error, $count>
            for ($($pin,)* D7)
        where
            D7: OutputPin<Error = Error> + InputPin,
        {
            fn top_is_high(&mut self) -> Result<bool, Error> {
                self.$top.is_high()
            }
        }
    };
}

tuple!(4: D4 D5 D6; 3);
tuple!(8: D0 D1 D2 D3 D4 D5 D6; 7);
