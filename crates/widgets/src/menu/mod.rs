//! A scrolling list of items, with submenus.

mod extras;
mod flat;
mod items;
mod page;
#[doc(hidden)]
pub mod probe;
mod styled;

use dotpanel_frame::{Area, Cell};
pub use extras::{Enabled, Gated, Scrolling, ScrollingEach, Setting, Valued};
pub use flat::{Flat, Row};
pub use items::{Button, Command, Each, Edit, Guarded, Item, Submenu};
pub use page::Page;
use page::Position;
pub use styled::{Ring, ScrollMarks, Styled, Title};

use crate::engine::{Context, Key};
use crate::state::{Slot, State};
use crate::widget::Widget;

/// Marks the item that has the focus.
pub const FOCUS_MARK: Cell = Cell::ascii(b'>');
/// Takes its place while that item's editor is open.
pub const EDIT_MARK: Cell = Cell::ascii(b'*');

/// A menu.
pub struct Menu<'a> {
    /// The top level.
    pub page: Page<'a>,
    /// Whether the first item follows the last.
    pub wrap: bool,
    /// [`Menu::words`] words: the number of open submenus, then a focus and a window for each level.
    pub memory: Slot,
}

/// The innermost open page, and where its focus and its window are kept.
struct Level<'a> {
    page: Page<'a>,
    focus: Slot,
    top: Slot,
}

impl<'a> Menu<'a> {
    /// The words that a menu of `levels` levels takes.
    pub const fn words(levels: u16) -> u16 {
        1 + 2 * levels
    }

    /// Follows the open submenus, and closes any whose item has vanished.
    fn level(&self, state: &mut [i32]) -> Level<'a> {
        let (mut page, mut focus, mut depth) = (self.page, self.memory.plus(1), 0);
        while depth < state.word(self.memory) {
            let item = page.item(Position::load(state, focus));
            match item.and_then(|item| item.submenu(state)) {
                Some(inner) => (page, focus, depth) = (inner, focus.plus(2), depth + 1),
                None => state.put(self.memory, depth),
            }
        }
        Level { page, focus, top: focus.plus(1) }
    }
}

impl Level<'_> {
    /// Moves the focus off an item that has vanished and the window onto the focus, and returns both.
    fn settle(&self, state: &mut [i32], height: u8) -> Option<(Position, Position)> {
        let wanted = Position::load(state, self.focus);
        let focus = self.page.from(state, wanted).or_else(|| self.page.before(state, wanted))?;
        let mut highest = focus;
        for _ in 1..height {
            highest = self.page.before(state, highest).unwrap_or(highest);
        }
        let mut top = Position::load(state, self.top).max(highest);
        if top > focus {
            // After the end of a list has vanished, show as much as possible of what is left.
            top = if focus < wanted { highest } else { focus };
        }
        focus.store(state, self.focus);
        // A window at the very top stays there, so that it shows items that appear above.
        self.page.before(state, top).map_or(Position::FIRST, |_| top).store(state, self.top);
        Some((focus, top))
    }
}

impl Menu<'_> {
    /// Draws it in `area`, which is blank.
    fn draw_rows(&self, context: &mut Context<'_, '_>, area: Area) {
        let level = self.level(context.state);
        let Some((focus, mut next)) = level.settle(context.state, area.height) else { return };
        for row in area.row..area.row.saturating_add(area.height) {
            let Some(position) = level.page.from(context.state, next) else { return };
            let line = Area { row, height: 1, ..area };
            if position == focus {
                context.put(line, FOCUS_MARK);
            }
            if let Some(item) = level.page.item(position) {
                item.draw(context, line, position.row(), position == focus);
            }
            next = position.successor();
        }
    }
}

impl Widget for Menu<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        context.erase(area);
        self.draw_rows(context, area);
    }

    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        let state = &mut *context.state;
        let depth = state.word(self.memory);
        if key == Key::Back {
            state.put(self.memory, depth - i32::from(depth > 0));
            return depth > 0;
        }
        let Level { page, focus: slot, top } = self.level(state);
        let focus = Position::load(state, slot);
        let moved = match key {
            Key::Down | Key::Clockwise => page
                .from(state, focus.successor())
                .or_else(|| page.from(state, Position::FIRST).filter(|_| self.wrap)),
            Key::Up | Key::Anticlockwise => page
                .before(state, focus)
                .or_else(|| page.before(state, Position::END).filter(|_| self.wrap)),
            Key::Select => {
                let item = page.item(focus).filter(|item| focus.row() < item.rows(state));
                if context.ticket != 0 && item.is_none_or(|item| item.ticket() != context.ticket) {
                    return false;
                }
                let Some(item) = item else { return true };
                if item.ticket() == context.ticket && item.submenu(state).is_some() {
                    state.put(self.memory, depth.wrapping_add(1));
                    Position::FIRST.store(state, top.plus(1));
                    Position::FIRST.store(state, top.plus(2));
                }
                item.select(context, focus.row());
                return true;
            }
            _ => return false,
        };
        moved.unwrap_or(focus).store(state, slot);
        true
    }
}
