//! The serial interfaces that are part of a controller.

use super::Chip;
use crate::lcd::Lcd;
use crate::setup::{Family, Link};
use crate::{Module, Pins, Rule};

/// What the next byte is.
#[derive(Clone, Copy)]
enum Expect {
    /// An I2C control byte, or a US2066's SPI start byte.
    Header,
    /// One byte, then another control byte.
    Single { rs: bool },
    /// Bytes until the transfer ends.
    Stream { rs: bool },
    /// The second half of a byte on a US2066's SPI.
    HighNibble { rs: bool, low: u8 },
}

pub(super) struct Native {
    family: Family,
    link: Link,
    address: u8,
    next: Expect,
}

impl Native {
    pub fn new(module: &Module, link: Link) -> Self {
        Self { family: module.family, link, address: module.address, next: Expect::Header }
    }

    fn forbids(&self, instruction: u8) -> bool {
        let function_set = instruction >> 5 == 1;
        let four_bit = instruction & 0x10 == 0;
        let all = |bits: u8| instruction & bits == bits;
        match self.family {
            Family::Aip31068(_) => instruction == 0,
            Family::Rw1063 => function_set && four_bit,
            Family::St7032 => function_set && (four_bit || all(0x02) || all(0x0C)),
            Family::St7036 => function_set && (four_bit || all(0x03)),
            _ => false,
        }
    }

    fn deliver(&self, rs: bool, byte: u8, lcd: &mut Lcd) {
        if !rs && self.forbids(byte) {
            lcd.probe.report(Rule::Forbidden, Some(byte));
        }
        lcd.offer(rs, byte);
    }

    fn control_framing(&self, byte: u8, lcd: &mut Lcd) -> Expect {
        match self.next {
            Expect::Single { rs } => {
                self.deliver(rs, byte, lcd);
                Expect::Header
            }
            Expect::Stream { rs } => {
                self.deliver(rs, byte, lcd);
                self.next
            }
            _ => {
                if byte & 0x3F != 0 {
                    lcd.probe.report(Rule::Framing, Some(byte));
                }
                let rs = byte & 0x40 != 0;
                if byte & 0x80 != 0 { Expect::Single { rs } } else { Expect::Stream { rs } }
            }
        }
    }

    /// Five ones, R/W, RS and a zero; then each nibble backwards, with four zeros after it.
    fn nibble_framing(&self, byte: u8, lcd: &mut Lcd) -> Expect {
        let nibble = byte.reverse_bits();
        match self.next {
            _ if byte & 0xFD == 0xF8 => Expect::Stream { rs: byte & 2 != 0 },
            Expect::Stream { rs } if nibble < 16 => Expect::HighNibble { rs, low: nibble },
            Expect::HighNibble { rs, low } if nibble < 16 => {
                self.deliver(rs, nibble << 4 | low, lcd);
                Expect::Stream { rs }
            }
            _ => {
                let reads = byte & 0xFD == 0xFC;
                lcd.probe.report(if reads { Rule::WriteOnly } else { Rule::Framing }, Some(byte));
                Expect::Header
            }
        }
    }
}

impl Chip for Native {
    fn max_hz(&self) -> u32 {
        match (self.link, self.family) {
            (Link::I2c, _) => 400_000,
            (_, Family::Us2066) => 1_000_000,
            _ => 5_000_000,
        }
    }

    fn address(&self) -> Option<u8> {
        (self.link == Link::I2c).then_some(self.address)
    }

    fn power_on(&mut self, lcd: &mut Lcd) {
        self.next = Expect::Header;
        // RS is the host's to drive, and outlasts the module's reset.
        lcd.power_on(Pins { rs: lcd.pins.rs, ..Pins::default() });
    }

    fn start(&mut self) {
        self.next = Expect::Header;
    }

    fn write(&mut self, byte: u8, lcd: &mut Lcd) {
        match (self.link, self.family) {
            (Link::I2c, _) => self.next = self.control_framing(byte, lcd),
            (_, Family::Us2066) => self.next = self.nibble_framing(byte, lcd),
            _ => self.deliver(lcd.pins.rs, byte, lcd),
        }
    }
}
