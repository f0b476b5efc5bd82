//! SparkFun's SerLCD and Qwiic displays, which run the OpenLCD firmware.
//!
//! A [`SerLcd`] takes a UART, I2C or SPI. The older, PIC-based SerLCD has other commands.

use dotpanel_frame::MAX_SLOTS;

use crate::bridge::{Bridge, Firmware, PREFIX, printable};
use crate::bus::serial::{Clocked, OnI2c, OnSpi, OnUart};
use crate::driver::instruction::{self, ADDRESS, ENTRY_MODE, FUNCTION_SET, HOME, TWO_LINES};
use crate::driver::script::Script;
use crate::driver::{Appearance, Capabilities, Layout, Op, Reset, Size, Uploads};
use crate::lamp::dimmed;

/// A SparkFun SerLCD of up to 20x4. A glyph upload clears it and wears its EEPROM, so it gets
/// eight glyphs at start-up and no others.
pub type SerLcd<Bus> = Bridge<OpenLcd, Bus>;

/// Starts a setting. Twice, it prints itself.
const SETTING: u8 = b'|';
const CONTRAST: u8 = 0x18;
const DEFINE_GLYPH: u8 = 0x1B;
const PRINT_GLYPH: u8 = 0x23;
const COLOUR: u8 = 0x2B;
const CLEAR: u8 = 0x2D;
const NO_MESSAGES: u8 = 0x2F;
/// In a display control.
const UNDERLINE: u8 = 0x02;

// Each wait is longer than OpenLCD 1.4 takes under simavr.
const CONTROL_US: u32 = 2000;
const CLEAR_US: u32 = 5000;
/// For a setting, which writes up to three bytes of EEPROM.
const STORE_US: u32 = 15_000;
/// It writes eight, and starts the controller again.
const GLYPH_US: u32 = 250_000;
const USUAL_CONTRAST: u8 = 5;

/// The state of a [`SerLcd`].
#[derive(Debug)]
pub struct OpenLcd {
    size: Size,
    /// The last display control, or 0 if it is not known.
    control: u8,
}

/// Each is `None` if it has not been set.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    contrast: Option<u8>,
    rgb: Option<[u8; 3]>,
}

impl<Bus: Clocked> SerLcd<Bus> {
    fn on(bus: Bus) -> Self {
        Bridge::join(OpenLcd { size: Size::new(0, 0), control: 0 }, bus, None)
    }
}

impl<Uart> SerLcd<OnUart<Uart>> {
    /// On a UART at 9600 baud.
    pub fn uart(uart: Uart) -> Self {
        Self::on(OnUart::new(uart, 9600))
    }
}

impl<I2c> SerLcd<OnI2c<I2c>> {
    /// On I2C at 100 kHz. From the factory, the 7-bit `address` is 0x72.
    pub fn i2c(i2c: I2c, address: u8) -> Self {
        Self::on(OnI2c::new(i2c, address))
    }
}

impl<Spi> SerLcd<OnSpi<Spi>> {
    /// On SPI in mode 0, with a clock of `hz`: about 100 kHz.
    #[inline(always)]
    pub fn spi(spi: Spi, hz: u32) -> Self {
        Self::on(OnSpi::new(spi, hz))
    }
}

impl Settings {
    /// The settings for `appearance`. Until a panel sets a contrast, the module keeps its own.
    fn after(self, appearance: &Appearance) -> Settings {
        let contrast = match appearance.contrast {
            0 => self.contrast.map(|_| USUAL_CONTRAST),
            // The module's number is the voltage on V0, so 0 is the strongest.
            contrast => Some(!contrast),
        };
        Settings { contrast, rgb: Some(dimmed(appearance)) }
    }
}

fn instruct(byte: u8, script: &mut Script) -> &mut Script {
    script.put(0, &[PREFIX, byte])
}

impl OpenLcd {
    /// A command that moves the cursor. The firmware hides the underline whenever the cursor
    /// crosses between the second row and the third, so that is then switched on again.
    fn moving(&self, [prefix, code]: [u8; 2], busy_us: u32, script: &mut Script) {
        if self.size.rows > 2 && self.control & UNDERLINE != 0 {
            script.put(0, &[prefix, code, PREFIX, self.control]).wait_us(busy_us + CONTROL_US);
        } else {
            script.put(0, &[prefix, code]).wait_us(busy_us);
        }
    }
}

impl Firmware for OpenLcd {
    const UPLOADS: Uploads = Uploads::AtStart;
    const POWER_ON_MS: u32 = 1200;
    const BYTE_US: u32 = 500;
    /// The buffer of Arduino's I2C library.
    const LONGEST_WRITE: Option<usize> = Some(32);
    type Stored = Settings;

    fn prepare(&mut self, size: Size) -> Option<Layout> {
        self.size = size;
        // Where text goes after the end of a row depends on a width that the module has stored.
        (size.columns <= 20 && size.rows <= 4).then(|| Layout::separate_rows(size))
    }

    fn capabilities(&self) -> Capabilities {
        let mut can = Capabilities::NONE;
        (can.backlight, can.dimming, can.colour, can.contrast) = (true, true, true, true);
        (can.on_off, can.cursor) = (true, true);
        can
    }

    fn text(&self, op: Op<'_>, script: &mut Script) {
        match op {
            Op::Write(slot) if usize::from(slot) < MAX_SLOTS => {
                script.put(0, &[SETTING, PRINT_GLYPH + slot]);
            }
            Op::Write(SETTING) => _ = script.put(0, &[SETTING, SETTING]),
            Op::Write(code) => _ = script.put(0, &[printable(code)]),
            Op::Address(position) => {
                let (row, column) = Layout::separate_rows(self.size).line_and_offset(position);
                let start = (row & 1) << 6 | if row > 1 { 0x14 } else { 0 };
                self.moving([PREFIX, ADDRESS | start.wrapping_add(column)], 0, script);
            }
            Op::Clear => self.moving([SETTING, CLEAR], CLEAR_US, script),
            _ => {}
        }
    }

    fn glyph(&self, slot: u8, script: &mut Script) {
        script.put(0, &[SETTING, DEFINE_GLYPH + (slot & 7)]).wait_us(GLYPH_US);
    }

    /// The module has restarted its controller.
    fn after_glyph(&self, script: &mut Script) {
        instruct(self.control, script).wait_us(CONTROL_US);
    }

    fn set_up(&self, reset: Reset, script: &mut Script) {
        // These outlast a half-sent command. Only one that stores something wants more than one.
        for _ in 0..if reset == Reset::Repair { 1 } else { 5 } {
            instruct(ADDRESS, script);
        }
        if reset != Reset::Repair {
            // They may have completed a glyph.
            script.wait_us(GLYPH_US);
            // The module stores this only if it is new, so a recovery may send it again.
            script.put(0, &[SETTING, NO_MESSAGES]).wait_us(STORE_US);
        }
        // An address that is lost before a space makes a function set for one line.
        instruct(FUNCTION_SET | if self.size.rows > 1 { TWO_LINES } else { 0 }, script);
        instruct(HOME, script).wait_us(CLEAR_US);
        instruct(ENTRY_MODE, script);
    }

    fn forget(&mut self, _: &mut Settings) {
        self.control = 0;
    }

    fn changes(&self, appearance: &Appearance, stored: Settings, script: &mut Script) {
        let settings = stored.after(appearance);
        if let Some(level) = settings.contrast.filter(|_| settings.contrast != stored.contrast) {
            script.put(0, &[SETTING, CONTRAST, level]).wait_us(STORE_US);
        }
        if let Some([red, green, blue]) = settings.rgb.filter(|_| settings.rgb != stored.rgb) {
            script.put(0, &[SETTING, COLOUR, red, green, blue]).wait_us(STORE_US);
        }
        let control = instruction::display_control(appearance);
        if control != self.control {
            instruct(control, script).wait_us(CONTROL_US);
        }
    }

    fn commit(&mut self, appearance: &Appearance, stored: &mut Settings) {
        (self.control, *stored) =
            (instruction::display_control(appearance), stored.after(appearance));
    }
}
