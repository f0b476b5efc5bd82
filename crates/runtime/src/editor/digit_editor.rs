//! Editing a value one place at a time, under the display's cursor.

use dotpanel_frame::Cell;

use super::{Command, Progress, Range};
use crate::arithmetic::divide;
use crate::program::List;
use crate::text::{Align, Text};
use crate::{Engine, Portion, Program};

node! {
    /// Edits a number, a time, a date, an address or a PIN.
    struct DigitEditor in Method uses Editing Entry {
        /// Prints a value with each place in a fixed column.
        face: Text,
        /// The values.
        range: Range,
        /// Those that it can end with, if they are fewer. A day that comes before its month goes
        /// up to 31 meanwhile.
        final_range: Option<Range> where LooseDates,
        /// The places, in the order of editing.
        places: List<Place>,
        /// Whether it is a number with a sign, which typing keeps.
        signed: bool,
        /// The least number that fits its field.
        floor: i32,
        /// Whether it starts from zero, and hides all places but the cursor's.
        secret: bool,
    }
}

node! {
    /// Somewhere for the cursor to stand: a digit, or a part such as the month.
    struct Place {
        /// See [`Portion::weight`].
        weight: u32,
        /// See [`Portion::count`].
        count: u32,
        /// What a step adds to the whole value, with carry. With 0, the place goes round by itself.
        step: i32,
        /// Its least value.
        low: u16,
        /// Its greatest value.
        high: u16,
        /// How many digits of a keypad fill it.
        digits: u8,
        /// The cells from its last one to the end of the text.
        offset: u8,
        /// Whether it is the hour of a 12-hour clock, where typing keeps the half of the day.
        half_day: bool,
    }
}

impl Place {
    #[inline(never)]
    fn portion<P: Program>(self, ui: &Engine<P>) -> Portion {
        Portion { weight: self.weight(ui), count: self.count(ui) }
    }

    /// The nearest allowed value to `whole` with this place changed to `part`.
    #[inline(never)]
    fn with<P: Program>(self, ui: &Engine<P>, range: Range, whole: i32, part: u32) -> i32 {
        range.moved(ui, self.portion(ui).replace(whole.cast_unsigned(), part).cast_signed(), 0)
    }

    fn column<P: Program>(self, ui: &Engine<P>) -> u8 {
        ui.pen.width.wrapping_sub(1).wrapping_sub(self.offset(ui))
    }
}

impl DigitEditor {
    pub(super) fn begin<P: Program>(self, ui: &mut Engine<P>) {
        if self.secret(ui) {
            ui.editing.draft = 0;
        }
        ui.fill_absent_draft(self.range(ui));
    }

    pub(super) fn wants<P: Program>(self, ui: &Engine<P>, command: Command, cursor: u16) -> bool {
        match command {
            Command::Left => cursor != 0,
            Command::Right => usize::from(cursor) + 1 < self.places(ui).len(ui),
            _ => true,
        }
    }

    #[inline(never)]
    pub(crate) fn command<P: Program>(self, ui: &mut Engine<P>, command: Command) -> Progress {
        let (places, cursor) = (self.places(ui), ui.entry.cursor);
        let Some(place) = places.get(ui, cursor.into()) else { return Progress::Done };
        let is_last = usize::from(cursor) + 1 == places.len(ui);
        let onward = cursor.wrapping_add((!is_last).into());
        if let Command::Type(digit) = command {
            // Typing passes through values out of range, as from 180 through 280 to 210.
            if !self.typed(ui, place, digit) {
                return Progress::Partial;
            }
            ui.entry.cursor = onward;
            if !is_last {
                return Progress::Partial;
            }
        }
        ui.clamp_draft(self.range(ui));
        match command {
            Command::Up | Command::Down => {
                self.step(ui, place, command == Command::Up);
                return Progress::Whole;
            }
            Command::Accept if is_last => return Progress::Done,
            Command::Accept | Command::Right => ui.entry.cursor = onward,
            Command::Left => ui.entry.cursor = cursor.saturating_sub(1),
            Command::Type(_) => {}
        }
        ui.editing.rest();
        Progress::Whole
    }

    fn step<P: Program>(self, ui: &mut Engine<P>, place: Place, up: bool) {
        let (range, value) = (self.range(ui), ui.editing.draft);
        if place.step(ui) != 0 {
            return ui.step_draft(range, place.step(ui), up);
        }
        // The other parts come from the origin, so that a short month does not cut the day.
        let origin = ui.editing.origin(value);
        let (low, high) = (u32::from(place.low(ui)), u32::from(place.high(ui)));
        let part = place.portion(ui).of(value.cast_unsigned()).wrapping_add_signed(if up {
            1
        } else {
            -1
        });
        // The end may come before `high`, as it does in a short month.
        let next = match (low..=high).contains(&part).then(|| place.with(ui, range, origin, part)) {
            Some(next) if next != value => next,
            _ => place.with(ui, range, origin, if up { low } else { high }),
        };
        ui.editing.draft = ui.editing.step(up, value, next);
    }

    /// Puts `digit` in `place`, and returns whether that fills it.
    fn typed<P: Program>(self, ui: &mut Engine<P>, place: Place, digit: u8) -> bool {
        let (signed, floor, portion) = (self.signed(ui), self.floor(ui), place.portion(ui));
        let negative = ui.types_negative() && signed && floor < 0;
        let (value, pending) = (ui.editing.draft, ui.entry.pending);
        let whole = if signed { value.unsigned_abs() } else { value.cast_unsigned() };
        // What is pending is the digits so far, above a count of them.
        let typed = ((pending >> 8) * 10 + u32::from(digit)).min(place.high(ui).into());
        let mut part = typed;
        if place.half_day(ui) && typed <= 12 {
            part = divide(typed, 12).1 + if portion.of(whole) < 12 { 0 } else { 12 };
        }
        if signed {
            let room = i32::MAX.cast_unsigned().saturating_sub(portion.replace(whole, 0));
            part = part.min(divide(room, portion.weight).0);
        }
        let whole = portion.replace(whole, part).cast_signed();
        ui.editing.draft = if negative { whole.wrapping_neg().max(floor) } else { whole };
        let count = (pending & 0xFF) + 1;
        let full = count >= place.digits(ui).into();
        ui.entry.pending = if full { 0 } else { typed << 8 | count };
        full
    }

    /// Draws `value` at the right of the pen's row, with the cursor under one of its places.
    #[inline(never)]
    pub(crate) fn draw<P: Program>(self, ui: &mut Engine<P>, value: i32, cursor: u16) {
        ui.pen.value = value;
        ui.print_aligned(self.face(ui), Align::Right);
        let column = self.places(ui).at(ui, cursor.into()).column(ui);
        let mut places = self.places(ui).cursor();
        while let Some(place) = places.next(ui).filter(|_| self.secret(ui)) {
            if place.column(ui) != column {
                ui.put_at(place.column(ui), Cell::ascii(b'*'));
            }
        }
        ui.point_at(column);
    }
}
