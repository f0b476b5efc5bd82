//! The module's glyph slots: what they hold, and what they should hold.

mod assign;
mod fixed;

pub(crate) use assign::Market;
use dotpanel_frame::{Array, Glyph, MAX_SLOTS};

use crate::plan::Chart;
use crate::{BLANK, Layout, UNKNOWN};

/// The mark on a row of dots that has yet to be sent.
const STALE: u8 = 0x40;
/// The rows of all the slots. The counter's wrap is not relied on, so it lies far off.
pub(crate) const LAYOUT: Layout = Layout::ring((MAX_SLOTS * Glyph::HEIGHT) as u8, 1, 254);

type Rows = [u8; Glyph::HEIGHT];

/// Sets of slots are bit masks.
#[repr(C)]
pub(crate) struct Slots<Codes> {
    /// The slots that have ever been given a glyph.
    loaded: u8,
    /// The slots that this pass shows.
    used: u8,
    /// The slots that this pass gives another glyph.
    redefined: u8,
    /// The controllers on which a clear would make an unchanged cell blink.
    unclearable: u8,
    /// How often `used` has changed since each slot was in it.
    ages: [u8; MAX_SLOTS],
    rows: [Rows; MAX_SLOTS],
    /// The codes of the frame that this pass shows.
    pub wanted: Codes,
}

/// The set with the slot that `code` shows, if it shows one.
fn bit(code: u8) -> u8 {
    if usize::from(code) < MAX_SLOTS { 1 << code } else { 0 }
}

impl<Codes: Array<u8>> Slots<Codes> {
    pub const NEW: Self = Slots {
        loaded: 0,
        used: 0,
        redefined: 0,
        unclearable: 0,
        ages: [0; MAX_SLOTS],
        rows: [[0; Glyph::HEIGHT]; MAX_SLOTS],
        wanted: Codes::ZEROED,
    };

    /// Has `slot` sent again.
    pub fn doubt(&mut self, slot: u8) {
        if self.loaded & bit(slot) != 0 {
            self.rows[usize::from(slot) % MAX_SLOTS].iter_mut().for_each(|row| *row |= STALE);
        }
    }

    /// Whether this pass gives any slot another glyph.
    pub fn reuses_any(&self) -> bool {
        self.redefined != 0
    }

    /// Whether a clear of `controller` is steady.
    pub fn may_clear(&self, controller: usize) -> bool {
        self.unclearable & bit(controller as u8) == 0
    }

    /// The final code of `cell`, if it can be written before the uploads.
    pub fn settled_code(&self, cell: usize) -> Option<u8> {
        self.wanted.as_ref().get(cell).copied().filter(|&code| bit(code) & self.redefined == 0)
    }

    /// Gives each cell that would show a third glyph during the uploads some other code, and
    /// every other cell the code that it has.
    pub fn vacated(&self, shown: &[u8], codes: &mut [u8]) {
        for (cell, (code, &old)) in codes.iter_mut().zip(shown).enumerate() {
            let stays = self.wanted.as_ref().get(cell) == Some(&old);
            let in_the_way = old == UNKNOWN || bit(old) & self.redefined != 0 && !stays;
            *code = if in_the_way { BLANK } else { old };
        }
    }

    /// The rows that have yet to be sent.
    pub fn chart(&self) -> Chart<'_> {
        stale_rows(self.rows.as_flattened())
    }

    /// The row at `index`, which now counts as sent.
    pub fn take_row(&mut self, index: usize) -> u8 {
        self.rows.as_flattened_mut().get_mut(index).map_or(0, |row| {
            *row &= !STALE;
            *row
        })
    }

    /// A glyph that has yet to be sent, and now counts as sent.
    pub fn take_glyph(&mut self) -> Option<(u8, Glyph)> {
        let is_stale = |rows: &Rows| rows.iter().any(|row| row & STALE != 0);
        let (slot, rows) = (0..).zip(&mut self.rows).find(|(_, rows)| is_stale(rows))?;
        let glyph = Glyph::new(*rows);
        *rows = *glyph.rows();
        Some((slot, glyph))
    }

    /// The slot that holds `glyph`.
    fn find(&self, glyph: &Glyph) -> Option<u8> {
        let holds = |rows: &Rows| rows.iter().zip(glyph.rows()).all(|(a, b)| a & !STALE == *b);
        (0..MAX_SLOTS as u8)
            .find(|&slot| self.loaded & bit(slot) != 0 && holds(&self.rows[usize::from(slot)]))
    }

    /// Gives `slot` a new glyph.
    fn load(&mut self, slot: u8, glyph: &Glyph) {
        redefine(&mut self.rows[usize::from(slot) % MAX_SLOTS], glyph);
        if self.loaded & bit(slot) == 0 {
            self.loaded |= bit(slot);
            self.doubt(slot);
        }
        self.redefined |= bit(slot);
    }
}

fn redefine(rows: &mut Rows, glyph: &Glyph) {
    for (row, &new) in rows.iter_mut().zip(glyph.rows()) {
        if *row != new {
            *row = new | STALE;
        }
    }
}

fn stale_rows(rows: &[u8]) -> Chart<'_> {
    Chart { layout: &LAYOUT, wanted: rows, shown: &[], mask: STALE }
}
