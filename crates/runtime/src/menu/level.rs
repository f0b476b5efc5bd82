//! The open levels of a menu, and finding their rows. No step depends on the length of a list.

use super::{EachRecord, Heading, Item, Kind, Menu};
use crate::memory::{Memory, Row};
use crate::program::{Feature, Field, List, Reader};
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
    /// A row of a menu, in memory.
    struct Mark {
        /// The item.
        item: usize,
        /// Its row.
        row: Row,
    }
}

/// Where the user is on one level of a menu: a [`Mark`] for the focus, and one for the top row of
/// the window.
#[derive(Clone, Copy)]
pub struct LevelState(pub(super) usize);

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

    /// The greatest position before this one, which need not exist.
    #[inline(always)]
    pub fn previous(self, program: &impl Reader) -> Position {
        match self.row(program).checked_sub(1) {
            Some(row) => Position { row, ..self },
            None => Position { item: self.item.wrapping_sub(1), row: u16::MAX },
        }
    }

    #[inline(always)]
    pub fn is(self, program: &impl Reader, other: Position) -> bool {
        self.item == other.item && self.row(program) == other.row(program)
    }

    fn is_before(self, program: &impl Reader, other: Position) -> bool {
        self.item < other.item || self.item == other.item && self.row(program) < other.row(program)
    }
}

/// An open level.
#[derive(Clone, Copy)]
pub(super) struct Level {
    pub items: List<Item>,
    pub state: LevelState,
}

impl MenuState {
    /// How many submenus are open.
    // On an AVR, a call is shorter than a copy of this.
    #[cfg_attr(target_arch = "avr", inline(never))]
    #[cfg_attr(not(target_arch = "avr"), inline(always))]
    pub fn open_submenus<P: Program>(self, ui: &Engine<P>) -> u8 {
        if ui.has(Feature::Submenus) { ui.get(self.depth()) } else { 0 }
    }

    /// The state of the level within `depth` submenus.
    fn level<P: Program>(self, ui: &Engine<P>, depth: usize) -> LevelState {
        (0..depth).fold(LevelState(self.end(ui)), |level, _| level.deeper(ui))
    }

    /// Closes all but `depth` submenus.
    #[inline(always)]
    pub(super) fn close_to<P: Program>(self, ui: &mut Engine<P>, depth: u8) {
        ui.set(self.depth(), depth);
    }

    /// The item that is marked within `depth` submenus, and the row within that item.
    pub fn marked<P: Program>(self, ui: &Engine<P>, depth: usize) -> (usize, u16) {
        let focus = self.level(ui, depth).focus().get(ui);
        (focus.item, focus.row)
    }

    /// Opens the submenus that `path` leads through, and marks its last item. It is for tools
    /// that visit every item, and asks for no PIN.
    pub fn go_to<P: Program>(self, ui: &mut Engine<P>, path: &[usize]) {
        for (depth, &item) in path.iter().enumerate() {
            let level = self.level(ui, depth);
            level.reset(ui);
            level.focus().set(ui, Position::new(item, 0));
        }
        ui.set(self.depth(), path.len().saturating_sub(1) as u8);
        ui.invalidate();
    }
}

impl Mark {
    #[inline(never)]
    fn get<P: Program>(self, ui: &Engine<P>) -> Position {
        Position::new(ui.get(self.item()), ui.get(self.row()).0)
    }

    #[inline(never)]
    fn set<P: Program>(self, ui: &mut Engine<P>, position: Position) {
        ui.set(self.item(), position.item);
        ui.set(self.row(), Row(position.row));
    }
}

impl LevelState {
    /// How many marks it has.
    pub const MARKS: usize = 2;

    #[inline(always)]
    fn focus(self) -> Mark {
        Mark(self.0)
    }

    #[inline(always)]
    fn top(self, program: &impl Reader) -> Mark {
        Mark(self.focus().end(program))
    }

    /// That of the next level.
    #[inline(always)]
    fn deeper(self, program: &impl Reader) -> LevelState {
        LevelState(self.top(program).end(program))
    }

    #[inline(always)]
    fn reset<P: Program>(self, ui: &mut Engine<P>) {
        self.focus().set(ui, Position::FIRST);
        self.top(ui).set(ui, Position::FIRST);
    }
}

impl Menu {
    /// The deepest open level.
    #[inline(always)]
    pub(super) fn level<P: Program>(self, ui: &mut Engine<P>) -> Level {
        let (submenu, state) = self.descend(ui);
        Level { items: submenu.items(ui), state }
    }

    /// Follows the open submenus, and closes any whose item has vanished or is disabled.
    #[inline(never)]
    pub(super) fn descend<P: Program>(self, ui: &mut Engine<P>) -> (Submenu, LevelState) {
        let menu = self.state(ui);
        let (mut submenu, mut state, mut depth) = (self.top(ui), LevelState(menu.end(ui)), 0);
        while depth < menu.open_submenus(ui) {
            let level = Level { items: submenu.items(ui), state };
            match level.usable(ui).map(|it| it.role(ui).kind(ui)) {
                Some(Kind::Submenu(inner)) => {
                    (submenu, state, depth) = (inner, state.deeper(ui), depth + 1);
                }
                _ => ui.set(menu.depth(), depth),
            }
        }
        (submenu, state)
    }
}

impl Level {
    #[inline(always)]
    pub fn focus<P: Program>(self, ui: &Engine<P>) -> Position {
        self.state.focus().get(ui)
    }

    #[inline(always)]
    pub fn set_focus<P: Program>(self, ui: &mut Engine<P>, focus: Position) {
        self.state.focus().set(ui, focus);
    }

    /// Opens the submenu that has the focus, on its first item.
    #[inline(always)]
    pub fn open_submenu<P: Program>(self, ui: &mut Engine<P>, menu: MenuState) {
        if ui.has(Feature::Submenus) {
            ui.set(menu.depth(), menu.open_submenus(ui).wrapping_add(1));
            self.state.deeper(ui).reset(ui);
        }
    }

    #[inline(always)]
    pub fn item<P: Program>(self, ui: &Engine<P>, position: Position) -> Option<Item> {
        self.items.get(ui, position.item)
    }

    /// The item that has the focus, if its row is there and works.
    #[inline(always)]
    pub fn usable<P: Program>(self, ui: &Engine<P>) -> Option<Item> {
        Field::from_raw(self.usable_offset(ui) as u32)
    }

    // An `Option` would take a second register, and a test at each call.
    #[inline(never)]
    fn usable_offset<P: Program>(self, ui: &Engine<P>) -> usize {
        let focus = self.focus(ui);
        let there = !has_gaps(ui) || focus.row(ui) < self.items.rows(ui, focus.item);
        match self.item(ui, focus) {
            Some(item)
                if there
                    && !item.hides(ui, focus.row(ui))
                    && item.disabled(ui, focus.row(ui)).is_none() =>
            {
                item.raw() as usize
            }
            _ => 0,
        }
    }

    /// The next row after `position` if it goes `down`, or else before it. From
    /// [`Position::NONE`], that is the first or the last of all.
    #[inline(always)]
    pub fn neighbour<P: Program>(self, ui: &Engine<P>, position: Position, down: bool) -> Position {
        let step = if down { 1 } else { -1 };
        match ui.has_any::<EachRecord>() {
            true => self.items.shown_neighbour(ui, position, step),
            false => self.items.neighbour(ui, position, step),
        }
    }

    #[inline(always)]
    fn is_heading<P: Program>(self, ui: &Engine<P>, position: Position) -> bool {
        ui.has_any::<Heading>() && self.item(ui, position).is_some_and(|it| it.is_heading(ui))
    }

    /// `position` if it can have the focus, or else the next row `down` or up that can.
    #[inline(always)]
    pub fn past_headings<P: Program>(
        self,
        ui: &Engine<P>,
        mut at: Position,
        down: bool,
    ) -> Position {
        while self.is_heading(ui, at) {
            at = self.neighbour(ui, at, down);
        }
        at
    }

    /// The first row at or after `position`.
    #[inline(always)]
    pub fn first_from<P: Program>(self, ui: &Engine<P>, position: Position) -> Position {
        match has_gaps(ui) {
            true => self.neighbour(ui, position.previous(ui), true),
            false => position,
        }
    }

    /// The last row before `position`, which is not [`Position::NONE`].
    #[inline(always)]
    pub fn last_before<P: Program>(self, ui: &Engine<P>, position: Position) -> Position {
        if has_gaps(ui) { self.neighbour(ui, position, false) } else { position.previous(ui) }
    }

    /// Moves the focus off an item that has vanished, and a window of `height` rows onto the focus.
    /// Gives the focus and the window's top.
    #[inline(always)]
    pub fn scroll_to_focus<P: Program>(
        self,
        ui: &mut Engine<P>,
        height: u8,
    ) -> (Position, Position) {
        let wanted = self.focus(ui);
        let mut focus = wanted;
        if has_gaps(ui) {
            focus = self.past_headings(ui, self.first_from(ui, wanted), true);
            if focus.is_none() {
                focus = self.past_headings(ui, self.last_before(ui, wanted), false);
            }
            if focus.is_none() {
                return (wanted, Position::FIRST);
            }
            self.set_focus(ui, focus);
        }
        let mut highest = focus;
        for _ in 1..height {
            let above = self.last_before(ui, highest);
            highest = if above.is_none() { highest } else { above };
        }
        let mut top = self.state.top(ui).get(ui);
        if focus.is_before(ui, top) {
            // After the end of a list has vanished, show as much as possible of what is left.
            top = if focus.is_before(ui, wanted) { highest } else { focus };
        } else if top.is_before(ui, highest) {
            top = highest;
        }
        // The focus cannot go to a heading, so that comes into view with the row below it.
        while ui.has_any::<Heading>()
            && highest.is_before(ui, top)
            && self.past_headings(ui, top, true).is(ui, focus)
            && self.is_heading(ui, self.last_before(ui, top))
        {
            top = self.last_before(ui, top);
        }
        // A window at the very top stays there, so that it shows items that appear above.
        if has_gaps(ui) && self.last_before(ui, top).is_none() {
            top = Position::FIRST;
        }
        self.state.top(ui).set(ui, top);
        (focus, top)
    }
}

/// Whether an item can have other than one row.
#[inline(always)]
pub(super) fn has_gaps(program: &impl Reader) -> bool {
    program.has(Feature::Visibility) || program.has(Feature::Lists)
}

impl List<Item> {
    #[inline(never)]
    fn rows<P: Program>(self, ui: &Engine<P>, index: usize) -> u16 {
        self.get(ui, index).map_or(0, |item| item.rows(ui))
    }

    /// The same as [`Self::neighbour`], past the rows of hidden records.
    #[inline(never)]
    fn shown_neighbour<P: Program>(
        self,
        ui: &Engine<P>,
        mut at: Position,
        step: isize,
    ) -> Position {
        loop {
            at = self.neighbour(ui, at, step);
            if !self.get(ui, at.item).is_some_and(|item| item.hides(ui, at.row)) {
                return at;
            }
        }
    }

    #[inline(never)]
    fn neighbour<P: Program>(self, ui: &Engine<P>, from: Position, step: isize) -> Position {
        let (mut item, len) = (from.item, self.len(ui));
        if ui.has(Feature::Lists) {
            let rows = self.rows(ui, item);
            let row =
                if step > 0 { from.row.checked_add(1) } else { from.row.min(rows).checked_sub(1) };
            if let Some(row) = row.filter(|&row| row < rows) {
                return Position::new(item, row);
            }
        }
        if ui.has(Feature::MenuWrap) && step < 0 {
            item = item.min(len);
        }
        loop {
            item = item.wrapping_add_signed(step);
            if item >= len {
                return Position::NONE;
            }
            let rows = if has_gaps(ui) { self.rows(ui, item) } else { 1 };
            if let Some(last) = rows.checked_sub(1) {
                return Position::new(item, if step > 0 { 0 } else { last });
            }
        }
    }
}
