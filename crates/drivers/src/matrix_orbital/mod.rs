//! Matrix Orbital's serial modules, and Adafruit's USB and serial backpack, which has their commands.
//!
//! Both are made through [`MatrixOrbital`]. For the backpack, be sure to use its `adafruit`: the other
//! constructors repair settings that the backpack would write to its EEPROM each time.

mod adafruit;
mod commands;

pub use adafruit::AdafruitFirmware;
use commands::{BLOCK_OFF, BRIGHTNESS, CONTRAST, DEFINE_GLYPH, NO_SCROLL, NO_WRAP, UNDERLINE_OFF};

use crate::bridge::{Bridge, Firmware, PREFIX};
use crate::bus::serial::{Clocked, OnI2c, OnUart};
use crate::driver::script::Script;
use crate::driver::{Appearance, Capabilities, Layout, Op, Reset, Size, Uploads};

/// A Matrix Orbital character module of up to 40x2 or 20x4.
pub type MatrixOrbital<Bus> = Bridge<OrbitalFirmware, Bus>;

const USUAL_CONTRAST: u8 = 128;

/// The state of a [`MatrixOrbital`].
#[derive(Debug)]
pub struct OrbitalFirmware {
    size: Size,
    shown: Option<Appearance>,
}

impl<Bus: Clocked> MatrixOrbital<Bus> {
    fn on(bus: Bus) -> Self {
        Bridge::join(OrbitalFirmware { size: Size::new(0, 0), shown: None }, bus, None)
    }
}

impl<Uart> MatrixOrbital<OnUart<Uart>> {
    /// On a UART at 19200 baud.
    pub fn uart(uart: Uart) -> Self {
        Self::on(OnUart::new(uart, 19_200))
    }

    /// Adafruit's USB and serial RGB backpack of up to 20x4, on a UART at 9600 baud.
    pub fn adafruit(uart: Uart) -> Bridge<AdafruitFirmware, OnUart<Uart>> {
        Bridge::join(AdafruitFirmware::new(), OnUart::new(uart, 9600), None)
    }
}

impl<I2c> MatrixOrbital<OnI2c<I2c>> {
    /// On I2C at 100 kHz. From the factory, the 7-bit `address` is 0x28.
    pub fn i2c(i2c: I2c, address: u8) -> Self {
        Self::on(OnI2c::new(i2c, address))
    }
}

impl Firmware for OrbitalFirmware {
    const UPLOADS: Uploads = Uploads::Whole;
    const POWER_ON_MS: u32 = 100;
    /// Whether a panel has set a contrast. Until then the module keeps the one that it has saved.
    /// The commands that store a setting are never sent.
    type Stored = bool;

    fn prepare(&mut self, size: Size) -> Option<Layout> {
        self.size = size;
        let fits = matches!((size.columns, size.rows), (..=40, ..=2) | (..=20, ..=4));
        fits.then(|| Layout::separate_rows(size))
    }

    fn capabilities(&self) -> Capabilities {
        let mut can = Capabilities::NONE;
        (can.backlight, can.dimming, can.contrast, can.cursor) = (true, true, true, true);
        can
    }

    fn text(&self, op: Op<'_>, script: &mut Script) {
        commands::text(op, self.size, 2200, script);
    }

    fn glyph(&self, slot: u8, script: &mut Script) {
        script.put(0, &[PREFIX, DEFINE_GLYPH, slot & 7]).wait_us(600);
    }

    fn set_up(&self, _: Reset, script: &mut Script) {
        // The first three outlast the nine parameters that a half-sent command can still want.
        for _ in 0..4 {
            script.put(0, &[PREFIX, NO_WRAP, PREFIX, NO_SCROLL]);
        }
    }

    fn forget(&mut self, _: &mut bool) {
        self.shown = None;
    }

    fn changes(&self, new: &Appearance, contrast_was_set: bool, script: &mut Script) {
        let differs =
            |part: fn(&Appearance) -> u8| self.shown.as_ref().map(part) != Some(part(new));
        if differs(|it| it.cursor.underline.into()) {
            script.put(0, &[PREFIX, UNDERLINE_OFF - u8::from(new.cursor.underline)]);
        }
        if differs(|it| it.cursor.blink.into()) {
            script.put(0, &[PREFIX, BLOCK_OFF - u8::from(new.cursor.blink)]);
        }
        if differs(|it| it.contrast) && (contrast_was_set || new.contrast != 0) {
            let level = if new.contrast == 0 { USUAL_CONTRAST } else { new.contrast };
            script.put(0, &[PREFIX, CONTRAST, level]);
        }
        if differs(|it| it.backlight) && new.backlight != 0 {
            script.put(0, &[PREFIX, BRIGHTNESS, new.backlight]);
        }
        if differs(|it| it.backlight.min(1)) {
            commands::switch_light(new.backlight != 0, script);
        }
    }

    fn commit(&mut self, appearance: &Appearance, contrast_was_set: &mut bool) {
        self.shown = Some(*appearance);
        *contrast_was_set |= appearance.contrast != 0;
    }
}
