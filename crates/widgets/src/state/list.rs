//! Lists that the firmware owns, and the few rows of them that a menu keeps.

use dotpanel_frame::Font;

use super::{Slot, State, TextVar, TextWriter};

/// Where a list lies: a word for its length, and one that counts its changes. The upper half of
/// the first holds a row that is to get the focus, plus one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ListVar(pub Slot);

impl ListVar {
    /// The words that a list takes.
    pub const WORDS: u16 = 2;

    /// The number of rows.
    pub fn len(self, state: &[i32]) -> u16 {
        state.word(self.0) as u16
    }

    /// Changes the number of rows. If it differs, every row is fetched again.
    pub fn set_len(self, state: &mut [i32], len: u16) {
        if len != self.len(state) {
            state.put(self.0, state.word(self.0) & !0xFFFF | i32::from(len));
            self.reload(state);
        }
    }

    /// Has every row fetched again.
    pub fn reload(self, state: &mut [i32]) {
        state.put(self.changes(), self.revision(state).wrapping_add(1));
        state.touch(self.0.bit());
    }

    /// Has the next menu that shows the list mark the row `index`, or else the last.
    pub fn focus(self, state: &mut [i32], index: u16) {
        state.assign(self.0, i32::from(index.saturating_add(1)) << 16 | i32::from(self.len(state)));
    }

    /// The row that [`Self::focus`] asked for. Taking it has the list redrawn.
    pub(crate) fn take_focus(self, state: &mut [i32]) -> Option<u16> {
        let (wanted, len) = (((state.word(self.0) >> 16) as u16).checked_sub(1)?, self.len(state));
        state.assign(self.0, len.into());
        Some(wanted.min(len.saturating_sub(1)))
    }

    /// The word that counts its changes.
    pub const fn changes(self) -> Slot {
        self.0.plus(1)
    }

    fn revision(self, state: &[i32]) -> i32 {
        state.word(self.changes())
    }
}

/// The rows of a list that are on the display: a word for the list's revision, then for each row
/// a tag and a text. The tag is the row's index plus one, negated until the firmware fills it.
#[derive(Clone, Copy, Debug)]
pub struct RowCache {
    /// The list.
    pub list: ListVar,
    /// The list's index among the variables.
    pub id: u16,
    /// The first word.
    pub slot: Slot,
    /// The number of rows kept: a power of two, so that finding one needs no division.
    pub rows: u8,
    /// The most characters kept of a row.
    pub max: u16,
}

impl RowCache {
    /// The words that a cache takes.
    pub const fn words(rows: u8, max: u16) -> usize {
        1 + rows as usize * (1 + TextVar::words(max) as usize)
    }

    /// The text of the row at `index`. If it is not here, it is asked for.
    pub(crate) fn row(&self, state: &mut [i32], index: u16) -> Option<TextVar> {
        if !self.is_current(state) {
            state.put(self.slot, self.list.revision(state));
            (0..self.rows).for_each(|row| state.put(self.entry(row.into()).0, 0));
        }
        let (tag, text) = self.entry(index);
        let filled = i32::from(index) + 1;
        if state.word(tag) == filled {
            return Some(text);
        }
        state.put(tag, -filled);
        None
    }

    /// Forgets the rows that were asked for, and has a menu that still lacks them ask again.
    pub(crate) fn forget_requests(&self, state: &mut [i32]) {
        for row in 0..self.rows {
            let (tag, _) = self.entry(row.into());
            if state.word(tag) < 0 {
                state.put(tag, 0);
                state.touch(self.list.0.bit());
            }
        }
    }

    /// Calls `fill` with the index of each row that was asked for.
    pub(crate) fn fill(
        &self,
        state: &mut [i32],
        font: &Font<'_>,
        mut fill: impl FnMut(u16, &mut TextWriter<'_>),
    ) {
        for row in 0..self.rows {
            let (tag, text) = self.entry(row.into());
            let asked = state.word(tag);
            if asked < 0 && self.is_current(state) {
                fill(!asked as u16, &mut text.writer(state, font));
                state.put(tag, asked.wrapping_neg());
                state.touch(self.list.0.bit());
            }
        }
    }

    fn is_current(&self, state: &[i32]) -> bool {
        state.word(self.slot) == self.list.revision(state)
    }

    fn entry(&self, index: u16) -> (Slot, TextVar) {
        let row = index & u16::from(self.rows).wrapping_sub(1);
        let tag = self.slot.plus(1).plus(row.wrapping_mul(1 + TextVar::words(self.max)));
        (tag, TextVar { slot: tag.plus(1), max: self.max })
    }
}
