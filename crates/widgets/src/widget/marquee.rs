use dotpanel_frame::{Area, Cell};

use super::Widget;
use super::fingerprint::Fingerprint;
use crate::arithmetic::divide;
use crate::engine::Context;
use crate::state::{Slot, State};
use crate::template::Print;

/// The time to the next move of a text that fits.
const STILL: u32 = u32::MAX;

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
    /// The [bits](Slot::bit) of its memory and of the variables in its text.
    pub watches: u32,
    /// [`Marquee::WORDS`] words: when this round began, a fingerprint of the text, and the time
    /// from that beginning to the next move.
    pub memory: Slot,
}

impl Marquee<'_> {
    /// The words that a marquee takes.
    pub const WORDS: u16 = 3;

    /// How far the text has moved in a round of `cells`, and when in the round it next moves.
    fn offset(&self, context: &mut Context<'_, '_>, cells: u32) -> (u32, u32) {
        let round = self.pause_ms.wrapping_add(self.step_ms.wrapping_mul(cells.wrapping_sub(1)));
        let (_, elapsed) = divide(context.since(self.memory), round);
        // Keeping the start within one round lets it scroll on past the clock's wrap.
        context.stamp(self.memory, elapsed);
        let Some(moving) = elapsed.checked_sub(self.pause_ms) else { return (0, self.pause_ms) };
        let (steps, into_step) = divide(moving, self.step_ms);
        (steps.wrapping_add(1), elapsed.wrapping_sub(into_step).wrapping_add(self.step_ms))
    }

    /// Draws it, and returns when in the round it next moves.
    fn paint(&self, context: &mut Context<'_, '_>, area: Area) -> u32 {
        let width = follow(self.text, context, self.memory);
        context.erase(area);
        let (mut start, mut next_move) = (0, STILL);
        if width > isize::from(area.width) {
            let round = width.wrapping_add(self.gap.into());
            let offset;
            (offset, next_move) = self.offset(context, round as u32);
            start = (offset as isize).wrapping_neg();
            if start.wrapping_add(round) < isize::from(area.width) {
                context.print(self.text, area, start.wrapping_add(round));
            }
        }
        context.print(self.text, area, start);
        next_move
    }
}

impl Widget for Marquee<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        let slot = self.memory.plus(2);
        let mut next_move = context.state.word(slot).cast_unsigned();
        // Most redraws are for another widget.
        if context.appeared()
            || context.has_changed(self.watches)
            || context.since(self.memory) >= next_move
        {
            next_move = self.paint(context, area);
            context.state.put(slot, next_move.cast_signed());
        }
        if next_move != STILL {
            context.redraw_in(next_move.wrapping_sub(context.since(self.memory)));
        }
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
