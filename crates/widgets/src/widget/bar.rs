use dotpanel_frame::{Area, Cell, Glyph, Shape};

use super::Widget;
use crate::arithmetic::proportion;
use crate::engine::Context;
use crate::state::{Slot, State};

const COLUMNS: u8 = Glyph::WIDTH as u8;

/// A bar that grows to the right, a column of dots at a time.
pub struct Bar {
    /// The variable.
    pub value: Slot,
    /// The value at which it is empty.
    pub min: i32,
    /// The value at which it is full.
    pub max: i32,
}

impl Widget for Bar {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        let value = context.state.word(self.value);
        let mut lit = proportion(value, self.min, self.max, area.width.wrapping_mul(COLUMNS));
        // Clearing first frees the shape of the old end for the new one.
        context.erase(area);
        let mut place = area;
        while lit != 0 {
            let cell = match lit {
                COLUMNS.. => Cell::BLOCK,
                _ => context.frame.keep(Shape { glyph: Glyph::columns(lit), solid: false }),
            };
            context.put(place, cell);
            (place.column, lit) = (place.column.wrapping_add(1), lit.saturating_sub(COLUMNS));
        }
    }
}
