//! The function set, the extended instructions and the larger CGRAM of the PCF2119.

use crate::lcd::{Controller, Probe};
use crate::{Ram, Rule};

/// The contrast at which the chip makes the highest voltage that it may, 6.5 V.
const HIGHEST_CONTRAST: u8 = 58;

impl Controller {
    pub(super) fn pcf2119(&mut self, rs: bool, byte: u8, probe: &mut Probe) -> bool {
        let bit = |n: u8| byte >> n & 1 == 1;
        let state = &mut self.state;
        let extension = &mut state.extension;
        if rs {
            // The second eight glyphs are not modelled, so what goes to them is lost.
            let lost = state.ram == Ram::Cgram && extension.upper_glyphs;
            extension.upper_glyphs |= state.ram == Ram::Cgram && state.address == 0x3F;
            return lost;
        }
        match (extension.table, byte) {
            (_, 0x20..=0x3F) => (state.two_lines, extension.table) = (bit(2), byte & 1),
            // A CGRAM address sets six bits of the counter, and leaves the seventh.
            (0, 0x40..=0x7F) if state.ram == Ram::Ddram => {
                extension.upper_glyphs = state.address & 0x40 != 0;
                return false;
            }
            (0, _) => return false,
            (_, 0x04..=0x07) => extension.mirrored = byte != 0x04,
            (_, 0x08..=0x0F) => extension.graphics = bit(2),
            (_, 0x80..=0xBF) if byte & 0x3F > HIGHEST_CONTRAST => {
                probe.report(Rule::BadParameter, Some(byte));
            }
            (_, 0x80..=0xBF) => {
                (extension.contrast, extension.powered) = (byte & 0x3F, byte != 0x80)
            }
            // The halves of the screen, the temperature coefficient, the multiplier, and the
            // contrast of icons.
            (_, 0x00 | 0x02 | 0x03 | 0x10..=0x13 | 0x40..=0x42 | 0xC0..) => {}
            _ => probe.report(Rule::UnknownCommand, Some(byte)),
        }
        true
    }
}
