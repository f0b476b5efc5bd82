use super::awake_after;
use crate::chips::Chip;
use crate::lcd::Lcd;
use crate::setup::Light;
use crate::{Backlight, Rule};

const MODE1: usize = 0;
const MODE2: usize = 1;
const PWM0: usize = 2;
const GRPPWM: usize = 6;
const GRPFREQ: usize = 7;
const LEDOUT: usize = 8;
const ALLCALLADR: usize = 12;
const AT_RESET: [u8; 13] = [0x11, 0x01, 0, 0, 0, 0, 0xFF, 0, 0, 0xE2, 0xE4, 0xE8, 0xE0];

const ALL_CALL: u8 = 0x01;
const SLEEP: u8 = 0x10;
const UPDATE_ON_ACK: u8 = 0x08;
const INVERT: u8 = 0x10;
const BLINK: u8 = 0x20;

const OSCILLATOR_NS: u64 = 500_000;

/// A PCA9633 at 0x60, or a PCA9632 at 0x62. Outputs 0, 1 and 2 are blue, green and red.
pub(super) struct Pca9633 {
    kind: Light,
    registers: [u8; 13],
    /// The auto-increment mode in bits 7 to 5, and the register in bits 3 to 0.
    control: u8,
    control_is_next: bool,
    awake_at: u64,
}

impl Pca9633 {
    pub fn new(kind: Light) -> Self {
        Self { kind, registers: AT_RESET, control: 0, control_is_next: false, awake_at: 0 }
    }

    /// The register that the control byte points at, which then moves on.
    fn select(&mut self) -> usize {
        let at = self.control & 0x0F;
        let (first, last) = match self.control >> 5 {
            0b100 => (0, 12),
            0b101 => (2, 5),
            0b110 => (6, 7),
            0b111 => (2, 7),
            _ => (at, at),
        };
        self.control = self.control & 0xE0 | if at >= last { first } else { at + 1 };
        at.into()
    }

    fn light(&self) -> Backlight {
        let registers = &self.registers;
        let (duty, blinks) = (registers[GRPPWM], registers[MODE2] & BLINK != 0);
        let awake = registers[MODE1] & SLEEP == 0;
        let mode = |led: usize| registers[LEDOUT] >> (2 * led) & 3;
        let rgb = [2, 1, 0].map(|led| {
            let pwm = if awake { registers[PWM0 + led] } else { 0 };
            let level = match mode(led) {
                0 => 0,
                1 => 255,
                // The PCA9632 dims its group in sixteenths, so even the highest duty chops.
                3 if !blinks && self.kind == Light::Pca9632 => {
                    (u16::from(pwm) * u16::from(duty >> 4) / 16) as u8
                }
                3 if !blinks || duty == 0 => (u16::from(pwm) * u16::from(duty) / 255) as u8,
                _ => pwm,
            };
            if registers[MODE2] & INVERT == 0 { level } else { !level }
        });
        // The vendors' start-up blinks with a duty of 255/256, which looks steady.
        let visible = awake && blinks && (1..255).contains(&duty) && (0..3).any(|n| mode(n) == 3);
        let period_ms = ((u32::from(registers[GRPFREQ]) + 1) * 1000 / 24) as u16;
        Backlight { rgb, blink: visible.then_some((period_ms, duty)) }
    }
}

impl Chip for Pca9633 {
    fn max_hz(&self) -> u32 {
        400_000
    }

    fn address(&self) -> Option<u8> {
        Some(if self.kind == Light::Pca9632 { 0x62 } else { 0x60 })
    }

    fn answers(&self, address: u8, _lcd: &Lcd) -> bool {
        let all_call = self.registers[MODE1] & ALL_CALL != 0;
        Some(address) == self.address() || all_call && address == self.registers[ALLCALLADR] >> 1
    }

    fn power_on(&mut self, lcd: &mut Lcd) {
        *self = Self::new(self.kind);
        lcd.backlight = self.light();
    }

    fn start(&mut self) {
        self.control_is_next = true;
    }

    fn write(&mut self, byte: u8, lcd: &mut Lcd) {
        if std::mem::take(&mut self.control_is_next) {
            self.control = byte;
            return;
        }
        let register = self.select();
        match register {
            MODE1 if self.registers[MODE1] & !byte & SLEEP != 0 => {
                self.awake_at = awake_after(OSCILLATOR_NS, lcd);
            }
            PWM0..=GRPFREQ => _ = lcd.probe.reached(self.awake_at, Rule::WakeUpWait, Some(byte)),
            13.. => return lcd.probe.report(Rule::UnknownCommand, Some(register as u8)),
            _ => {}
        }
        self.registers[register] = byte;
        if self.registers[MODE2] & UPDATE_ON_ACK != 0 {
            lcd.backlight = self.light();
        }
    }

    fn read(&mut self, _lcd: &mut Lcd) -> u8 {
        let register = self.select();
        self.registers.get(register).copied().unwrap_or(0xFF)
    }

    fn stop(&mut self, lcd: &mut Lcd) {
        lcd.backlight = self.light();
    }
}
