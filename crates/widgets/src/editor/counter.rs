use super::{Command, Draft, Method, Progress, Values};
use crate::arithmetic::{Portion, divide};
use crate::engine::Context;
use crate::state::{ABSENT, State};

/// Changes a whole value by steps, or takes it from a keypad as a till does.
pub struct Counter<'a> {
    /// The values.
    pub values: &'a dyn Values,
    /// The size of a step.
    pub step: i32,
    /// Whether it may be absent.
    pub optional: bool,
    /// How digits type it, if they do.
    pub typing: Option<Typing<'a>>,
}

/// Digits that come in from the right.
pub struct Typing<'a> {
    /// The parts that they fill, from the right: what one is worth, and a power of ten for its
    /// digits. The last takes all the rest.
    pub parts: &'a [Portion],
    /// The least value.
    pub min: i32,
    /// The greatest. A number that would pass either starts afresh.
    pub max: i32,
}

impl Typing<'_> {
    /// The magnitude that `digits` spell.
    fn magnitude(&self, mut digits: u32) -> Option<u32> {
        self.parts.iter().try_fold(0u32, |sum, part| {
            let own;
            (digits, own) = divide(digits, part.count);
            (own <= divide(u32::MAX - sum, part.weight).0).then(|| sum + own * part.weight)
        })
    }

    fn take(&self, state: &mut [i32], draft: Draft, digit: u8) {
        let negative = (draft.types_negative(state) || self.max <= 0) && self.min < 0;
        let limit = if negative { self.min } else { self.max }.unsigned_abs();
        let so_far = state.word(draft.pending).cast_unsigned().saturating_sub(1);
        let longer = (so_far < u32::MAX / 10).then(|| so_far * 10 + u32::from(digit));
        let fits = |&digits: &u32| self.magnitude(digits).is_some_and(|it| it <= limit);
        let digits = longer.filter(fits).unwrap_or(digit.into());
        let magnitude = self.magnitude(digits).unwrap_or(limit).min(limit).cast_signed();
        state.put(draft.value, if negative { magnitude.wrapping_neg() } else { magnitude });
        state.put(draft.pending, (digits + 1).cast_signed());
    }
}

impl Method for Counter<'_> {
    fn begin(&self, context: &mut Context<'_, '_>, draft: Draft) {
        if self.optional && context.state.word(draft.value) == ABSENT {
            context.state.put(draft.value, self.values.moved(context, ABSENT, 0));
        }
    }

    fn settle(&self, context: &mut Context<'_, '_>, draft: Draft) {
        draft.settle(context, self.values);
    }

    fn wants(&self, _: &[i32], _: Draft, command: Command) -> bool {
        match command {
            Command::Step(_) => true,
            Command::Type(_) => self.typing.is_some(),
            Command::Move(_) | Command::Accept => false,
        }
    }

    fn command(&self, context: &mut Context<'_, '_>, draft: Draft, command: Command) -> Progress {
        match (command, &self.typing) {
            (Command::Accept, _) => return Progress::Done,
            (Command::Step(direction), _) => {
                draft.add(context, self.values, self.step.wrapping_mul(direction.into()));
                context.state.put(draft.pending, 0);
                return Progress::Whole;
            }
            (Command::Type(digit), Some(typing)) => typing.take(context.state, draft, digit),
            _ => {}
        }
        Progress::Partial
    }
}
