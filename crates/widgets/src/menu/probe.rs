//! Going straight to an item, for tools that visit every one. Firmware links none of this.

use super::flat::Window;
use super::page::Position;
use crate::state::{Slot, State};

/// The first word of a menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Memory {
    /// Of a [`Flat`](super::Flat) one.
    Flat(Slot),
    /// Of any other.
    Levels(Slot),
}

/// Has the menu at `memory` open the submenus that `path` leads through, and mark its last item.
pub fn go_to(state: &mut [i32], memory: Memory, path: &[u16]) {
    state.touch(u32::MAX);
    let memory = match memory {
        Memory::Flat(slot) => {
            let focus = path.first().map_or(0, |&item| item as u8);
            return Window { focus, top: 0 }.store(state, slot);
        }
        Memory::Levels(slot) => slot,
    };
    let mut focus = memory.plus(1);
    for &item in path {
        Position::new(item.into(), 0).store(state, focus);
        Position::FIRST.store(state, focus.plus(1));
        focus = focus.plus(2);
    }
    state.put(memory, path.len().saturating_sub(1) as i32);
}

/// How many submenus of that menu are open.
pub fn depth(state: &[i32], memory: Memory) -> u16 {
    match memory {
        Memory::Flat(_) => 0,
        Memory::Levels(slot) => state.word(slot) as u16,
    }
}

/// The item that it marks at `level`, and the row within that item.
pub fn marked(state: &[i32], memory: Memory, level: u16) -> (usize, u16) {
    match memory {
        Memory::Flat(slot) => (Window::load(state, slot).focus.into(), 0),
        Memory::Levels(slot) => {
            let focus = Position::load(state, slot.plus(2 * level + 1));
            (focus.item(), focus.row())
        }
    }
}
