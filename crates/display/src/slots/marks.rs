//! What a pass has to write, once its frame has codes and slots.

use dotpanel_frame::Array;

use super::{LAYOUT, ROWS, Slots, bit};
use crate::pass::CONTROLLER_CELLS;
use crate::plan::{Chart, Marks, Share};
use crate::shadow::may_blank;
use crate::{BLANK, UNKNOWN, Uploads};

/// The rows of the slots, of which those in `marks` are due.
#[inline(always)]
pub(super) fn rows(marks: &[u8]) -> Chart<'_, Marks<'_>> {
    Chart { share: Share { first: 0, count: ROWS }, layout: &LAYOUT, due: Marks(marks) }
}

impl<M: Array<u8>> Slots<M> {
    #[inline(always)]
    pub fn stale_rows(&self) -> Chart<'_, Marks<'_>> {
        rows(&self.stale)
    }

    /// The cells of `controller` to write, or to vacate; or those that would be if it were `cleared`.
    #[inline(always)]
    pub fn due(&self, vacating: bool, controller: u8, cleared: bool) -> Marks<'_> {
        let cleared = cleared || self.cleared & bit(controller) != 0;
        Marks(match (vacating, cleared) {
            (false, false) => self.differing.as_ref(),
            (true, true) => &[],
            _ => self.spare.as_ref(),
        })
    }

    /// Whether a clear of `controller` is steady.
    #[inline(always)]
    pub fn may_clear(&self, controller: u8) -> bool {
        self.unclearable & bit(controller) == 0
    }

    #[inline(always)]
    pub fn note_clear(&mut self, controller: u8) {
        self.cleared |= bit(controller);
    }

    /// Puts the spare marks on those of `codes` that are not blank.
    #[inline(never)]
    pub fn mark_inked(&mut self, codes: &[u8]) {
        Marks::fill(self.spare.as_mut(), codes.len(), |cell| codes[cell] != BLANK);
    }

    /// Puts the spare marks on the cells whose old and new codes are `due`.
    #[inline(never)]
    pub(super) fn mark_spare(&mut self, frames: &[&[u8]; 2], due: &dyn Fn(u8, u8) -> bool) {
        let [shown, wanted] = *frames;
        let cells = shown.len().min(wanted.len());
        Marks::fill(self.spare.as_mut(), cells, |cell| due(shown[cell], wanted[cell]));
    }

    /// Makes the `shown` codes the `wanted` ones, and marks what has to be written for that.
    /// `second` is the first cell of a second controller, or 0.
    #[inline(always)]
    pub fn compare(&mut self, uploads: Uploads, second: u8, shown: &mut [u8], wanted: &[u8]) {
        let redefined = self.redefined;
        if uploads == Uploads::AtStart {
            // The glyphs never change, so nothing is vacated. A clear is not worth its risk here.
            (self.redefined, self.unclearable) = (0, u8::MAX);
        } else if 8 * M::LEN > CONTROLLER_CELLS && second != 0 {
            let (top, bottom) = shown.split_at_checked(second.into()).unwrap_or_default();
            let rest = wanted.get(second.into()..).unwrap_or_default();
            self.unclearable = self.blinks(top, wanted) | self.blinks(bottom, rest) << 1;
        } else {
            self.unclearable = self.blinks(shown, wanted);
        }
        if uploads == Uploads::Copied {
            // Its cells keep their dots, so those that show a redefined slot are written again.
            self.redefined = 0;
            shown.iter_mut().filter(|old| bit(**old) & redefined != 0).for_each(|it| *it = UNKNOWN);
        } else if self.redefined != 0 {
            // These would turn into a third glyph during the uploads.
            let in_the_way = |old, new| old == UNKNOWN || old != new && bit(old) & redefined != 0;
            self.mark_spare(&[shown, wanted], &in_the_way);
        }
        self.differing = M::ZEROED;
        take_over(&mut self.differing, shown, wanted);
    }

    /// 1 if a clear would make an unchanged cell blink, and else 0.
    #[inline(never)]
    fn blinks(&self, shown: &[u8], wanted: &[u8]) -> u8 {
        for cell in 0..shown.len().min(wanted.len()) {
            if !may_blank(shown[cell], wanted[cell]) && bit(shown[cell]) & self.redefined == 0 {
                return 1;
            }
        }
        0
    }

    /// What to write before the uploads to a `cell` that is to show `code`: that, if possible.
    #[inline(never)]
    pub fn vacate(&mut self, cell: u8, code: u8) -> u8 {
        let Some(marks) = self.differing.as_mut().get_mut(usize::from(cell / 8)) else {
            return code;
        };
        if bit(code) & self.redefined == 0 {
            *marks &= !bit(cell % 8);
        }
        if *marks & bit(cell % 8) != 0 { BLANK } else { code }
    }
}

#[inline(never)]
fn take_over<M: Array<u8>>(differing: &mut M, shown: &mut [u8], wanted: &[u8]) {
    for cell in 0..shown.len().min(wanted.len()).min(8 * M::LEN) {
        if shown[cell] != wanted[cell] {
            shown[cell] = wanted[cell];
            differing.as_mut()[cell / 8] |= 1 << (cell % 8);
        }
    }
}
