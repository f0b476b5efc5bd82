//! Editing a value one place at a time, under the display's cursor.

use dotpanel_frame::{Area, Cell};

use super::{Command, Draft, Method, Progress, Values};
use crate::arithmetic::divide;
use crate::engine::Context;
use crate::state::{ABSENT, Slot, State};
use crate::template::{Align, Portion, Print};

/// Somewhere for the cursor to stand: a digit, or a part such as the month.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// What it holds.
    pub portion: Portion,
    /// What a step adds to the whole value, with carry. With 0, the place goes round by itself.
    pub step: i32,
    /// Its least value.
    pub low: u16,
    /// Its greatest value.
    pub high: u16,
    /// How many digits of a keypad fill it.
    pub digits: u8,
    /// The cells from its last one to the end of the text.
    pub offset: u8,
    /// Whether it is the hour of a 12-hour clock, where typing keeps the half of the day.
    pub half_day: bool,
}

/// Edits a number, a time, a date, an address or a PIN.
pub struct Dial<'a> {
    /// The variable.
    pub var: Slot,
    /// Prints it with each place in a fixed column.
    pub text: &'a dyn Print,
    /// The values.
    pub values: &'a dyn Values,
    /// The places, in the order of editing.
    pub places: &'a [Place],
    /// Whether it is a number with a sign, which typing keeps.
    pub signed: bool,
    /// The least number that fits its field.
    pub floor: i32,
    /// Whether it may be absent.
    pub optional: bool,
    /// Whether it starts from zero, and hides all places but the cursor's.
    pub secret: bool,
}

impl Dial<'_> {
    fn place(&self, state: &[i32], draft: Draft) -> Option<&Place> {
        self.places.get(state.word(draft.cursor) as usize)
    }

    fn step(&self, context: &mut Context<'_, '_>, draft: Draft, place: &Place, direction: i8) {
        if place.step != 0 {
            return draft.add(context, self.values, place.step.wrapping_mul(direction.into()));
        }
        draft.step(context, draft.value, direction, |context, origin, value| {
            // The other parts come from the origin, so that a short month does not cut the day.
            let with = |part: u32| {
                let whole = place.portion.replace(origin.cast_unsigned(), part);
                self.values.moved(context, whole.cast_signed(), 0)
            };
            let (low, high) = (u32::from(place.low), u32::from(place.high));
            let part = place.portion.of(value.cast_unsigned());
            let part = part.wrapping_add_signed(direction.into());
            // The end may come before `high`, as it does in a short month.
            match (low..=high).contains(&part).then(|| with(part)) {
                Some(next) if next != value => next,
                _ => with(if direction > 0 { low } else { high }),
            }
        });
    }

    /// Puts `digit` in `place`, and returns whether that fills it.
    fn typed(&self, state: &mut [i32], draft: Draft, place: &Place, digit: u8) -> bool {
        let negative = draft.types_negative(state) && self.signed && self.floor < 0;
        let (value, pending) = (state.word(draft.value), state.word(draft.pending).cast_unsigned());
        let whole = if self.signed { value.unsigned_abs() } else { value.cast_unsigned() };
        // The digits so far, above a count of them.
        let typed = ((pending >> 8) * 10 + u32::from(digit)).min(place.high.into());
        let mut part = typed;
        if place.half_day && typed <= 12 {
            part = divide(typed, 12).1 + if place.portion.of(whole) < 12 { 0 } else { 12 };
        }
        if self.signed {
            let rest = place.portion.replace(whole, 0);
            let room = i32::MAX.cast_unsigned().saturating_sub(rest);
            part = part.min(divide(room, place.portion.weight).0);
        }
        let whole = place.portion.replace(whole, part).cast_signed();
        state.put(draft.value, if negative { whole.wrapping_neg().max(self.floor) } else { whole });
        let count = (pending & 0xFF) + 1;
        let full = count >= place.digits.into();
        state.put(draft.pending, if full { 0 } else { (typed << 8 | count).cast_signed() });
        full
    }
}

impl Method for Dial<'_> {
    fn begin(&self, context: &mut Context<'_, '_>, draft: Draft) {
        if self.secret {
            context.state.put(draft.value, 0);
        } else if self.optional && context.state.word(draft.value) == ABSENT {
            context.state.put(draft.value, self.values.moved(context, ABSENT, 0));
        }
    }

    fn settle(&self, context: &mut Context<'_, '_>, draft: Draft) {
        draft.settle(context, self.values);
    }

    fn wants(&self, state: &[i32], draft: Draft, command: Command) -> bool {
        let Command::Move(direction) = command else { return true };
        let cursor = state.word(draft.cursor).wrapping_add(direction.into());
        (cursor as usize) < self.places.len()
    }

    fn command(&self, context: &mut Context<'_, '_>, draft: Draft, command: Command) -> Progress {
        let Some(place) = self.place(context.state, draft) else { return Progress::Done };
        let cursor = context.state.word(draft.cursor);
        let last = (self.places.len() as i32).wrapping_sub(1);
        let onward = cursor.wrapping_add(1).min(last);
        if let Command::Type(digit) = command {
            // Typing passes through values out of range, as from 180 through 280 to 210.
            if !self.typed(context.state, draft, place, digit) {
                return Progress::Partial;
            }
            context.state.put(draft.cursor, onward);
            if cursor < last {
                return Progress::Partial;
            }
        }
        self.settle(context, draft);
        match command {
            Command::Step(direction) => {
                self.step(context, draft, place, direction);
                return Progress::Whole;
            }
            Command::Accept if cursor == last => return Progress::Done,
            Command::Accept | Command::Move(1) => context.state.put(draft.cursor, onward),
            Command::Move(_) => context.state.put(draft.cursor, cursor.wrapping_sub(1).max(0)),
            Command::Type(_) => {}
        }
        draft.rest(context.state);
        Progress::Whole
    }

    fn draw(&self, context: &mut Context<'_, '_>, line: Area, draft: Draft) -> bool {
        let absent = self.optional && context.state.word(self.var) == ABSENT;
        let Some(current) = self.place(context.state, draft).filter(|_| !absent) else {
            return false;
        };
        let end = context.cells(line).end;
        let cell = |place: &Place| end.wrapping_sub(1).wrapping_sub(place.offset.into());
        context.print_aligned(self.text, line, Align::Right);
        for place in self.places.iter().filter(|_| self.secret) {
            if place.offset != current.offset {
                context.frame.set(cell(place), Cell::ascii(b'*'));
            }
        }
        context.point_at(cell(current));
        true
    }
}
