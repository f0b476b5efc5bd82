//! The commands that Matrix Orbital's firmware and Adafruit's share.

use crate::bridge::{PREFIX, printable};
use crate::driver::script::Script;
use crate::driver::{Layout, Op, Size};

const LIGHT_ON: u8 = 0x42;
pub const NO_WRAP: u8 = 0x44;
const LIGHT_OFF: u8 = 0x46;
const MOVE_TO: u8 = 0x47;
pub const UNDERLINE_OFF: u8 = 0x4B;
pub const DEFINE_GLYPH: u8 = 0x4E;
pub const CONTRAST: u8 = 0x50;
pub const NO_SCROLL: u8 = 0x52;
pub const BLOCK_OFF: u8 = 0x54;
const CLEAR: u8 = 0x58;
pub const BRIGHTNESS: u8 = 0x99;

/// The message for a write, an address or a clear, which takes `clear_us`.
pub fn text(op: Op<'_>, size: Size, clear_us: u32, script: &mut Script) {
    match op {
        Op::Write(code) => _ = script.put(0, &[printable(code)]),
        Op::Address(position) => {
            let (row, column) = Layout::separate_rows(size).line_and_offset(position);
            script.put(0, &[PREFIX, MOVE_TO, column.wrapping_add(1), row.wrapping_add(1)]);
        }
        Op::Clear => script.put(0, &[PREFIX, CLEAR]).wait_us(clear_us),
        _ => {}
    }
}

pub fn switch_light(on: bool, script: &mut Script) {
    // The parameter is the minutes until the light goes out, with 0 for never.
    script.put(0, if on { &[PREFIX, LIGHT_ON, 0] } else { &[PREFIX, LIGHT_OFF] });
}
