//! Which glyph to give up when a slot is needed.
//!
//! It is the one that has been off the screen for longest, except in a loop, such as a spinner's
//! with more phases than slots. There that one is the next to be needed. A loop shows when a glyph
//! that was given up returns after the same absence as the loaded ones last had, and as the
//! glyph that was loaded before it. One such match can be chance, as in a menu that turns back.

use dotpanel_frame::MAX_SLOTS;
use dotpanel_frame::memory::unset_pairs;

/// How many glyphs are remembered after they are given up.
const GHOSTS: usize = 4;
/// Ages stop here, so that twice a distance fits in a byte with room to spare.
const OLDEST: u8 = 126;

/// Time is counted in changes to the set of glyphs on the screen. An age is the time off it.
#[repr(C)]
pub(crate) struct History {
    /// The slots that the last frame showed.
    shown: u8,
    next_ghost: u8,
    /// The absence of the glyph that was recalled last; 0 if it is new.
    absence: u8,
    /// Whether the one before it had the same.
    repeats: bool,
    /// For each slot, its age and how long its glyph was away before it last came back. Then for
    /// each ghost, its age and its digest. A collision costs only a worse choice of slot.
    entries: [[u8; 2]; MAX_SLOTS + GHOSTS],
}

impl History {
    #[inline(always)]
    pub fn new() -> History {
        History { shown: 1, next_ghost: 0, absence: 0, repeats: false, entries: unset_pairs() }
    }

    /// Notes that the glyph with `digest` needs a slot.
    #[inline(always)]
    pub fn recall(&mut self, digest: u8) {
        let mut absence = 0;
        for [age, ghost] in self.entries.get_mut(MAX_SLOTS..).unwrap_or_default() {
            if *ghost == digest {
                (absence, *ghost) = (*age, 0);
            }
        }
        self.repeats = core::mem::replace(&mut self.absence, absence) == absence;
    }

    /// How far off the next use of `slot` seems.
    #[inline]
    pub fn distance(&self, slot: u8, may_loop: bool) -> u8 {
        let [age, absence] = self.entries[usize::from(slot) % MAX_SLOTS];
        let loops = may_loop && self.repeats && absence == self.absence;
        if loops && age << 1 < absence { absence - age } else { age }
    }

    /// Notes that `slot` gives up the glyph with `digest` for the one that was recalled. With no
    /// digest, it is forgotten.
    #[inline(always)]
    pub fn replace(&mut self, slot: u8, digest: Option<u8>) {
        let entry = &mut self.entries[usize::from(slot) % MAX_SLOTS];
        let age = core::mem::take(&mut entry[0]);
        if let Some(digest) = digest {
            entry[1] = self.absence;
            self.entries[MAX_SLOTS + usize::from(self.next_ghost) % GHOSTS] = [age, digest];
            self.next_ghost = self.next_ghost.wrapping_add(1);
        }
        // The frame counts as a change even if it shows the same slots.
        self.shown = 0;
    }

    /// Notes a frame that has the slots `shown`.
    #[inline(always)]
    pub fn note(&mut self, mut shown: u8, may_loop: bool) {
        if core::mem::replace(&mut self.shown, shown) == shown {
            return;
        }
        for [age, absence] in &mut self.entries {
            if shown & 1 == 0 {
                *age = (*age).min(OLDEST - 1) + 1;
            } else if may_loop && *age != 0 {
                *absence = core::mem::take(age);
            } else {
                *age = 0;
            }
            shown >>= 1;
        }
    }
}
