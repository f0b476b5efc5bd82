//! The simplest menu, in a quarter of the code.

use dotpanel_frame::Area;

use super::{FOCUS_MARK, Page};
use crate::engine::{Context, Key};
use crate::state::{Slot, State};
use crate::widget::Widget;

/// A [`Menu`](super::Menu) whose items always have one row, and open no submenu.
pub struct Flat<'a> {
    /// The items.
    pub page: Page<'a>,
    /// Whether the first item follows the last.
    pub wrap: bool,
    /// One word, for a [`Window`].
    pub memory: Slot,
}

/// The indices of the marked item and of the one in the top row.
pub(super) struct Window {
    pub focus: usize,
    pub top: usize,
}

impl Window {
    #[inline(always)]
    pub fn load(state: &[i32], slot: Slot) -> Window {
        let word = state.word(slot).cast_unsigned();
        Window { focus: usize::from(word as u16), top: (word >> 16) as usize }
    }

    #[inline(always)]
    pub fn store(&self, state: &mut [i32], slot: Slot) {
        state.put(slot, (self.top as i32) << 16 | self.focus as i32);
    }
}

impl Widget for Flat<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        context.clear(area);
        let Window { focus, top } = Window::load(context.state, self.memory);
        let top = top.max((focus + 1).saturating_sub(area.height.into())).min(focus);
        Window { focus, top }.store(context.state, self.memory);
        for row in 0..area.height {
            let index = top.wrapping_add(row.into());
            let Some(item) = self.page.0.get(index) else { return };
            let line = Area { row: area.row.wrapping_add(row), height: 1, ..area };
            if index == focus {
                context.put(line, FOCUS_MARK);
            }
            item.draw(context, line, 0, index == focus);
        }
    }

    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        let Window { focus, top } = Window::load(context.state, self.memory);
        let last = self.page.0.len().saturating_sub(1);
        let (end, other_end, next) = match key {
            Key::Down | Key::Clockwise => (last, 0, focus.wrapping_add(1)),
            Key::Up | Key::Anticlockwise => (0, last, focus.wrapping_sub(1)),
            Key::Select => {
                if let Some(item) = self.page.0.get(focus) {
                    item.select(context, 0);
                }
                return true;
            }
            _ => return false,
        };
        if focus != end || self.wrap {
            let focus = if focus == end { other_end } else { next };
            Window { focus, top }.store(context.state, self.memory);
        }
        true
    }
}
