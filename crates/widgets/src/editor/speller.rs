//! Editing text with a wheel of characters.

use dotpanel_frame::{Area, Cell};

use super::{Command, Draft, Method, Progress};
use crate::engine::Context;
use crate::state::{State, TextVar};
use crate::template::Text;

/// The places on the wheel of its two marks. They count from 1, as 0 is for "not turned".
const ERASE: i32 = 1;
const END: i32 = 2;

/// Edits a text. The wheel shows at the cursor, and changes the text only when the cursor moves on.
pub struct Speller<'a> {
    /// The variable.
    pub var: TextVar,
    /// The mark that erases, the mark that ends the text, and then the characters.
    pub wheel: Text<'a>,
    /// How many cells the wheel has.
    pub count: u16,
    /// The cells that the text scrolls in.
    pub width: u8,
}

impl Speller<'_> {
    fn cell(&self, pick: i32) -> Cell {
        let (mut index, mut found) = (0i32, Cell::BLANK);
        self.wheel.write(&mut |cell| {
            index = index.wrapping_add(1);
            if index == pick {
                found = cell;
            }
        });
        found
    }

    /// The place of the character `wanted` on the wheel.
    fn find(&self, wanted: Cell) -> Option<i32> {
        let (mut index, mut found) = (0i32, None);
        self.wheel.write(&mut |cell| {
            index = index.wrapping_add(1);
            if index > END && cell == wanted {
                found = Some(index);
            }
        });
        found
    }

    fn text(&self, draft: Draft) -> TextVar {
        TextVar { slot: draft.value, ..self.var }
    }

    /// Writes the character that the wheel shows, if it shows one.
    fn write_pick(&self, state: &mut [i32], draft: Draft) {
        let (text, pick) = (self.text(draft), state.word(draft.pending));
        let cursor = state.word(draft.cursor) as u16;
        if pick > END && cursor < text.max {
            text.set_cell(state, cursor, self.cell(pick));
            state.put(text.slot, text.len(state).max(cursor + 1).into());
        }
        state.put(draft.pending, 0);
    }

    fn erase(&self, state: &mut [i32], draft: Draft) {
        let (text, cursor) = (self.text(draft), state.word(draft.cursor) as u16);
        let Some(last) = text.len(state).checked_sub(1) else { return };
        let before = cursor.saturating_sub(1);
        for index in before..last {
            text.set_cell(state, index, text.cell(state, index + 1));
        }
        text.end_at(state, last);
        state.put(draft.cursor, before.into());
        if before == 0 {
            state.put(draft.pending, 0);
        }
    }
}

impl Method for Speller<'_> {
    fn begin(&self, context: &mut Context<'_, '_>, draft: Draft) {
        let len = context.state.word(draft.value);
        context.state.put(draft.cursor, context.state.word(draft.cursor).min(len));
    }

    fn settle(&self, context: &mut Context<'_, '_>, draft: Draft) {
        self.write_pick(context.state, draft);
    }

    fn wants(&self, state: &[i32], draft: Draft, command: Command) -> bool {
        match command {
            Command::Type(digit) => self.find(Cell::ascii(b'0' | digit)).is_some(),
            Command::Move(direction) => {
                let cursor = state.word(draft.cursor).wrapping_add(direction.into());
                state.word(draft.pending) != 0 || (0..=state.word(draft.value)).contains(&cursor)
            }
            Command::Step(_) | Command::Accept => true,
        }
    }

    fn command(&self, context: &mut Context<'_, '_>, draft: Draft, command: Command) -> Progress {
        let (state, text) = (&mut *context.state, self.text(draft));
        let cursor = state.word(draft.cursor);
        let at_end = cursor >= text.len(state).into();
        let pick = state.word(draft.pending);
        if !matches!(command, Command::Step(_)) {
            draft.rest(state);
        }
        let direction = match command {
            Command::Step(direction) => {
                let from = match pick {
                    0 if at_end => END,
                    0 => self.find(text.cell(state, cursor as u16)).unwrap_or(END),
                    _ => pick,
                };
                // Past a full text there is no room for a character.
                let last = if cursor < text.max.into() { self.count.into() } else { END };
                let pick = match from.wrapping_add(direction.into()) {
                    0 => last,
                    next if next > last => ERASE,
                    next => next,
                };
                draft.step(context, draft.pending, direction, |_, _, _| pick);
                return Progress::Partial;
            }
            Command::Accept if pick == ERASE => {
                self.erase(state, draft);
                return Progress::Whole;
            }
            Command::Accept if pick == END || (pick == 0 && at_end) => {
                text.end_at(state, cursor as u16);
                return Progress::Done;
            }
            Command::Type(digit) => {
                let Some(pick) = self.find(Cell::ascii(b'0' | digit)) else {
                    return Progress::Partial;
                };
                state.put(draft.pending, pick);
                1
            }
            Command::Accept => 1,
            Command::Move(direction) => direction,
        };
        self.write_pick(state, draft);
        let moved = cursor.wrapping_add(direction.into());
        state.put(draft.cursor, moved.min(text.len(state).into()).max(0));
        Progress::Whole
    }

    fn draw(&self, context: &mut Context<'_, '_>, line: Area, draft: Draft) -> bool {
        let len = self.var.len(context.state);
        let cursor = (context.state.word(draft.cursor) as u16).min(len);
        let pick = match context.state.word(draft.pending) {
            0 if cursor == len => END,
            pick => pick,
        };
        let first = cursor.saturating_add(1).saturating_sub(self.width.into());
        let end = context.cells(line).end;
        for (index, position) in (first..u16::MAX).zip(end.saturating_sub(self.width.into())..end) {
            let cell = if index == cursor && pick != 0 {
                self.cell(pick)
            } else if index >= len || (pick == END && index > cursor) {
                Cell::BLANK
            } else {
                self.var.cell(context.state, index)
            };
            context.frame.set(position, cell);
            if index == cursor {
                context.point_at(position);
            }
        }
        true
    }
}
