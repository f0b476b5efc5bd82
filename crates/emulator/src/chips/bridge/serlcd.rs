//! OpenLCD 1.4, the firmware of SparkFun's SerLCD, with the times that it takes under simavr.

use super::routines::{define_glyph, go_to, print_wrapping, restart, show_message, switch, update};
use super::{Contact, Firmware};
use crate::lcd::Lcd;
use crate::{Backlight, Module, Rule};

const INSTRUCTION: u8 = 0xFE;
const SETTING: u8 = 0x7C;
const BACKSPACE: u8 = 0x08;
const BAUDS: [u32; 13] = [
    2400, 4800, 9600, 14_400, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 921_600,
    1_000_000, 1200,
];
/// Most of it goes on starting the controller again.
const GLYPH_NS: u64 = 192_000_000;
const DISPLAY_CONTROL_NS: u64 = 1_200_000;
const MESSAGE_NS: u64 = 500_000_000;

pub(super) struct SerLcd {
    // In EEPROM.
    size: (u8, u8),
    contrast: u8,
    rgb: [u8; 3],
    glyphs: [[u8; 8]; 8],
    messages: bool,
    /// What it redraws after a message or a backspace. It knows nothing of cursor addresses.
    frame: [u8; 80],
    printed: u8,
    /// Whether the cursor was last in the third or fourth row.
    in_lower_half: bool,
}

impl SerLcd {
    pub fn new(module: &Module) -> Self {
        Self {
            size: module.size(),
            contrast: 5,
            rgb: [255; 3],
            glyphs: [[0xFF; 8]; 8],
            messages: true,
            frame: [b' '; 80],
            printed: 0,
            in_lower_half: false,
        }
    }

    fn step(&mut self, forward: bool) {
        let cells = self.size.0 * self.size.1;
        self.printed = (self.printed + if forward { 1 } else { cells - 1 }) % cells;
    }

    /// Its LCD library takes the two halves for two controllers, and hides the underline in the one
    /// that it leaves.
    fn note_half(&mut self, lcd: &mut Lcd) {
        let Some((_, row)) = lcd.place() else { return };
        if std::mem::replace(&mut self.in_lower_half, row > 1) != (row > 1) {
            switch(2, false, lcd);
        }
    }

    fn print(&mut self, code: u8, lcd: &mut Lcd) {
        self.note_half(lcd);
        print_wrapping(code, self.size, lcd);
        self.frame[usize::from(self.printed)] = code;
        self.step(true);
    }

    fn forget(&mut self) {
        (self.frame, self.printed) = ([b' '; 80], 0);
    }

    fn follow_count(&self, lcd: &mut Lcd) {
        go_to(self.printed % self.size.0, self.printed / self.size.0, lcd);
    }

    fn redraw(&self, lcd: &mut Lcd) {
        lcd.execute(false, 0x01);
        let cells = usize::from(self.size.0 * self.size.1);
        self.frame[..cells].iter().for_each(|&code| print_wrapping(code, self.size, lcd));
        self.follow_count(lcd);
    }

    fn instruction(&mut self, byte: u8, lcd: &mut Lcd) {
        match byte {
            0x10..=0x17 => {
                self.step(byte & 4 != 0);
                self.follow_count(lcd);
            }
            // The firmware passes on every function set but one for eight bits.
            0x30..=0x3F => lcd.probe.report(Rule::Forbidden, Some(byte)),
            0xA8..=0xBF | 0xE8.. => {
                lcd.probe.report(Rule::UndefinedAddress, Some(byte & 0x7F));
                go_to(0, 0, lcd);
            }
            0x80.. => {
                lcd.execute(false, byte);
                self.note_half(lcd);
            }
            _ => lcd.execute(false, byte),
        }
    }

    /// Returns whether the setting is one that is announced on the display.
    fn setting(&mut self, code: u8, rest: &[u8], contact: &mut Contact, lcd: &mut Lcd) -> bool {
        match (code, rest) {
            (0x03..=0x07, _) => {
                let (columns, rows) = self.size;
                let sizes = [(20, rows), (16, rows), (columns, 4), (columns, 2), (columns, 1)];
                update(&mut self.size, sizes[usize::from(code - 3)], lcd);
                restart(lcd);
                self.forget();
            }
            (0x08, _) => {
                restart(lcd);
                self.boot(lcd);
            }
            // The splash screen, and whether RX is heeded during boot.
            (0x09 | 0x0A | 0x1A | 0x30 | 0x31, _) => lcd.probe.counts.eeprom_writes += 1,
            (0x0B..=0x17, _) => update(&mut contact.baud, BAUDS[usize::from(code - 0x0B)], lcd),
            (0x18, &[level]) => update(&mut self.contrast, level, lcd),
            (0x19, &[address]) => update(&mut contact.address, address & 0x7F, lcd),
            (0x2B, _) => (0..3).for_each(|n| update(&mut self.rgb[n], rest[n], lcd)),
            (0x2C, _) => {}
            (0x2D, _) => {
                lcd.execute(false, 0x01);
                self.note_half(lcd);
                self.forget();
            }
            (0x2E | 0x2F, _) => update(&mut self.messages, code == 0x2E, lcd),
            (0x80..=0xD9, _) => {
                let (colour, level) = ((code - 0x80) / 30, u16::from((code - 0x80) % 30));
                update(&mut self.rgb[usize::from(colour)], (level * 255 / 29) as u8, lcd);
            }
            _ => {
                lcd.probe.report(Rule::UnknownCommand, Some(code));
                return false;
            }
        }
        (lcd.contrast, lcd.backlight) = (Some(self.contrast), Backlight::steady(self.rgb));
        code == 0x2C || self.messages && !matches!(code, 0x08 | 0x2B | 0x2D)
    }
}

impl Firmware for SerLcd {
    const BAUD: u32 = 9600;
    const MAX_I2C_HZ: u32 = 400_000;
    const BUFFER: usize = 127;
    const UART_BUFFER: usize = 63;
    const I2C_WRITE: usize = 32;
    const SPI_GAP_NS: u64 = 150_000;
    const ANSWERS_AT_ONCE: bool = false;
    const EEPROM_NS: u64 = 3_400_000;
    const CUT_SHORT: &[&[u8]] = &[&[INSTRUCTION], &[SETTING], &[SETTING, 0x1B, 0]];

    fn boot(&mut self, lcd: &mut Lcd) {
        (0..8).zip(&self.glyphs).for_each(|(slot, rows)| define_glyph(slot, rows, lcd));
        go_to(0, 0, lcd);
        self.in_lower_half = false;
        self.forget();
        (lcd.contrast, lcd.backlight) = (Some(self.contrast), Backlight::steady(self.rgb));
    }

    fn length(start: &[u8]) -> usize {
        match start {
            [SETTING, 0x1B..=0x22, ..] | [INSTRUCTION, 0x40..=0x7F, ..] => 10,
            [SETTING, 0x2B, ..] => 5,
            [SETTING, 0x18 | 0x19, ..] => 3,
            [SETTING | INSTRUCTION, ..] => 2,
            _ => 1,
        }
    }

    fn run(&mut self, command: &[u8], contact: &mut Contact, lcd: &mut Lcd) -> u64 {
        let timing = lcd.module.timing;
        match *command {
            [prefix, code, ref rows @ ..] if rows.len() == 8 => {
                if prefix == INSTRUCTION {
                    lcd.probe.report(Rule::Forbidden, Some(code));
                }
                let slot = code.wrapping_sub(0x1B) & 7;
                for (stored, &row) in self.glyphs[usize::from(slot)].iter_mut().zip(rows) {
                    update(stored, row, lcd);
                }
                define_glyph(slot, rows, lcd);
                restart(lcd);
                return GLYPH_NS;
            }
            [SETTING, code @ 0x23..=0x2A] => print_wrapping(code - 0x23, self.size, lcd),
            [SETTING, SETTING] => self.print(SETTING, lcd),
            [SETTING, code, ref rest @ ..] => {
                if !self.setting(code, rest, contact, lcd) {
                    return if code == 0x2D { timing.clear_ns } else { timing.instruction_ns };
                }
                show_message("Setting", lcd);
                self.redraw(lcd);
                return MESSAGE_NS;
            }
            [INSTRUCTION, byte] => {
                self.instruction(byte, lcd);
                return if byte >> 3 == 1 { DISPLAY_CONTROL_NS } else { timing.instruction_ns };
            }
            [BACKSPACE] => {
                self.step(false);
                self.frame[usize::from(self.printed)] = b' ';
                self.redraw(lcd);
                return timing.clear_ns;
            }
            [code @ (b'\n' | b'\r')] => lcd.probe.report(Rule::NotText, Some(code)),
            _ => self.print(command[0], lcd),
        }
        timing.data_ns
    }
}
