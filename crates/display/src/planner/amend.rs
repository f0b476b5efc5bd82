//! The usual change to a large frame: a few rows, with no new glyph. Only those are looked up.

use core::ops::Range;

use dotpanel_frame::memory::{Feature, Room};
use dotpanel_frame::{Changes, MAX_SLOTS, Palette, Rom, Size, Source};

use super::{Maps, Planner, Split};
use crate::slots::bit;
use crate::{BLANK, Driver, Layout};

impl<S: Source> Planner<S> {
    /// Returns whether it was such a change. If so, every cell has its code.
    #[inline(always)]
    pub(super) fn amend(
        &mut self,
        driver: &impl Driver,
        source: &S,
        layout: Layout,
        changed: Changes,
    ) -> bool {
        const MOST: usize = Size::MAX.cells() / 4;
        // A cell that had to give way may get a slot now, in any row.
        if self.large.get_mut().is_none_or(|large| core::mem::take(&mut large.crowded)) {
            return false;
        }
        let cells = changed.cells(source.size());
        match Split::<S>::NEEDED {
            true => self.amend_cells::<MOST>(driver, source, layout, cells),
            false => self.amend_cells::<{ MOST / 2 }>(driver, source, layout, cells),
        }
    }

    /// The same for a change to `cells`, in a frame of at most four times `FOURS`.
    #[inline(never)]
    fn amend_cells<const FOURS: usize>(
        &mut self,
        driver: &impl Driver,
        source: &S,
        layout: Layout,
        cells: Range<usize>,
    ) -> bool {
        // The shadow must stay as it is until it is known that no slot changes. Zeros here would
        // link `memset`.
        let mut codes = [[0, 1, 2, 3]; FOURS];
        let codes = codes.as_flattened_mut();
        if !self
            .slots
            .get()
            .is_some_and(|slots| look_up(&slots.glyphs, source, driver.rom(), cells.clone(), codes))
        {
            return false;
        }
        self.keep(layout, 0..cells.start);
        self.keep(layout, cells.end..self.cells().into());
        self.set_codes(driver, layout, cells, codes);
        true
    }

    /// Gives `cells` the codes at their places in `codes`.
    #[inline(never)]
    fn set_codes(
        &mut self,
        driver: &impl Driver,
        layout: Layout,
        cells: Range<usize>,
        codes: &[u8],
    ) {
        let (mut cell, end) = (cells.start, cells.end.min(codes.len()).min(Maps::<S>::CAPACITY));
        while cell < end {
            self.set_code(driver, layout, cell as u8, codes[cell]);
            cell += 1;
        }
    }

    /// What [`Planner::set_code`] notes of `cells` that are known to be unchanged.
    #[inline(never)]
    fn keep(&mut self, layout: Layout, cells: Range<usize>) {
        let (codes, mut clears, mut shown) = (self.shadow.codes(), self.clears, 0);
        for (cell, &code) in (cells.start..).zip(codes.get(cells).unwrap_or_default()) {
            if code != BLANK {
                clears.forbid(Self::controller_of(layout, cell as u8));
                if usize::from(code) < MAX_SLOTS {
                    shown |= bit(code);
                }
            }
        }
        self.clears = clears;
        if let Some(slots) = self.slots.get_mut() {
            slots.shown |= shown;
        }
    }
}

/// Puts the code of each of `cells` in its place in `codes`. Returns whether `glyphs` has all that
/// they want.
#[inline(never)]
fn look_up(
    glyphs: &Palette,
    source: &impl Source,
    rom: Option<&'static Rom>,
    cells: Range<usize>,
    codes: &mut [u8],
) -> bool {
    // As above, any bytes but equal ones.
    let dots = &mut [0, 1, 2, 3, 4];
    for cell in cells.start..cells.end.min(codes.len()) {
        codes[cell] = match source.want(cell as u8, rom, dots).code() {
            Some(code) => code,
            None => match glyphs.find(dots) {
                Palette::MISSING => return false,
                slot => slot,
            },
        };
    }
    true
}
