use dotpanel_frame::{Area, Cell};

use super::lines::Lines;
use crate::engine::Context;
use crate::state::Slot;
use crate::template::{Align, Print};
use crate::widget::{LINE_BREAK, Scroll, Widget};

/// Text in the middle of an area. It takes as many rows as it needs, and scrolls if they are too few.
pub struct Caption<'a> {
    /// The text.
    pub text: &'a dyn Print,
    /// How it scrolls.
    pub scroll: Scroll,
    /// When its overlay's time-out began, which is put off until the end has shown. Without one,
    /// the text scrolls again and again.
    pub timer: Option<Slot>,
}

impl Widget for Caption<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        context.clear(area);
        let lines = Lines { text: self.text, width: area.width };
        let spare = u16::from(area.height).checked_sub(lines.count(context.state));
        let above = spare.map_or(area.height.saturating_sub(1), |spare| spare as u8) >> 1;
        let area = Area {
            row: area.row.wrapping_add(above),
            height: area.height.wrapping_sub(above),
            ..area
        };
        let width = self.text.width(context.state);
        self.scroll.follow(context, width as i32);
        if spare.is_some() {
            return lines.draw(context, area, 0, Align::Center);
        }
        let excess = width.saturating_sub(area.width.into()) as u16;
        let offset = self.scroll.offset(context, excess, self.timer.is_none());
        if let Some(timer) = self.timer.filter(|_| offset < excess) {
            context.stamp(timer, 0);
            context.redraw_in(self.scroll.step_ms);
        }
        context.print(self.text, area, (offset as isize).wrapping_neg());
        for index in context.cells(area) {
            if context.frame.cell(index) == LINE_BREAK {
                context.frame.set(index, Cell::BLANK);
            }
        }
    }
}
