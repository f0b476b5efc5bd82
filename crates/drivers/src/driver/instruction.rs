//! The instruction set that the HD44780 and its relatives share.

use dotpanel_frame::Appearance;

pub const CLEAR: u8 = 0x01;
pub const HOME: u8 = 0x02;
/// The counter goes up, and the display stays where it is.
pub const ENTRY_MODE: u8 = 0x06;
pub const DISPLAY_OFF: u8 = 0x08;
pub const FUNCTION_SET: u8 = 0x20;
pub const EIGHT_BIT: u8 = 0x10;
pub const TWO_LINES: u8 = 0x08;
pub const GLYPH_ADDRESS: u8 = 0x40;
pub const ADDRESS: u8 = 0x80;

/// The positions in a line, when there are two.
pub const LINE: u8 = 40;
/// The address of the second line.
const SECOND_LINE: u8 = 0x40;

/// The instruction that moves the counter to `position` of two lines of [`LINE`] positions.
pub const fn two_line_address(position: u8) -> u8 {
    ADDRESS | if position < LINE { position } else { (position - LINE) | SECOND_LINE }
}

/// The instruction that switches the display and the cursor.
pub const fn display_control(appearance: &Appearance) -> u8 {
    let cursor = appearance.cursor;
    DISPLAY_OFF | (appearance.on as u8) << 2 | (cursor.underline as u8) << 1 | cursor.blink as u8
}
