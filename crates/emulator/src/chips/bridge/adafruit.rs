//! The firmware of Adafruit's USB and serial backpack. It has Matrix Orbital's commands, but keeps
//! nearly every setting in its EEPROM.

use super::routines::{define_glyph, go_to, print_wrapping, scroll_up, switch, update};
use super::{Contact, Firmware};
use crate::lcd::Lcd;
use crate::{Backlight, Module, Rule};

const PREFIX: u8 = 0xFE;
const GLYPH_NS: u64 = 4_900_000;

pub(super) struct Adafruit {
    // In EEPROM.
    size: [u8; 2],
    contrast: u8,
    brightness: u8,
    rgb: [u8; 3],
    scrolls: bool,
}

impl Adafruit {
    pub fn new(module: &Module) -> Self {
        let size = module.size().into();
        Self { size, contrast: 200, brightness: 255, rgb: [255; 3], scrolls: true }
    }

    /// The stored size, as far as the display has it.
    fn size(&self, lcd: &Lcd) -> (u8, u8) {
        let (columns, rows) = lcd.module.size();
        (self.size[0].clamp(1, columns), self.size[1].clamp(1, rows))
    }

    fn shine(&self, lcd: &mut Lcd) {
        let dim = |part| (u16::from(part) * u16::from(self.brightness) / 255) as u8;
        lcd.backlight = Backlight::steady(self.rgb.map(dim));
    }

    fn print(&self, code: u8, lcd: &mut Lcd) {
        let (columns, rows) = self.size(lcd);
        let at_end = lcd.place() == Some((columns - 1, rows - 1));
        print_wrapping(code, (columns, rows), lcd);
        if at_end && self.scrolls {
            scroll_up(lcd);
        }
    }

    fn command(&mut self, code: u8, rest: &[u8], lcd: &mut Lcd) {
        let (columns, rows) = self.size(lcd);
        match (code, rest) {
            (0x42, _) | (0x43 | 0x44, []) => {}
            (0x46, _) => lcd.backlight = Backlight::switched(false),
            (0x47, &[column, row]) => {
                let (column, row) = (column.wrapping_sub(1), row.wrapping_sub(1));
                go_to(column % columns, row.wrapping_add(column / columns) % rows, lcd);
            }
            (0x48, _) => go_to(0, 0, lcd),
            (0x4A, _) => switch(2, true, lcd),
            (0x53, _) => switch(1, true, lcd),
            // Either one hides both cursors.
            (0x4B | 0x54, _) => switch(3, false, lcd),
            (0x4E, &[slot, ref dots @ ..]) => {
                let (column, row) = lcd.place().unwrap_or_default();
                define_glyph(slot & 7, dots, lcd);
                go_to(column, row, lcd);
            }
            (0x50 | 0x91, &[level]) => update(&mut self.contrast, level, lcd),
            // This one is written even if it is the same.
            (0x51 | 0x52, _) => {
                self.scrolls = code == 0x51;
                lcd.probe.counts.eeprom_writes += 1;
            }
            (0x58, _) => lcd.execute(false, 0x01),
            (0x98 | 0x99, &[level]) => update(&mut self.brightness, level, lcd),
            (0xD0, _) => (0..3).for_each(|n| update(&mut self.rgb[n], rest[n], lcd)),
            (0xD1, _) => (0..2).for_each(|n| update(&mut self.size[n], rest[n], lcd)),
            _ => lcd.probe.report(Rule::UnknownCommand, Some(code)),
        }
        lcd.contrast = Some(self.contrast);
        if matches!(code, 0x42 | 0x98 | 0x99 | 0xD0) {
            self.shine(lcd);
        }
    }
}

impl Firmware for Adafruit {
    const BAUD: u32 = 9600;
    const MAX_I2C_HZ: u32 = 0;
    const BUFFER: usize = 63;
    const EEPROM_NS: u64 = 3_400_000;
    const CUT_SHORT: &[&[u8]] = &[&[PREFIX], &[PREFIX, 0x47], &[PREFIX, 0x47, 1], &[PREFIX, 0x4E]];

    fn boot(&mut self, lcd: &mut Lcd) {
        lcd.contrast = Some(self.contrast);
        self.shine(lcd);
    }

    fn length(start: &[u8]) -> usize {
        match start {
            [PREFIX, 0x4E, ..] => 11,
            [PREFIX, 0xD0, ..] => 5,
            [PREFIX, 0x47 | 0xD1, ..] => 4,
            [PREFIX, 0x42 | 0x50 | 0x91 | 0x98 | 0x99, ..] => 3,
            [PREFIX, ..] => 2,
            _ => 1,
        }
    }

    fn run(&mut self, command: &[u8], _contact: &mut Contact, lcd: &mut Lcd) -> u64 {
        let timing = lcd.module.timing;
        let &[PREFIX, code, ref rest @ ..] = command else {
            match command[0] {
                code @ (0x08 | 0x0A | 0x0D) => lcd.probe.report(Rule::NotText, Some(code)),
                code => self.print(code, lcd),
            }
            return timing.data_ns;
        };
        self.command(code, rest, lcd);
        match code {
            0x48 | 0x58 => timing.clear_ns,
            0x4E => GLYPH_NS,
            0x4B | 0x54 => 2 * timing.instruction_ns,
            _ => timing.instruction_ns,
        }
    }
}
