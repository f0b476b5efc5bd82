//! A picture whose size is known only at run time.

use dotpanel_frame::{Font, Frame, Rom, Size, Source};

/// A picture of any size, as a display takes it.
#[derive(Clone, Copy)]
pub struct View<'v> {
    /// The cells.
    pub frame: &'v Frame,
    /// The icons and letters.
    pub font: Font<'v>,
    /// The panel's ROM.
    pub rom: &'static Rom,
}

impl<'v> View<'v> {
    /// What `source` shows.
    pub fn of(source: &'v impl Source) -> View<'v> {
        View { frame: source.frame(), font: *source.font(), rom: source.rom() }
    }
}

impl Source for View<'_> {
    type Memory = dotpanel_frame::memory!(up to Size::MAX.cells(), true);
    const PLAIN: bool = false;

    fn frame(&self) -> &Frame {
        self.frame
    }

    fn font(&self) -> &Font<'_> {
        &self.font
    }

    fn rom(&self) -> &'static Rom {
        self.rom
    }
}
