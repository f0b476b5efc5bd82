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
            let focus = path.first().map_or(0, |&item| item.into());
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

/// Whether that menu shows the page with the last item of `path`, and if so, whether it is marked.
pub fn is_marked(state: &[i32], memory: Memory, path: &[u16]) -> Option<bool> {
    let (&item, above) = path.split_last()?;
    let memory = match memory {
        Memory::Flat(slot) => return Some(Window::load(state, slot).focus == item.into()),
        Memory::Levels(slot) => slot,
    };
    let focus = Position::load(state, memory.plus((2 * above.len() + 1) as u16));
    (state.word(memory) == above.len() as i32).then_some(focus == Position::new(item.into(), 0))
}
