//! The whole command set of the DM-LCD1602-402, for what an update never sends.

use super::{DmLcd1602_402, GLYPH_US, Levels, get_in_step, glyph_head};
use crate::bridge::PREFIX;
use crate::bus::serial::Clocked;
use crate::driver::script::Script;
use crate::driver::{Commands, Encoded, Glyph, Transfer};

/// A baud rate that a [`DmLcd1602_402`] can store.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names are the rates")]
#[non_exhaustive]
pub enum Baud {
    B300 = 1,
    B1200,
    B2400,
    B9600,
    B14400,
    B19200,
    B57600,
    B115200,
}

impl Baud {
    /// In bits a second.
    pub const fn rate(self) -> u32 {
        match self {
            Baud::B300 => 300,
            Baud::B1200 => 1200,
            Baud::B2400 => 2400,
            Baud::B9600 => 9600,
            Baud::B14400 => 14_400,
            Baud::B19200 => 19_200,
            Baud::B57600 => 57_600,
            Baud::B115200 => 115_200,
        }
    }
}

/// A command of the [`DmLcd1602_402`], for [`Lcd::command`](crate::Lcd::command).
/// Parameters are kept in their range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command402 {
    /// Switches the display on or off.
    Display(bool),
    /// Moves the cursor to an address: 0x00 starts the first row, and 0x40 the second.
    MoveTo(u8),
    /// Moves the cursor to the first cell.
    Home,
    /// Switches the underline on or off.
    Underline(bool),
    /// Moves the cursor one cell left.
    CursorLeft,
    /// Moves the cursor one cell right.
    CursorRight,
    /// Switches the blinking block on or off.
    Blink(bool),
    /// Erases the cell before the cursor.
    Backspace,
    /// Blanks every cell.
    Clear,
    /// From 1 to 50.
    Contrast(u8),
    /// From 1, which is off, to 8.
    Brightness(u8),
    /// Defines the glyph in a slot from 0 to 7.
    Glyph(u8, Glyph),
    /// Moves the picture one cell left.
    ShiftLeft,
    /// Moves the picture one cell right.
    ShiftRight,
    /// Stores a baud rate in the EEPROM. On a UART the driver then paces itself by it, and the
    /// firmware must set its UART to it.
    StoreBaud(Baud),
    /// Stores a 7-bit I2C address in the EEPROM. On I2C the driver then uses it.
    StoreAddress(u8),
    /// Shows the firmware's version on the display.
    ShowVersion,
    /// Shows the baud rate on the display.
    ShowBaud,
    /// Shows the I2C address on the display.
    ShowAddress,
    /// Sends an instruction to the controller. A function set cuts it off from the firmware.
    Raw(u8),
}

impl Command402 {
    #[inline(always)]
    pub(super) fn put(self, script: &mut Script) {
        let (code, parameter, busy_us) = match self {
            Self::Display(on) => (0x42 - u8::from(on), None, 0),
            Self::MoveTo(address) => (0x45, Some(address.min(0x67)), 0),
            Self::Home => (0x46, None, 1500),
            Self::Underline(on) => (0x48 - u8::from(on), None, 1500),
            Self::CursorLeft => (0x49, None, 0),
            Self::CursorRight => (0x4A, None, 0),
            Self::Blink(on) => (0x4C - u8::from(on), None, 0),
            Self::Backspace => (0x4E, None, 0),
            Self::Clear => (0x51, None, 1500),
            Self::Contrast(level) => (0x52, Some(level.clamp(1, 50)), 500),
            Self::Brightness(level) => (0x53, Some(level.clamp(1, 8)), 0),
            Self::Glyph(slot, glyph) => {
                script.put(0, &glyph_head(slot)).put(0, &glyph.rows()).wait_us(GLYPH_US);
                return;
            }
            Self::ShiftLeft => (0x55, None, 0),
            Self::ShiftRight => (0x56, None, 0),
            Self::StoreBaud(baud) => (0x61, Some(baud as u8), 3000),
            Self::StoreAddress(address) => (0x62, Some(address.min(0x7F) << 1), 3000),
            Self::ShowVersion => (0x70, None, 4000),
            Self::ShowBaud => (0x71, None, 10_000),
            Self::ShowAddress => (0x72, None, 4000),
            Self::Raw(byte) => (PREFIX, Some(byte), if byte <= 0x03 { 2200 } else { 0 }),
        };
        match parameter {
            Some(parameter) => script.put(0, &[PREFIX, code, parameter]).wait_us(busy_us),
            None => script.put(0, &[PREFIX, code]).wait_us(busy_us),
        }
    }
}

impl<Bus: Clocked> Commands for DmLcd1602_402<Bus> {
    type Command = Command402;

    fn encode_command(&mut self, command: Command402, out: &mut Transfer) {
        self.post_all(out, &|script| command.put(script));
    }

    /// It may be starting up, busy, or in the midst of another command.
    fn get_in_step(&mut self, step: u8, out: &mut Transfer) -> Encoded {
        if step == 0 {
            out.wait(self.power_on_ns());
            return Encoded::More;
        }
        self.post_all(out, &get_in_step);
        Encoded::Done
    }

    fn follow(&mut self, command: Command402) {
        let Levels { contrast, brightness } = &mut self.stored;
        match command {
            Command402::StoreBaud(baud) => self.link.bus.follow_baud(baud.rate()),
            Command402::StoreAddress(address) => self.link.bus.follow_address(address.min(0x7F)),
            // As if the panel had never set one, so that it is left alone until the panel does.
            Command402::Contrast(_) => *contrast = 0,
            Command402::Brightness(level) => *brightness = level.clamp(1, 8),
            _ => {}
        }
    }
}
