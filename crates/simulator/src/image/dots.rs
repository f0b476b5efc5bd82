//! Draws one picture, dot by dot.

use crate::Picture;
use dotpanel_frame::Glyph;
use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::Variant;

pub const BEZEL: Rgb888 = Rgb888::new(24, 26, 28);

// Lengths in dots. Cells are one dot apart.
const BEZEL_WIDTH: u32 = 2;
const BORDER: u32 = BEZEL_WIDTH + 3;
/// From one cell to the next.
pub const CELL: Size = Size::new(Glyph::WIDTH as u32 + 1, Glyph::HEIGHT as u32 + 1);

/// How pictures are drawn.
#[derive(Clone, Copy)]
pub struct Look {
    /// The kind of display.
    pub variant: Variant,
    /// The pixels from one dot to the next.
    pub scale: u32,
}

impl Look {
    /// The scale, unless the user chooses one.
    pub const USUAL_SCALE: u8 = 5;

    /// The pixels that `picture` takes, with its bezel.
    pub fn size(self, picture: &Picture) -> Size {
        let cells = Size::new(picture.size.columns.into(), picture.size.rows.into());
        (cells.component_mul(CELL) + Size::new_equal(2 * BORDER - 1)) * self.scale
    }

    /// The top left of the cell in `column` and `row`, from that of the picture.
    pub fn cell_at(self, column: u32, row: u32) -> Size {
        (Size::new(column, row).component_mul(CELL) + Size::new_equal(BORDER)) * self.scale
    }

    /// Has `fill` draw `picture` with its top left at `corner`.
    pub fn draw(self, picture: &Picture, corner: Point, mut fill: impl FnMut(Rectangle, Rgb888)) {
        let tints = self.variant.tints(&picture.appearance);
        let whole = Rectangle::new(corner, self.size(picture));
        fill(whole, BEZEL);
        fill(whole.offset(-((BEZEL_WIDTH * self.scale) as i32)), tints.ground);
        // Below three pixels, a gap would take most of the dot.
        let dot = Size::new_equal(self.scale - u32::from(self.scale >= 3));
        let columns = u32::from(picture.size.columns);
        for (index, glyph) in (0..).zip(picture.dots()) {
            let cell = corner + self.cell_at(index % columns, index / columns);
            for (offset, lit) in dots_of(glyph) {
                let colour = if lit { tints.lit } else { tints.unlit };
                fill(Rectangle::new(cell + offset * self.scale, dot), colour);
            }
        }
    }
}

/// The place of each dot of `glyph`, and whether it is lit.
pub fn dots_of(glyph: Glyph) -> impl Iterator<Item = (Size, bool)> {
    let places = (0..Glyph::HEIGHT).flat_map(|y| (0..Glyph::WIDTH).map(move |x| (x, y)));
    places.map(move |(x, y)| (Size::new(x as u32, y as u32), glyph.is_lit(x, y)))
}
