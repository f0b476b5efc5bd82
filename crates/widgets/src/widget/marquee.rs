use dotpanel_frame::{Area, Cell};

use super::Widget;
use crate::arithmetic::divide;
use crate::engine::Context;
use crate::state::{Slot, State};
use crate::template::Print;

/// One row of text that scrolls if it does not fit.
pub struct Marquee<'a> {
    /// The text.
    pub text: &'a dyn Print,
    /// The rest at the start of each round.
    pub pause_ms: u32,
    /// The time for one cell.
    pub step_ms: u32,
    /// The blanks between the end and the start.
    pub gap: u8,
    /// [`Marquee::WORDS`] words: when this round began, and a fingerprint of the text.
    pub memory: Slot,
}

impl Marquee<'_> {
    /// The words that a marquee takes.
    pub const WORDS: u16 = 2;

    /// How far the text has moved in a round of `cells`.
    fn offset(&self, context: &mut Context<'_, '_>, cells: u32) -> u32 {
        let round = self.pause_ms.wrapping_add(self.step_ms.wrapping_mul(cells.wrapping_sub(1)));
        let (_, elapsed) = divide(context.since(self.memory), round);
        // Keeping the start within one round lets it scroll on past the clock's wrap.
        context.stamp(self.memory, elapsed);
        let Some(moving) = elapsed.checked_sub(self.pause_ms) else {
            context.redraw_in(self.pause_ms - elapsed);
            return 0;
        };
        let (steps, into_step) = divide(moving, self.step_ms);
        context.redraw_in(self.step_ms.wrapping_sub(into_step));
        steps.wrapping_add(1)
    }
}

impl Widget for Marquee<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        // A fingerprint (FNV-1a) tells a new text from the same one set again, without a copy.
        let (mut width, mut fingerprint) = (0isize, 0x811C_9DC5_u32);
        self.text.print(context.state, &mut |cell: Cell| {
            width = width.wrapping_add(1);
            fingerprint = (fingerprint ^ u32::from(cell.bits())).wrapping_mul(0x0100_0193);
        });
        let known = self.memory.plus(1);
        if context.appeared() || context.state.word(known) != fingerprint.cast_signed() {
            context.state.put(known, fingerprint.cast_signed());
            context.stamp(self.memory, 0);
        }
        context.clear(area);
        let mut start = 0;
        if width > isize::from(area.width) {
            let round = width.wrapping_add(self.gap.into());
            start = (self.offset(context, round as u32) as isize).wrapping_neg();
            if start.wrapping_add(round) < isize::from(area.width) {
                context.print(self.text, area, start.wrapping_add(round));
            }
        }
        context.print(self.text, area, start);
    }
}
