use dotpanel_frame::Area;

use super::{Group, Widget};
use crate::arithmetic::divide;
use crate::condition::Condition;
use crate::engine::{Context, Key};
use crate::state::{Slot, State};

/// One stage of a [`Cycle`].
pub struct Stage<'a> {
    /// What shows.
    pub show: Group<'a>,
    /// The time within the period at which the next stage begins.
    pub until_ms: u32,
}

/// Groups that take turns, in step with other cycles: a blink, a spinner or an animated icon.
pub struct Cycle<'a> {
    /// The stages. The last ends the period.
    pub stages: &'a [Stage<'a>],
    /// While this does not hold, the first stage stays.
    pub when: &'a dyn Condition,
    /// [`Cycle::PHASE_WORDS`] words, which cycles of one period share: whether it has begun, and
    /// when. The clock itself cannot be the phase, since a period seldom divides 2³².
    pub phase: Slot,
    /// A word for the stage that was drawn last.
    pub memory: Slot,
}

impl Cycle<'_> {
    /// The words that a phase takes.
    pub const PHASE_WORDS: u16 = 2;

    fn show(&self, index: usize, context: &mut Context<'_, '_>, area: Area) {
        if let Some(stage) = self.stages.get(index) {
            stage.show.draw_as(index, self.memory, context, area);
        }
    }

    fn stage(&self, context: &mut Context<'_, '_>) -> usize {
        let period = self.stages.last().map_or(1, |stage| stage.until_ms);
        let start = self.phase.plus(1);
        let begun = context.state.word(self.phase) != 0;
        let (_, elapsed) = divide(if begun { context.since(start) } else { 0 }, period);
        context.state.put(self.phase, 1);
        context.stamp(start, elapsed);
        let index = self.stages.iter().take_while(|stage| stage.until_ms <= elapsed).count();
        if let Some(stage) = self.stages.get(index) {
            context.redraw_in(stage.until_ms.wrapping_sub(elapsed));
        }
        index
    }
}

impl Widget for Cycle<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        let index = if self.when.holds(context.state) { self.stage(context) } else { 0 };
        // An editor that is not drawn is closed, so a stage with an open one stays lit.
        if index != 0 && context.editor_drawn() == Some(false) {
            self.show(0, context, area);
            if context.editor_drawn() == Some(true) {
                return;
            }
        }
        self.show(index, context, area);
    }

    /// Keys go to the first stage, so that none is lost while a blink is dark.
    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        self.stages.first().is_some_and(|stage| stage.show.key(context, key))
    }
}
