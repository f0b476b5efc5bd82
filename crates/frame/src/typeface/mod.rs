//! Five by eight dots for the characters that a ROM may lack, and for displays with no ROM.
//!
//! Firmware does not link the whole typeface: the compiler copies the [`letter`]s that a panel
//! can need into its [`Font`](crate::Font).
//!
//! ```
//! use dotpanel_frame::Cell;
//! use dotpanel_frame::typeface::{Script, letter};
//!
//! assert_eq!(letter('ż').unwrap().fallback, Cell::new('z'));
//! assert_eq!(Script::of('ż'), Some(Script::LatinExtended));
//! ```
//!
//! The dots are model-drawn, in part from the public-domain misc-fixed 6x10 font.

mod rom_glyphs;
mod script;
mod sheet;
mod voicing;

pub use rom_glyphs::{RomGlyphs, rom_glyph};
pub use script::Script;
pub use voicing::{join_voiced, split_voiced};

use crate::{Cell, Flash, Glyph, Letter};
use sheet::{RECORD, SHEETS};

static RECORDS: Flash<'static> =
    crate::flash!(const { &SHEETS.records::<{ SHEETS.count() }>() }.as_flattened());

/// The dots for `character`, with a fallback that every ROM has.
pub fn letter(character: char) -> Option<Letter> {
    let cell = Cell::new(character);
    // A control code would otherwise pass for the blank that it becomes.
    if character.is_control() {
        return None;
    }
    let at = RECORDS.find(cell.bits(), RECORD)?;
    let rows = core::array::from_fn(|row| RECORDS.get(at + 1 + row).unwrap_or(0));
    Some(Letter { cell, glyph: Glyph::new(rows), fallback: Cell::ascii(RECORDS.get(at)?) })
}

/// Every character that has a [`letter`], in the order of their cells.
fn characters() -> impl Iterator<Item = char> {
    (0..).map_while(|index| Cell::from_bits(RECORDS.key(index * RECORD)?).character())
}
