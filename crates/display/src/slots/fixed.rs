//! Slots that are loaded once, for modules on which an upload does harm.

use dotpanel_frame::{Array, Cell, Glyph, Letter, Typesetter};

use super::{Slots, bit};

impl<Codes: Array<u8>> Slots<Codes> {
    /// Fills `count` slots the first time, and typesets a frame with those glyphs alone.
    pub fn assign_fixed(&mut self, typesetter: &Typesetter<'_>, count: u8) {
        if self.loaded == 0 {
            self.choose(typesetter, count);
        }
        // The glyphs never change, so nothing is vacated. A clear is not worth its risk here.
        (self.redefined, self.unclearable) = (0, u8::MAX);
        let mut wanted = self.wanted;
        for (index, code) in wanted.as_mut().iter_mut().enumerate() {
            let cell = typesetter.frame.cell(index);
            match typesetter.glyph(cell).and_then(|glyph| self.find(&glyph)) {
                Some(slot) => *code = slot,
                None => _ = typesetter.run(index, 0, core::slice::from_mut(code)),
            }
        }
        self.wanted = wanted;
    }

    fn choose(&mut self, typesetter: &Typesetter<'_>, count: u8) {
        let font = typesetter.font;
        let characters = [font.icons, font.letters].into_iter().flat_map(|table| {
            (0..).map_while(move |record| {
                let at = record * Letter::RECORD;
                Some(Cell::from_bits(u16::from_be_bytes([table.get(at)?, table.get(at + 1)?])))
            })
        });
        let glyphs = characters.chain([Cell::BLOCK]).filter_map(|cell| typesetter.glyph(cell));
        for glyph in glyphs.chain((1..Glyph::WIDTH as u8).map(Glyph::columns)) {
            let free = (0..count).find(|&slot| self.loaded & bit(slot) == 0);
            if let (Some(slot), None) = (free, self.find(&glyph)) {
                self.load(slot, &glyph);
            }
        }
    }
}
