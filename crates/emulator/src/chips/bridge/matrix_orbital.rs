//! The text, cursor and backlight commands that Matrix Orbital's character modules share.

use super::routines::{define_glyph, go_to, print_wrapping, scroll_up, switch};
use super::{Contact, Firmware};
use crate::lcd::Lcd;
use crate::{Backlight, Rule};

const PREFIX: u8 = 0xFE;

pub(super) struct MatrixOrbital {
    saved_contrast: u8,
    saved_brightness: u8,
    brightness: u8,
    lit: bool,
    wraps: bool,
    scrolls: bool,
}

impl MatrixOrbital {
    pub fn new() -> Self {
        let (lit, wraps, scrolls) = (true, true, true);
        Self { saved_contrast: 128, saved_brightness: 255, brightness: 255, lit, wraps, scrolls }
    }

    fn shine(&self, lcd: &mut Lcd) {
        lcd.backlight = Backlight::steady([if self.lit { self.brightness } else { 0 }; 3]);
    }

    fn print(&self, code: u8, lcd: &mut Lcd) {
        let (columns, rows) = lcd.module.size();
        if self.scrolls && lcd.place() == Some((columns - 1, rows - 1)) {
            lcd.execute(true, code);
            scroll_up(lcd);
        } else if self.wraps {
            print_wrapping(code, (columns, rows), lcd);
        } else {
            lcd.execute(true, code);
        }
    }

    fn command(&mut self, code: u8, rest: &[u8], lcd: &mut Lcd) {
        let (columns, rows) = lcd.module.size();
        match (code, rest) {
            (0x42 | 0x46, _) => self.lit = code == 0x42,
            (0x43 | 0x44, _) => self.wraps = code == 0x43,
            (0x47, &[column @ 1..=255, row @ 1..=255]) if column <= columns && row <= rows => {
                go_to(column - 1, row - 1, lcd);
            }
            (0x48, _) => go_to(0, 0, lcd),
            (0x4A | 0x4B, _) => switch(2, code == 0x4A, lcd),
            (0x4C, _) => lcd.execute(false, 0x10),
            (0x4D, _) => lcd.execute(false, 0x14),
            (0x4E, &[slot @ 0..=7, ref rows @ ..]) => define_glyph(slot, rows, lcd),
            (0x50, &[level]) => lcd.contrast = Some(level),
            (0x51 | 0x52, _) => self.scrolls = code == 0x51,
            (0x53 | 0x54, _) => switch(1, code == 0x53, lcd),
            (0x58, _) => lcd.execute(false, 0x01),
            (0x91, &[level]) => {
                (self.saved_contrast, lcd.contrast) = (level, Some(level));
                lcd.probe.counts.eeprom_writes += 1;
            }
            (0x98, &[level]) => {
                (self.saved_brightness, self.brightness) = (level, level);
                lcd.probe.counts.eeprom_writes += 1;
            }
            (0x99, &[level]) => self.brightness = level,
            (_, &[parameter, ..]) => lcd.probe.report(Rule::BadParameter, Some(parameter)),
            _ => lcd.probe.report(Rule::UnknownCommand, Some(code)),
        }
        self.shine(lcd);
    }
}

impl Firmware for MatrixOrbital {
    const BAUD: u32 = 19_200;
    const MAX_I2C_HZ: u32 = 100_000;
    const BUFFER: usize = 80;
    const CUT_SHORT: &[&[u8]] = &[&[PREFIX], &[PREFIX, 0x47], &[PREFIX, 0x47, 1], &[PREFIX, 0x4E]];

    fn boot(&mut self, lcd: &mut Lcd) {
        (self.lit, self.wraps, self.scrolls) = (true, true, true);
        (self.brightness, lcd.contrast) = (self.saved_brightness, Some(self.saved_contrast));
        self.shine(lcd);
        switch(1, true, lcd);
    }

    fn length(start: &[u8]) -> usize {
        match start {
            [PREFIX, 0x4E, ..] => 11,
            [PREFIX, 0x47, ..] => 4,
            [PREFIX, 0x42 | 0x50 | 0x91 | 0x98 | 0x99, ..] => 3,
            [PREFIX, ..] => 2,
            _ => 1,
        }
    }

    fn run(&mut self, command: &[u8], _contact: &mut Contact, lcd: &mut Lcd) -> u64 {
        match *command {
            [PREFIX, code, ref rest @ ..] => self.command(code, rest, lcd),
            [code @ (0x08 | 0x0A | 0x0C | 0x0D)] => lcd.probe.report(Rule::NotText, Some(code)),
            _ => self.print(command[0], lcd),
        }
        let timing = lcd.module.timing;
        match command {
            [PREFIX, 0x58] => timing.clear_ns,
            [PREFIX, ..] => timing.instruction_ns,
            _ => timing.data_ns,
        }
    }
}
