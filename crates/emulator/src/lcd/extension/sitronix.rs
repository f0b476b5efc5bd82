//! The extra instruction tables of the ST7032 and ST7036.

use crate::lcd::{Controller, Probe};
use crate::setup::Family;
use crate::{Ram, Rule};

/// The supply of the display needs this long after the follower starts.
const FOLLOWER_NS: u64 = 200_000_000;

impl Controller {
    pub(super) fn sitronix(&mut self, byte: u8, probe: &mut Probe) -> bool {
        let bit = |n: u8| byte >> n & 1 == 1;
        let state = &mut self.state;
        let st7036 = state.family == Family::St7036;
        let extension = &mut state.extension;
        match (extension.table, byte) {
            (_, 0x20..=0x3F) => {
                (state.eight_bit, state.two_lines) = (bit(4), bit(3));
                extension.double_height = bit(2);
                extension.table = byte & if st7036 { 3 } else { 1 };
            }
            (0, _) | (_, 0x00..=0x0F | 0x80..) => return false,
            (1, 0x10..=0x1F) => {
                (extension.quarter_bias, extension.more_lines) = (bit(3), st7036 && bit(0));
                extension.oscillator = if st7036 { 0 } else { byte & 7 };
            }
            (1, 0x40..=0x4F) => self.point_at(Ram::Icons, byte & 0x0F),
            (1, 0x50..=0x5F) => {
                (extension.icons_on, extension.booster) = (bit(3), bit(2));
                extension.contrast = (byte & 3) << 4 | extension.contrast & 0x0F;
                if extension.booster && self.five_volts {
                    probe.report(Rule::Forbidden, Some(byte));
                }
            }
            (1, 0x60..=0x6F) => {
                if bit(3) && !extension.powered && !probe.excuses() {
                    self.settled_at = probe.now + FOLLOWER_NS;
                }
                (extension.powered, extension.follower_ratio) = (bit(3), byte & 7);
            }
            (1, _) => extension.contrast = extension.contrast & 0x30 | byte & 0x0F,
            (2, 0x10..=0x1F) => extension.tall_row = u8::from(!bit(3)),
            _ => probe.report(Rule::UnknownCommand, Some(byte)),
        }
        true
    }
}
