use super::Chip;
use crate::lcd::Lcd;
use crate::{PinMap, Rule};

/// A shift register whose latch is the SPI select: the pins change as that rises.
pub(super) struct Hc595 {
    pins: PinMap,
    register: u8,
    loaded: bool,
}

impl Hc595 {
    pub fn new(pins: PinMap) -> Self {
        Self { pins, register: 0, loaded: false }
    }
}

impl Chip for Hc595 {
    fn max_hz(&self) -> u32 {
        20_000_000
    }

    fn address(&self) -> Option<u8> {
        None
    }

    fn power_on(&mut self, lcd: &mut Lcd) {
        self.register = 0;
        self.pins.power_on(0, lcd);
    }

    fn write(&mut self, byte: u8, lcd: &mut Lcd) {
        if self.loaded {
            lcd.probe.report(Rule::SelectPerByte, Some(self.register));
        }
        (self.register, self.loaded) = (byte, true);
    }

    fn stop(&mut self, lcd: &mut Lcd) {
        self.loaded = false;
        self.pins.drive(self.register.into(), lcd);
    }
}
