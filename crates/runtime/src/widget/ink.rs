//! Cells that are made of dots.

use dotpanel_frame::{Cell, Glyph, Shape, StoredShape};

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
    pub const fn outline(glyph: Glyph) -> Ink {
        Ink::Shape(Shape { glyph, solid: false })
    }
}

impl<P: Program> Engine<P> {
    /// Draws one cell of the widget at hand.
    pub(crate) fn paint(&mut self, column: u8, row: u8, ink: Ink) {
        let cell = self.cell_for(ink);
        let first = self.area.row.wrapping_add(row).wrapping_mul(self.format().size.columns);
        let index = first.wrapping_add(self.area.column).wrapping_add(column);
        self.show_cell(index.into(), cell);
    }

    /// The cell that shows `ink`. It must be put to use before the next is asked for.
    pub(super) fn cell_for(&mut self, ink: Ink) -> Cell {
        match ink {
            Ink::Cell(cell) => cell,
            Ink::Shape(shape) => shape.as_cell().unwrap_or_else(|| self.keep(&shape.to_stored())),
        }
    }

    /// The same for a shape that is neither all dark nor all lit.
    pub(super) fn keep(&mut self, shape: &StoredShape) -> Cell {
        let cells = self.format().size.cells();
        self.frame_mut().keep(cells, shape)
    }
}
