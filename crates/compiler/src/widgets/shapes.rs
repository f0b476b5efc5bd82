//! What a widget says of the shapes that it can draw. All widgets say it through `add_shapes`.

use std::collections::BTreeSet;

use dotpanel_frame::{Cell, Glyph};
use dotpanel_widgets::widget::gauge::Ink;

use crate::compiler::Compiler;

/// The shapes of one widget, without the blank and the block.
#[derive(Clone, Default)]
pub(crate) struct Shapes {
    /// Every shape that it can show. Empty if they cannot be known.
    pub possible: BTreeSet<Glyph>,
    /// The most different ones that it shows at one time.
    pub at_once: usize,
}

impl Shapes {
    /// Up to `at_once` shapes that only the firmware knows.
    pub fn any(at_once: usize) -> Shapes {
        Shapes { possible: BTreeSet::new(), at_once }
    }

    /// Up to `at_once` of the `possible` ones.
    pub fn among(possible: impl IntoIterator<Item = Glyph>, at_once: usize) -> Shapes {
        Shapes { possible: possible.into_iter().collect(), at_once }
    }

    /// Notes cells that show together.
    pub fn add_picture(&mut self, cells: impl IntoIterator<Item = Ink>) {
        let glyph = |ink| match ink {
            Ink::Shape(shape) if ![Glyph::BLANK, Glyph::BLOCK].contains(&shape.glyph) => {
                Some(shape.glyph)
            }
            _ => None,
        };
        let glyphs: BTreeSet<Glyph> = cells.into_iter().filter_map(glyph).collect();
        self.at_once = self.at_once.max(glyphs.len());
        self.possible.extend(glyphs);
    }
}

impl Compiler<'_> {
    /// Notes that the current screen can show `shapes`, and the block that they give way to.
    pub fn add_shapes(&mut self, shapes: Shapes) {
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
