use super::{Command, Progress, Range};
use crate::arithmetic::divide;
use crate::program::{Feature, List, Reader};
use crate::{Engine, Program};

node! {
    /// Changes a whole value by steps, or takes it from a keypad as a till does.
    struct Counter in Method uses Editing {
        /// The values.
        range: Range,
        /// The size of a step.
        step: i32,
        /// Pairs of a value, in rising order, and the size of a step from there up.
        ladder: List<i32> where Ladders,
        /// How digits type it, if they do.
        typing: Option<Typing> where Typing,
    }
}

node! {
    /// Digits that come in from the right. A number that would leave the range starts afresh.
    struct Typing {
        /// The parts that they fill, from the right.
        parts: List<TypedPart>,
    }
}

node! {
    /// A part of a typed number, such as the minutes of a duration.
    struct TypedPart {
        /// What one of it is worth.
        weight: u32,
        /// A power of ten for its digits; 0 if it takes all the rest.
        limit: u32,
    }
}

impl Typing {
    /// The magnitude that `digits` spell, or `u32::MAX` if that is more.
    #[inline(never)]
    fn magnitude<P: Program>(self, ui: &Engine<P>, mut digits: u32) -> u32 {
        let (mut sum, mut parts) = (0u32, self.parts(ui).cursor());
        while let Some(part) = parts.next(ui) {
            let (own, weight);
            ((digits, own), weight) = (divide(digits, part.limit(ui)), part.weight(ui));
            if own > divide(u32::MAX - sum, weight).0 {
                return u32::MAX;
            }
            sum = sum.wrapping_add(own.wrapping_mul(weight));
        }
        sum
    }

    fn take<P: Program>(self, ui: &mut Engine<P>, range: Range, digit: u8) {
        let (min, max) = (range.min(ui), range.max(ui));
        ui.unsign_absent_draft(range);
        let negative = (ui.types_negative() || max <= 0) && min < 0;
        let limit = if negative { min } else { max }.unsigned_abs();
        // The digits so far are kept plus one, since 0 is for none.
        let so_far = ui.entry.pending.saturating_sub(1);
        let longer = so_far.wrapping_mul(10).wrapping_add(digit.into());
        let fits = so_far < u32::MAX / 10 && self.magnitude(ui, longer) <= limit;
        let digits = if fits { longer } else { digit.into() };
        let magnitude = self.magnitude(ui, digits).min(limit).cast_signed();
        ui.editing.draft = if negative { magnitude.wrapping_neg() } else { magnitude };
        ui.entry.pending = digits.wrapping_add(1);
    }
}

impl Counter {
    #[inline(always)]
    pub(super) fn wants<P: Program>(self, ui: &Engine<P>, command: Command) -> bool {
        command.steps() || matches!(command, Command::Type(_)) && self.typing(ui).is_some()
    }

    /// The size of a step `up` or down from `value`. None passes a rung of the ladder.
    #[inline(always)]
    fn step_from<P: Program>(self, ui: &Engine<P>, value: i32, up: bool) -> i32 {
        let (ladder, mut step, mut room) = (self.ladder(ui), self.step(ui), u32::MAX);
        for nth in 0..if ui.has(Feature::Ladders) { ladder.len(ui) / 2 } else { 0 } {
            let rung = ladder.at(ui, 2 * nth);
            let is_behind = rung < value || up && rung == value;
            if is_behind {
                step = ladder.at(ui, 2 * nth + 1);
            }
            if is_behind != up {
                room = room.min(rung.abs_diff(value));
            }
        }
        step.cast_unsigned().min(room).cast_signed()
    }

    /// Only typing and limits that move can leave a draft that is not allowed.
    #[inline(always)]
    pub(super) fn complete_draft<P: Program>(self, ui: &mut Engine<P>) {
        if ui.has(Feature::Typing) || ui.has(Feature::MovingLimits) {
            ui.clamp_draft(self.range(ui));
        }
    }

    #[inline(always)]
    pub(super) fn command<P: Program>(self, ui: &mut Engine<P>, command: Command) -> Progress {
        match (command, self.typing(ui)) {
            (Command::Accept, _) => return Progress::Done,
            (Command::Up | Command::Down, _) => {
                let (range, draft) = (self.range(ui), ui.editing.draft);
                let is_typed = ui.has(Feature::Typing) && ui.entry.pending != 0;
                let up = command == Command::Up;
                ui.step_draft(range, self.step_from(ui, draft, up), up);
                // The way back must not lead to a half-typed value that is not allowed.
                if is_typed && range.moved(ui, draft, 0) != draft {
                    ui.editing.rest();
                }
                if ui.has(Feature::Typing) {
                    ui.entry.pending = 0;
                }
                return Progress::Whole;
            }
            (Command::Type(digit), Some(typing)) => typing.take(ui, self.range(ui), digit),
            _ => {}
        }
        Progress::Partial
    }
}
