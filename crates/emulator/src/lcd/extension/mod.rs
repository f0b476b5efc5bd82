//! What other controllers add to the HD44780's instructions.

mod pcf2119;
mod sitronix;
mod us2066;

use super::{Controller, Probe};
use crate::setup::Family;

/// The registers that an HD44780 lacks. Each controller uses some of them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extension {
    /// The instruction table. ST7032, ST7036: IS. US2066: 1 with RE set, 2 with SD set too.
    /// PCF2119: H.
    pub table: u8,
    /// The contrast, or an OLED's brightness. A Noritake's dimming, from 0 to 3.
    pub contrast: u8,
    /// DH.
    pub double_height: bool,
    /// The row that DH doubles, when there are three or four lines.
    pub tall_row: u8,
    /// Three or four lines: FX on an ST7036, NW on a US2066.
    pub more_lines: bool,
    /// Whether the display has its supply: Fon on an ST7032 or ST7036, PWR on a WS0010, and
    /// a contrast above 0 on a PCF2119.
    pub powered: bool,
    /// Bon.
    pub booster: bool,
    /// Rab: the follower's ratio.
    pub follower_ratio: u8,
    /// BS: 1/4 bias.
    pub quarter_bias: bool,
    /// F2 to F0 on an ST7032: the trim of its oscillator.
    pub oscillator: u8,
    /// Ion.
    pub icons_on: bool,
    /// Icon RAM.
    pub icons: [u8; 16],
    /// Which of an OLED's character ROMs is in use.
    pub font: u8,
    /// How many of the eight glyph slots a US2066 has given up to its ROM.
    pub slots_in_rom: u8,
    /// A US2066 or PCF2119 scans its rows or columns backwards.
    pub mirrored: bool,
    /// REV on a US2066.
    pub inverted: bool,
    /// FW on a US2066: cells six dots wide.
    pub wide_font: bool,
    /// G/C on a WS0010, or IM on a PCF2119: no text is shown.
    pub graphics: bool,
    /// The instruction of a US2066 or a Noritake whose parameter comes next.
    pub(crate) awaited: Option<u8>,
    /// Bit 6 of a PCF2119's CGRAM address.
    pub(crate) upper_glyphs: bool,
}

impl Extension {
    pub(super) fn at_power_on(family: Family, rng: &mut fastrand::Rng) -> Self {
        let plain = Self::default();
        match family {
            Family::St7032 | Family::St7036 => {
                Self { contrast: 0x20, icons: [(); 16].map(|()| rng.u8(..32)), ..plain }
            }
            Family::Us2066 => Self { contrast: 0x7F, mirrored: true, powered: true, ..plain },
            Family::Ws0010 | Family::Pcf2119 { .. } => plain,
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
            Family::Noritake => self.noritake(rs, byte),
            Family::Pcf2119 { .. } => self.pcf2119(rs, byte, probe),
            _ => false,
        }
    }

    /// Data straight after a function set is the brightness. There are always two lines.
    fn noritake(&mut self, rs: bool, byte: u8) -> bool {
        let state = &mut self.state;
        let after_function_set = state.extension.awaited.take().is_some();
        if rs && after_function_set {
            state.extension.contrast = byte & 3;
        } else if !rs && byte >> 5 == 1 {
            (state.eight_bit, state.two_lines) = (byte & 0x10 != 0, true);
            state.extension.awaited = Some(byte);
        } else {
            return false;
        }
        true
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
