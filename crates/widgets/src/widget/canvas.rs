//! Dots that the firmware draws.

use dotpanel_frame::{Area, Glyph, Shape};

use super::Widget;
use crate::arithmetic::divide;
use crate::engine::Context;
use crate::state::{Slot, State};

/// Where a canvas lies in the state, and the widget that shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bitmap {
    /// The first of [`Bitmap::WORDS_PER_CELL`] words for each cell, with a byte for each row of dots.
    pub slot: Slot,
    /// The width in cells.
    pub columns: u8,
    /// The height in cells.
    pub rows: u8,
}

impl Bitmap {
    /// The words that a cell takes.
    pub const WORDS_PER_CELL: u16 = 2;

    /// The canvas, to draw on.
    pub fn canvas(self, state: &mut [i32]) -> Canvas<'_> {
        Canvas { bitmap: self, state }
    }
}

impl Widget for Bitmap {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        context.clear(area);
        let mut slot = self.slot;
        for row in area.row..area.row.saturating_add(area.height) {
            for index in context.cells(Area { row, ..area }) {
                let [a, b, c, d] = context.state.word(slot).to_le_bytes();
                let [e, f, g, h] = context.state.word(slot.plus(1)).to_le_bytes();
                let glyph = Glyph::new([a, b, c, d, e, f, g, h]);
                context.frame.set_shape(index, Shape { glyph, solid: false });
                slot = slot.plus(Bitmap::WORDS_PER_CELL);
            }
        }
    }
}

/// The dots of a panel's `Canvas`: five by eight for each cell, with (0, 0) at the top left. The
/// gaps between cells are not counted. Dots outside it are ignored.
///
/// With the feature `embedded-graphics` it is a `DrawTarget` of `BinaryColor`.
#[derive(Debug)]
pub struct Canvas<'s> {
    bitmap: Bitmap,
    state: &'s mut [i32],
}

impl Canvas<'_> {
    /// The dots across.
    pub fn width(&self) -> u32 {
        u32::from(self.bitmap.columns) * Glyph::WIDTH as u32
    }

    /// The dots down.
    pub fn height(&self) -> u32 {
        u32::from(self.bitmap.rows) * Glyph::HEIGHT as u32
    }

    /// Whether a dot is lit.
    pub fn get(&self, x: i32, y: i32) -> bool {
        self.place(x, y).is_some_and(|(slot, bit)| self.state.word(slot) & bit != 0)
    }

    /// Lights or darkens a dot.
    pub fn set(&mut self, x: i32, y: i32, lit: bool) {
        if let Some((slot, bit)) = self.place(x, y) {
            let word = self.state.word(slot);
            self.write(slot, if lit { word | bit } else { word & !bit });
        }
    }

    /// Lights or darkens every dot.
    pub fn fill(&mut self, lit: bool) {
        let Bitmap { slot, columns, rows } = self.bitmap;
        let word = i32::from_le_bytes([if lit { Glyph::FULL_ROW } else { 0 }; 4]);
        let words = (u16::from(columns) * u16::from(rows)).wrapping_mul(Bitmap::WORDS_PER_CELL);
        (0..words).for_each(|nth| self.write(slot.plus(nth), word));
    }

    fn write(&mut self, slot: Slot, word: i32) {
        if self.state.word(slot) != word {
            self.state.put(slot, word);
            self.state.touch(self.bitmap.slot.bit());
        }
    }

    /// The word with a dot, and the dot's bit.
    fn place(&self, x: i32, y: i32) -> Option<(Slot, i32)> {
        let (x, y) = (x.cast_unsigned(), y.cast_unsigned());
        if x >= self.width() || y >= self.height() {
            return None;
        }
        let (column, dot) = divide(x, Glyph::WIDTH as u32);
        let cell = (y >> 3) * u32::from(self.bitmap.columns) + column;
        let word = cell * u32::from(Bitmap::WORDS_PER_CELL) + (y >> 2 & 1);
        Some((self.bitmap.slot.plus(word as u16), 0x10i32.wrapping_shr(dot) << ((y & 3) << 3)))
    }
}

#[cfg(feature = "embedded-graphics")]
mod graphics {
    use core::convert::Infallible;

    use embedded_graphics_core::Pixel;
    use embedded_graphics_core::draw_target::DrawTarget;
    use embedded_graphics_core::geometry::{OriginDimensions, Size};
    use embedded_graphics_core::pixelcolor::BinaryColor;

    use super::Canvas;

    impl OriginDimensions for Canvas<'_> {
        fn size(&self) -> Size {
            Size::new(self.width(), self.height())
        }
    }

    impl DrawTarget for Canvas<'_> {
        type Color = BinaryColor;
        type Error = Infallible;

        fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
            &mut self,
            pixels: I,
        ) -> Result<(), Infallible> {
            for Pixel(point, colour) in pixels {
                self.set(point.x, point.y, colour.is_on());
            }
            Ok(())
        }

        fn clear(&mut self, colour: BinaryColor) -> Result<(), Infallible> {
            self.fill(colour.is_on());
            Ok(())
        }
    }
}
