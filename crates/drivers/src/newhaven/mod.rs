//! The DM-LCD1602-402, whose commands are those of Newhaven's serial modules.
//!
//! A [`DmLcd1602_402`] takes a UART, I2C or SPI, as its jumpers say. [`Command402`] has the commands
//! that an update never sends.

mod commands;

pub use commands::{Baud, Command402};
use dotpanel_frame::rom;

use crate::bridge::{Bridge, Firmware, PREFIX, printable};
use crate::bus::serial::{Clocked, OnI2c, OnSpi, OnUart};
use crate::driver::instruction::{self, ADDRESS, ENTRY_MODE, HOME, LINE};
use crate::driver::script::Script;
use crate::driver::{Appearance, Capabilities, Layout, Op, Reset, Size, Uploads};

/// The DM-LCD1602-402: a 16x2 on a UART, I2C or SPI, or its bridge on a 20x2 or a 20x4.
pub type DmLcd1602_402<Bus> = Bridge<NewhavenFirmware, Bus>;

const USUAL_CONTRAST: u8 = 40;
const GLYPH_US: u32 = 600;

/// The state of a [`DmLcd1602_402`].
#[derive(Debug)]
pub struct NewhavenFirmware {
    /// The last display control, or 0 if it is not known.
    control: u8,
    volatile: bool,
}

/// Each is 0 if it has not been set.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default)]
pub struct Levels {
    contrast: u8,
    brightness: u8,
}

impl<Bus: Clocked> DmLcd1602_402<Bus> {
    fn on(bus: Bus) -> Self {
        Bridge::join(NewhavenFirmware { control: 0, volatile: false }, bus, Some(&rom::A00))
    }

    /// For a module that is known to keep contrast and brightness in RAM, so that repair may send
    /// them again. By default they are taken to go to its EEPROM.
    #[must_use]
    pub fn volatile_levels(mut self) -> Self {
        self.firmware.volatile = true;
        self
    }
}

impl<Uart> DmLcd1602_402<OnUart<Uart>> {
    /// On a UART at 9600 baud.
    pub fn uart(uart: Uart) -> Self {
        Self::on(OnUart::new(uart, 9600))
    }
}

impl<I2c> DmLcd1602_402<OnI2c<I2c>> {
    /// On I2C at 50 kHz, above which such modules drop characters. From the factory, the 7-bit
    /// `address` is 0x28.
    pub fn i2c(i2c: I2c, address: u8) -> Self {
        Self::on(OnI2c::new(i2c, address)).with_clock_hz(50_000)
    }
}

impl<Spi> DmLcd1602_402<OnSpi<Spi>> {
    /// On SPI in mode 3, with a clock of `hz`: 100 kHz at most.
    #[inline(always)]
    pub fn spi(spi: Spi, hz: u32) -> Self {
        Self::on(OnSpi::new(spi, hz))
    }
}

impl Levels {
    /// The levels for `appearance`. Until a panel sets a contrast, the module keeps its own.
    fn after(self, appearance: &Appearance) -> Levels {
        let scaled = |value: u8, steps: u16| ((u16::from(value) * steps) >> 8) as u8;
        let contrast = match (appearance.contrast, self.contrast) {
            (0, 0) => 0,
            (0, _) => USUAL_CONTRAST,
            (contrast, _) => 1 + scaled(contrast, 50),
        };
        let brightness =
            if appearance.backlight == 0 { 1 } else { 2 + scaled(appearance.backlight, 7) };
        Levels { contrast, brightness }
    }
}

impl Firmware for NewhavenFirmware {
    const UPLOADS: Uploads = Uploads::Whole;
    const POWER_ON_MS: u32 = 100;
    type Stored = Levels;

    fn prepare(&mut self, size: Size) -> Option<Layout> {
        let fits = matches!((size.columns, size.rows), (16, 2) | (20, 2 | 4));
        fits.then_some(Layout::ring(size.columns, 2, LINE))
    }

    fn capabilities(&self) -> Capabilities {
        let mut can = Capabilities::NONE;
        (can.backlight, can.dimming, can.contrast) = (true, true, true);
        (can.on_off, can.cursor) = (true, true);
        can
    }

    fn text(&self, op: Op<'_>, script: &mut Script) {
        match op {
            Op::Write(code) => _ = script.put(0, &[printable(code)]),
            Op::Address(position) => {
                Command402::MoveTo(instruction::two_line_address(position) & !ADDRESS).put(script);
            }
            Op::Clear => Command402::Clear.put(script),
            _ => {}
        }
    }

    fn glyph(&self, slot: u8, script: &mut Script) {
        script.put(0, &glyph_head(slot)).wait_us(GLYPH_US);
    }

    fn set_up(&self, reset: Reset, script: &mut Script) {
        if reset == Reset::Start {
            // Any of these may end a half-sent command. The rest print, but a clear follows.
            (0..9).for_each(|_| script.put(0, &[0]).wait_us(600));
        } else {
            get_in_step(script);
        }
        Command402::Raw(HOME).put(script);
        Command402::Raw(ENTRY_MODE).put(script);
    }

    fn forget(&mut self, stored: &mut Levels) {
        self.control = 0;
        if self.volatile {
            *stored =
                Levels { contrast: if stored.contrast == 0 { 0 } else { u8::MAX }, brightness: 0 };
        }
    }

    fn changes(&self, appearance: &Appearance, stored: Levels, script: &mut Script) {
        // The raw instruction does the work of three commands. Two of those are also just one
        // flipped bit away from the commands that store a baud rate and an address.
        let control = instruction::display_control(appearance);
        if control != self.control {
            Command402::Raw(control).put(script);
        }
        let levels = stored.after(appearance);
        if levels.contrast != stored.contrast {
            Command402::Contrast(levels.contrast).put(script);
        }
        if levels.brightness != stored.brightness {
            Command402::Brightness(levels.brightness).put(script);
        }
    }

    fn commit(&mut self, appearance: &Appearance, stored: &mut Levels) {
        (self.control, *stored) =
            (instruction::display_control(appearance), stored.after(appearance));
    }
}

/// What comes before the rows of the glyph for `slot`.
fn glyph_head(slot: u8) -> [u8; 3] {
    [PREFIX, 0x54, slot.min(7)]
}

/// Outlasts the nine parameters that a half-sent command can still want, and prints nothing if
/// there is none.
fn get_in_step(script: &mut Script) {
    for _ in 0..4 {
        Command402::MoveTo(0).put(script);
    }
}
