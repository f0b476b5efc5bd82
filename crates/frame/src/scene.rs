//! A picture with no panel behind it, for tools and tests on a host. Firmware links none of this.

use crate::{Cell, Font, Frame, Glyph, Rom, Shape, Size, Source, rom};

/// A frame of any size, with all that a display needs to show it.
#[derive(Clone)]
pub struct Scene<'f> {
    frame: Frame<[u8; Frame::MAX_BYTES]>,
    /// The icons and letters.
    pub font: Font<'f>,
    /// The ROM that it is meant for.
    pub rom: &'static Rom,
}

impl Scene<'_> {
    /// Blank, with no font, for the ROM A00.
    pub fn new(size: Size) -> Self {
        Scene { frame: Frame::new(size), font: Font::EMPTY, rom: &rom::A00 }
    }

    /// The frame, to draw in.
    pub fn frame_mut(&mut self) -> &mut Frame {
        &mut self.frame
    }

    /// Writes `text` from `cell` on, in reading order.
    pub fn print(&mut self, cell: usize, text: &str) -> &mut Self {
        (cell..).zip(text.chars()).for_each(|(at, it)| self.frame_mut().set(at, Cell::new(it)));
        self
    }

    /// Puts a shape in `cell`.
    pub fn draw(&mut self, cell: usize, glyph: Glyph) -> &mut Self {
        self.frame_mut().set_shape(cell, Shape { glyph, solid: false });
        self
    }
}

impl Source for Scene<'_> {
    type Memory = crate::memory!(up to Size::MAX.cells(), true);
    const PLAIN: bool = false;

    fn frame(&self) -> &Frame {
        &self.frame
    }

    fn font(&self) -> &Font<'_> {
        &self.font
    }

    fn rom(&self) -> &'static Rom {
        self.rom
    }
}

/// A [`Scene`] as a panel of one controller and no glyphs has it.
pub struct Plain<'f>(pub Scene<'f>);

impl Source for Plain<'_> {
    type Memory = crate::memory!(up to 80, false);
    const PLAIN: bool = true;

    fn frame(&self) -> &Frame {
        self.0.frame()
    }

    fn font(&self) -> &Font<'_> {
        &Font::EMPTY
    }

    fn rom(&self) -> &'static Rom {
        self.0.rom
    }
}
