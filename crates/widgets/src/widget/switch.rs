use dotpanel_frame::Area;

use super::{Group, Widget};
use crate::condition::Condition;
use crate::engine::{Context, Key};
use crate::state::{Slot, State};

/// A group, and when it may show.
pub struct Case<'a> {
    /// The condition.
    pub when: &'a dyn Condition,
    /// What shows.
    pub show: Group<'a>,
}

/// The first of some groups whose condition holds.
pub struct Switch<'a> {
    /// The cases, in order.
    pub cases: &'a [Case<'a>],
    /// What shows if none holds.
    pub otherwise: Group<'a>,
    /// A word for the case that was drawn last.
    pub memory: Slot,
}

impl<'a> Switch<'a> {
    fn case(&self, state: &[i32]) -> usize {
        self.cases.iter().take_while(|case| !case.when.holds(state)).count()
    }

    fn group(&self, index: usize) -> Group<'a> {
        self.cases.get(index).map_or(self.otherwise, |case| case.show)
    }
}

impl Widget for Switch<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        let index = self.case(context.state);
        self.group(index).draw_as(index, self.memory, context, area);
    }

    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        let drawn = context.state.word(self.memory) as usize;
        // The conditions may have changed while a guard lay over the screen.
        (context.ticket == 0 || drawn == self.case(context.state))
            && self.group(drawn).key(context, key)
    }
}

impl Group<'_> {
    /// Draws it as the alternative `index` in `area`. `last` holds the one that was there before.
    pub(super) fn draw_as(
        self,
        index: usize,
        last: Slot,
        context: &mut Context<'_, '_>,
        area: Area,
    ) {
        let switched = context.state.word(last) != index as i32;
        context.state.put(last, index as i32);
        context.draw_group(self, area, switched);
    }
}
