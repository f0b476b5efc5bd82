//! The module's glyph slots.

use dotpanel_frame::Palette;

use crate::history::History;

/// What the slots hold once the pass is over. Sets of slots are bit masks.
#[repr(C)]
pub(crate) struct Slots {
    /// The slots that this pass gives another glyph.
    pub redefined: u8,
    /// While a pass begins: the slots that its frame is known to show.
    pub shown: u8,
    /// Whether there are dirty rows of dots, and the phases for them have yet to start.
    pub has_uploads: bool,
    /// Whether the address counter is in the glyphs' memory.
    pub has_counter: bool,
    pub history: History,
    /// Slots are filled in order, and never emptied one by one.
    pub glyphs: Palette,
}

impl Slots {
    // Inlined, it is built in pieces that only the general `memcpy` can move.
    #[inline(never)]
    pub fn new() -> Slots {
        Slots {
            // Any value will do, and a row of zeros would link `memset`.
            redefined: u8::MAX,
            shown: 0,
            has_uploads: false,
            has_counter: false,
            history: History::new(),
            glyphs: Palette::new(),
        }
    }

    /// Whether `code` shows a slot that this pass gives another glyph.
    #[inline(always)]
    pub fn redefines(&self, code: u8) -> bool {
        self.redefined & bit(code) != 0
    }
}

/// The set with the slot that `code` shows, if it shows one.
#[inline(never)]
pub(crate) fn bit(code: u8) -> u8 {
    1u8.unbounded_shl(code.into())
}
