//! The extended and OLED instruction sets of the US2066.

use crate::Rule;
use crate::lcd::{Controller, Probe};

impl Controller {
    pub(super) fn us2066(&mut self, rs: bool, byte: u8, probe: &mut Probe) -> bool {
        let bit = |n: u8| byte >> n & 1 == 1;
        let state = &mut self.state;
        let extension = &mut state.extension;
        if let Some(instruction) = extension.awaited.take() {
            // The two function selections take their parameter as data, the rest as instructions.
            if rs == matches!(instruction, 0x71 | 0x72) {
                match instruction {
                    0x72 => {
                        extension.font = byte >> 2 & 3;
                        extension.slots_in_rom = [0, 0, 2, 8][usize::from(byte & 3)];
                    }
                    0x81 => extension.contrast = byte,
                    _ => {}
                }
                return true;
            }
            probe.report(Rule::BadParameter, Some(byte));
        }
        match (extension.table, byte) {
            _ if rs => return false,
            (2, 0x23 | 0x81 | 0xD5 | 0xD9..=0xDC) | (1, 0x71 | 0x72) => {
                extension.awaited = Some(byte);
            }
            (1 | 2, 0x78 | 0x79) => extension.table = 1 + (byte & 1),
            (0 | 1, 0x20..=0x3F) => {
                (state.two_lines, extension.table) = (bit(3), bit(1).into());
                match bit(1) {
                    true => extension.inverted = bit(0),
                    false => extension.double_height = bit(2),
                }
            }
            (0, _) | (1, 0x00 | 0x01) => return false,
            (1, 0x04..=0x07) => extension.mirrored = byte != 0x06,
            (1, 0x08..=0x0F) => (extension.wide_font, extension.more_lines) = (bit(2), bit(0)),
            (1, 0x10..=0x1F) => extension.tall_row = [2, 1, 0, 0][usize::from(byte >> 2 & 3)],
            // The scroll quantity, which does nothing until dot scrolling is on.
            (1, 0x80..) => {}
            _ => probe.report(Rule::UnknownCommand, Some(byte)),
        }
        true
    }
}
