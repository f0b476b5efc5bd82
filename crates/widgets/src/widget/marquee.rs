use dotpanel_frame::{Area, Cell};

use super::Widget;
use super::fingerprint::Fingerprint;
use crate::arithmetic::divide;
use crate::engine::Context;
use crate::state::Slot;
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
        let width = follow(self.text, context, self.memory);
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

/// The width of `text`. If it is new, the time in `memory` starts again; the next word knows it.
#[inline]
pub(super) fn follow(text: &dyn Print, context: &mut Context<'_, '_>, memory: Slot) -> isize {
    let (mut width, mut fingerprint) = (0isize, Fingerprint::EMPTY);
    text.print(context.state, &mut |cell: Cell| {
        width = width.wrapping_add(1);
        fingerprint.add(cell);
    });
    if fingerprint.replaces(context.state, memory.plus(1)) || context.appeared() {
        context.stamp(memory, 0);
    }
    width
}
