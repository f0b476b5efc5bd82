//! Widgets that the firmware draws itself.

use dotpanel_frame::{Area, Cell, Font, Frame, Glyph, Shape, Size};

use crate::memory::Var;
use crate::program::List;
use crate::{Engine, Program};

node! {
    /// Calls the firmware's drawing function.
    struct Custom in Widget uses Clock WideCells {
        /// Which of the panel's custom widgets it is.
        index: usize,
        /// The variables that it may read.
        values: List<Var>,
        /// The most different shapes that it may show at once.
        shapes: u8,
    }
}

impl Custom {
    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let (index, values, shapes) = (self.index(ui), self.values(ui), self.shapes(ui));
        let (program, area, now) = (ui.program, ui.area, ui.now());
        let (view, frame) = ui.split();
        let value = &|index| values.get(&view.program, index).map_or(0, |var| view.value(var, 0));
        let mut surface =
            Surface { frame, value, font: program.font(), shapes, area, now, due_in: None };
        program.draw_custom(index, &mut surface);
        if let Some(ms) = surface.due_in {
            ui.redraw_in(ms);
        }
    }
}

/// The cells of a custom widget, blank to begin with. Columns and rows count from 0 at its top left
/// corner. Nothing can be drawn outside it.
pub struct Surface<'s> {
    frame: &'s mut Frame,
    value: &'s dyn Fn(usize) -> i32,
    font: Font<'s>,
    shapes: u8,
    area: Area,
    now: u32,
    due_in: Option<u32>,
}

impl Surface<'_> {
    /// The size in cells.
    pub fn size(&self) -> Size {
        Size::new(self.area.width, self.area.height)
    }

    /// The variable at `index` in the widget's `values`, or 0 past their end. A number counts in
    /// its last decimal, a boolean is 0 or 1, and a choice is the index of its option.
    pub fn value(&self, index: usize) -> i32 {
        (self.value)(index)
    }

    /// The time of the last tick, in milliseconds. It wraps.
    pub fn now(&self) -> u32 {
        self.now
    }

    /// Asks to be drawn again in `ms` at the latest. Ask anew at each drawing.
    pub fn redraw_in(&mut self, ms: u32) {
        self.due_in = Some(self.due_in.unwrap_or(ms).min(ms).max(1));
    }

    /// Shows a character.
    pub fn put(&mut self, column: u8, row: u8, character: char) {
        if let Some(index) = self.index(column, row) {
            self.frame.set(index, self.font.cell(character));
        }
    }

    /// Shows `text` from a cell on, as far as it fits in the row.
    pub fn print(&mut self, column: u8, row: u8, text: &str) {
        for (column, character) in (column..self.area.width).zip(text.chars()) {
            self.put(column, row, character);
        }
    }

    /// Shows `dots`: a byte for each row from the top, with bit 4 leftmost.
    ///
    /// A shape beyond the widget's `shapes`, or one for which the display has no slot left, becomes
    /// a block if over half its dots are lit, and else a blank.
    pub fn shape(&mut self, column: u8, row: u8, dots: [u8; 8]) {
        let Some(index) = self.index(column, row) else { return };
        let glyph = Glyph::new(dots);
        let lit: u32 = glyph.rows().iter().map(|row| row.count_ones()).sum();
        let solid = lit as usize > Glyph::WIDTH * Glyph::HEIGHT / 2;
        self.frame.set_shape(index, Shape { glyph, solid });
        if self.shapes_shown() > self.shapes.into() {
            self.frame.set(index, if solid { Cell::BLOCK } else { Cell::BLANK });
        }
    }

    fn shapes_shown(&self) -> u32 {
        let mut shown = 0u32;
        for row in 0..self.area.height {
            for index in (0..self.area.width).filter_map(|column| self.index(column, row)) {
                // Shapes are the cells below 32.
                shown |= 1u32.unbounded_shl(self.frame.cell(index).bits().into());
            }
        }
        shown.count_ones()
    }

    fn index(&self, column: u8, row: u8) -> Option<usize> {
        let (area, columns) = (self.area, usize::from(self.frame.size().columns));
        (column < area.width && row < area.height).then(|| {
            let row = usize::from(area.row) + usize::from(row);
            row * columns + usize::from(area.column) + usize::from(column)
        })
    }
}

impl core::fmt::Debug for Surface<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Surface").field("size", &self.size()).finish_non_exhaustive()
    }
}
