//! NXP's PCF2119: a chip-on-glass controller on I2C that makes its own contrast voltage.
//!
//! The letter after the number names its ROM. A [`Pcf2119`] is taken to be an R, as Batron's modules
//! are; [`Pcf2119Rom`] has the others.

use dotpanel_frame::rom;

use crate::bus::native::ControlBytes;
use crate::controller::{Chip, Controller};
use crate::driver::instruction::{self, ADDRESS, ENTRY_MODE, LINE};
use crate::driver::script::Script;
use crate::driver::timing::Timing;
use crate::driver::{Appearance, Capabilities, Layout, Reset, Size};

/// A PCF2119 with two rows of up to 16 cells. Its ROM is taken to be `ASCII`.
pub type Pcf2119<I2c> = Controller<Nxp, ControlBytes<I2c>>;

const COLUMNS: u8 = 16;
/// The function set for two lines.
const BASIC_SET: u8 = 0x34;
const EXTENDED_SET: u8 = 0x35;
// The extended instructions.
const JOINED_HALVES: u8 = 0x02;
const DIRECTIONS: u8 = 0x04;
const TEXT_AND_ICONS: u8 = 0x08;
const LEAST_TEMPERATURE_SLOPE: u8 = 0x10;
const HIGHEST_MULTIPLIER: u8 = 0x42;
const CONTRAST: u8 = 0x80;
/// The contrasts that give 2.2 V and 6.5 V, the limits of the chip.
const LEVELS: (u8, u8) = (5, 58);
/// Where ROM R has its blank.
const UPPER_BLANK: u8 = 0xA0;

/// Where a [`Pcf2119`] has its letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pcf2119Rom {
    /// At their ASCII codes: the ROMs A and I, and D, which has only capitals.
    A,
    /// 0x80 higher: the ROMs R, F and S. This is the default.
    R,
}

/// The state of a [`Pcf2119`].
#[derive(Debug)]
pub struct Nxp {
    font: Pcf2119Rom,
    directions: u8,
    usual_contrast: u8,
    /// As in an `Appearance`.
    contrast: u8,
}

impl<I2c> Pcf2119<I2c> {
    /// At the 7-bit `address` 0x3A or 0x3B. The chip does not reset itself: pulse its reset pin high
    /// before the first update.
    pub fn i2c(i2c: I2c, address: u8) -> Self {
        let chip = Nxp { font: Pcf2119Rom::R, directions: 0, usual_contrast: 31, contrast: 0 };
        Controller::join(chip, ControlBytes::new(i2c, address), Some(&rom::ASCII))
    }

    /// For a chip with another ROM than R.
    #[must_use]
    pub fn with_font(mut self, font: Pcf2119Rom) -> Self {
        self.chip.font = font;
        self
    }

    /// With this contrast, from 5 to 58, while the panel sets none. The default is 31.
    #[must_use]
    pub fn with_contrast(mut self, contrast: u8) -> Self {
        self.chip.usual_contrast = contrast.clamp(LEVELS.0, LEVELS.1);
        self
    }

    /// Reverses the columns of dots, the rows, or both, for a chip that is mounted another way.
    #[must_use]
    pub fn with_mirroring(mut self, columns: bool, rows: bool) -> Self {
        self.chip.directions = u8::from(columns) << 1 | u8::from(rows);
        self
    }
}

impl Nxp {
    fn level(&self, contrast: u8) -> u8 {
        let steps = u16::from(LEVELS.1 - LEVELS.0 + 1);
        let scaled = LEVELS.0 + ((u16::from(contrast) * steps) >> 8) as u8;
        if contrast == 0 { self.usual_contrast } else { scaled }
    }
}

impl Chip for Nxp {
    const TIMING: Timing = Timing::DEFAULT.instruction_us(27).clear_us(2000);
    const GLYPHS_FOLLOW_COUNTER: bool = true;

    fn prepare(&mut self, Size { columns, rows }: Size) -> Option<Layout> {
        (columns <= COLUMNS && rows == 2).then_some(Layout::ring(columns, 2, LINE))
    }

    fn address(&self, position: u8) -> u8 {
        instruction::two_line_address(position)
    }

    fn own_code(&self, code: u8) -> u8 {
        // Where ROM R has these signs is not known, so each gets the nearest one that is.
        let known = match code {
            _ if self.font == Pcf2119Rom::A => return code,
            b'@' => b'a',
            b'[' => b'(',
            b']' => b')',
            b'^' | b'`' => b'\'',
            b'_' => b'-',
            _ => code,
        };
        if known < b' ' { known } else { known | 0x80 }
    }

    /// A clear writes 0x20, which in ROM R is an arrow.
    fn clears(&self) -> bool {
        self.font == Pcf2119Rom::A
    }

    fn set_up(&self, reset: Reset, script: &mut Script) {
        script.commands(&[
            EXTENDED_SET,
            JOINED_HALVES,
            DIRECTIONS | self.directions,
            TEXT_AND_ICONS,
        ]);
        script.commands(&[LEAST_TEMPERATURE_SLOPE, HIGHEST_MULTIPLIER]);
        script.commands(&[CONTRAST | self.level(self.contrast), BASIC_SET]);
        if reset != Reset::Repair {
            script.wait_us(10_000);
        }
        if reset == Reset::Start && !self.clears() {
            for row in [ADDRESS, instruction::two_line_address(LINE)] {
                script.commands(&[ENTRY_MODE, row]);
                (0..COLUMNS).for_each(|_| _ = script.data(UPPER_BLANK));
            }
        }
    }

    fn changes(&self, appearance: &Appearance, script: &mut Script) {
        let level = self.level(appearance.contrast);
        if level != self.level(self.contrast) {
            script.commands(&[EXTENDED_SET, CONTRAST | level, BASIC_SET]);
        }
    }

    fn commit(&mut self, appearance: &Appearance) {
        self.contrast = appearance.contrast;
    }

    fn add_capabilities(&self, capabilities: &mut Capabilities) {
        capabilities.contrast = true;
    }
}
