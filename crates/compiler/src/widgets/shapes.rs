//! What a widget says of the shapes that it can draw. All widgets say it through `add_shapes`.

use std::collections::BTreeSet;

use dotpanel_frame::{Cell, Glyph};
use dotpanel_widgets::widget::gauge::Ink;

use crate::compiler::Compiler;
use crate::proof::Demand;

/// The shapes of one widget, without the blank and the block.
#[derive(Clone, Default)]
pub(crate) struct Shapes {
    /// Every shape that it can show. Empty if they cannot be known.
    pub possible: BTreeSet<Glyph>,
    /// The most different ones that it shows at one time.
    pub at_once: usize,
    /// The characters that it draws with, the block among them.
    cells: BTreeSet<Cell>,
    /// The most different ones, besides the blank and the block, that it shows at one time.
    cells_at_once: usize,
}

impl Shapes {
    /// Up to `at_once` shapes that only the firmware knows.
    pub fn any(at_once: usize) -> Shapes {
        Shapes { at_once, ..Shapes::default() }
    }

    /// Up to `at_once` of the `possible` ones, and the block.
    pub fn among(possible: impl IntoIterator<Item = Glyph>, at_once: usize) -> Shapes {
        Shapes {
            possible: possible.into_iter().collect(),
            at_once,
            cells: [Cell::BLOCK].into(),
            cells_at_once: 0,
        }
    }

    /// The shapes of `count` such widgets.
    pub fn times(self, count: usize) -> Shapes {
        Shapes { at_once: self.at_once * count, cells_at_once: self.cells_at_once * count, ..self }
    }

    /// Notes cells that show together.
    pub fn add_picture(&mut self, cells: impl IntoIterator<Item = Ink>) {
        let (mut glyphs, mut characters) = (BTreeSet::new(), BTreeSet::new());
        for ink in cells {
            match ink {
                Ink::Cell(cell) => characters.insert(cell),
                Ink::Shape(shape) if shape.glyph == Glyph::BLOCK => characters.insert(Cell::BLOCK),
                Ink::Shape(shape) => shape.glyph != Glyph::BLANK && glyphs.insert(shape.glyph),
            };
        }
        characters.remove(&Cell::BLANK);
        let others = characters.iter().filter(|&&cell| cell != Cell::BLOCK).count();
        self.cells_at_once = self.cells_at_once.max(others);
        self.cells.extend(characters);
        self.at_once = self.at_once.max(glyphs.len());
        self.possible.extend(glyphs);
    }
}

impl Compiler<'_> {
    /// Notes that the current screen can show `shapes`, and the block that they give way to.
    pub fn add_shapes(&mut self, mut shapes: Shapes) {
        if shapes.cells.remove(&Cell::BLOCK) {
            self.show(Demand::Cells(vec![Cell::BLOCK]));
        }
        self.show(Demand::Among(shapes.cells, BTreeSet::new(), shapes.cells_at_once));
        self.show(Demand::Among(BTreeSet::new(), shapes.possible.clone(), shapes.at_once));
        self.repertoire.add(Cell::BLOCK);
        let mut more = shapes.at_once;
        if !shapes.possible.is_empty() {
            // However many widgets draw from one set, the frame never holds more than the set.
            let set = shapes.possible.len();
            let counted = self.repertoire.shape_sets.entry(shapes.possible).or_default();
            more = more.min(set - *counted);
            *counted += more;
        }
        self.repertoire.add_shapes(more);
    }
}
