//! The bar in a menu's last column, which shows how far down the focus is.

use dotpanel_frame::Glyph;

use super::level::{Level, Position};
use crate::arithmetic::proportion;
use crate::widget::Ink;
use crate::{Engine, Program};

/// The places for the thumb in one cell.
pub const THUMB_PLACES: u8 = 4;

/// The dots of the cell that has the thumb at `place`, or of any other cell.
pub fn thumb(place: Option<u8>) -> Glyph {
    let mut rows = [0b00100; Glyph::HEIGHT];
    for (row, dots) in (0..).zip(&mut rows) {
        if place == Some(row >> 1) {
            *dots = 0b01110;
        }
    }
    Glyph::new(rows)
}

impl Level {
    /// Draws the bar for `focus` in the column after the widget's area. With one row there is none.
    #[inline(never)]
    pub(super) fn draw_scroll_bar<P: Program>(self, ui: &mut Engine<P>, focus: Position) {
        let (mut before, mut all) = (0i32, 0i32);
        for index in 0..self.items.len(ui) {
            let (above, rows) = self.stops(ui, index, focus);
            (before, all) = (before.wrapping_add(above.into()), all.wrapping_add(rows.into()));
        }
        let height = if all > 1 { ui.area.height } else { 0 };
        let place = proportion(
            before,
            0,
            all.wrapping_sub(1),
            height.wrapping_mul(THUMB_PLACES).wrapping_sub(1),
        );
        for row in 0..height {
            let glyph = thumb((place / THUMB_PLACES == row).then_some(place % THUMB_PLACES));
            ui.paint(ui.area.width, row, Ink::outline(glyph));
        }
    }

    /// Of the rows of the item `index` that can have the focus: those above `focus`, and all.
    #[inline(always)]
    fn stops<P: Program>(self, ui: &Engine<P>, index: usize, focus: Position) -> (u16, u16) {
        let Some(item) = self.items.get(ui, index).filter(|it| !it.is_heading(ui)) else {
            return (0, 0);
        };
        let rows = item.rows(ui);
        let above = if index == focus.item { focus.row(ui) } else { rows };
        (if index <= focus.item { item.shown(ui, above) } else { 0 }, item.shown(ui, rows))
    }
}
