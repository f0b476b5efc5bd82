//! Matrix Orbital's serial modules.

use crate::bridge::{Bridge, Firmware, PREFIX, printable};
use crate::bus::serial::{Clocked, OnI2c, OnUart};
use crate::driver::script::Script;
use crate::driver::{Appearance, Capabilities, Layout, Op, Reset, Size, Uploads};

/// A Matrix Orbital character module of up to 40x2 or 20x4.
pub type MatrixOrbital<Bus> = Bridge<OrbitalFirmware, Bus>;

const LIGHT_ON: u8 = 0x42;
const NO_WRAP: u8 = 0x44;
const LIGHT_OFF: u8 = 0x46;
const MOVE_TO: u8 = 0x47;
const UNDERLINE_OFF: u8 = 0x4B;
const DEFINE_GLYPH: u8 = 0x4E;
const CONTRAST: u8 = 0x50;
const NO_SCROLL: u8 = 0x52;
const BLOCK_OFF: u8 = 0x54;
const CLEAR: u8 = 0x58;
const BRIGHTNESS: u8 = 0x99;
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
    /// The commands that store a setting are never sent.
    type Stored = ();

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
        match op {
            Op::Write(code) => _ = script.put(0, &[printable(code)]),
            Op::Address(position) => {
                let (row, column) = Layout::separate_rows(self.size).line_and_offset(position);
                script.put(0, &[PREFIX, MOVE_TO, column.wrapping_add(1), row.wrapping_add(1)]);
            }
            Op::Clear => script.put(0, &[PREFIX, CLEAR]).wait_us(2200),
            _ => {}
        }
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

    fn forget(&mut self, (): &mut ()) {
        self.shown = None;
    }

    fn changes(&self, new: &Appearance, (): (), script: &mut Script) {
        let differs =
            |part: fn(&Appearance) -> u8| self.shown.as_ref().map(part) != Some(part(new));
        if differs(|it| it.cursor.underline.into()) {
            script.put(0, &[PREFIX, UNDERLINE_OFF - u8::from(new.cursor.underline)]);
        }
        if differs(|it| it.cursor.blink.into()) {
            script.put(0, &[PREFIX, BLOCK_OFF - u8::from(new.cursor.blink)]);
        }
        if differs(contrast) {
            script.put(0, &[PREFIX, CONTRAST, contrast(new)]);
        }
        if differs(|it| it.backlight) && new.backlight != 0 {
            script.put(0, &[PREFIX, BRIGHTNESS, new.backlight]);
        }
        if differs(|it| it.backlight.min(1)) {
            // The parameter is the minutes until the light goes out, with 0 for never.
            script.put(
                0,
                if new.backlight == 0 { &[PREFIX, LIGHT_OFF] } else { &[PREFIX, LIGHT_ON, 0] },
            );
        }
    }

    fn commit(&mut self, appearance: &Appearance, (): &mut ()) {
        self.shown = Some(*appearance);
    }
}

fn contrast(appearance: &Appearance) -> u8 {
    if appearance.contrast == 0 { USUAL_CONTRAST } else { appearance.contrast }
}
