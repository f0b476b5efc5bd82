//! Pictures from an emulated display.

use dotpanel_emulator::{Cell, Glass};
use dotpanel_frame::{Cursor, Glyph, Rom, Size, Typesetter};

use super::{Picture, Spot};
use crate::View;

impl Picture {
    /// What `glass` shows, if its module has `rom`. `view` only lends names to the cells, and the
    /// light that the panel asks for, which not every module can give.
    #[doc(hidden)]
    pub fn of_glass(glass: &Glass, rom: &Rom, view: &View<'_>) -> Picture {
        let typesetter = Typesetter { frame: view.frame, font: &view.font, rom };
        let (columns, double_height) = (usize::from(glass.columns), glass.double_height);
        // Below a tall row, the glass is one row ahead of the frame.
        let in_frame = |index: usize| match double_height {
            Some(tall) if index / columns > tall.into() => index - columns,
            _ => index,
        };
        let spots = glass.cells.iter().enumerate().map(|(index, cell)| match *cell {
            Cell::Rom(code) => Spot::from_rom(&typesetter, in_frame(index), code),
            Cell::Dots(rows) => Spot::from_glyph(&typesetter, in_frame(index), Glyph::new(rows)),
            _ => Spot { character: ' ', glyph: None, dots: Glyph::BLANK },
        });
        let mut appearance = *view.frame.appearance();
        appearance.on = glass.display_on;
        appearance.cursor = glass.cursor().map_or(Cursor::HIDDEN, |cursor| Cursor {
            cell: cursor.row * glass.columns + cursor.column,
            underline: cursor.underline,
            blink: cursor.blink,
        });
        let size = Size::new(glass.columns, glass.rows().count() as u8);
        Picture { size, spots: spots.collect(), appearance, beeps: Vec::new(), double_height }
    }
}
