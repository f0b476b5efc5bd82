//! Editing text with a wheel of characters.

use dotpanel_frame::Cell;

use super::session::Version;
use super::{Command, Progress};
use crate::memory::{Address, Memory, TextVar, Var};
use crate::program::List;
use crate::{Engine, Program};

/// The places on the wheel of its two marks. They count from 1, as 0 is for "not turned".
const ERASE: usize = 1;
const END: usize = 2;

node! {
    /// Edits a text. The wheel shows at the cursor, and changes the text only when the cursor
    /// moves on.
    struct TextEditor in Method uses Editing Entry WideCells {
        /// The most characters.
        max: u16,
        /// The mark that erases, the mark that ends the text, and then the characters.
        wheel: List<Cell>,
        /// The cells that the text scrolls in.
        width: u8,
        /// The text so far.
        draft: Address,
        /// The text that the edit began with.
        original: Address,
        /// For a live edit, the variable as of the user's last change.
        seen: Option<Address> where LiveEdits,
    }
}

impl TextEditor {
    pub(super) fn draft_text<P: Program>(self, ui: &Engine<P>) -> TextVar {
        TextVar(self.draft(ui).0)
    }

    fn original_text<P: Program>(self, ui: &Engine<P>) -> TextVar {
        TextVar(self.original(ui).0)
    }

    #[inline(never)]
    fn cell<P: Program>(self, ui: &Engine<P>, pick: usize) -> Cell {
        self.wheel(ui).at(ui, pick.wrapping_sub(1))
    }

    /// The place of the character `wanted` on the wheel, or else [`END`].
    #[inline(never)]
    fn find<P: Program>(self, ui: &Engine<P>, wanted: Cell) -> usize {
        let mut pick = END;
        while pick < self.wheel(ui).len(ui) {
            pick += 1;
            if self.cell(ui, pick) == wanted {
                return pick;
            }
        }
        END
    }

    pub(super) fn begin<P: Program>(self, ui: &mut Engine<P>, var: Var) {
        let (draft, original) = (self.draft_text(ui), self.original_text(ui));
        draft.copy(ui.memory_mut(), TextVar(var.0));
        original.copy(ui.memory_mut(), TextVar(var.0));
        ui.entry.cursor = ui.entry.cursor.min(TextVar(var.0).len(ui.memory()));
    }

    /// Copies `var` for [`Self::differs_from_seen`], if the edit is live.
    pub(super) fn note_seen<P: Program>(self, ui: &mut Engine<P>, var: Var) {
        if let Some(seen) = self.seen(ui) {
            TextVar(seen.0).copy(ui.memory_mut(), TextVar(var.0));
        }
    }

    pub(super) fn differs_from_seen<P: Program>(self, ui: &Engine<P>, var: Var) -> bool {
        self.seen(ui).is_some_and(|seen| !TextVar(seen.0).equals(ui.memory(), TextVar(var.0)))
    }

    pub(super) fn is_changed<P: Program>(self, ui: &Engine<P>) -> bool {
        !self.draft_text(ui).equals(ui.memory(), self.original_text(ui))
    }

    /// Gives `var` a `version` of the edit, and returns whether that changes it.
    pub(super) fn write<P: Program>(self, ui: &mut Engine<P>, var: Var, version: Version) -> bool {
        let text =
            if version == Version::Draft { self.draft_text(ui) } else { self.original_text(ui) };
        let differs = !text.equals(ui.memory(), TextVar(var.0));
        TextVar(var.0).copy(ui.memory_mut(), text);
        ui.invalidate();
        differs
    }

    /// Writes the character that the wheel shows, if it shows one.
    #[inline(never)]
    pub(super) fn write_pick<P: Program>(self, ui: &mut Engine<P>) {
        let (pick, cursor) = (core::mem::take(&mut ui.entry.pending) as usize, ui.entry.cursor);
        if pick > END && cursor < self.max(ui) {
            let (text, cell) = (self.draft_text(ui), self.cell(ui, pick));
            let memory = ui.memory_mut();
            text.set_cell(memory, cursor, cell);
            text.end_at(memory, text.len(memory).max(cursor + 1));
        }
    }

    /// Whether `command` would do anything to the open edit, or else to a new one of `closed`.
    pub(super) fn wants<P: Program>(
        self,
        ui: &Engine<P>,
        command: Command,
        closed: Option<Var>,
        cursor: u16,
    ) -> bool {
        let len = closed.map_or(self.draft_text(ui), |var| TextVar(var.0)).len(ui.memory());
        let picked = closed.is_none() && ui.entry.pending != 0;
        match command {
            Command::Type(digit) => self.find(ui, Cell::ascii(b'0' | digit)) != END,
            Command::Left => picked || cursor.min(len) != 0,
            Command::Right => picked || cursor < len,
            Command::Up | Command::Down | Command::Accept => true,
        }
    }

    pub(super) fn command<P: Program>(self, ui: &mut Engine<P>, command: Command) -> Progress {
        let (text, cursor, pick) =
            (self.draft_text(ui), ui.entry.cursor, ui.entry.pending as usize);
        if command.steps() {
            self.turn(ui, command == Command::Up);
            return Progress::Partial;
        }
        ui.editing.rest();
        match command {
            Command::Accept if pick == ERASE => {
                let before = cursor.saturating_sub(1);
                if text.remove(ui.memory_mut(), before) {
                    ui.entry.cursor = before;
                    ui.entry.pending = if before == 0 { 0 } else { ERASE as u32 };
                }
                return Progress::Whole;
            }
            Command::Accept if pick == END || pick == 0 && cursor >= text.len(ui.memory()) => {
                text.end_at(ui.memory_mut(), cursor);
                return Progress::Done;
            }
            Command::Type(digit) => match self.find(ui, Cell::ascii(b'0' | digit)) {
                END => return Progress::Partial,
                pick => ui.entry.pending = pick as u32,
            },
            _ => {}
        }
        self.write_pick(ui);
        if command == Command::Left {
            ui.entry.cursor = cursor.saturating_sub(1);
        } else if cursor < text.len(ui.memory()) {
            ui.entry.cursor = cursor + 1;
        }
        Progress::Whole
    }

    fn turn<P: Program>(self, ui: &mut Engine<P>, up: bool) {
        let (text, cursor, pick) =
            (self.draft_text(ui), ui.entry.cursor, ui.entry.pending as usize);
        let from = match pick {
            0 if cursor >= text.len(ui.memory()) => END,
            0 => self.find(ui, text.cell(ui.memory(), cursor)),
            _ => pick,
        };
        // Past a full text there is no room for a character.
        let last = if cursor < self.max(ui) { self.wheel(ui).len(ui) } else { END };
        let next = match from.wrapping_add_signed(if up { 1 } else { -1 }) {
            0 => last,
            next if next > last => ERASE,
            next => next,
        };
        // A text has no other use for the draft, so the wheel takes its steps there.
        ui.editing.draft = pick as i32;
        if !ui.editing.step_back(up) {
            ui.editing.step_to(next as i32, up);
        }
        ui.entry.pending = ui.editing.draft.cast_unsigned();
    }

    /// Draws `text` at the right of the pen's row, with the wheel at `pick` under the cursor.
    #[inline(never)]
    pub(super) fn draw<P: Program>(
        self,
        ui: &mut Engine<P>,
        text: TextVar,
        cursor: u16,
        pick: usize,
    ) {
        let (len, width) = (text.len(ui.memory()), self.width(ui));
        let cursor = cursor.min(len);
        let pick = if pick == 0 && cursor == len { END } else { pick };
        let first = cursor.saturating_sub(width.wrapping_sub(1).into());
        ui.indent(ui.pen.width.saturating_sub(width));
        for column in 0..width {
            let index = first.wrapping_add(column.into());
            ui.put(if index == cursor && pick != 0 {
                self.cell(ui, pick)
            } else if index >= len || pick == END && index > cursor {
                Cell::BLANK
            } else {
                text.cell(ui.memory(), index)
            });
        }
        ui.point_at(cursor.wrapping_sub(first) as u8);
    }
}
