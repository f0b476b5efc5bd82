//! The usual change of a frame: a few cells, among which the glyphs stay the same.

use dotpanel_frame::{Array, Changes, MAX_SLOTS, Palette, Typesetter};

use super::{Slots, bit};

impl<Codes: Array<u8>> Slots<Codes> {
    /// Typesets only the `changes` of a frame of `cells`, and returns whether that was enough: it is
    /// if each part goes on using the same slots.
    #[inline(never)]
    pub fn amend(
        &mut self,
        typesetter: &Typesetter<'_>,
        changes: Changes,
        cells: usize,
        palette: &mut Palette,
    ) -> bool {
        if changes == Changes::ALL || self.crowded {
            return false;
        }
        let mut end = 0;
        while end < cells {
            let first = end;
            end = cells.min(first + Changes::PART);
            if !changes.includes(first) {
                continue;
            }
            let Some(codes) = self.wanted.as_mut().get_mut(first..end) else { return false };
            let before = codes.iter().fold(0, |used, &code| used | bit(code));
            palette.clear();
            typesetter.run_into(first, MAX_SLOTS as u8, codes, palette);
            let (homes, after, homeless) = self.homes(palette.glyphs());
            if after != before || homeless != 0 || palette.is_crowded() {
                return false;
            }
            self.resolve(first..end, &homes);
        }
        self.redefined = 0;
        true
    }
}
