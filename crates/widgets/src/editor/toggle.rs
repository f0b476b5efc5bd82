use dotpanel_frame::Area;

use super::{Editor, Subject};
use crate::engine::Context;
use crate::state::State;

/// Flips a boolean at once.
pub struct Toggle<'a> {
    /// The boolean.
    pub subject: Subject<'a>,
}

impl Editor for Toggle<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, _: bool) {
        self.subject.draw(context, line, self.subject.var);
    }

    fn start(&self, context: &mut Context<'_, '_>) -> bool {
        let flipped = context.state.word(self.subject.var) == 0;
        self.subject.commit(context, flipped.into());
        false
    }
}
