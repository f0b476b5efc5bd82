//! The simplest menu, in a quarter of the code.

use dotpanel_frame::{Area, Flash};

use super::{Command, FOCUS_MARK, Item};
use crate::engine::{Context, Key};
use crate::state::{Slot, State};
use crate::widget::Widget;

/// A [`Menu`](super::Menu) whose items always have one row, and open no submenu.
pub struct Flat<'a, Row> {
    /// The items, of which there are at most [`Flat::MAX_ITEMS`].
    pub items: Flash<'a, Row>,
    /// Whether the first item follows the last.
    pub wrap: bool,
    /// One word, for a `Window`.
    pub memory: Slot,
}

impl Flat<'_, ()> {
    /// The most items that it can have.
    pub const MAX_ITEMS: usize = 250;
}

/// What a [`Flat`] menu holds: commands themselves, or references to any items.
pub trait Row: Copy + Sync {
    /// As [`Item::draw`].
    fn draw_row(self, context: &mut Context<'_, '_>, line: Area, focused: bool);

    /// As [`Item::select`].
    fn select_row<'a>(self, context: &mut Context<'a, '_>)
    where
        Self: 'a;
}

impl Row for Command<'_> {
    #[inline(always)]
    fn draw_row(self, context: &mut Context<'_, '_>, line: Area, focused: bool) {
        self.draw(context, line, 0, focused);
    }

    #[inline(always)]
    fn select_row<'a>(self, context: &mut Context<'a, '_>)
    where
        Self: 'a,
    {
        self.emit(context);
    }
}

impl Row for &dyn Item {
    #[inline(always)]
    fn draw_row(self, context: &mut Context<'_, '_>, line: Area, focused: bool) {
        self.draw(context, line, 0, focused);
    }

    #[inline(always)]
    fn select_row<'a>(self, context: &mut Context<'a, '_>)
    where
        Self: 'a,
    {
        self.select(context, 0);
    }
}

/// The indices of the marked item and of the one in the top row.
pub(super) struct Window {
    pub focus: u8,
    pub top: u8,
}

impl Window {
    #[inline(always)]
    pub fn load(state: &[i32], slot: Slot) -> Window {
        let [focus, top, ..] = state.word(slot).to_le_bytes();
        Window { focus, top }
    }

    #[inline(always)]
    pub fn store(&self, state: &mut [i32], slot: Slot) {
        state.put(slot, i32::from_le_bytes([self.focus, self.top, 0, 0]));
    }
}

// Inlined where it is a panel's sole widget, it folds into a third less code.
impl<R: Row> Widget for Flat<'_, R> {
    #[inline(always)]
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        context.clear(area);
        let Window { focus, mut top } = Window::load(context.state, self.memory);
        if focus < top {
            top = focus;
        } else if focus - top >= area.height {
            top = (focus - area.height).wrapping_add(1);
        }
        Window { focus, top }.store(context.state, self.memory);
        for row in 0..area.height {
            let index = top.wrapping_add(row);
            let Some(item) = self.items.get(index.into()) else { return };
            let line = Area { row: area.row.wrapping_add(row), height: 1, ..area };
            if index == focus {
                context.put(line, FOCUS_MARK);
            }
            item.draw_row(context, line, index == focus);
        }
    }

    #[inline(always)]
    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        let Window { focus, top } = Window::load(context.state, self.memory);
        if context.ticket != 0 {
            return false;
        }
        if key == Key::Select {
            if let Some(item) = self.items.get(focus.into()) {
                item.select_row(context);
            }
            return true;
        }
        // As a `match`, this would take a table of addresses.
        let down = (key == Key::Down) | (key == Key::Clockwise);
        let up = (key == Key::Up) | (key == Key::Anticlockwise);
        let (mut next, count) = (focus.wrapping_add(down.into()), self.items.len() as u8);
        next = next.wrapping_sub(up.into());
        if next >= count {
            let other_end = if up { count.wrapping_sub(1) } else { 0 };
            next = if self.wrap { other_end } else { focus };
        }
        Window { focus: next, top }.store(context.state, self.memory);
        down | up
    }
}
