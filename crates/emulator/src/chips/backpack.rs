//! The copper between a bus chip's port and the module.

use crate::lcd::Lcd;
use crate::{Backlight, PinMap, Pins};

impl PinMap {
    pub(super) fn pins(&self, port: u16) -> Pins {
        let high = |bit: u8| port >> bit & 1 == 1;
        let [d4, d5, d6, d7] = self.data.map(|bit| u8::from(high(bit)));
        Pins {
            rs: high(self.rs),
            rw: self.rw.is_some_and(high),
            e: high(self.e),
            e2: self.e2.is_some_and(high),
            data: d7 << 7 | d6 << 6 | d5 << 5 | d4 << 4,
        }
    }

    pub(super) fn light(&self, port: u16) -> Backlight {
        let lit = |bit: u8| (port >> bit & 1 == 0) == self.backlight_active_low;
        Backlight::switched(self.backlight.is_none_or(lit))
    }

    pub(super) fn power_on(&self, port: u16, lcd: &mut Lcd) {
        lcd.backlight = self.light(port);
        lcd.power_on(self.pins(port));
    }

    pub(super) fn drive(&self, port: u16, lcd: &mut Lcd) {
        lcd.backlight = self.light(port);
        lcd.drive(self.pins(port));
    }

    /// `port`, with the data pins that the controller pulls low.
    pub(super) fn sample(&self, port: u16, lcd: &mut Lcd) -> u16 {
        let low = u16::from(!lcd.sample() >> 4);
        (0..4).fold(port, |port, n| port & !((low >> n & 1) << self.data[n]))
    }
}
