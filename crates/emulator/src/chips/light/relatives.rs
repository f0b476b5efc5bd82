//! Backlight chips that are known only from what their vendors' drivers send.

use super::awake_after;
use crate::chips::Chip;
use crate::lcd::Lcd;
use crate::setup::Light;
use crate::{Backlight, Rule};

const GROVE_RESET_NS: u64 = 200_000;

pub(super) struct Relative {
    kind: Light,
    registers: [u8; 0x30],
    /// Only the SN3193 is known to move it on.
    pointer: Option<u8>,
    /// The level of the SN3193's first output, the only one with a light, at its last update.
    latched: u8,
    /// Whether this write has reset a Grove v5, which then does not acknowledge.
    refusing: bool,
    awake_at: u64,
}

impl Relative {
    pub fn new(kind: Light) -> Self {
        Self { kind, registers: [0; 0x30], pointer: None, latched: 0, refusing: false, awake_at: 0 }
    }

    fn light(&self) -> Backlight {
        let registers = &self.registers;
        match self.kind {
            Light::GroveV5 => {
                let mode = |led: usize| registers[4] >> (2 * led) & 3;
                let rgb = [0, 1, 2].map(|led| if mode(led) == 0 { 0 } else { registers[6 + led] });
                let blink = ((u16::from(registers[1] & 0x7F) + 2) * 128, registers[2]);
                Backlight { rgb, blink: (0..3).any(|led| mode(led) > 1).then_some(blink) }
            }
            Light::Sn3193 if registers[0] & 0x21 == 0x20 => Backlight::steady([self.latched; 3]),
            Light::Sn3193 => Backlight::switched(false),
            _ => Backlight::steady([registers[1], registers[2], registers[3]]),
        }
    }

    fn store(&mut self, register: u8, byte: u8, lcd: &mut Lcd) {
        if !lcd.probe.reached(self.awake_at, Rule::WakeUpWait, Some(byte)) {
            return;
        }
        match (self.kind, register) {
            (Light::GroveV5, 0) if byte & 7 == 7 => {
                *self = Self::new(self.kind);
                (self.awake_at, self.refusing) = (awake_after(GROVE_RESET_NS, lcd), true);
            }
            (Light::Sn3193, 0x2F) => *self = Self::new(self.kind),
            (Light::Sn3193, 0x07) => self.latched = self.registers[4],
            (_, 0x30..) => lcd.probe.report(Rule::UnknownCommand, Some(register)),
            _ => self.registers[usize::from(register)] = byte,
        }
        lcd.backlight = self.light();
    }
}

impl Chip for Relative {
    fn max_hz(&self) -> u32 {
        400_000
    }

    fn address(&self) -> Option<u8> {
        Some(match self.kind {
            Light::GroveV5 => 0x30,
            Light::Sn3193 => 0x6B,
            _ => 0x2D,
        })
    }

    fn power_on(&mut self, lcd: &mut Lcd) {
        *self = Self::new(self.kind);
        lcd.backlight = self.light();
    }

    fn start(&mut self) {
        (self.pointer, self.refusing) = (None, false);
    }

    fn refuses(&self) -> bool {
        self.refusing
    }

    fn write(&mut self, byte: u8, lcd: &mut Lcd) {
        let Some(register) = self.pointer else {
            self.pointer = Some(byte);
            return;
        };
        self.store(register, byte, lcd);
        let steps = self.kind == Light::Sn3193;
        self.pointer = Some(register.wrapping_add(steps.into()));
    }
}
