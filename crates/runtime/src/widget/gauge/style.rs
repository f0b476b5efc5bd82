//! How bars are divided and drawn. The dots depend on no state, so the compiler can try them out
//! to learn every shape that a bar can need.

use dotpanel_frame::{Cell, Glyph, Shape, StoredShape};

use crate::program::List;
use crate::widget::Ink;
use crate::{Engine, Program};

/// The steps of a bar that are lit, counted from its left or its bottom.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reach {
    /// The first lit step.
    pub from: u8,
    /// The step after the last.
    pub to: u8,
    /// The step after the peak mark; 0 for no mark.
    pub peak: u8,
}

/// What one cell holds of a [`Reach`], with a bit for each of its steps.
#[derive(Clone, Copy, Debug)]
pub struct BarCell {
    /// The steps of the bar.
    pub lit: u8,
    /// The step of the peak mark.
    pub peak: u8,
    /// Whether it is the bar's first cell.
    pub first: bool,
    /// Whether it is the last.
    pub last: bool,
}

/// How a bar is divided.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    /// The steps in a cell, from 1 to 8.
    pub pitch: u8,
    /// The steps at each end that the style keeps for itself.
    pub inset: u8,
    /// The length in cells.
    pub cells: u8,
}

impl Geometry {
    /// The steps that can be lit.
    pub fn steps(self) -> u8 {
        self.cells.wrapping_mul(self.pitch).saturating_sub(self.inset.wrapping_mul(2))
    }

    /// A bit for each step of the `nth` cell that comes before the bar's `step`.
    fn below(self, nth: u8, step: u8) -> u8 {
        let steps = step.saturating_add(self.inset).saturating_sub(nth.wrapping_mul(self.pitch));
        !u8::MAX.unbounded_shl(steps.min(self.pitch).into())
    }

    /// What the bar's `nth` cell holds.
    pub fn cell(self, nth: u8, reach: Reach) -> BarCell {
        BarCell {
            lit: self.below(nth, reach.to) & !self.below(nth, reach.from),
            peak: self.below(nth, reach.peak) & !self.below(nth, reach.peak.saturating_sub(1)),
            first: nth == 0,
            last: nth.wrapping_add(1) == self.cells,
        }
    }
}

node! {
    /// How a bar is divided and drawn.
    struct Track {
        /// The style.
        style: Style,
        /// See [`Geometry::pitch`].
        pitch: u8,
        /// See [`Geometry::inset`].
        inset: u8 where Insets,
        /// Whether it grows upwards, not to the right.
        upright: bool where Upright,
    }
}

family! {
    /// The look of a bar. A cell that is lit all through gives way to a block if slots run out.
    struct Style, enum Kind { Columns, Outlined, Rows, Steps }
}

node! {
    /// Columns of dots in full height: solid, or stripes.
    struct Columns in Style {
        /// The dark columns between one step and the next.
        gap: u8 where Stripes,
    }
}

node! {
    /// Columns of dots within a box.
    struct Outlined in Style {}
}

node! {
    /// Rows of dots, from the bottom up.
    struct Rows in Style {
        /// The dots of a lit row.
        dots: u8,
        /// Whether a peak mark is only `_`, `-` or a top line, in a cell that the bar does not
        /// reach. Any number of bars then need one more shape, not 28.
        coarse: bool where Peaks,
    }
}

node! {
    /// The panel's own characters.
    struct Steps in Style {
        /// The empty cell, then one for each step.
        cells: List<Cell>,
    }
}

impl Columns {
    /// What a cell shows.
    pub fn ink(gap: u8, cell: BarCell) -> Ink {
        let mut shape = StoredShape::default();
        Columns::fill(&mut shape, gap, cell);
        let [dots @ .., solid] = shape;
        Ink::Shape(Shape { glyph: Glyph::from_dots(dots), solid: solid != 0 })
    }

    fn cell<P: Program>(self, ui: &mut Engine<P>, cell: BarCell) -> Cell {
        match (cell.lit | cell.peak, self.gap(ui)) {
            (0, _) => Cell::BLANK,
            (Glyph::FULL_ROW, 0) => Cell::BLOCK,
            (_, gap) => {
                let shape = &mut StoredShape::default();
                Columns::fill(shape, gap, cell);
                ui.keep(shape)
            }
        }
    }

    /// Draws the cell in a blank `shape`.
    fn fill(shape: &mut StoredShape, gap: u8, cell: BarCell) {
        let ([dots @ .., solid], mut steps, mut dark) = (shape, cell.lit | cell.peak, 0);
        // Without gaps, a cell that is lit all through is the block itself.
        let mut is_full = gap != 0;
        for column in dots {
            if dark != 0 {
                dark -= 1;
                continue;
            }
            *column = if steps & 1 != 0 { u8::MAX } else { 0 };
            (is_full, steps, dark) = (is_full && steps & 1 != 0, steps >> 1, gap);
        }
        if is_full {
            *solid = 1;
        }
    }
}

impl Outlined {
    /// The box and a gap, at each end.
    pub const INSET: u8 = 2;

    /// What a cell shows.
    pub fn ink(cell: BarCell) -> Ink {
        const EDGE: u8 = Glyph::FULL_ROW;
        let ends = |left: u8, right: u8| {
            (if cell.first { left } else { 0 }) | (if cell.last { right } else { 0 })
        };
        let (sides, lit) = (ends(0b10000, 0b00001), (cell.lit | cell.peak).reverse_bits() >> 3);
        let fill = sides | lit;
        let glyph = Glyph::new([EDGE, sides, fill, fill, fill, fill, sides, EDGE]);
        Ink::Shape(Shape { glyph, solid: lit | ends(0b11000, 0b00011) == EDGE })
    }
}

impl Rows {
    /// What a cell shows.
    pub fn ink(dots: u8, coarse: bool, cell: BarCell) -> Ink {
        let mut lit = match (coarse, cell.lit, cell.peak) {
            (true, 0, 0x01..=0x04) => return Ink::Cell(Cell::ascii(b'_')),
            (true, 0, 0x08..=0x20) => return Ink::Cell(Cell::ascii(b'-')),
            (true, 0, 0x40..) => 0x80,
            (true, lit, _) => lit,
            (false, lit, peak) => lit | peak,
        };
        let solid = lit == u8::MAX;
        let mut rows = [0; Glyph::HEIGHT];
        for row in rows.iter_mut().rev() {
            *row = if lit & 1 != 0 { dots } else { 0 };
            lit >>= 1;
        }
        Ink::Shape(Shape { glyph: Glyph::new(rows), solid })
    }
}

impl Steps {
    /// Which of the characters a cell shows.
    pub fn index(cell: BarCell) -> usize {
        let (mut index, mut lit) = (0, cell.lit);
        while lit != 0 {
            (index, lit) = (index + 1, lit >> 1);
        }
        index
    }
}

impl Track {
    /// How it divides the area of the widget at hand.
    pub(super) fn geometry<P: Program>(self, ui: &Engine<P>) -> Geometry {
        let cells = if self.upright(ui) { ui.area.height } else { ui.area.width };
        Geometry { pitch: self.pitch(ui), inset: self.inset(ui), cells }
    }

    /// Draws the bar in that area, as thick as that is.
    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>, reach: Reach) {
        let (geometry, style, upright) =
            (self.geometry(ui), self.style(ui).kind(ui), self.upright(ui));
        let height = if upright { ui.area.height } else { 1 };
        for row in 0..height {
            if upright {
                ui.start_row(row);
            }
            for column in 0..ui.area.width {
                let cell = geometry.cell(if upright { height - 1 - row } else { column }, reach);
                let shown = match style {
                    Kind::Columns(it) => it.cell(ui, cell),
                    Kind::Outlined(_) => ui.cell_for(Outlined::ink(cell)),
                    Kind::Rows(it) => ui.cell_for(Rows::ink(it.dots(ui), it.coarse(ui), cell)),
                    Kind::Steps(it) => it.cells(ui).at(ui, Steps::index(cell)),
                    Kind::None => return,
                };
                ui.put(shown);
            }
        }
    }
}
