//! Frames for tests.

use dotpanel_frame::{Cell, Font, Frame, Glyph, MAX_SLOTS, Rom, Shape, Size, Source, rom, typeset};

/// What a cell shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Rom(u8),
    Dots(Glyph),
}

#[derive(Clone)]
pub struct Scene {
    frame: Frame<[u8; Frame::MAX_BYTES]>,
    pub font: Font<'static>,
}

impl Source for Scene {
    type Codes = [u8; Size::MAX.cells()];
    type Glyphs = [Glyph; MAX_SLOTS];
    const PLAIN: bool = false;

    fn frame(&self) -> &Frame {
        &self.frame
    }

    fn font(&self) -> &Font<'_> {
        &self.font
    }

    fn rom(&self) -> &'static Rom {
        &rom::A00
    }
}

/// The same frame as a panel of one controller and no glyphs has it.
pub struct Plain(pub Scene);

impl Source for Plain {
    type Codes = [u8; 80];
    type Glyphs = [Glyph; 0];
    const PLAIN: bool = true;

    fn frame(&self) -> &Frame {
        self.0.frame()
    }

    fn font(&self) -> &Font<'_> {
        &Font::EMPTY
    }

    fn rom(&self) -> &'static Rom {
        &rom::A00
    }
}

impl Scene {
    pub fn new(size: Size) -> Scene {
        Scene { frame: Frame::new(size), font: Font::EMPTY }
    }

    pub fn frame_mut(&mut self) -> &mut Frame {
        &mut self.frame
    }

    /// Writes `text` from `cell` on, in reading order.
    pub fn print(&mut self, cell: usize, text: &str) -> &mut Scene {
        (cell..).zip(text.chars()).for_each(|(at, c)| self.frame_mut().set(at, Cell::new(c)));
        self
    }

    pub fn draw(&mut self, cell: usize, glyph: Glyph) -> &mut Scene {
        self.frame_mut().set_shape(cell, Shape { glyph, solid: false });
        self
    }

    pub fn picture(&self, slots: u8) -> Vec<Look> {
        let mut codes = vec![0; self.frame().size().cells()];
        let palette = typeset(self, None, slots, &mut codes);
        let glyph = |code: u8| palette.glyphs().get(usize::from(code)).copied();
        codes.into_iter().map(|code| glyph(code).map_or(Look::Rom(code), Look::Dots)).collect()
    }
}

/// Glyphs that differ from each other in every row.
pub fn unlike(number: u8) -> Glyph {
    Glyph::new([number % 30 + 1; 8])
}

/// Glyphs that differ from each other in one row.
pub fn alike(number: u8) -> Glyph {
    Glyph::new([1, 2, 3, 4, number, 6, 7, 8])
}
