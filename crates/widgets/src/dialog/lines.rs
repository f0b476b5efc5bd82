//! A window on wrapped text.

use dotpanel_frame::Area;

use crate::engine::Context;
use crate::template::{Align, Print};
use crate::widget::Wrap;

/// A text, broken into lines.
#[derive(Clone, Copy)]
pub(super) struct Lines<'t> {
    pub text: &'t dyn Print,
    pub width: u8,
}

impl Lines<'_> {
    /// With one line on each page, a line's page is its number.
    fn wrap(self) -> Wrap {
        Wrap { width: self.width, height: 1, reserve: 0 }
    }

    pub fn count(self, state: &[i32]) -> u16 {
        self.wrap().lines(self.text, state, &mut |_| {})
    }

    /// Fills `area` with the lines from `first` on.
    pub fn draw(self, context: &mut Context<'_, '_>, area: Area, first: u16, align: Align) {
        let (corner, columns) = (context.cells(area).start, context.frame.size().columns);
        let frame = &mut *context.frame;
        self.wrap().lines(self.text, context.state, &mut |line| {
            let row = line.page.wrapping_sub(first);
            if row < area.height.into() {
                let before = align.before(usize::from(self.width).saturating_sub(line.width()));
                let mut index = corner + usize::from(row) * usize::from(columns) + before;
                line.print(&[], &mut |cell| {
                    frame.set(index, cell);
                    index = index.wrapping_add(1);
                });
            }
        });
    }
}
