//! The open levels of a menu, and finding their rows. No step depends on the length of a list.

use super::{Item, Kind, Menu};
use crate::memory::{Memory, Row};
use crate::program::{Feature, List, Reader};
use crate::text::Text;
use crate::{Engine, Program};

node! {
    /// The items of one level.
    struct Submenu in Role {
        /// The items.
        items: List<Item>,
        /// What the menu's top row shows over them.
        title: Text where Titles,
    }
}

state! {
    /// How deep in a [`Menu`] the user is.
    struct MenuState {
        /// The number of open submenus.
        depth: u8,
    }
}

state! {
    /// Where the user is on one level of a menu.
    struct LevelState {
        /// The item that has the focus.
        focus_item: usize,
        /// Its row that does.
        focus_row: Row,
        /// The item in the top row of the window.
        top_item: usize,
        /// Its row there.
        top_row: Row,
    }
}

/// An item and a row within it. It names the same row when other items come and go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Position {
    pub item: usize,
    row: u16,
}

impl Position {
    pub const FIRST: Position = Position { item: 0, row: 0 };
    /// No row. It comes after all others. An `Option` would not fit an AVR's registers.
    pub const NONE: Position = Position { item: usize::MAX, row: 0 };

    #[inline(always)]
    pub fn new(item: usize, row: u16) -> Position {
        Position { item, row }
    }

    #[inline(always)]
    pub fn is_none(self) -> bool {
        self.item == usize::MAX
    }

    #[inline(always)]
    pub fn row(self, program: &impl Reader) -> u16 {
        if program.has(Feature::Lists) { self.row } else { 0 }
    }

    /// The least position after this one, which need not exist.
    #[inline(always)]
    pub fn next(self, program: &impl Reader) -> Position {
        match program.has(Feature::Lists) {
            true => Position { row: self.row.wrapping_add(1), ..self },
            false => Position { item: self.item.wrapping_add(1), row: 0 },
        }
    }

    #[inline(always)]
    pub fn is(self, program: &impl Reader, other: Position) -> bool {
        self.item == other.item && self.row(program) == other.row(program)
    }

    #[inline(always)]
    fn is_before(self, program: &impl Reader, other: Position) -> bool {
        self.item < other.item || self.item == other.item && self.row(program) < other.row(program)
    }
}

/// An open level.
#[derive(Clone, Copy)]
pub(super) struct Level {
    pub submenu: Submenu,
    pub state: LevelState,
}

impl MenuState {
    /// How many submenus are open.
    #[inline(always)]
    pub fn open_submenus<P: Program>(self, ui: &Engine<P>) -> u8 {
        if ui.has(Feature::Submenus) { ui.get(self.depth()) } else { 0 }
    }

    /// The state of the level within `depth` submenus.
    fn level<P: Program>(self, ui: &Engine<P>, depth: usize) -> LevelState {
        (0..depth).fold(LevelState(self.end(ui)), |level, _| LevelState(level.end(ui)))
    }

    /// The item that is marked within `depth` submenus, and the row within that item.
    pub fn marked<P: Program>(self, ui: &Engine<P>, depth: usize) -> (usize, u16) {
        let level = self.level(ui, depth);
        (ui.get(level.focus_item()), ui.get(level.focus_row()).0)
    }

    /// Opens the submenus that `path` leads through, and marks its last item. It is for tools
    /// that visit every item, and asks for no PIN.
    pub fn go_to<P: Program>(self, ui: &mut Engine<P>, path: &[usize]) {
        for (depth, &item) in path.iter().enumerate() {
            let level = self.level(ui, depth);
            level.reset(ui);
            ui.set(level.focus_item(), item);
        }
        ui.set(self.depth(), path.len().saturating_sub(1) as u8);
        ui.invalidate();
    }
}

impl LevelState {
    #[inline(always)]
    fn reset<P: Program>(self, ui: &mut Engine<P>) {
        ui.set(self.focus_item(), 0);
        ui.set(self.focus_row(), Row(0));
        ui.set(self.top_item(), 0);
        ui.set(self.top_row(), Row(0));
    }
}

impl Menu {
    /// Follows the open submenus, and closes any whose item has vanished or is disabled.
    #[inline(never)]
    pub(super) fn level<P: Program>(self, ui: &mut Engine<P>) -> Level {
        let state = self.state(ui);
        let mut level = Level { submenu: self.top(ui), state: LevelState(state.end(ui)) };
        for depth in 0..state.open_submenus(ui) {
            let Some(Kind::Submenu(submenu)) =
                level.usable(ui, level.focus(ui)).map(|it| it.role(ui).kind(ui))
            else {
                ui.set(state.depth(), depth);
                break;
            };
            level = Level { submenu, state: LevelState(level.state.end(ui)) };
        }
        level
    }
}

impl Level {
    #[inline(always)]
    pub fn focus<P: Program>(self, ui: &Engine<P>) -> Position {
        Position::new(ui.get(self.state.focus_item()), ui.get(self.state.focus_row()).0)
    }

    #[inline(always)]
    pub fn set_focus<P: Program>(self, ui: &mut Engine<P>, focus: Position) {
        ui.set(self.state.focus_item(), focus.item);
        ui.set(self.state.focus_row(), Row(focus.row));
    }

    #[inline(always)]
    pub fn top<P: Program>(self, ui: &Engine<P>) -> Position {
        Position::new(ui.get(self.state.top_item()), ui.get(self.state.top_row()).0)
    }

    /// Opens the submenu that has the focus, on its first item.
    #[inline(always)]
    pub fn open_submenu<P: Program>(self, ui: &mut Engine<P>, menu: MenuState) {
        if ui.has(Feature::Submenus) {
            ui.set(menu.depth(), menu.open_submenus(ui).wrapping_add(1));
            LevelState(self.state.end(ui)).reset(ui);
        }
    }

    #[inline(always)]
    pub fn item<P: Program>(self, ui: &Engine<P>, position: Position) -> Option<Item> {
        self.submenu.item(ui, position.item)
    }

    /// The item at `position`, if that row is there and works.
    #[inline(always)]
    pub fn usable<P: Program>(self, ui: &Engine<P>, position: Position) -> Option<Item> {
        let there = !has_gaps(ui) || position.row(ui) < self.submenu.rows(ui, position.item);
        self.item(ui, position).filter(|item| there && item.disabled(ui).is_none())
    }

    /// The first row at or after `position`.
    #[inline(always)]
    pub fn first_from<P: Program>(self, ui: &Engine<P>, position: Position) -> Position {
        self.submenu.first_from(ui, position)
    }

    /// The last row before `position`.
    #[inline(always)]
    pub fn last_before<P: Program>(self, ui: &Engine<P>, position: Position) -> Position {
        self.submenu.last_before(ui, position)
    }

    /// Moves the focus off an item that has vanished, and a window of `height` rows onto the focus.
    #[inline(always)]
    pub fn settle<P: Program>(self, ui: &mut Engine<P>, height: u8) {
        let wanted = self.focus(ui);
        let mut focus = wanted;
        if has_gaps(ui) {
            focus = self.first_from(ui, wanted);
            if focus.is_none() {
                focus = self.last_before(ui, wanted);
            }
            if focus.is_none() {
                return;
            }
            self.set_focus(ui, focus);
        }
        let mut highest = focus;
        for _ in 1..height {
            let above = self.last_before(ui, highest);
            highest = if above.is_none() { highest } else { above };
        }
        let mut top = self.top(ui);
        if focus.is_before(ui, top) {
            // After the end of a list has vanished, show as much as possible of what is left.
            top = if focus.is_before(ui, wanted) { highest } else { focus };
        } else if top.is_before(ui, highest) {
            top = highest;
        }
        // A window at the very top stays there, so that it shows items that appear above.
        if has_gaps(ui) && self.last_before(ui, top).is_none() {
            top = Position::FIRST;
        }
        ui.set(self.state.top_item(), top.item);
        ui.set(self.state.top_row(), Row(top.row));
    }
}

/// Whether an item can have other than one row.
#[inline(always)]
pub(super) fn has_gaps(program: &impl Reader) -> bool {
    program.has(Feature::Visibility) || program.has(Feature::Lists)
}

impl Submenu {
    #[inline(never)]
    fn item<P: Program>(self, ui: &Engine<P>, index: usize) -> Option<Item> {
        self.items(ui).get(ui, index)
    }

    #[inline(never)]
    fn rows<P: Program>(self, ui: &Engine<P>, index: usize) -> u16 {
        self.item(ui, index).map_or(0, |item| item.rows(ui))
    }

    #[inline(never)]
    fn first_from<P: Program>(self, ui: &Engine<P>, mut position: Position) -> Position {
        while position.item < self.items(ui).len(ui) {
            if !has_gaps(ui) || position.row(ui) < self.rows(ui, position.item) {
                return position;
            }
            position = Position::new(position.item + 1, 0);
        }
        Position::NONE
    }

    #[inline(never)]
    fn last_before<P: Program>(self, ui: &Engine<P>, position: Position) -> Position {
        let (mut index, mut limit) = (position.item, position.row(ui));
        if has_gaps(ui) || ui.has(Feature::MenuWrap) {
            index = index.min(self.items(ui).len(ui));
        }
        if !has_gaps(ui) {
            return Position::new(index.wrapping_sub(1), 0);
        }
        while index != usize::MAX {
            if limit != 0
                && let Some(row) = self.rows(ui, index).min(limit).checked_sub(1)
            {
                return Position::new(index, row);
            }
            (index, limit) = (index.wrapping_sub(1), u16::MAX);
        }
        Position::NONE
    }
}
