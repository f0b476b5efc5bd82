use dotpanel_frame::Area;

use super::Widget;
use crate::engine::Context;
use crate::template::{Align, Print};

/// One row of text.
pub struct Label<'a> {
    /// The text.
    pub text: &'a dyn Print,
    /// Where it sits.
    pub align: Align,
}

impl Widget for Label<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        context.erase(area);
        context.print_aligned(self.text, area, self.align);
    }
}
