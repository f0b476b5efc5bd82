//! What other controllers add to the HD44780's instructions.

mod sitronix;
mod us2066;

use super::{Controller, Probe};
use crate::setup::Family;

/// The registers that an HD44780 lacks. Each controller uses some of them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extension {
    /// The instruction table. ST7032, ST7036: IS. US2066: 1 with RE set, 2 with SD set too.
    pub table: u8,
    /// The contrast, or an OLED's brightness.
    pub contrast: u8,
    /// DH.
    pub double_height: bool,
    /// The row that DH doubles, when there are three or four lines.
    pub tall_row: u8,
    /// Three or four lines: FX on an ST7036, NW on a US2066.
    pub more_lines: bool,
    /// Whether the glass has its supply: Fon on an ST7032 or ST7036, PWR on a WS0010.
    pub powered: bool,
    /// Bon.
    pub booster: bool,
    /// Rab: the follower's ratio.
    pub follower_ratio: u8,
    /// BS: 1/4 bias.
    pub quarter_bias: bool,
    /// Ion.
    pub icons_on: bool,
    /// Icon RAM.
    pub icons: [u8; 16],
    /// Which of an OLED's character ROMs is in use.
    pub font: u8,
    /// How many of the eight glyph slots a US2066 has given up to its ROM.
    pub slots_in_rom: u8,
    /// A US2066 scans its rows or columns backwards.
    pub mirrored: bool,
    /// REV on a US2066.
    pub inverted: bool,
    /// FW on a US2066: cells six dots wide.
    pub wide_font: bool,
    /// G/C on a WS0010.
    pub graphics: bool,
    /// The US2066 instruction whose parameter comes next.
    pub(crate) awaited: Option<u8>,
}

impl Extension {
    pub(super) fn at_power_on(family: Family, rng: &mut fastrand::Rng) -> Self {
        let plain = Self::default();
        match family {
            Family::St7032 | Family::St7036 => {
                Self { contrast: 0x20, icons: [(); 16].map(|()| rng.u8(..32)), ..plain }
            }
            Family::Us2066 => Self { contrast: 0x7F, mirrored: true, powered: true, ..plain },
            Family::Ws0010 => plain,
            _ => Self { powered: true, ..plain },
        }
    }
}

impl Controller {
    /// Executes `byte` and returns true, unless it means what it does to an HD44780.
    pub(super) fn extended(&mut self, rs: bool, byte: u8, probe: &mut Probe) -> bool {
        match self.state.family {
            Family::St7032 | Family::St7036 if !rs => self.sitronix(byte, probe),
            Family::Us2066 => self.us2066(rs, byte, probe),
            Family::Ws0010 if !rs => self.ws0010(byte),
            _ => false,
        }
    }

    fn ws0010(&mut self, byte: u8) -> bool {
        let extension = &mut self.state.extension;
        if byte & 0xF3 == 0x13 {
            (extension.graphics, extension.powered) = (byte & 8 != 0, byte & 4 != 0);
            return true;
        }
        if byte >> 5 == 1 {
            extension.font = byte & 3;
        }
        false
    }
}
