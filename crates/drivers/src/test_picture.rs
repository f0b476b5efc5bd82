//! A picture that shows a wrong size, ROM or pin map at a glance.

use dotpanel_frame::{Cell, Font, Frame, Glyph, Rom, Shape, Size, Source};

/// A picture for the bench. Give it to an [`Lcd`](crate::Lcd) in place of a panel.
///
/// ```text
/// ▍1°DEFGHIJKLMNO▍
/// ▍2°defghijklmno▍
/// ```
///
/// Each row has a glyph at both ends, its number, a sign whose code differs from ROM to ROM, and
/// the letters of the alphabet by column.
pub struct TestPicture {
    frame: Frame<[u8; Frame::bytes_for(Size::MAX, 1)]>,
    rom: &'static Rom,
}

impl TestPicture {
    /// For a module that is believed to have this size and this ROM.
    pub fn new(size: Size, rom: &'static Rom) -> TestPicture {
        let mut picture = TestPicture { frame: Frame::new(size), rom };
        let frame: &mut Frame = &mut picture.frame;
        let degree = Cell::new('°');
        let sign = if rom.encode(degree).is_some() { degree } else { Cell::new('Ж') };
        let (Size { columns, rows }, mut index) = (frame.size(), 0);
        for row in 0..rows {
            let first = if row & 1 == 0 { b'A' } else { b'a' };
            for (column, letter) in (0..columns).zip((first..first + 26).cycle()) {
                match column {
                    _ if column == 0 || column == columns - 1 => {
                        frame.set_shape(index, Shape { glyph: Glyph::columns(2), solid: false });
                    }
                    1 => frame.set(index, Cell::ascii(b'1'.wrapping_add(row))),
                    2 => frame.set(index, sign),
                    _ => frame.set(index, Cell::ascii(letter)),
                }
                index += 1;
            }
        }
        picture
    }
}

impl Source for TestPicture {
    type Memory = dotpanel_frame::memory!(up to Size::MAX.cells(), true);
    const PLAIN: bool = false;

    fn frame(&self) -> &Frame {
        &self.frame
    }

    fn font(&self) -> &Font<'_> {
        &Font::EMPTY
    }

    fn rom(&self) -> &'static Rom {
        self.rom
    }
}
