//! A 5x8 glyph in a terminal's characters.

use dotpanel_frame::Glyph;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Size};
use ratatui::style::Style;

/// How dots are packed into characters.
#[derive(Clone, Copy, PartialEq)]
pub enum Packing {
    /// One above the other.
    Blocks,
    /// Two by four.
    Braille,
}

impl Packing {
    /// The characters that one glyph takes.
    pub fn size(self) -> Size {
        match self {
            Packing::Blocks => Size::new(5, 4),
            Packing::Braille => Size::new(3, 2),
        }
    }

    pub fn draw(self, glyph: Glyph, corner: Position, style: Style, buffer: &mut Buffer) {
        let Size { width, height } = self.size();
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            if let Some(cell) = buffer.cell_mut((corner.x + x, corner.y + y)) {
                cell.set_char(self.character(glyph, x.into(), y.into())).set_style(style);
            }
        }
    }

    fn character(self, glyph: Glyph, x: usize, y: usize) -> char {
        let lit = |x, y| u32::from(x < Glyph::WIDTH && glyph.is_lit(x, y));
        match self {
            Packing::Blocks => {
                [' ', '▀', '▄', '█'][(lit(x, 2 * y) | lit(x, 2 * y + 1) << 1) as usize]
            }
            Packing::Braille => {
                // The places of a braille pattern's bits, lowest first.
                let places = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)];
                let bits =
                    (0..).zip(places).map(|(bit, at)| lit(2 * x + at.0, 4 * y + at.1) << bit);
                match bits.sum() {
                    0 => ' ',
                    bits => char::from_u32(0x2800 + bits).unwrap_or(' '),
                }
            }
        }
    }
}
