//! Frames for tests.

pub use dotpanel_frame::scene::Plain;
use dotpanel_frame::{Font, Frame, Glyph, Palette, Rom, Source, scene};

/// What a cell shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Rom(u8),
    Dots(Glyph),
}

pub type Scene = scene::Scene<'static>;

/// A scene as a panel of up to 32 cells has it, for which the planner takes no shortcuts.
pub struct Small(pub Scene);

impl Source for Small {
    type Memory = dotpanel_frame::memory!(up to 32, true);
    const PLAIN: bool = false;

    fn frame(&self) -> &Frame {
        self.0.frame()
    }

    fn font(&self) -> &Font<'_> {
        self.0.font()
    }

    fn rom(&self) -> &'static Rom {
        self.0.rom
    }
}

/// What each cell of a display with `slots` should show.
pub fn picture(scene: &Scene, slots: u8) -> Vec<Look> {
    let mut codes = vec![0; scene.frame().size().cells()];
    let palette = Palette::of(scene, slots, &mut codes);
    let glyph = |code: u8| palette.glyph(code);
    codes.into_iter().map(|code| glyph(code).map_or(Look::Rom(code), Look::Dots)).collect()
}

/// Glyphs that differ from each other in every row.
pub fn unlike(number: u8) -> Glyph {
    Glyph::new([number % 30 + 1; 8])
}

/// Glyphs that differ from each other in one row.
pub fn alike(number: u8) -> Glyph {
    Glyph::new([1, 2, 3, 4, number, 6, 7, 8])
}
