//! Items that add something to another, and the items of other styles.

use dotpanel_frame::{Area, Cell};

use super::{EDIT_MARK, Each, Item, Page};
use crate::condition::Condition;
use crate::editor::Editor;
use crate::engine::Context;
use crate::state::{Slot, State};
use crate::template::{Align, Print};
use crate::widget::Scroll;

/// Implements the named methods of [`Item`] by passing them on to the field `item`.
macro_rules! forward {
    (rows) => {
        fn rows(&self, state: &[i32]) -> u16 {
            self.item.rows(state)
        }
    };
    (select) => {
        fn select<'a>(&'a self, context: &mut Context<'a, '_>, row: u16) {
            self.item.select(context, row);
        }
    };
    (ticket) => {
        fn ticket(&self) -> u16 {
            self.item.ticket()
        }
    };
    (editor) => {
        fn editor(&self) -> Option<&dyn Editor> {
            self.item.editor()
        }
    };
    (submenu) => {
        fn submenu(&self, state: &[i32]) -> Option<Page<'_>> {
            self.item.submenu(state)
        }
    };
}

/// The part of `line` from its cell `skip` on.
fn after(line: Area, skip: u8) -> Area {
    Area { column: line.column.wrapping_add(skip), width: line.width.saturating_sub(skip), ..line }
}

/// An item with a text at the right.
pub struct Valued<'a> {
    /// The item.
    pub item: &'a dyn Item,
    /// The text.
    pub value: &'a dyn Print,
    /// The rows between the label's and the text's.
    pub below: u8,
}

impl Item for Valued<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, row: u16, focused: bool) {
        self.item.draw(context, line, row, focused);
        let line = Area { row: line.row.wrapping_add(self.below), ..line };
        context.print_aligned(self.value, line, Align::Right);
    }

    forward!(select);
    forward!(submenu);
}

/// An item that can be marked at any time, but works only while a condition holds.
pub struct Enabled<'a> {
    /// The item.
    pub item: &'a dyn Item,
    /// The condition.
    pub when: &'a dyn Condition,
    /// Its mark while it does not work.
    pub mark: Cell,
    /// The same, with the focus.
    pub focus: Cell,
}

impl Item for Enabled<'_> {
    forward!(rows);
    forward!(ticket);
    forward!(editor);

    fn draw(&self, context: &mut Context<'_, '_>, line: Area, row: u16, focused: bool) {
        let enabled = self.when.holds(context.state);
        // An item that is drawn without the focus loses its editor.
        self.item.draw(context, line, row, focused && enabled);
        if !enabled {
            context.put(line, if focused { self.focus } else { self.mark });
        }
    }

    fn select<'a>(&'a self, context: &mut Context<'a, '_>, row: u16) {
        if self.when.holds(context.state) {
            self.item.select(context, row);
        }
    }

    fn submenu(&self, state: &[i32]) -> Option<Page<'_>> {
        self.item.submenu(state).filter(|_| self.when.holds(state))
    }
}

/// An item that asks for a PIN each time it is selected.
pub struct Gated<'a> {
    /// The item.
    pub item: &'a dyn Item,
    /// The index of the screen with the [`Gate`](crate::dialog::Gate).
    pub screen: u16,
    /// Tells it from other guarded items. It is not 0.
    pub ticket: u16,
}

impl Item for Gated<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, row: u16, focused: bool) {
        self.item.draw(context, line, row, focused);
    }

    fn select<'a>(&'a self, context: &mut Context<'a, '_>, row: u16) {
        if core::mem::take(&mut context.ticket) == 0 {
            context.open_with(self.screen, self.ticket.into());
        } else {
            self.item.select(context, row);
        }
    }

    fn ticket(&self) -> u16 {
        self.ticket
    }

    forward!(submenu);
}

/// Prints `text` in `line`, and moves it along if it is too long and has the focus.
fn print_scrolled(
    context: &mut Context<'_, '_>,
    text: &dyn Print,
    line: Area,
    scroll: Option<Scroll>,
) {
    let excess = text.width(context.state).saturating_sub(line.width.into()) as u16;
    let offset = scroll.map_or(0, |scroll| scroll.offset(context, excess, false));
    context.print(text, line, (offset as isize).wrapping_neg());
}

/// An item whose label scrolls while it has the focus.
pub struct Scrolling<'a> {
    /// The item, with no label.
    pub item: &'a dyn Item,
    /// The label.
    pub label: &'a dyn Print,
    /// The cells for the label.
    pub room: u8,
    /// How it scrolls.
    pub scroll: Scroll,
}

impl Item for Scrolling<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, row: u16, focused: bool) {
        let room = Area { width: self.room, ..after(line, 1) };
        print_scrolled(context, self.label, room, focused.then_some(self.scroll));
        self.item.draw(context, line, row, focused);
    }

    forward!(select);
    forward!(submenu);
    forward!(editor);
}

/// A list whose row scrolls while it has the focus.
pub struct ScrollingEach<'a> {
    /// The list.
    pub item: Each<'a>,
    /// The cells at the start of a row that stay put, such as an icon.
    pub fixed: u8,
    /// How it scrolls.
    pub scroll: Scroll,
}

impl Item for ScrollingEach<'_> {
    forward!(rows);

    fn draw(&self, context: &mut Context<'_, '_>, line: Area, row: u16, focused: bool) {
        match self.item.text(context, row) {
            Some(text) => {
                let line = after(line, 1);
                print_scrolled(context, &text, line, focused.then_some(self.scroll));
                context.print(&text, Area { width: self.fixed, ..line }, 0);
            }
            None if focused => context.stamp(self.scroll.memory, 0),
            None => {}
        }
    }

    forward!(select);
}

/// A variable on a page of its own.
pub struct Setting<'a> {
    /// The label.
    pub label: &'a dyn Print,
    /// The editor.
    pub editor: &'a dyn Editor,
    /// The rows between the label's and the value's.
    pub below: u8,
    /// Whether there is no room for both, so that the value shows only during the edit, in the
    /// label's place.
    pub alternates: bool,
    /// A word that it sets when it is drawn, for a [`Ring`](super::Ring).
    pub shown: Slot,
}

impl Item for Setting<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, _: u16, focused: bool) {
        context.state.put(self.shown, focused.into());
        let open = focused && context.keep_editor(self.editor);
        context.print(self.label, line, 1);
        if open && self.alternates {
            context.clear(line);
        }
        if open {
            context.put(line, EDIT_MARK);
        }
        if open || !self.alternates {
            self.editor.draw(
                context,
                Area { row: line.row.wrapping_add(self.below), ..line },
                open,
            );
        }
    }

    fn select<'a>(&'a self, context: &mut Context<'a, '_>, _: u16) {
        context.start_editor(self.editor);
    }

    fn editor(&self) -> Option<&dyn Editor> {
        Some(self.editor)
    }
}
