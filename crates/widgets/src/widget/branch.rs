use dotpanel_frame::Area;

use super::{Group, Widget};
use crate::condition::Condition;
use crate::engine::{Context, Key};
use crate::state::{Slot, State};

/// One of two groups, by a condition.
pub struct If<'a> {
    /// The condition.
    pub when: &'a dyn Condition,
    /// What shows while it holds.
    pub show: Group<'a>,
    /// What shows while it does not.
    pub otherwise: Group<'a>,
    /// A word for the branch that was drawn last.
    pub memory: Slot,
}

impl<'a> If<'a> {
    fn shown(&self, state: &[i32]) -> Group<'a> {
        if state.word(self.memory) != 0 { self.show } else { self.otherwise }
    }
}

impl Widget for If<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        let holds = i32::from(self.when.holds(context.state));
        let switched = context.state.word(self.memory) != holds;
        context.state.put(self.memory, holds);
        context.draw_group(self.shown(context.state), area, switched);
    }

    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        // The condition may have changed while a guard lay over the screen.
        let stale = self.when.holds(context.state) != (context.state.word(self.memory) != 0);
        !(context.ticket != 0 && stale) && self.shown(context.state).key(context, key)
    }
}
