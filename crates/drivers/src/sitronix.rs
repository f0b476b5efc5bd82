//! The ST7032 and the ST7036, which make their own contrast voltage and have icons.
//!
//! An [`St7032`] is in the AQM series and most chip-on-glass 8x2 and 16x2 modules. An [`St7036`] is
//! in Electronic Assembly's DOGM series. Both take I2C, SPI or parallel pins.

use dotpanel_frame::rom;

use crate::bus::Port;
use crate::bus::native::{ControlBytes, Interface, SpiWithRs};
use crate::bus::serial::OnSpi;
use crate::controller::{Chip, Controller};
use crate::driver::instruction::{self, ADDRESS, EIGHT_BIT, FUNCTION_SET, LINE, TWO_LINES};
use crate::driver::script::Script;
use crate::driver::{Appearance, Capabilities, Layout, Reset, Size};
use crate::hd44780::{Adjusted, Hd44780, Timing};

/// An ST7032 of up to 16x2. Its ROM is `ST7032_0D`.
pub type St7032<Bus> = Controller<Sitronix<2>, Bus>;
/// An ST7036 of up to 20x2, or of 16x3. Its ROM is taken to be `ST7032_0D`.
pub type St7036<Bus> = Controller<Sitronix<3>, Bus>;

const DOUBLE_HEIGHT: u8 = 0x04;
// The instructions of table 1.
const BIAS: u8 = 0x10;
const ICON_ADDRESS: u8 = 0x40;
const POWER: u8 = 0x50;
const FOLLOWER: u8 = 0x60;
const CONTRAST: u8 = 0x70;
/// In the ST7036's table 2.
const TALL_POSITION: u8 = 0x10;

/// The state of an [`St7032`] or an [`St7036`], which drives up to `LINES` lines.
#[derive(Debug)]
pub struct Sitronix<const LINES: u8> {
    /// The function set for table 0.
    function: u8,
    /// The rows of the display.
    lines: u8,
    tall_row: Option<u8>,
    five_volts: bool,
    /// Whether the chip makes the contrast voltage.
    follower: bool,
    oscillator: u8,
    // Each is `None` to leave it to `defaults`.
    quarter_bias: Option<bool>,
    ratio: Option<u8>,
    usual_contrast: Option<u8>,
    /// As in an `Appearance`.
    contrast: u8,
    icons: [u8; 16],
    /// A bit for each address of `icons` that has yet to be sent.
    stale_icons: u16,
    /// Whether any icon was lit when the last reset began.
    resets_icons: bool,
}

impl<const LINES: u8, Bus: Interface> Controller<Sitronix<LINES>, Bus> {
    fn on(interface: Bus, eight_bit: bool) -> Self {
        let chip = Sitronix {
            function: FUNCTION_SET | if eight_bit { EIGHT_BIT } else { 0 },
            lines: 0,
            tall_row: None,
            five_volts: false,
            follower: true,
            oscillator: 4,
            quarter_bias: None,
            ratio: None,
            usual_contrast: None,
            contrast: 0,
            icons: [0; 16],
            stale_icons: 0,
            resets_icons: false,
        };
        Controller::join(chip, interface, Some(&rom::ST7032_0D))
    }

    /// For a supply of 5 V, at which the booster must be off. The default is 3.3 V. An ST7036 then
    /// gets the bias, the gain and the contrast of the DOGM module with as many rows.
    #[must_use]
    pub fn five_volts(mut self) -> Self {
        self.chip.five_volts = true;
        self
    }

    /// With this contrast, from 0 to 63, while the panel sets none. The default at 3.3 V is 36.
    #[must_use]
    pub fn with_contrast(mut self, contrast: u8) -> Self {
        self.chip.usual_contrast = Some(contrast.min(63));
        self
    }

    /// With this gain of the voltage follower, from 0 to 7. The default at 3.3 V is 4.
    #[must_use]
    pub fn with_follower_ratio(mut self, ratio: u8) -> Self {
        self.chip.ratio = Some(ratio.min(7));
        self
    }

    /// With a bias of 1/4, or else of 1/5, as the module's datasheet says. The default at 3.3 V is
    /// 1/5.
    #[must_use]
    pub fn with_quarter_bias(mut self, quarter: bool) -> Self {
        self.chip.quarter_bias = Some(quarter);
        self
    }

    /// For a module whose contrast voltage comes from a pin. The booster and the follower stay off.
    #[must_use]
    pub fn with_external_contrast(mut self) -> Self {
        self.chip.follower = false;
        self
    }

    /// Draws `row` of the panel twice as high, on a display that has one more row than the panel.
    #[must_use]
    pub fn with_double_height(mut self, row: u8) -> Self {
        self.chip.tall_row = Some(row);
        self
    }

    /// Lights the five `segments` at an icon `address` from 0 to 15, with the next update. The
    /// module's datasheet says which icon is where. Other addresses are ignored.
    pub fn set_icons(&mut self, address: u8, segments: u8) {
        // While icons are off, their memory is left as it powered up.
        let all = if self.chip.icons == [0; 16] { u16::MAX } else { 0 };
        if let Some(icons) = self.chip.icons.get_mut(usize::from(address))
            && core::mem::replace(icons, segments & 0x1F) != segments & 0x1F
        {
            self.chip.stale_icons |= all | 1 << address;
        }
    }
}

impl<Bus> St7032<Bus> {
    /// With this trim of the oscillator, from 0 to 7, which sets the frame rate. The default is 4.
    /// The waits suit that, so lengthen them for a lower one.
    #[must_use]
    pub fn with_oscillator(mut self, trim: u8) -> Self {
        self.chip.oscillator = trim.min(7);
        self
    }
}

impl<const LINES: u8, I2c> Controller<Sitronix<LINES>, ControlBytes<I2c>> {
    /// On I2C, at the 7-bit `address`: 0x3E for an ST7032, and 0x3C to 0x3F for an ST7036.
    pub fn i2c(i2c: I2c, address: u8) -> Self {
        Self::on(ControlBytes::new(i2c, address), true)
    }
}

impl<const LINES: u8, Spi, Rs> Controller<Sitronix<LINES>, SpiWithRs<Spi, Rs>> {
    /// On SPI in mode 0 or 3, with a clock of `hz` and a pin for RS.
    #[inline(always)]
    pub fn spi(spi: Spi, rs: Rs, hz: u32) -> Self {
        Self::on(SpiWithRs { bus: OnSpi::new(spi, hz), rs }, true)
    }
}

impl<const LINES: u8, P: Port> Controller<Sitronix<LINES>, Hd44780<P, Adjusted>> {
    /// On the parallel pins that `pins` drives, such as `Hd44780::parallel4(rs, e, data)`.
    pub fn on_pins(pins: Hd44780<P>) -> Self {
        Self::on(pins.with_timing(Sitronix::<LINES>::TIMING), P::EIGHT_BIT)
    }
}

impl<const LINES: u8> Sitronix<LINES> {
    /// The bias, the gain and the contrast. An ST7036's at 5 V are Electronic Assembly's.
    fn defaults(&self) -> (bool, u8, u8) {
        match self.lines {
            _ if LINES == 2 || !self.five_volts => (false, 4, 36),
            1 => (true, 2, 20),
            2 => (true, 1, 36),
            _ => (true, 4, 12),
        }
    }

    fn level(&self, contrast: u8) -> u8 {
        if contrast == 0 { self.usual_contrast.unwrap_or(self.defaults().2) } else { contrast >> 2 }
    }

    /// The contrast, the booster and whether icons are on.
    fn power(&self, contrast: u8, script: &mut Script) {
        let (level, icons) = (self.level(contrast), self.icons != [0; 16]);
        let booster = self.follower && !self.five_volts;
        let power = POWER | u8::from(icons) << 3 | u8::from(booster) << 2 | level >> 4;
        script.commands(&[CONTRAST | level & 0x0F, power]);
    }

    /// The icons at the addresses whose bits are set in `which`.
    fn send_icons(&self, which: u16, script: &mut Script) {
        let mut in_place = false;
        for (address, &segments) in (0..).zip(&self.icons) {
            let due = which >> address & 1 != 0;
            if due && !in_place {
                script.commands(&[ICON_ADDRESS | address]);
            }
            if due {
                script.data(segments);
            }
            in_place = due;
        }
    }
}

impl<const LINES: u8> Chip for Sitronix<LINES> {
    const TIMING: Timing = Timing::DEFAULT.instruction_us(27).clear_us(1100);

    fn prepare(&mut self, Size { columns, rows }: Size) -> Option<Layout> {
        let tall = self.tall_row.is_some();
        self.lines = rows.saturating_add(tall.into());
        self.function &= FUNCTION_SET | EIGHT_BIT;
        self.function |=
            if rows > 1 { TWO_LINES } else { 0 } | if tall { DOUBLE_HEIGHT } else { 0 };
        let widest = if LINES == 2 { 16 } else { 20 };
        if self.lines > LINES || columns > widest || self.tall_row >= Some(rows) {
            return None;
        }
        match (self.lines, rows) {
            // Three lines follow each other with no gap. Their wrap is not relied on.
            (3, _) => (columns == 16).then_some(Layout::ring(rows << 4, 1, 128)),
            (_, 1) => Some(Layout::ring(columns, 1, 2 * LINE)),
            _ => Some(Layout::ring(columns, 2, LINE)),
        }
    }

    fn address(&self, position: u8) -> u8 {
        let two_lines = self.lines == 2 && self.tall_row.is_none();
        if two_lines { instruction::two_line_address(position) } else { ADDRESS | position }
    }

    fn begin_reset(&mut self) {
        self.resets_icons = self.icons != [0; 16];
    }

    fn set_up(&self, reset: Reset, script: &mut Script) {
        if reset != Reset::Repair {
            script.commands(&[self.function]);
        }
        let (quarter_bias, ratio, _) = self.defaults();
        let bias = BIAS | u8::from(self.quarter_bias.unwrap_or(quarter_bias)) << 3;
        script.commands(&[self.function | 1, bias | self.oscillator | u8::from(self.lines == 3)]);
        self.power(self.contrast, script);
        script.commands(&[FOLLOWER | u8::from(self.follower) << 3 | self.ratio.unwrap_or(ratio)]);
        if reset != Reset::Repair && self.follower {
            script.wait_us(200_000);
        }
        if self.resets_icons {
            self.send_icons(u16::MAX, script);
        }
        if let (Some(row), 3) = (self.tall_row, self.lines) {
            script.commands(&[self.function | 2, TALL_POSITION | u8::from(row == 0) << 3]);
        }
        script.commands(&[self.function]);
    }

    fn changes(&self, appearance: &Appearance, script: &mut Script) {
        if self.level(appearance.contrast) != self.level(self.contrast) || self.has_news() {
            script.commands(&[self.function | 1]);
            self.send_icons(self.stale_icons, script);
            self.power(appearance.contrast, script);
            script.commands(&[self.function]);
        }
    }

    fn commit(&mut self, appearance: &Appearance) {
        self.contrast = appearance.contrast;
        self.stale_icons = 0;
    }

    fn has_news(&self) -> bool {
        self.stale_icons != 0
    }

    fn add_capabilities(&self, capabilities: &mut Capabilities) {
        capabilities.contrast = self.follower;
    }
}
