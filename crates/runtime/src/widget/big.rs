//! Digits of seven segments, three cells wide, from the block and five shapes.

use dotpanel_frame::{Cell, Flash, Glyph};

use super::Ink;
use crate::text::{Align, Mode, Text};
use crate::{Engine, Program};

const TOP: u8 = 0x01;
const UPPER_RIGHT: u8 = 0x02;
const LOWER_RIGHT: u8 = 0x04;
const BOTTOM: u8 = 0x08;
const LOWER_LEFT: u8 = 0x10;
const UPPER_LEFT: u8 = 0x20;
const MIDDLE: u8 = 0x40;

/// The segments of 0 to 9.
const DIGITS: Flash<'_> =
    dotpanel_frame::flash!(&[0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F]);
const DIGIT_WIDTH: u8 = 3;
const DOT: u8 = 0b01110;
const OVERFLOW: Cell = Cell::ascii(b'#');

/// The segments of a character that takes a digit's room.
fn segments(cell: Cell) -> Option<u8> {
    match u8::try_from(cell.bits()).ok()? {
        b' ' => Some(0),
        b'-' => Some(MIDDLE),
        byte => DIGITS.get(byte.wrapping_sub(b'0').into()),
    }
}

node! {
    /// A number in digits of two or four rows.
    struct BigDigits in Widget {
        /// The text.
        text: Text,
        /// Where it sits.
        align: Align where Alignment,
    }
}

impl BigDigits {
    /// The most cells that one character takes, with the gap before it.
    pub const PITCH: usize = DIGIT_WIDTH as usize + 1;

    /// The gap before `character`, and its width. Two digits have a gap between them, unless a
    /// narrow character stands there.
    pub fn extent(character: Cell, after_digit: bool) -> (u8, u8) {
        if segments(character).is_some() { (after_digit.into(), DIGIT_WIDTH) } else { (0, 1) }
    }

    /// What `character` shows in its cell `x`, `y`, if it is `height` rows high.
    pub fn ink(character: Cell, x: u8, y: u8, height: u8) -> Ink {
        let (half, last) = (height >> 1, height.wrapping_sub(1));
        let shape = |rows| Ink::outline(Glyph::new(rows));
        let Some(segments) = segments(character) else {
            let beside_middle = y == half || y.wrapping_add(1) == half;
            return match u8::try_from(character.bits()) {
                Ok(b':') if beside_middle => shape([0, 0, DOT, DOT, DOT, 0, 0, 0]),
                Ok(b'.') if y == last => shape([0, 0, 0, 0, 0, DOT, DOT, DOT]),
                Ok(b',') if y == last => Ink::Cell(character),
                Ok(b':' | b'.' | b',') => Ink::Cell(Cell::BLANK),
                _ => Ink::Cell(if y == 0 { character } else { Cell::BLANK }),
            };
        };
        let upright = match (x, y < half) {
            (0, true) => UPPER_LEFT,
            (0, false) => LOWER_LEFT,
            (1, _) => 0,
            (_, true) => UPPER_RIGHT,
            (_, false) => LOWER_RIGHT,
        };
        if segments & upright != 0 {
            return Ink::Cell(Cell::BLOCK);
        }
        let dots = |lit: bool| if lit { Glyph::FULL_ROW } else { 0 };
        let above = dots(y == 0 && segments & TOP != 0);
        let below = dots(
            y.wrapping_add(1) == half && segments & MIDDLE != 0
                || y == last && segments & BOTTOM != 0,
        );
        match height {
            ..=2 => shape([above, above, 0, 0, 0, 0, below, below]),
            _ => shape([above, above, above, above, below, below, below, below]),
        }
    }

    /// Prints one character large, or only counts its cells if the pen's row has none.
    pub(crate) fn put<P: Program>(ui: &mut Engine<P>, character: Cell) {
        let (gap, width) = BigDigits::extent(character, ui.pen.mode == Mode::BigAfterDigit);
        let start = ui.pen.column.saturating_add(gap.into());
        ui.pen.column =
            if character == OVERFLOW { usize::MAX } else { start.saturating_add(width.into()) };
        ui.pen.mode = if width == DIGIT_WIDTH { Mode::BigAfterDigit } else { Mode::Big };
        for y in 0..if ui.pen.width == 0 { 0 } else { ui.area.height } {
            for x in 0..width {
                ui.paint(
                    (start as u8).wrapping_add(x),
                    y,
                    BigDigits::ink(character, x, y, ui.area.height),
                );
            }
        }
    }

    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let (text, area) = (self.text(ui), ui.area);
        (ui.pen.mode, ui.pen.width) = (Mode::Big, 0);
        ui.print(text);
        let spare = usize::from(area.width).checked_sub(ui.pen.column);
        if let Some(spare) = spare {
            (ui.pen.mode, ui.pen.width, ui.pen.column) =
                (Mode::Big, area.width, self.align(ui).before(spare));
            ui.print(text);
        }
        ui.pen.mode = Mode::Draw;
        // A number cut short would read as another number.
        for row in 0..if spare.is_none() { area.height } else { 0 } {
            ui.start_row(row);
            ui.repeat(OVERFLOW, area.width.into());
        }
    }
}
