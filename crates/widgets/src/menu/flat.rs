//! The simplest menu, in a quarter of the code.

use dotpanel_frame::Area;

use super::{FOCUS_MARK, Item, Page};
use crate::engine::{Context, Key};
use crate::state::{Slot, State};
use crate::widget::Widget;

/// A [`Menu`](super::Menu) whose items always have one row, and open no submenu.
pub struct Flat<'a, I> {
    /// The items.
    pub items: &'a [I],
    /// Whether the first item follows the last.
    pub wrap: bool,
    /// One word, for a `Window`.
    pub memory: Slot,
}

/// A [`Flat`] menu with items of several kinds.
pub type Mixed<'a> = Flat<'a, &'a dyn Item>;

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

impl<I: Item> Widget for Flat<'_, I> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        context.clear(area);
        let Window { focus, top } = Window::load(context.state, self.memory);
        let top = top.max((focus + 1).saturating_sub(area.height.into())).min(focus);
        Window { focus, top }.store(context.state, self.memory);
        let mut line = Area { height: 1, ..area };
        for index in top..top.wrapping_add(area.height.into()) {
            let Some(item) = self.items.get(index) else { return };
            if index == focus {
                context.put(line, FOCUS_MARK);
            }
            item.draw(context, line, 0, index == focus);
            line.row = line.row.wrapping_add(1);
        }
    }

    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        let Window { focus, top } = Window::load(context.state, self.memory);
        if key == Key::Select {
            if let Some(item) = self.items.get(focus) {
                item.select(context, 0);
            }
            return true;
        }
        // As a `match`, this would take a table of addresses.
        let down = (key == Key::Down) | (key == Key::Clockwise);
        let up = (key == Key::Up) | (key == Key::Anticlockwise);
        let mut next = focus.wrapping_add(down.into()).wrapping_sub(up.into());
        if next >= self.items.len() {
            let other_end = if up { self.items.len().saturating_sub(1) } else { 0 };
            next = if self.wrap { other_end } else { focus };
        }
        Window { focus: next, top }.store(context.state, self.memory);
        down | up
    }
}

impl Item for &dyn Item {
    #[inline(always)]
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, row: u16, focused: bool) {
        (**self).draw(context, line, row, focused);
    }

    #[inline(always)]
    fn select<'a>(&'a self, context: &mut Context<'a, '_>, row: u16) {
        (**self).select(context, row);
    }

    fn rows(&self, state: &[i32]) -> u16 {
        (**self).rows(state)
    }

    fn submenu(&self, state: &[i32]) -> Option<Page<'_>> {
        (**self).submenu(state)
    }
}
