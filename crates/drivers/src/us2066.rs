//! The US2066 and SSD1311 OLED controllers.
//!
//! A [`Us2066`] has pins that select its bus, as on Newhaven's slim OLEDs. An OLED with the 16 pins
//! of an LCD is more likely a [`Ws0010`](crate::Ws0010).

use dotpanel_frame::rom;

use crate::bus::native::{ControlBytes, Interface, SpiFrames};
use crate::bus::serial::OnSpi;
use crate::bus::{OledPins, Port};
use crate::controller::{Chip, Controller};
use crate::driver::instruction::{self, ADDRESS, DISPLAY_OFF, FUNCTION_SET, LINE, TWO_LINES};
use crate::driver::script::Script;
use crate::driver::{Appearance, Capabilities, Layout, Reset, Size};
use crate::hd44780::{Hd44780, Timing};

/// A US2066 or SSD1311 OLED of up to 20x4. The panel's contrast is its brightness.
pub type Us2066<Bus> = Controller<Solomon, Bus>;

/// In a function set: the extended instructions follow.
const EXTENDED: u8 = 0x02;
// The extended instructions.
const SCAN_DIRECTION: u8 = 0x06;
const FIVE_DOTS: u8 = 0x08;
const REGULATOR: u8 = 0x71;
const CHOOSE_ROM: u8 = 0x72;
const LEAVE_OLED_SET: u8 = 0x78;
const ENTER_OLED_SET: u8 = 0x79;
// The OLED instructions, each with one parameter.
const FADE: u8 = 0x23;
const BRIGHTNESS: u8 = 0x81;
const CLOCK: u8 = 0xD5;
const PHASES: u8 = 0xD9;
const SEGMENT_PINS: u8 = 0xDA;
const DESELECT_LEVEL: u8 = 0xDB;
const GPIO: u8 = 0xDC;

/// The ASCII characters that ROM A has elsewhere, each with its code there.
const ROM_A_EXCHANGES: [[u8; 2]; 6] =
    [[b'$', 0xA2], [b'@', 0xA0], [b'[', 0xFA], [b']', 0xFC], [b'^', 0x1D], [b'_', 0xC4]];

/// One of a [`Us2066`]'s character ROMs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Us2066Rom {
    /// ROM A, whose table is `US2066_A`.
    A = 0x00,
    /// ROM B, whose table is `US2066_B`.
    B = 0x04,
    /// ROM C, the default, whose table is `US2066_C`.
    C = 0x08,
}

/// The state of a [`Us2066`].
#[derive(Debug)]
pub struct Solomon {
    size: Size,
    font: Us2066Rom,
    regulator: u8,
    segment_pins: u8,
    brightness: u8,
}

impl<Bus: Interface> Us2066<Bus> {
    fn on(interface: Bus) -> Self {
        let (size, brightness) = (Size::new(0, 0), brightness(&Appearance::DEFAULT));
        let chip =
            Solomon { size, font: Us2066Rom::C, regulator: 0, segment_pins: 0x10, brightness };
        Controller::join(chip, interface, Some(&rom::US2066_C))
    }

    /// For logic at 5 V, which needs the chip's regulator. The default is 3.3 V.
    #[must_use]
    pub fn five_volts(mut self) -> Self {
        self.chip.regulator = 0x5C;
        self
    }

    /// With another of the chip's ROMs, and its table.
    #[must_use]
    #[inline(always)]
    pub fn with_font(mut self, font: Us2066Rom) -> Self {
        self.chip.font = font;
        self.with_rom(match font {
            Us2066Rom::A => &rom::US2066_A,
            Us2066Rom::B => &rom::US2066_B,
            Us2066Rom::C => &rom::US2066_C,
        })
    }

    /// For a display whose segments are wired in sequence, as on some 16x2. Try it if the columns of
    /// dots are shuffled.
    #[must_use]
    pub fn sequential_segments(mut self) -> Self {
        self.chip.segment_pins = 0;
        self
    }
}

impl<I2c> Us2066<ControlBytes<I2c>> {
    /// On I2C, at the 7-bit `address` 0x3C or 0x3D.
    pub fn i2c(i2c: I2c, address: u8) -> Self {
        Self::on(ControlBytes::new(i2c, address))
    }
}

impl<Spi> Us2066<SpiFrames<Spi>> {
    /// On SPI in mode 3, with a clock of `hz`.
    #[inline(always)]
    pub fn spi(spi: Spi, hz: u32) -> Self {
        Self::on(SpiFrames(OnSpi::new(spi, hz)))
    }
}

impl<P: Port> Us2066<OledPins<P, false>> {
    /// On the GPIO pins that `pins` drives, such as `Hd44780::parallel8(rs, e, data)`, with the
    /// module strapped for a 6800 bus of that width.
    ///
    /// On four pins, no instruction is known that brings the chip back in step once it has lost half
    /// a byte; only its reset pin does. That rules out a PCF8574, which strobes it at power-on.
    pub fn on_pins(pins: Hd44780<P>) -> Self {
        Self::on(OledPins(pins.release()))
    }
}

fn brightness(appearance: &Appearance) -> u8 {
    if appearance.contrast == 0 { 0x7F } else { appearance.contrast }
}

impl Solomon {
    fn function(&self) -> u8 {
        FUNCTION_SET | if self.size.rows & 1 == 0 { TWO_LINES } else { 0 }
    }
}

impl Chip for Solomon {
    const TIMING: Timing = Timing::DEFAULT.instruction_us(27).clear_us(2000);

    fn prepare(&mut self, size: Size) -> Option<Layout> {
        self.size = size;
        match (size.columns, size.rows) {
            (..=20, 1) => Some(Layout::ring(size.columns, 1, 2 * LINE)),
            (..=20, 2) => Some(Layout::ring(size.columns, 2, LINE)),
            (..=20, 3 | 4) => Some(Layout::separate_rows(size)),
            _ => None,
        }
    }

    fn address(&self, position: u8) -> u8 {
        let (row, column) = Layout::separate_rows(self.size).line_and_offset(position);
        match self.size.rows {
            1 => ADDRESS | position,
            2 => instruction::two_line_address(position),
            _ => ADDRESS | row << 5 | column,
        }
    }

    fn own_code(&self, code: u8) -> u8 {
        match code {
            _ if self.font != Us2066Rom::A => code,
            // It has no backtick.
            b'`' => b'\'',
            0xAA => b'`',
            _ => ROM_A_EXCHANGES
                .iter()
                .find_map(|&[one, other]| {
                    (code == one || code == other).then_some(code ^ one ^ other)
                })
                .unwrap_or(code),
        }
    }

    fn set_up(&self, reset: Reset, script: &mut Script) {
        let (plain, extended) = (self.function(), self.function() | EXTENDED);
        // The first may be taken as a parameter. In the plain set, each is only an address.
        script.commands(&[LEAVE_OLED_SET, LEAVE_OLED_SET]);
        script.commands(&[extended, REGULATOR]).data(self.regulator);
        if reset == Reset::Start {
            script.commands(&[plain, DISPLAY_OFF, extended]);
        }
        script.commands(&[FIVE_DOTS | u8::from(self.size.rows > 2), SCAN_DIRECTION, CHOOSE_ROM]);
        script.data(self.font as u8);
        script.commands(&[ENTER_OLED_SET, CLOCK, 0x70, SEGMENT_PINS, self.segment_pins, GPIO, 0]);
        script.commands(&[BRIGHTNESS, self.brightness, PHASES, 0xF1, DESELECT_LEVEL, 0x40]);
        script.commands(&[FADE, 0, LEAVE_OLED_SET, plain]);
    }

    fn changes(&self, appearance: &Appearance, script: &mut Script) {
        let level = brightness(appearance);
        if level != self.brightness {
            script.commands(&[self.function() | EXTENDED, ENTER_OLED_SET, BRIGHTNESS, level]);
            script.commands(&[LEAVE_OLED_SET, self.function()]);
        }
    }

    fn commit(&mut self, appearance: &Appearance) {
        self.brightness = brightness(appearance);
    }

    fn add_capabilities(&self, capabilities: &mut Capabilities) {
        capabilities.contrast = true;
    }
}
