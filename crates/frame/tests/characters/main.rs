//! The ROMs and the typeface, as a panel meets them.

mod roms;
mod typeface;

use dotpanel_frame::typeface::{Script, letter};
use dotpanel_frame::{Cell, Glyph, Rom};

fn encode(rom: &Rom, character: char) -> Option<u8> {
    rom.encode(Cell::new(character))
}

#[track_caller]
fn dots(character: char) -> Glyph {
    letter(character).unwrap_or_else(|| panic!("no letter for {character:?}")).glyph
}

fn all_letters() -> impl Iterator<Item = char> {
    Script::ALL.iter().flat_map(|script| script.characters())
}
