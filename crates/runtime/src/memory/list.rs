//! Lists that the firmware owns.

use super::{Redraw, assign, read_half, write};

/// The address of a list: its length, the row that is to get the focus plus one, and a count of its
/// changes, in two bytes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ListVar(pub usize);

reference!(ListVar: Var);

impl ListVar {
    /// The bytes that a list takes.
    pub const BYTES: usize = 6;
    const WANTED: usize = 2;
    const REVISION: usize = 4;

    #[inline(never)]
    fn half(self, memory: &[u8], offset: usize) -> u16 {
        read_half(memory, self.0.wrapping_add(offset))
    }

    fn assign(self, memory: &mut [u8], offset: usize, half: u16) {
        assign(memory, self.0.wrapping_add(offset), half.to_le_bytes(), Redraw::ALL);
    }

    /// The number of rows.
    pub fn len(self, memory: &[u8]) -> u16 {
        self.half(memory, 0)
    }

    /// Changes the number of rows. If it differs, every row is fetched again.
    pub fn set_len(self, memory: &mut [u8], len: u16) {
        if len != self.len(memory) {
            write(memory, self.0, len.to_le_bytes());
            self.reload(memory);
        }
    }

    /// Has every row fetched again.
    pub fn reload(self, memory: &mut [u8]) {
        self.assign(memory, ListVar::REVISION, self.revision(memory).wrapping_add(1));
    }

    /// Has the next menu that shows the list mark the row `index`, or else the last.
    pub fn focus(self, memory: &mut [u8], index: u16) {
        self.assign(memory, ListVar::WANTED, index.saturating_add(1));
    }

    /// The row that [`Self::focus`] asked for. Taking it has the list redrawn.
    pub(crate) fn take_focus(self, memory: &mut [u8]) -> Option<u16> {
        let wanted = self.half(memory, ListVar::WANTED).checked_sub(1)?;
        self.assign(memory, ListVar::WANTED, 0);
        Some(wanted.min(self.len(memory).saturating_sub(1)))
    }

    /// The count of its changes.
    pub(crate) fn revision(self, memory: &[u8]) -> u16 {
        self.half(memory, ListVar::REVISION)
    }
}
