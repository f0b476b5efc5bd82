//! Finding the rows of a menu. No step depends on the length of a list.

use dotpanel_frame::Flash;

use super::Item;
use crate::state::{Slot, State};

/// An item and a row within it. It names the same row when other items come and go.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Position(u32);

impl Position {
    pub const FIRST: Position = Position(0);
    pub const END: Position = Position(u32::MAX);

    pub fn new(item: usize, row: u16) -> Position {
        Position((item as u32) << 16 | u32::from(row))
    }

    pub fn load(state: &[i32], slot: Slot) -> Position {
        Position(state.word(slot).cast_unsigned())
    }

    pub fn store(self, state: &mut [i32], slot: Slot) {
        state.put(slot, self.0.cast_signed());
    }

    pub fn item(self) -> usize {
        (self.0 >> 16) as usize
    }

    pub fn row(self) -> u16 {
        self.0 as u16
    }

    /// The least position after this one, which need not exist.
    pub fn successor(self) -> Position {
        Position(self.0.wrapping_add(1))
    }
}

/// The items of one level of a menu.
#[derive(Clone, Copy)]
pub struct Page<'a>(pub Flash<'a, &'a dyn Item>);

impl<'a> Page<'a> {
    pub(super) fn item(self, position: Position) -> Option<&'a dyn Item> {
        self.0.get(position.item())
    }

    /// The first row at or after `position`.
    pub(super) fn from(self, state: &[i32], mut position: Position) -> Option<Position> {
        while position.row() >= self.item(position)?.rows(state) {
            position = Position::new(position.item().wrapping_add(1), 0);
        }
        Some(position)
    }

    /// The last row before `position`.
    pub(super) fn before(self, state: &[i32], position: Position) -> Option<Position> {
        let mut index = self.0.len().min(position.item().saturating_add(1));
        loop {
            index = index.checked_sub(1)?;
            let limit = if index == position.item() { position.row() } else { u16::MAX };
            if let Some(row) = self.0.get(index)?.rows(state).min(limit).checked_sub(1) {
                return Some(Position::new(index, row));
            }
        }
    }
}
