//! Menus with more to them than rows. A plain one links none of this.

use dotpanel_frame::{Area, Cell};

use super::{EDIT_MARK, FOCUS_MARK, Menu, Position};
use crate::editor::Occasion;
use crate::engine::{Context, Key};
use crate::state::{Slot, State};
use crate::template::{Align, Print};
use crate::widget::{Scroll, Widget};

/// The title of a page, and those of its submenus.
pub struct Title<'a> {
    /// The index of the item that opens the page.
    pub item: u16,
    /// The text.
    pub text: &'a dyn Print,
    /// The titles of its submenus.
    pub inner: &'a [Title<'a>],
}

/// The marks in a menu's last column, which say where there are more items.
#[derive(Clone, Copy)]
pub struct ScrollMarks {
    /// More above.
    pub up: Cell,
    /// More below.
    pub down: Cell,
    /// Both, in a menu of one row.
    pub both: Cell,
}

/// A menu with a title, scroll marks, marks of its own, or a label that scrolls.
pub struct Styled<'a> {
    /// The menu.
    pub menu: Menu<'a>,
    /// Where its items draw. One that has a page to itself may draw below it too.
    pub window: Area,
    /// What the top row shows.
    pub title: Option<Title<'a>>,
    /// What the last column shows.
    pub marks: Option<ScrollMarks>,
    /// What takes the place of [`FOCUS_MARK`].
    pub focus: Cell,
    /// What takes the place of [`EDIT_MARK`].
    pub edit: Cell,
    /// What starts again whenever the focus moves.
    pub scroll: Option<Scroll>,
}

impl Styled<'_> {
    fn draw_title(&self, context: &mut Context<'_, '_>, area: Area, mut title: &Title<'_>) {
        let mut focus = self.menu.memory.plus(1);
        for _ in 0..context.state.word(self.menu.memory) {
            let item = Position::load(context.state, focus).item();
            title =
                title.inner.iter().find(|inner| usize::from(inner.item) == item).unwrap_or(title);
            focus = focus.plus(2);
        }
        context.print_aligned(title.text, area, Align::Center);
    }

    fn draw_marks(&self, context: &mut Context<'_, '_>, area: Area, marks: ScrollMarks) {
        let level = self.menu.level(context.state);
        let top = Position::load(context.state, level.top);
        let mut next = level.page.from(context.state, top);
        for _ in 0..self.window.height {
            next = next.and_then(|row| level.page.from(context.state, row.successor()));
        }
        let above = level.page.before(context.state, top).is_some();
        let first =
            Area { column: self.window.column.wrapping_add(self.window.width), ..self.window };
        let last = Area { row: area.row.wrapping_add(area.height).wrapping_sub(1), ..first };
        if above {
            context.put(first, marks.up);
        }
        if next.is_some() {
            context.put(last, if above && first.row == last.row { marks.both } else { marks.down });
        }
    }
}

impl Widget for Styled<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        context.erase(area);
        let level = self.menu.level(context.state);
        if let Some(scroll) = self.scroll {
            level.settle(context.state, self.window.height);
            let depth = context.state.word(self.menu.memory);
            scroll.follow(context, context.state.word(level.focus) ^ depth.reverse_bits());
        }
        self.menu.draw_rows(context, self.window);
        for row in self.window.row..self.window.row.saturating_add(self.window.height) {
            let index = context.cells(Area { row, ..self.window }).start;
            match context.frame.cell(index) {
                FOCUS_MARK => context.frame.set(index, self.focus),
                EDIT_MARK => context.frame.set(index, self.edit),
                _ => {}
            }
        }
        if let Some(title) = &self.title {
            self.draw_title(context, area, title);
        }
        if let Some(marks) = self.marks {
            self.draw_marks(context, area, marks);
        }
    }

    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        self.menu.key(context, key)
    }
}

/// A menu of one setting a page, where a step changes the value at once and other keys turn the page.
pub struct Ring<'a> {
    /// The menu.
    pub menu: Styled<'a>,
    /// The word that a [`Setting`](super::Setting) sets when it is the page.
    pub setting: Slot,
    /// Whether `Left` turns the page. A product with few keys may need it for another job.
    pub left: bool,
    /// The same for `Right`.
    pub right: bool,
    /// Whether `Left` goes from the first page to the last.
    pub wraps_left: bool,
}

impl Widget for Ring<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        context.state.put(self.setting, 0);
        self.menu.draw(context, area);
    }

    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        if context.ticket != 0 {
            return self.menu.key(context, key);
        }
        let setting = context.state.word(self.setting) != 0;
        let level = self.menu.menu.level(context.state);
        let focus = Position::load(context.state, level.focus);
        let editor = level.page.item(focus).and_then(|item| item.editor());
        let types = key.digit().is_some()
            && context.is_for_fields()
            && editor.is_some_and(|editor| editor.wants(context.state, key));
        let changes = key.raises().is_some() || types;
        let key = match key {
            Key::Left if !self.left => return false,
            Key::Right if !self.right => return false,
            _ if setting && changes => {
                if !context.is_editing() {
                    self.menu.key(context, Key::Select);
                }
                context.key_to_field(key);
                return true;
            }
            Key::Right | Key::Select if setting => {
                // An editor of several places takes the key until its last.
                if context.key_to_field(Key::Select) {
                    return true;
                }
                Key::Down
            }
            Key::Right => Key::Down,
            Key::Left => {
                context.end_edit(Occasion::Left);
                // On the first page, the key may stand for `Back`.
                if !self.wraps_left && level.page.before(context.state, focus).is_none() {
                    return false;
                }
                Key::Up
            }
            other => other,
        };
        self.menu.key(context, key)
    }
}
