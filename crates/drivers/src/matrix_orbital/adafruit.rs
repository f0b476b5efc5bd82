//! Adafruit's USB and serial RGB backpack.

use super::commands::{self, BLOCK_OFF, BRIGHTNESS, CONTRAST, DEFINE_GLYPH};
use super::commands::{NO_SCROLL, NO_WRAP, UNDERLINE_OFF};
use crate::bridge::{Firmware, PREFIX};
use crate::driver::script::Script;
use crate::driver::{Appearance, Capabilities, Layout, Op, Reset, Size, Uploads};

const COLOUR: u8 = 0xD0;
const SIZE: u8 = 0xD1;

// Each wait is longer than the firmware takes under simavr.
const CLEAR_US: u32 = 5000;
const GLYPH_US: u32 = 6000;
/// For each byte that goes to the EEPROM.
const STORE_US: u32 = 5000;
const USUAL_CONTRAST: u8 = 200;

/// The state of Adafruit's backpack.
#[derive(Debug)]
pub struct AdafruitFirmware {
    size: Size,
    shown: Option<Appearance>,
}

/// What has gone to the EEPROM. Each is `None` if it has not been sent.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    size: Option<Size>,
    contrast: Option<u8>,
    /// The colour and the brightness.
    light: Option<([u8; 3], u8)>,
}

impl AdafruitFirmware {
    pub(super) fn new() -> Self {
        AdafruitFirmware { size: Size::new(0, 0), shown: None }
    }

    /// The settings for `appearance`. Until a panel sets a contrast, the module keeps its own. A
    /// light that is off keeps its settings, so that switching it wears nothing.
    fn settings(&self, appearance: &Appearance, stored: Settings) -> Settings {
        let Appearance { colour, backlight, contrast, .. } = *appearance;
        let light =
            (backlight != 0).then_some(([colour.red, colour.green, colour.blue], backlight));
        let contrast = (contrast != 0).then_some(contrast);
        Settings {
            size: Some(self.size),
            contrast: contrast.or(stored.contrast.and(Some(USUAL_CONTRAST))),
            light: light.or(stored.light),
        }
    }
}

impl Firmware for AdafruitFirmware {
    const UPLOADS: Uploads = Uploads::Whole;
    const POWER_ON_MS: u32 = 2100;
    const BYTE_US: u32 = 500;
    type Stored = Settings;

    fn prepare(&mut self, size: Size) -> Option<Layout> {
        self.size = size;
        (size.columns <= 20 && size.rows <= 4).then(|| Layout::separate_rows(size))
    }

    fn capabilities(&self) -> Capabilities {
        let mut can = Capabilities::NONE;
        (can.backlight, can.dimming, can.colour) = (true, true, true);
        (can.contrast, can.cursor) = (true, true);
        can
    }

    fn text(&self, op: Op<'_>, script: &mut Script) {
        commands::text(op, self.size, CLEAR_US, script);
    }

    fn glyph(&self, slot: u8, script: &mut Script) {
        script.put(0, &[PREFIX, DEFINE_GLYPH, slot & 7]).wait_us(GLYPH_US);
    }

    fn set_up(&self, _: Reset, script: &mut Script) {
        // The firmware ignores these. They outlast the nine parameters of a half-sent command.
        for _ in 0..3 {
            script.put(0, &[PREFIX, NO_WRAP, PREFIX, NO_WRAP]);
        }
    }

    fn forget(&mut self, _: &mut Settings) {
        self.shown = None;
    }

    fn changes(&self, new: &Appearance, stored: Settings, script: &mut Script) {
        let settings = self.settings(new, stored);
        if settings.size != stored.size {
            script.put(0, &[PREFIX, NO_SCROLL]).wait_us(STORE_US);
            script.put(0, &[PREFIX, SIZE, self.size.columns, self.size.rows]).wait_us(2 * STORE_US);
        }
        if let Some(level) = settings.contrast.filter(|_| settings.contrast != stored.contrast) {
            script.put(0, &[PREFIX, CONTRAST, level]).wait_us(STORE_US);
        }
        if let Some((rgb @ [red, green, blue], brightness)) = settings.light {
            if stored.light.is_none_or(|(old, _)| old != rgb) {
                script.put(0, &[PREFIX, COLOUR, red, green, blue]).wait_us(3 * STORE_US);
            }
            if stored.light.is_none_or(|(_, old)| old != brightness) {
                script.put(0, &[PREFIX, BRIGHTNESS, brightness]).wait_us(STORE_US);
            }
        }
        if self.shown.is_none_or(|old| (old.backlight != 0) != (new.backlight != 0)) {
            commands::switch_light(new.backlight != 0, script);
        }
        let style = |it: &Appearance| (it.cursor.underline, it.cursor.blink);
        if self.shown.as_ref().map(style) != Some(style(new)) {
            // Switching either cursor off hides both.
            script.put(0, &[PREFIX, UNDERLINE_OFF]);
            if new.cursor.underline {
                script.put(0, &[PREFIX, UNDERLINE_OFF - 1]);
            }
            if new.cursor.blink {
                script.put(0, &[PREFIX, BLOCK_OFF - 1]);
            }
        }
    }

    fn commit(&mut self, appearance: &Appearance, stored: &mut Settings) {
        (self.shown, *stored) = (Some(*appearance), self.settings(appearance, *stored));
    }
}
