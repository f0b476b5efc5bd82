//! The kinds of item.

use dotpanel_frame::Area;

use super::{EDIT_MARK, Page, Position};
use crate::action::Actions;
use crate::condition::Condition;
use crate::editor::Editor;
use crate::engine::{Context, Message};
use crate::state::{RowCache, Slot, TextVar};
use crate::template::{Print, Text};

/// The column at which labels start, after the mark.
const LABEL_COLUMN: isize = 1;

/// An entry of a menu.
pub trait Item: Sync {
    /// How many rows it has now; none while it is hidden.
    fn rows(&self, _state: &[i32]) -> u16 {
        1
    }

    /// Draws one of its rows in `line`, which holds only the mark so far.
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, row: u16, focused: bool);

    /// Acts on `Select`.
    fn select<'a>(&'a self, _context: &mut Context<'a, '_>, _row: u16) {}

    /// What the right PIN must bring for it to act; 0 if it has no guard.
    fn ticket(&self) -> u16 {
        0
    }

    /// The editor of a setting that has a page to itself.
    fn editor(&self) -> Option<&dyn Editor> {
        None
    }

    /// The page that `Select` opens, for as long as it may stay open.
    fn submenu(&self, _state: &[i32]) -> Option<Page<'_>> {
        None
    }
}

/// Runs actions.
pub struct Button<'a> {
    /// The label.
    pub label: &'a dyn Print,
    /// The actions.
    pub run: Actions<'a>,
}

impl Item for Button<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, _: u16, _: bool) {
        context.print(self.label, line, LABEL_COLUMN);
    }

    fn select<'a>(&'a self, context: &mut Context<'a, '_>, _: u16) {
        self.run.run(context, None);
    }
}

/// The commonest [`Button`], in a third of the bytes: a constant label, and one event.
#[derive(Clone, Copy)]
pub struct Command<'a> {
    /// The label.
    pub label: Text<'a>,
    /// The event's index.
    pub event: u16,
}

impl Command<'_> {
    #[inline(always)]
    pub(super) fn emit(self, context: &mut Context<'_, '_>) {
        context.post(Message::Emitted { event: self.event, row: None });
    }
}

impl Item for Command<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, _: u16, _: bool) {
        context.print(&self.label, line, LABEL_COLUMN);
    }

    fn select<'a>(&'a self, context: &mut Context<'a, '_>, _: u16) {
        self.emit(context);
    }
}

/// Opens another page.
pub struct Submenu<'a> {
    /// The label.
    pub label: &'a dyn Print,
    /// The page.
    pub page: Page<'a>,
}

impl Item for Submenu<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, _: u16, _: bool) {
        context.print(self.label, line, LABEL_COLUMN);
    }

    fn submenu(&self, _: &[i32]) -> Option<Page<'_>> {
        Some(self.page)
    }
}

/// Shows a variable and edits it.
pub struct Edit<'a> {
    /// The label.
    pub label: &'a dyn Print,
    /// The editor.
    pub editor: &'a dyn Editor,
}

impl Item for Edit<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, _: u16, focused: bool) {
        let open = focused && context.keep_editor(self.editor);
        if open {
            context.put(line, EDIT_MARK);
        }
        context.print(self.label, line, LABEL_COLUMN);
        self.editor.draw(context, line, open);
    }

    fn select<'a>(&'a self, context: &mut Context<'a, '_>, _: u16) {
        context.start_editor(self.editor);
    }
}

/// A row for each row of a list.
pub struct Each<'a> {
    /// The list, and the rows kept of it.
    pub cache: RowCache,
    /// The actions for any row.
    pub run: Actions<'a>,
    /// The word with its page's focus.
    pub focus: Slot,
    /// Its place among its page's items.
    pub index: u16,
}

impl Each<'_> {
    /// The text of `row`, once the firmware has given it.
    pub(super) fn text(&self, context: &mut Context<'_, '_>, row: u16) -> Option<TextVar> {
        if let Some(wanted) = self.cache.list.take_focus(context.state) {
            Position::new(self.index.into(), wanted).store(context.state, self.focus);
        }
        context.list_row(&self.cache, row)
    }
}

impl Item for Each<'_> {
    fn rows(&self, state: &[i32]) -> u16 {
        self.cache.list.len(state)
    }

    fn draw(&self, context: &mut Context<'_, '_>, line: Area, row: u16, _: bool) {
        if let Some(text) = self.text(context, row) {
            context.print(&text, line, LABEL_COLUMN);
        }
    }

    fn select<'a>(&'a self, context: &mut Context<'a, '_>, row: u16) {
        self.run.run(context, Some(row));
    }
}

/// An item that is there only while a condition holds.
pub struct Guarded<'a> {
    /// The condition.
    pub visible: &'a dyn Condition,
    /// The item.
    pub item: &'a dyn Item,
}

impl Item for Guarded<'_> {
    fn rows(&self, state: &[i32]) -> u16 {
        if self.visible.holds(state) { self.item.rows(state) } else { 0 }
    }

    fn draw(&self, context: &mut Context<'_, '_>, line: Area, row: u16, focused: bool) {
        self.item.draw(context, line, row, focused);
    }

    fn select<'a>(&'a self, context: &mut Context<'a, '_>, row: u16) {
        self.item.select(context, row);
    }

    fn ticket(&self) -> u16 {
        self.item.ticket()
    }

    fn editor(&self) -> Option<&dyn Editor> {
        self.item.editor()
    }

    fn submenu(&self, state: &[i32]) -> Option<Page<'_>> {
        self.item.submenu(state).filter(|_| self.visible.holds(state))
    }
}
