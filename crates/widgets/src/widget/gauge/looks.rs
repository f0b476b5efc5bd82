//! The styles of bars. A cell that is lit all through gives way to a block if slots run out.

use dotpanel_frame::{Cell, Glyph, Shape};

use super::{Ink, Look, Part};
use crate::template::Text;

/// The row of dots for `steps`, each `stride` dots to the right of the one before.
fn row_of(steps: u8, stride: u8) -> u8 {
    let (mut row, mut dot, mut steps) = (0, 0x10u8, steps);
    while dot != 0 {
        row |= if steps & 1 != 0 { dot } else { 0 };
        dot = dot.unbounded_shr(stride.max(1).into());
        steps >>= 1;
    }
    row
}

/// Columns of dots in full height: solid, or stripes.
pub struct Columns {
    /// The dots from one step to the next.
    pub stride: u8,
}

impl Look for Columns {
    fn ink(&self, part: Part) -> Ink {
        let row = row_of(part.lit | part.peak, self.stride);
        let solid = row == row_of(u8::MAX, self.stride);
        Ink::Shape(Shape { glyph: Glyph::new([row; Glyph::HEIGHT]), solid })
    }
}

/// Columns of dots within a box.
pub struct Outlined {}

impl Outlined {
    /// The box and a gap, at each end.
    pub const INSET: u8 = 2;
}

impl Look for Outlined {
    fn ink(&self, part: Part) -> Ink {
        const EDGE: u8 = Glyph::FULL_ROW;
        let ends = |left: u8, right: u8| {
            (if part.first { left } else { 0 }) | (if part.last { right } else { 0 })
        };
        let (sides, lit) = (ends(0b10000, 0b00001), row_of(part.lit | part.peak, 1));
        let fill = sides | lit;
        let glyph = Glyph::new([EDGE, sides, fill, fill, fill, fill, sides, EDGE]);
        Ink::Shape(Shape { glyph, solid: lit | ends(0b11000, 0b00011) == EDGE })
    }
}

/// Rows of dots, from the bottom up.
pub struct Rows {
    /// The dots of a lit row.
    pub dots: u8,
    /// Whether a peak mark is only `_`, `-` or a top line, in a cell that the bar does not reach.
    /// Any number of bars then need one more shape, not 28.
    pub coarse: bool,
}

impl Look for Rows {
    fn ink(&self, part: Part) -> Ink {
        let mut lit = match (self.coarse, part.lit, part.peak) {
            (true, 0, 0x01..=0x04) => return Ink::Cell(Cell::ascii(b'_')),
            (true, 0, 0x08..=0x20) => return Ink::Cell(Cell::ascii(b'-')),
            (true, 0, 0x40..) => 0x80,
            (true, lit, _) => lit,
            (false, lit, peak) => lit | peak,
        };
        let solid = lit == u8::MAX;
        let mut rows = [0; Glyph::HEIGHT];
        for row in rows.iter_mut().rev() {
            *row = if lit & 1 != 0 { self.dots } else { 0 };
            lit >>= 1;
        }
        Ink::Shape(Shape { glyph: Glyph::new(rows), solid })
    }
}

/// The panel's own characters.
pub struct Steps<'a> {
    /// The empty cell, then one for each step.
    pub cells: Text<'a>,
}

impl Look for Steps<'_> {
    fn ink(&self, part: Part) -> Ink {
        let (mut chosen, mut lit) = (Cell::BLANK, u16::from(part.lit) << 1 | 1);
        self.cells.write(&mut |cell| {
            if lit & 1 != 0 {
                chosen = cell;
            }
            lit >>= 1;
        });
        Ink::Cell(chosen)
    }
}
