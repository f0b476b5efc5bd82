//! Digits of seven segments, three cells wide, from the block and five shapes.

use dotpanel_frame::{Area, Cell, Flash, Glyph, Shape};

use super::Widget;
use super::gauge::Ink;
use crate::engine::Context;
use crate::template::{Align, Print};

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

/// A number in digits of two or four rows.
pub struct BigDigits<'a> {
    /// The text.
    pub text: &'a dyn Print,
    /// Where it sits.
    pub align: Align,
}

impl BigDigits<'_> {
    /// The most cells that one character takes, with the gap before it.
    pub const PITCH: usize = DIGIT_WIDTH as usize + 1;

    /// Gives `place` each character of `text`, its column and its width, and returns the whole
    /// width. Two digits have a gap between them, unless a narrow character stands there.
    pub fn lay_out(
        text: &dyn Print,
        state: &[i32],
        place: &mut dyn FnMut(Cell, usize, u8),
    ) -> usize {
        let (mut column, mut after_digit) = (0usize, false);
        text.print(state, &mut |cell| {
            let digit = segments(cell).is_some();
            let width = if digit { DIGIT_WIDTH } else { 1 };
            column = column.saturating_add(usize::from(digit && after_digit));
            place(cell, column, width);
            column = column.saturating_add(width.into());
            after_digit = digit;
        });
        column
    }

    /// What `character` shows in its cell `x`, `y`, if it is `height` rows high.
    pub fn ink(character: Cell, x: u8, y: u8, height: u8) -> Ink {
        let (half, last) = (height >> 1, height.wrapping_sub(1));
        let shape = |rows| Ink::Shape(Shape { glyph: Glyph::new(rows), solid: false });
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
}

impl Widget for BigDigits<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        let mut overflows = false;
        let width = Self::lay_out(self.text, context.state, &mut |cell, _, _| {
            overflows |= cell == OVERFLOW;
        });
        // A number cut short would read as another number.
        let spare = usize::from(area.width).checked_sub(width).filter(|_| !overflows);
        context.clear(area);
        for y in 0..area.height {
            let cells = context.cells(Area { row: area.row.wrapping_add(y), ..area });
            let frame = &mut *context.frame;
            let Some(spare) = spare else {
                cells.for_each(|index| frame.set(index, OVERFLOW));
                continue;
            };
            let start = cells.start.wrapping_add(self.align.before(spare));
            Self::lay_out(self.text, context.state, &mut |cell, column, width| {
                for x in 0..width {
                    let index = start.wrapping_add(column).wrapping_add(x.into());
                    Self::ink(cell, x, y, area.height).apply(frame, index);
                }
            });
        }
    }
}
