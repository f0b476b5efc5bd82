//! Typesetting with the glyphs that the slots hold already.

use dotpanel_frame::{Array, Cell, Changes, Glyph, MAX_SLOTS, Typesetter};

use super::{Slots, bit};

impl<Marks: Array<u8>> Slots<Marks> {
    /// The usual change of a frame: a few rows, with no new glyph. `wanted` has the codes that are
    /// shown. Returns whether it then has those of the new frame.
    #[inline(never)]
    pub fn amend(
        &mut self,
        typesetter: &Typesetter<'_>,
        changes: Changes,
        wanted: &mut [u8],
    ) -> bool {
        let size = typesetter.frame.size();
        let all = (0..size.rows).all(|row| changes.includes(row));
        if all || self.glyphs.crowded {
            return false;
        }
        for row in (0..size.rows).filter(|&row| changes.includes(row)) {
            let first = usize::from(row) * usize::from(size.columns);
            if let Some(codes) = wanted.get_mut(first..first + usize::from(size.columns)) {
                typesetter.run_with(first, codes, &mut self.glyphs);
            }
        }
        if !self.glyphs.crowded {
            self.history.note(slots_among(wanted), 0);
        }
        !self.glyphs.crowded
    }

    /// For a module on which an upload does harm: fills `count` slots the first time, and typesets
    /// a frame with those glyphs alone.
    pub fn assign_fixed(&mut self, typesetter: &Typesetter<'_>, count: u8, wanted: &mut [u8]) {
        if self.loaded == 0 {
            self.choose(typesetter, count);
        }
        typesetter.run_with(0, wanted, &mut self.glyphs);
    }

    fn choose(&mut self, typesetter: &Typesetter<'_>, count: u8) {
        let cells = typesetter.font.cells().chain([Cell::BLOCK]);
        let glyphs = cells.filter_map(|cell| typesetter.glyph(cell));
        for glyph in glyphs.chain((1..Glyph::WIDTH as u8).map(Glyph::columns)) {
            let free = (0..count).find(|&slot| self.loaded & bit(slot) == 0);
            if let Some(slot) = free.filter(|_| usize::from(self.glyphs.find(glyph)) == MAX_SLOTS) {
                self.load(slot, glyph);
            }
        }
    }
}

#[inline(never)]
fn slots_among(codes: &[u8]) -> u8 {
    let (mut slots, mut rest) = (0, codes);
    while let Some(at) = rest.iter().position(|&code| usize::from(code) < MAX_SLOTS) {
        let Some([code, after @ ..]) = rest.get(at..) else { break };
        (slots, rest) = (slots | bit(*code), after);
    }
    slots
}
