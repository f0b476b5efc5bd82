//! A copy of the frame. An `Lcd` is tied to one type of source, so it cannot take a [`View`] with
//! a new lifetime at each update.

use dotpanel_compiler::Panel;
use dotpanel_frame::{Cell, Changes, Font, Frame, Revision, Rom, Source};

use crate::View;

pub struct Mirror<'p> {
    frame: Frame<[u8; Frame::MAX_BYTES]>,
    font: &'p Font<'p>,
    rom: &'static Rom,
    seen: Revision,
}

impl<'p> Mirror<'p> {
    pub fn new(panel: &'p Panel<'p>) -> Mirror<'p> {
        let frame = Frame::new(panel.size);
        Mirror { frame, font: &panel.font, rom: panel.rom, seen: Revision::NEVER }
    }

    pub fn follow(&mut self, view: &View<'_>) {
        if view.frame.changed_since(&mut self.seen) == Changes::NONE {
            return;
        }
        let copy: &mut Frame = &mut self.frame;
        let cells = 0..copy.size().cells();
        // The old shapes must not keep the new ones out.
        cells.clone().for_each(|index| copy.set(index, Cell::BLANK));
        for index in cells {
            let cell = view.frame.cell(index);
            match view.frame.shape(cell) {
                Some(shape) => copy.set_shape(index, shape),
                None => copy.set(index, cell),
            }
        }
        *copy.appearance_mut() = *view.frame.appearance();
    }
}

impl Source for Mirror<'_> {
    type Codes = <View<'static> as Source>::Codes;
    type Glyphs = <View<'static> as Source>::Glyphs;
    const PLAIN: bool = false;

    fn frame(&self) -> &Frame {
        &self.frame
    }

    fn font(&self) -> &Font<'_> {
        self.font
    }

    fn rom(&self) -> &'static Rom {
        self.rom
    }
}
