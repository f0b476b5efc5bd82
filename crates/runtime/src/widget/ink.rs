//! Cells that are made of dots.

use dotpanel_frame::{Cell, Glyph, Shape};

use crate::program::Reader;
use crate::{Engine, Program};

/// What a cell is drawn with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    /// A character.
    Cell(Cell),
    /// Dots.
    Shape(Shape),
}

impl Ink {
    /// Dots that give way to a blank if slots run out.
    #[inline(always)]
    pub const fn outline(glyph: Glyph) -> Ink {
        Ink::Shape(Shape { glyph, solid: false })
    }
}

impl<P: Program> Engine<P> {
    /// Draws one cell of the widget at hand.
    #[inline(always)]
    pub(super) fn paint(&mut self, column: u8, row: u8, ink: Ink) {
        let cell = match ink {
            Ink::Cell(cell) => cell,
            Ink::Shape(shape) => self.keep(shape),
        };
        let first = self.area.row.wrapping_add(row).wrapping_mul(self.format().size.columns);
        let index = first.wrapping_add(self.area.column).wrapping_add(column);
        self.frame_mut().store(index.into(), cell);
    }

    #[inline(never)]
    fn keep(&mut self, shape: Shape) -> Cell {
        match shape.glyph {
            Glyph::BLANK => Cell::BLANK,
            Glyph::BLOCK => Cell::BLOCK,
            _ => self.frame_mut().keep(shape),
        }
    }
}
