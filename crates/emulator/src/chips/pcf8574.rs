use super::Chip;
use crate::lcd::Lcd;
use crate::{PinMap, Start};

/// Eight pins that take each byte at its acknowledge, and power up high.
pub(super) struct Pcf8574 {
    address: u8,
    pins: PinMap,
    port: u8,
}

impl Pcf8574 {
    pub fn new(address: u8, pins: PinMap) -> Self {
        Self { address, pins, port: 0xFF }
    }
}

impl Chip for Pcf8574 {
    fn max_hz(&self) -> u32 {
        100_000
    }

    fn address(&self) -> Option<u8> {
        Some(self.address)
    }

    fn power_on(&mut self, lcd: &mut Lcd) {
        self.port = 0xFF;
        self.pins.power_on(self.port.into(), lcd);
    }

    fn warm_up(&mut self, _start: Start, lcd: &mut Lcd) {
        self.port = 0;
        self.pins.power_on(self.port.into(), lcd);
    }

    fn write(&mut self, byte: u8, lcd: &mut Lcd) {
        self.port = byte;
        self.pins.drive(byte.into(), lcd);
    }

    fn read(&mut self, lcd: &mut Lcd) -> u8 {
        self.pins.sample(self.port.into(), lcd) as u8
    }
}
