//! The module's glyph slots: what they hold, and what they should hold.

mod amend;
mod assign;
mod fixed;
mod history;

pub(crate) use assign::Market;
use dotpanel_frame::{Array, Glyph, MAX_SLOTS};
use history::History;

use crate::plan::Chart;
use crate::{BLANK, Layout, UNKNOWN};

const ROWS: usize = MAX_SLOTS * Glyph::HEIGHT;
/// The rows of all the slots. The counter's wrap is not relied on, so it lies far off.
pub(crate) static LAYOUT: Layout = Layout::ring(ROWS as u8, 1, 254);

/// Sets of slots, and of a slot's rows, are bit masks.
#[repr(C, align(4))]
pub(crate) struct Slots<Codes> {
    /// The slots that have ever been given a glyph.
    loaded: u8,
    /// The slots that this pass gives another glyph.
    redefined: u8,
    /// The controllers on which a clear would make an unchanged cell blink.
    unclearable: u8,
    /// Whether the last frame had more glyphs than there are slots.
    crowded: bool,
    history: History,
    /// The rows of each slot that have yet to be sent.
    stale: [u8; MAX_SLOTS],
    glyphs: [Glyph; MAX_SLOTS],
    /// The codes of the frame that this pass shows.
    pub wanted: Codes,
}

/// The set with the slot that `code` shows, if it shows one.
#[inline(always)]
fn bit(code: u8) -> u8 {
    1u8.unbounded_shl(code.into())
}

#[inline(always)]
fn index(slot: u8) -> usize {
    usize::from(slot) % MAX_SLOTS
}

impl<Codes: Array<u8>> Slots<Codes> {
    pub const NEW: Self = Slots {
        loaded: 0,
        redefined: 0,
        unclearable: 0,
        crowded: false,
        stale: [0; MAX_SLOTS],
        history: History::NEW,
        glyphs: [Glyph::BLANK; MAX_SLOTS],
        wanted: Codes::ZEROED,
    };

    /// Has `slot` sent again.
    pub fn doubt(&mut self, slot: u8) {
        if self.loaded & bit(slot) != 0 {
            self.stale[index(slot)] = u8::MAX;
        }
    }

    /// Whether this pass gives any slot another glyph.
    pub fn redefines_any(&self) -> bool {
        self.redefined != 0
    }

    /// Whether a clear of `controller` is steady.
    pub fn may_clear(&self, controller: usize) -> bool {
        self.unclearable & bit(controller as u8) == 0
    }

    /// Whether `cell`, which shows `old`, would turn into a third glyph during the uploads.
    pub fn must_vacate(&self, cell: usize, old: u8) -> bool {
        old == UNKNOWN
            || bit(old) & self.redefined != 0 && self.wanted.as_ref().get(cell) != Some(&old)
    }

    /// What to write before the uploads to `cell`, which shows `old`: its final code if possible.
    #[inline(never)]
    pub fn while_vacating(&self, cell: usize, old: u8) -> u8 {
        match self.wanted.as_ref().get(cell) {
            Some(&code) if bit(code) & self.redefined == 0 => code,
            _ if self.must_vacate(cell, old) => BLANK,
            _ => old,
        }
    }

    /// The rows that have yet to be sent.
    pub fn stale_rows(&self) -> Chart<'_> {
        Chart { layout: &LAYOUT, marks: &self.stale }
    }

    /// Whether the row at `position` has yet to be sent.
    pub fn is_stale(&self, position: u8) -> bool {
        let rows = self.stale.get(usize::from(position) / Glyph::HEIGHT);
        rows.is_some_and(|rows| rows & bit(position % Glyph::HEIGHT as u8) != 0)
    }

    /// Whether any row has yet to be sent.
    pub fn any_stale(&self) -> bool {
        self.stale != [0; MAX_SLOTS]
    }

    /// The row at `position`, which now counts as sent.
    pub fn take_row(&mut self, position: u8) -> u8 {
        let (slot, row) = (index(position / Glyph::HEIGHT as u8), position % Glyph::HEIGHT as u8);
        self.stale[slot] &= !bit(row);
        self.glyphs[slot].rows()[usize::from(row)]
    }

    /// A glyph that has yet to be sent, and now counts as sent.
    pub fn take_glyph(&mut self) -> Option<(u8, Glyph)> {
        let (slot, rows) = (0..).zip(&mut self.stale).find(|(_, rows)| **rows != 0)?;
        *rows = 0;
        Some((slot, self.glyphs[index(slot)]))
    }

    /// The slot that holds `glyph`.
    #[inline(never)]
    fn find(&self, glyph: &Glyph) -> Option<u8> {
        (0..MAX_SLOTS as u8)
            .find(|&slot| self.loaded & bit(slot) != 0 && self.glyphs[index(slot)] == *glyph)
    }

    /// The rows that have to be sent for `slot` to hold `glyph`.
    fn rows_to_send(&self, slot: u8, glyph: &Glyph) -> u8 {
        let pairs = self.glyphs[index(slot)].rows().iter().zip(glyph.rows());
        let differing = pairs.fold(0, |rows, (old, new)| rows >> 1 | u8::from(old != new) << 7);
        if self.loaded & bit(slot) == 0 { u8::MAX } else { differing | self.stale[index(slot)] }
    }

    /// Gives `slot` a new glyph.
    fn load(&mut self, slot: u8, glyph: &Glyph) {
        self.stale[index(slot)] = self.rows_to_send(slot, glyph);
        self.history.replace(slot, &self.glyphs[index(slot)], glyph);
        self.glyphs[index(slot)] = *glyph;
        self.loaded |= bit(slot);
        self.redefined |= bit(slot);
    }
}
