//! The other ways than a [`Marquee`](super::Marquee)'s loop to show a text that is too long.

use dotpanel_frame::Area;

use super::Widget;
use super::marquee::follow;
use crate::arithmetic::divide;
use crate::engine::Context;
use crate::state::{Slot, State};
use crate::template::{Align, Print};

/// One row of text that scrolls to its end if it does not fit, and then stays or scrolls back.
pub struct Shuttle<'a> {
    /// The text.
    pub text: &'a dyn Print,
    /// The rest at each end.
    pub pause_ms: u32,
    /// The time for one cell.
    pub step_ms: u32,
    /// Whether it goes to and fro for ever.
    pub returns: bool,
    /// [`Shuttle::WORDS`] words: the first two of a marquee, and whether it has stopped for good, which
    /// the clock cannot tell once it wraps.
    pub memory: Slot,
}

impl Shuttle<'_> {
    /// The words that a shuttle takes.
    pub const WORDS: u16 = 3;

    /// How far the text has moved, of the `hidden` cells that do not fit.
    fn offset(&self, context: &mut Context<'_, '_>, hidden: u32) -> u32 {
        // A leg is a rest and all steps. The last step ends it, as the next rest begins.
        let leg = self.pause_ms.wrapping_add(self.step_ms.wrapping_mul(hidden.wrapping_sub(1)));
        let since = context.since(self.memory);
        if !self.returns && (since >= leg || context.state.word(self.memory.plus(2)) != 0) {
            context.state.put(self.memory.plus(2), 1);
            return hidden;
        }
        let (legs, elapsed) = divide(since, leg);
        let back = legs & 1 == 1;
        context.stamp(self.memory, elapsed.wrapping_add(if back { leg } else { 0 }));
        let moved = match elapsed.checked_sub(self.pause_ms) {
            None => {
                context.redraw_in(self.pause_ms - elapsed);
                0
            }
            Some(moving) => {
                let (steps, into_step) = divide(moving, self.step_ms);
                context.redraw_in(self.step_ms.wrapping_sub(into_step));
                steps.wrapping_add(1)
            }
        };
        if back { hidden.wrapping_sub(moved) } else { moved }
    }
}

impl Widget for Shuttle<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        let hidden = follow(self.text, context, self.memory).wrapping_sub(area.width.into());
        if context.since(self.memory) == 0 {
            context.state.put(self.memory.plus(2), 0);
        }
        let offset = if hidden > 0 { self.offset(context, hidden as u32) } else { 0 };
        context.clear(area);
        context.print(self.text, area, (offset as isize).wrapping_neg());
    }
}

/// A scrolling widget whose text is aligned whenever it fits.
pub struct AlignedIfShort<'a> {
    /// What scrolls the text.
    pub inner: &'a dyn Widget,
    /// The text.
    pub text: &'a dyn Print,
    /// Where it sits.
    pub align: Align,
}

impl Widget for AlignedIfShort<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        // It must see short texts too, to know that the next long one is new.
        self.inner.draw(context, area);
        if self.text.width(context.state) < usize::from(area.width) {
            context.clear(area);
            context.print_aligned(self.text, area, self.align);
        }
    }
}

/// One row that shows the end of a text.
pub struct Ticker<'a> {
    /// The text.
    pub text: &'a dyn Print,
    /// Where it sits while it fits.
    pub align: Align,
}

impl Widget for Ticker<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        let spare = isize::from(area.width).wrapping_sub_unsigned(self.text.width(context.state));
        let start = usize::try_from(spare).map_or(spare, |spare| self.align.before(spare) as isize);
        context.clear(area);
        context.print(self.text, area, start);
    }
}
