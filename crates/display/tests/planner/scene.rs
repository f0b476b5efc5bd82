//! Frames for tests.

pub use dotpanel_frame::scene::Plain;
use dotpanel_frame::{Glyph, Source, Typesetter, scene};

/// What a cell shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Rom(u8),
    Dots(Glyph),
}

pub type Scene = scene::Scene<'static>;

/// What each cell of a display with `slots` should show.
pub fn picture(scene: &Scene, slots: u8) -> Vec<Look> {
    let mut codes = vec![0; scene.frame().size().cells()];
    let palette = Typesetter::of(scene).run(0, slots, &mut codes);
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
