//! The constructors for GPIO pins.

use embedded_hal::digital::OutputPin;

use super::{Hd44780, Variant};
use crate::bus::parallel::{DataPins, Parallel, Polled, ReadablePins};

impl<Rs: OutputPin, Enable, Data: DataPins<Rs::Error, 4>> Hd44780<Parallel<Rs, Enable, Data, 4>> {
    /// On GPIO pins, with `data` D4 to D7 and R/W grounded.
    pub fn parallel4(rs: Rs, enable: Enable, data: Data) -> Self {
        Hd44780::new(Parallel::new(rs, enable, data))
    }
}

impl<Rs: OutputPin, Enable, Data: DataPins<Rs::Error, 8>> Hd44780<Parallel<Rs, Enable, Data, 8>> {
    /// On GPIO pins, with `data` D0 to D7 and R/W grounded.
    pub fn parallel8(rs: Rs, enable: Enable, data: Data) -> Self {
        Hd44780::new(Parallel::new(rs, enable, data))
    }
}

impl<Rs, Enable, Data, const COUNT: usize, Second, Light, V: Variant>
    Hd44780<Parallel<Rs, Enable, Data, COUNT, Second, Light>, V>
{
    /// With the E of a 40x4's second controller, which shows the lower two rows.
    pub fn with_second_enable<Pin>(
        self,
        second: Pin,
    ) -> Hd44780<Parallel<Rs, Enable, Data, COUNT, Pin, Light>, V> {
        self.map_port(|port| port.with_second_enable(second))
    }

    /// With a pin that lights the backlight while it is high.
    pub fn with_backlight<Pin>(
        self,
        light: Pin,
    ) -> Hd44780<Parallel<Rs, Enable, Data, COUNT, Second, Pin>, V> {
        self.map_port(|port| port.with_backlight(light))
    }
}

impl<Rs: OutputPin, Rw, Enable, Data: ReadablePins<Rs::Error, 4>>
    Hd44780<Polled<Rs, Rw, Enable, Data, 4>>
{
    /// On GPIO pins, reading the busy flag, with `data` D4 to D7. It drives one controller.
    pub fn polled4(rs: Rs, rw: Rw, enable: Enable, data: Data) -> Self {
        Hd44780::new(Polled::new(rs, rw, enable, data))
    }
}

impl<Rs: OutputPin, Rw, Enable, Data: ReadablePins<Rs::Error, 8>>
    Hd44780<Polled<Rs, Rw, Enable, Data, 8>>
{
    /// On GPIO pins, reading the busy flag, with `data` D0 to D7. It drives one controller.
    pub fn polled8(rs: Rs, rw: Rw, enable: Enable, data: Data) -> Self {
        Hd44780::new(Polled::new(rs, rw, enable, data))
    }
}

impl<Rs, Rw, Enable, Data, const COUNT: usize, V: Variant>
    Hd44780<Polled<Rs, Rw, Enable, Data, COUNT>, V>
{
    /// With a pin that lights the backlight while it is high.
    pub fn with_backlight<Pin>(
        self,
        light: Pin,
    ) -> Hd44780<Polled<Rs, Rw, Enable, Data, COUNT, Pin>, V> {
        self.map_port(|port| port.with_backlight(light))
    }
}
