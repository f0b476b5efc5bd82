//! The module's glyph slots: what they hold, and what they should hold.

mod assign;
mod history;
mod marks;
mod reuse;

pub(crate) use assign::Market;
use dotpanel_frame::{Array, Glyph, MAX_SLOTS, Palette, Size};
use history::History;

use crate::Layout;

/// The rows of all the slots. The counter's wrap is not relied on.
pub(crate) static LAYOUT: Layout = Layout::separate_rows(Size::new(ROWS, 1));
const ROWS: u8 = (MAX_SLOTS * Glyph::HEIGHT) as u8;

/// Sets of slots, and of a slot's rows, are bit masks. `Marks` has a bit for each cell.
#[repr(C)]
pub(crate) struct Slots<Marks> {
    /// The slots that have ever been given a glyph.
    loaded: u8,
    /// The slots that this pass gives another glyph.
    redefined: u8,
    /// The controllers on which a clear would make an unchanged cell blink.
    unclearable: u8,
    /// Those that this pass has cleared.
    cleared: u8,
    /// The rows of each slot that have yet to be sent.
    stale: [u8; MAX_SLOTS],
    /// The cells that have yet to be written, unless their controller is cleared.
    differing: Marks,
    /// Before the uploads, the cells to vacate. After them, the cells that are not blank.
    spare: Marks,
    history: History,
    /// It is crowded if the last frame had more glyphs than there are slots.
    glyphs: Palette,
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

impl<Marks: Array<u8>> Slots<Marks> {
    pub const NEW: Self = Slots {
        loaded: 0,
        redefined: 0,
        unclearable: 0,
        cleared: 0,
        history: History::NEW,
        stale: [0; MAX_SLOTS],
        differing: Marks::ZEROED,
        spare: Marks::ZEROED,
        glyphs: Palette::FULL,
    };

    /// Starts on a frame.
    #[inline(always)]
    pub fn begin(&mut self) {
        (self.redefined, self.unclearable, self.cleared) = (0, 0, 0);
    }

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

    /// Whether any row has yet to be sent.
    pub fn any_stale(&self) -> bool {
        self.stale != [0; MAX_SLOTS]
    }

    #[inline(always)]
    pub fn glyph(&self, slot: u8) -> Glyph {
        self.glyphs.at(slot)
    }

    /// The dots at `position` of [`LAYOUT`].
    #[inline(never)]
    pub fn row(&self, position: u8) -> u8 {
        self.glyph(position / Glyph::HEIGHT as u8).row(position)
    }

    /// Notes that every row has been sent.
    pub fn note_uploaded(&mut self) {
        self.stale = [0; MAX_SLOTS];
    }

    /// A slot that has yet to be sent, and now counts as sent.
    pub fn take_stale(&mut self) -> Option<u8> {
        let (slot, rows) = (0..).zip(&mut self.stale).find(|(_, rows)| **rows != 0)?;
        *rows = 0;
        Some(slot)
    }

    /// The rows that have to be sent for `slot` to hold `glyph`.
    #[inline(never)]
    fn rows_to_send(&self, slot: u8, glyph: Glyph) -> u8 {
        if self.loaded & bit(slot) == 0 {
            return u8::MAX;
        }
        self.glyph(slot).differing_rows(glyph) | self.stale[index(slot)]
    }

    /// Gives `slot` a new glyph.
    #[inline(never)]
    fn load(&mut self, slot: u8, glyph: Glyph) {
        self.stale[index(slot)] = self.rows_to_send(slot, glyph);
        self.history.replace(slot, self.glyph(slot), glyph);
        self.glyphs.replace(slot, glyph);
        self.loaded |= bit(slot);
        self.redefined |= bit(slot);
    }
}
