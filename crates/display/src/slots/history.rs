//! Which glyph to give up when a slot is needed.
//!
//! It is the one that has been off the glass for longest, except in a loop, such as a spinner's
//! with more phases than slots. There that one is the next to be needed. A loop shows when a glyph
//! that was given up returns after the same absence as the loaded ones last had, and as the
//! glyph that was loaded before it. One such match can be chance, as in a menu that turns back.

use dotpanel_frame::{Glyph, MAX_SLOTS};

use super::{bit, index};

/// How many glyphs are remembered after they are given up.
const GHOSTS: usize = 4;

/// Time is counted in changes to the set of glyphs on the glass.
#[repr(C)]
pub(super) struct History {
    /// The time that each slot, and then each ghost, has been off the glass.
    ages: [u8; MAX_SLOTS + GHOSTS],
    /// How long each slot's glyph was away before it last came back; 0 if it is new.
    absences: [u8; MAX_SLOTS],
    /// The digests of the glyphs that were given up. A collision costs only a worse choice of slot.
    ghosts: [u8; GHOSTS],
    next_ghost: u8,
    /// The absence of the glyph that was loaded last.
    period: u8,
    /// The slots on the glass.
    pub used: u8,
}

impl History {
    pub const NEW: History = History {
        ages: [0; MAX_SLOTS + GHOSTS],
        absences: [0; MAX_SLOTS],
        ghosts: [0; GHOSTS],
        next_ghost: 0,
        period: 0,
        used: 0,
    };

    /// How long `glyph` has been away, if it is remembered; else 0.
    pub fn absence(&self, glyph: Glyph) -> u8 {
        let hash = glyph.digest();
        let ghosts = self.ghosts.iter().zip(&self.ages[MAX_SLOTS..]);
        ghosts.fold(0, |found, (&ghost, &age)| if ghost == hash { age } else { found })
    }

    /// How far off the next use of `slot` seems, given that a glyph is back after `absence`.
    pub fn distance(&self, slot: u8, absence: u8) -> u8 {
        let age = self.ages[index(slot)];
        if self.absences[index(slot)] == absence && self.period == absence {
            age.max(absence.saturating_sub(age))
        } else {
            age
        }
    }

    /// Notes that `slot` gives up `old` for `new`.
    pub fn replace(&mut self, slot: u8, old: Glyph, new: Glyph) {
        self.period = self.absence(new);
        self.absences[index(slot)] = self.period;
        let (ghost, hash) = (usize::from(self.next_ghost) % GHOSTS, old.digest());
        self.next_ghost = self.next_ghost.wrapping_add(1);
        for earlier in self.ghosts.iter_mut().filter(|earlier| **earlier == hash) {
            *earlier = 0;
        }
        self.ghosts[ghost] = hash;
        self.ages[MAX_SLOTS + ghost] = core::mem::take(&mut self.ages[index(slot)]);
    }

    /// Notes a frame that shows the slots `used`, of which `redefined` have a new glyph.
    #[inline(never)]
    pub fn note(&mut self, used: u8, redefined: u8) {
        if core::mem::replace(&mut self.used, used) == used && redefined == 0 {
            return;
        }
        for (slot, age) in (0..).zip(&mut self.ages) {
            if used & bit(slot) == 0 {
                *age = age.saturating_add(1);
            } else if *age != 0 {
                self.absences[index(slot)] = core::mem::take(age);
            }
        }
    }
}
