use super::{Command, Draft, Method, Progress, Values};
use crate::arithmetic::shift_left;
use crate::engine::Context;
use crate::state::State;

/// Changes a whole value by steps, or takes it from a keypad as a till does.
pub struct Counter<'a> {
    /// The values.
    pub values: &'a dyn Values,
    /// The size of a step.
    pub step: i32,
    /// A typed number that would pass this starts afresh. If it is negative, so are typed
    /// numbers; if it is 0, digits are ignored.
    pub typed_limit: i32,
}

impl Method for Counter<'_> {
    fn settle(&self, context: &mut Context<'_, '_>, draft: Draft) {
        let value = self.values.moved(context, context.state.word(draft.value), 0);
        context.state.put(draft.value, value);
        context.state.put(draft.pending, 0);
    }

    fn command(&self, context: &mut Context<'_, '_>, draft: Draft, command: Command) -> Progress {
        let value = context.state.word(draft.value);
        match command {
            Command::Accept => Progress::Done,
            Command::Step(direction) => {
                let amount = self.step.wrapping_mul(direction.into());
                context.state.put(draft.value, self.values.moved(context, value, amount));
                context.state.put(draft.pending, 0);
                Progress::Whole
            }
            Command::Type(digit) if self.typed_limit != 0 => {
                let digit = i32::from(digit) * self.typed_limit.signum();
                let so_far = if context.state.word(draft.pending) == 0 { 0 } else { value };
                let typed = shift_left(so_far, 1).0.saturating_add(digit);
                let fits = typed.unsigned_abs() <= self.typed_limit.unsigned_abs();
                context.state.put(draft.value, if fits { typed } else { digit });
                context.state.put(draft.pending, 1);
                Progress::Partial
            }
            _ => Progress::Partial,
        }
    }
}
