//! Dots that the firmware draws.

use dotpanel_frame::{Glyph, Size};

use super::Ink;
use crate::arithmetic::divide;
use crate::memory::{Memory, Redraw, Var, assign, read};
use crate::{Engine, Program};

node! {
    /// Shows a [`Canvas`].
    struct Bitmap in Widget {
        /// A byte for each row of dots of each cell.
        dots: Var,
    }
}

impl Bitmap {
    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let mut at = self.dots(ui).0;
        for row in 0..ui.area.height {
            for column in 0..ui.area.width {
                ui.paint(column, row, Ink::outline(Glyph::new(read(ui.memory(), at))));
                at = at.wrapping_add(Glyph::HEIGHT);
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
    at: usize,
    size: Size,
    redraw: Redraw,
    memory: &'s mut [u8],
}

impl<'s> Canvas<'s> {
    /// The bytes that a canvas of `size` takes.
    #[doc(hidden)]
    pub const fn bytes(size: Size) -> usize {
        size.columns as usize * size.rows as usize * Glyph::HEIGHT
    }

    #[doc(hidden)]
    pub fn new(at: usize, size: Size, memory: &'s mut [u8], redraw: Redraw) -> Self {
        Canvas { at, size, redraw, memory }
    }

    /// The dots across.
    pub fn width(&self) -> u32 {
        u32::from(self.size.columns) * Glyph::WIDTH as u32
    }

    /// The dots down.
    pub fn height(&self) -> u32 {
        u32::from(self.size.rows) * Glyph::HEIGHT as u32
    }

    /// Whether a dot is lit.
    pub fn get(&self, x: i32, y: i32) -> bool {
        self.place(x, y).is_some_and(|(at, bit)| read::<1>(self.memory, at)[0] & bit != 0)
    }

    /// Lights or darkens a dot.
    pub fn set(&mut self, x: i32, y: i32, lit: bool) {
        if let Some((at, bit)) = self.place(x, y) {
            let [row] = read(self.memory, at);
            assign(self.memory, at, [if lit { row | bit } else { row & !bit }], self.redraw);
        }
    }

    /// Lights or darkens every dot.
    pub fn fill(&mut self, lit: bool) {
        let row = if lit { Glyph::FULL_ROW } else { 0 };
        for offset in 0..Canvas::bytes(self.size) {
            assign(self.memory, self.at.wrapping_add(offset), [row], self.redraw);
        }
    }

    /// The address of a dot's row, and the dot's bit.
    fn place(&self, x: i32, y: i32) -> Option<(usize, u8)> {
        let (x, y) = (x.cast_unsigned(), y.cast_unsigned());
        if x >= self.width() || y >= self.height() {
            return None;
        }
        let ((column, dot), y) = (divide(x, Glyph::WIDTH as u32), y as usize);
        let cell = y / Glyph::HEIGHT * usize::from(self.size.columns) + column as usize;
        Some((
            self.at.wrapping_add(cell * Glyph::HEIGHT + y % Glyph::HEIGHT),
            0x10u8.wrapping_shr(dot),
        ))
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
