use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use crate::bench::Rig;
use crate::{Backlight, Bench, Bus, BusError, Wire};

/// A pin of the module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Line {
    /// RS.
    Rs,
    /// R/W. It stays low if the driver leaves it alone.
    Rw,
    /// E.
    E,
    /// The second controller's E.
    E2,
    /// D0 to D7.
    Data(u8),
    /// The backlight's switch, active high. The light stays on if the driver leaves it alone.
    Backlight,
}

/// A GPIO pin. It starts low, and a write takes no time.
///
/// Data pins are open-drain: set them high to read what the controller drives.
#[derive(Clone, Debug)]
pub struct Pin(Bench, Line);

impl Bench {
    /// The host's pin that is wired to `line`.
    pub fn pin(&self, line: Line) -> Pin {
        Pin(self.clone(), line)
    }

    /// The pins to D4, D5, D6 and D7.
    pub fn data4(&self) -> [Pin; 4] {
        [4, 5, 6, 7].map(|bit| self.pin(Line::Data(bit)))
    }

    /// The pins to D0 to D7.
    pub fn data8(&self) -> [Pin; 8] {
        [0, 1, 2, 3, 4, 5, 6, 7].map(|bit| self.pin(Line::Data(bit)))
    }
}

impl Rig {
    fn check_wired(&self, line: Line) -> Result<(), BusError> {
        let (parallel, family) = (self.chips.is_empty(), self.setup.module.family);
        let wired = match line {
            Line::Data(bit) => parallel && bit < 8 && self.setup.bus.data_mask() >> bit & 1 == 1,
            Line::Rs => parallel || self.setup.bus == Bus::Spi && family.is_sitronix(),
            _ => parallel,
        };
        wired.then_some(()).ok_or(BusError::NotWired)
    }

    fn set_pin(&mut self, line: Line, high: bool) -> Result<(), BusError> {
        self.check_wired(line)?;
        self.lcd.probe.counts.pin_writes += 1;
        self.attempt(BusError::Failed)?;
        let pins = &mut self.pins;
        match line {
            Line::Rs => pins.rs = high,
            Line::Rw => pins.rw = high,
            Line::E => pins.e = high,
            Line::E2 => pins.e2 = high,
            Line::Data(bit) => pins.data = pins.data & !(1 << bit) | u8::from(high) << bit,
            Line::Backlight => self.lcd.backlight = Backlight::switched(high),
        }
        let pins = self.pins;
        self.log(self.now, || Wire::Pins(pins));
        self.lcd.drive(pins);
        Ok(())
    }

    fn pin_level(&mut self, line: Line) -> Result<bool, BusError> {
        self.check_wired(line)?;
        Ok(match line {
            Line::Rs => self.pins.rs,
            Line::Rw => self.pins.rw,
            Line::E => self.pins.e,
            Line::E2 => self.pins.e2,
            Line::Data(bit) if self.lcd.unplugged => self.pins.data >> bit & 1 == 1,
            Line::Data(bit) => self.lcd.sample() >> bit & 1 == 1,
            Line::Backlight => self.lcd.backlight.is_on(),
        })
    }
}

impl ErrorType for Pin {
    type Error = BusError;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), BusError> {
        self.0.rig().set_pin(self.1, false)
    }

    fn set_high(&mut self) -> Result<(), BusError> {
        self.0.rig().set_pin(self.1, true)
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, BusError> {
        self.0.rig().pin_level(self.1)
    }

    fn is_low(&mut self) -> Result<bool, BusError> {
        self.is_high().map(|high| !high)
    }
}
