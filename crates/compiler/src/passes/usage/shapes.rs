//! The shapes that a widget can draw.

use std::collections::BTreeSet;

use dotpanel_frame::{Cell, Glyph};
use dotpanel_runtime::widget::{Ink, Reach};

use super::{Surveyor, Usage};
use crate::passes::layout::Track;

/// The shapes of one widget, without the blank and the block.
#[derive(Clone, Default)]
pub(super) struct Shapes {
    /// Every shape that it can show. Empty if they cannot be known.
    possible: BTreeSet<Glyph>,
    /// The most different ones that it shows at one time.
    at_once: usize,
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

    /// Tries `track` at every length from the step `zero`, and with a `peak` mark at every step beyond.
    pub fn of(track: &Track<'_>, zero: u8, base: u8, peak: bool) -> Shapes {
        let (mut shapes, geometry) = (Shapes::default(), track.geometry);
        let steps = geometry.steps();
        for end in 0..=steps {
            let reach = Reach {
                from: end.min(zero.saturating_sub(base)),
                to: end.max(zero.saturating_add(base).min(steps)),
                peak: 0,
            };
            shapes.add_picture((0..geometry.cells).map(|nth| track.ink(nth, reach)));
            for before in (reach.to..steps).filter(|_| peak) {
                let nth = before.saturating_add(geometry.inset) / geometry.pitch;
                shapes.add_picture([track.ink(nth, Reach { peak: before + 1, ..reach })]);
            }
        }
        shapes.at_once = (shapes.at_once + usize::from(peak)).min(geometry.cells.into());
        shapes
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
        self.cells_at_once =
            self.cells_at_once.max(characters.iter().filter(|&&cell| cell != Cell::BLOCK).count());
        self.cells.extend(characters);
        self.at_once = self.at_once.max(glyphs.len());
        self.possible.extend(glyphs);
    }
}

impl Surveyor<'_> {
    /// Notes that the screen can show `shapes`, and the block that they give way to.
    pub(super) fn draw(&mut self, mut shapes: Shapes) -> Usage {
        self.encoder.used.insert(Cell::BLOCK);
        let mut more = shapes.at_once;
        if !shapes.possible.is_empty() {
            // However many widgets draw from one set, the frame never holds more than the set.
            let counted = self.shape_sets.entry(shapes.possible.clone()).or_default();
            more = more.min(shapes.possible.len() - *counted);
            *counted += more;
        }
        self.shapes += more;
        self.survey.shapes.extend(&shapes.possible);
        self.survey.unknown_shapes |= shapes.possible.is_empty() && shapes.at_once > 0;
        Usage::All(vec![
            Usage::Cells(Vec::from_iter(shapes.cells.take(&Cell::BLOCK))),
            Usage::Among(shapes.cells, BTreeSet::new(), shapes.cells_at_once),
            Usage::Among(BTreeSet::new(), shapes.possible, shapes.at_once),
        ])
    }
}
