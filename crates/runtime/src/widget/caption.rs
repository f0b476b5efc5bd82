use dotpanel_frame::Cell;

use super::Scroll;
use crate::engine::overlay::Timer;
use crate::program::Reader;
use crate::text::{Align, LINE_BREAK, Text, TextField, Wrap};
use crate::{Engine, Program};

node! {
    /// An overlay's text, in the middle of its rows. It takes as many as it needs, and scrolls if
    /// they are too few.
    struct Caption in Widget uses Wrapping {
        /// The text.
        text: Text,
        /// How it scrolls.
        scroll: Scroll,
        /// Its overlay's time-out, which is put off until the end has shown.
        timer: Option<Timer> where OverlayTimeouts,
    }
}

impl Caption {
    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let (text, scroll, area) = (self.text(ui), self.scroll(ui), ui.area);
        let width = ui.measure(text);
        scroll.follow(ui, width as u32, ui.appeared);
        let lines = ui.break_lines(text, Wrap { width: area.width, height: 1, reserve: 0 }, 0);
        if let Some(spare) = u16::from(area.height).checked_sub(lines) {
            return ui.draw_lines(text, spare as u8 >> 1, Align::Center);
        }
        let excess = width.saturating_sub(area.width.into());
        let offset = scroll.offset(ui, excess);
        if let Some(timer) = self.timer(ui).filter(|_| offset < excess) {
            ui.stamp(timer.start(), 0);
            ui.redraw_in(scroll.step_ms(ui));
        }
        ui.start_row(area.height.saturating_sub(1) >> 1);
        ui.print_from(text, offset);
        // The firmware's own text can break lines too.
        for column in 0..if ui.has_any::<TextField>() { area.width } else { 0 } {
            if ui.frame().cell(ui.pen.first.wrapping_add(column).into()) == LINE_BREAK {
                ui.put_at(column, Cell::BLANK);
            }
        }
    }
}
