//! The firmware of the DM-LCD1602-402, with the times of the Newhaven modules that it resembles.

use super::routines::{define_glyph, show_message, switch};
use super::{Contact, Firmware};
use crate::lcd::Lcd;
use crate::{Backlight, Rule, Timing};

const PREFIX: u8 = 0xFE;
const BAUDS: [u32; 8] = [300, 1200, 2400, 9600, 14_400, 19_200, 57_600, 115_200];
const EEPROM_NS: u64 = 3_000_000;

pub(super) struct Newhaven {
    saved_contrast: u8,
    saved_brightness: u8,
}

/// Level 1 is dark, and level 8 is full.
fn light(level: u8) -> Backlight {
    Backlight::steady([(u16::from(level - 1) * 255 / 7) as u8; 3])
}

fn save_level(saved: &mut u8, level: u8, lcd: &mut Lcd) {
    if lcd.module.saves_levels {
        *saved = level;
        lcd.probe.counts.eeprom_writes += 1;
    }
}

impl Newhaven {
    pub fn new() -> Self {
        Self { saved_contrast: 40, saved_brightness: 5 }
    }

    fn command(&mut self, code: u8, rest: &[u8], contact: &mut Contact, lcd: &mut Lcd) -> u64 {
        match (code, rest) {
            (0x41 | 0x42, _) => switch(4, code == 0x41, lcd),
            (0x45, &[address @ ..0x80]) => lcd.execute(false, 0x80 | address),
            (0x46, _) => lcd.execute(false, 0x02),
            (0x47 | 0x48, _) => switch(2, code == 0x47, lcd),
            (0x49, _) => lcd.execute(false, 0x10),
            (0x4A, _) => lcd.execute(false, 0x14),
            (0x4B | 0x4C, _) => switch(1, code == 0x4B, lcd),
            (0x4E, _) => {
                lcd.execute(false, 0x10);
                lcd.execute(true, b' ');
                lcd.execute(false, 0x10);
            }
            (0x51, _) => lcd.execute(false, 0x01),
            (0x52, &[level @ 1..=50]) => {
                lcd.contrast = Some(level);
                save_level(&mut self.saved_contrast, level, lcd);
                return 500_000;
            }
            (0x53, &[level @ 1..=8]) => {
                lcd.backlight = light(level);
                save_level(&mut self.saved_brightness, level, lcd);
            }
            (0x54, &[slot @ 0..=7, ref rows @ ..]) => {
                define_glyph(slot, rows, lcd);
                return 600_000;
            }
            (0x55, _) => lcd.execute(false, 0x18),
            (0x56, _) => lcd.execute(false, 0x1C),
            (0x61, &[rate @ 1..=8]) => {
                contact.baud = BAUDS[usize::from(rate - 1)];
                lcd.probe.counts.eeprom_writes += 1;
                return EEPROM_NS;
            }
            (0x62, &[address]) if address & 1 == 0 => {
                contact.address = address >> 1;
                lcd.probe.counts.eeprom_writes += 1;
                return EEPROM_NS;
            }
            (0x70, _) => show_message("Version 1.0", lcd),
            (0x71, _) => show_message(&format!("Baud {}", contact.baud), lcd),
            (0x72, _) => show_message(&format!("Address {:02X}", contact.address << 1), lcd),
            (PREFIX, &[instruction]) => {
                if instruction >> 5 == 1 {
                    lcd.probe.report(Rule::Forbidden, Some(instruction));
                }
                lcd.execute(false, instruction);
            }
            (_, &[parameter, ..]) => lcd.probe.report(Rule::BadParameter, Some(parameter)),
            _ => lcd.probe.report(Rule::UnknownCommand, Some(code)),
        }
        match (code, rest) {
            (0x46..=0x48 | 0x51, _) => lcd.module.timing.clear_ns,
            (0x70 | 0x72, _) => 4_000_000,
            (0x71, _) => 10_000_000,
            (PREFIX, [1..=3]) => Timing::SLOWEST.clear_ns,
            _ => lcd.module.timing.instruction_ns,
        }
    }
}

impl Firmware for Newhaven {
    const BAUD: u32 = 9600;
    const MAX_I2C_HZ: u32 = 50_000;
    const BUFFER: usize = 0;
    const CUT_SHORT: &[&[u8]] =
        &[&[PREFIX], &[PREFIX, 0x45], &[PREFIX, 0x54], &[PREFIX, 0x54, 7, 0x1F], &[PREFIX; 2]];

    fn boot(&mut self, lcd: &mut Lcd) {
        (lcd.contrast, lcd.backlight) = (Some(self.saved_contrast), light(self.saved_brightness));
    }

    fn length(start: &[u8]) -> usize {
        match start {
            [PREFIX, 0x54, ..] => 11,
            [PREFIX, 0x45 | 0x52 | 0x53 | 0x61 | 0x62 | PREFIX, ..] => 3,
            [PREFIX, ..] => 2,
            _ => 1,
        }
    }

    fn run(&mut self, command: &[u8], contact: &mut Contact, lcd: &mut Lcd) -> u64 {
        match *command {
            [PREFIX, code, ref rest @ ..] => return self.command(code, rest, contact, lcd),
            [code @ (0x08..=0x1F | 0x80..=0x9F)] => lcd.probe.report(Rule::NotText, Some(code)),
            _ => lcd.execute(true, command[0]),
        }
        lcd.module.timing.data_ns
    }
}
