//! The parts of a text that are not plain characters. They print the pen's value, which a
//! [`Load`] or an editor gives it, so variables that look alike share one text.

use dotpanel_frame::Cell;

use super::{Align, LINE_BREAK, Mode, Number, Text};
use crate::condition::Relation;
use crate::memory::{Date, Memory, TextVar, Var};
use crate::program::{List, Reader};
use crate::{Engine, Portion, Program};

family! {
    /// A part of a text.
    struct Piece, enum Kind {
        Load, Number, Words, TextField, Choose, Padded, Fitted, Part, Weekday, LineBreak, Character,
    }
}

node! {
    /// Gives the pen the value of a variable.
    struct Load in Piece {
        /// The variable.
        var: Var,
    }
}

node! {
    /// A label for each value from 0 up.
    struct Words in Piece {
        /// The labels.
        labels: List<Text>,
    }
}

node! {
    /// Text that is set at run time.
    struct TextField in Piece uses WideCells {
        /// The variable.
        var: Var,
        /// The most cells to print; 0 for all.
        limit: u16 where Clipping,
    }
}

node! {
    /// One of two texts, by the value.
    struct Choose in Piece {
        /// What must hold between the value and `limit`.
        relation: Relation,
        /// The other side.
        limit: i32,
        /// What prints if it holds.
        then: Text,
        /// What prints if it does not.
        otherwise: Text,
    }
}

node! {
    /// A text that is at least `width` wide.
    struct Padded in Piece {
        /// The text.
        text: Text,
        /// The least width.
        width: u8,
        /// Where the text sits.
        align: Align,
        /// What fills the rest.
        fill: Cell,
    }
}

node! {
    /// A number that turns into `#`s when it outgrows its field.
    struct Fitted in Piece {
        /// The number.
        text: Text,
        /// The field.
        width: u8,
        /// Blanks before it bring it to this width.
        blank_width: u8,
    }
}

node! {
    /// A text for one part of the value, such as the minutes of a time.
    struct Part in Piece {
        /// See [`Portion::weight`].
        weight: u32,
        /// See [`Portion::count`].
        count: u32,
        /// Whether the value has a sign, which is dropped.
        signed: bool,
        /// What stands for 0: 12 for the hour of a 12-hour clock.
        zero: u8,
        /// What prints the part.
        text: Text,
    }
}

node! {
    /// The day of the week of a date.
    struct Weekday in Piece {
        /// The names, from Monday.
        names: List<Text>,
    }
}

node! {
    /// Ends a line, or is a blank where the text stays on one row.
    struct LineBreak in Piece {}
}

node! {
    /// A character for which the alphabet has no room.
    struct Character in Piece uses WideCells {
        /// The character.
        cell: Cell,
    }
}

impl Piece {
    /// Prints it, and returns the offset that follows it.
    pub(super) fn print<P: Program>(self, ui: &mut Engine<P>) -> usize {
        let value = ui.pen.value;
        match self.kind(ui) {
            Kind::Load(it) => {
                ui.pen.value = ui.value(it.var(ui));
                it.end(ui)
            }
            Kind::Number(it) => it.print(ui),
            Kind::Words(it) => {
                ui.print(it.labels(ui).at(ui, value as usize));
                it.end(ui)
            }
            Kind::TextField(it) => {
                let limit = it.limit(ui).wrapping_sub(1).saturating_add(1);
                ui.print_text_var(TextVar(it.var(ui).0), limit);
                it.end(ui)
            }
            Kind::Choose(it) => {
                let holds = it.relation(ui).holds(value, it.limit(ui));
                let chosen = if holds { it.then(ui) } else { it.otherwise(ui) };
                // As the last piece it goes on in that text, so a chain of them takes no stack.
                if ui.field::<u8>(it.end(ui)) == 0 {
                    return chosen.0;
                }
                ui.print(chosen);
                it.end(ui)
            }
            Kind::Padded(it) => it.print(ui),
            Kind::Fitted(it) => it.print(ui),
            Kind::Part(it) => it.print(ui),
            Kind::Weekday(it) => {
                ui.print(it.names(ui).at(ui, Date::from_word(value).weekday().into()));
                it.end(ui)
            }
            Kind::LineBreak(it) => {
                ui.put(if ui.pen.mode == Mode::Wrap { LINE_BREAK } else { Cell::BLANK });
                it.end(ui)
            }
            Kind::Character(it) => {
                ui.put(it.cell(ui));
                it.end(ui)
            }
            // The text at offset 0 ends at once.
            Kind::None => 0,
        }
    }
}

impl Padded {
    fn print<P: Program>(self, ui: &mut Engine<P>) -> usize {
        let (text, fill) = (self.text(ui), self.fill(ui));
        let spare = usize::from(self.width(ui)).saturating_sub(ui.measure(text));
        let before = self.align(ui).before(spare);
        ui.repeat(fill, before);
        ui.print(text);
        ui.repeat(fill, spare - before);
        self.end(ui)
    }
}

impl Fitted {
    fn print<P: Program>(self, ui: &mut Engine<P>) -> usize {
        let width = ui.measure(self.text(ui));
        let shown = width.min(self.width(ui).into());
        ui.repeat(Cell::BLANK, usize::from(self.blank_width(ui)).saturating_sub(shown));
        if width > shown {
            ui.repeat(Cell::ascii(b'#'), shown);
        } else {
            ui.print(self.text(ui));
        }
        self.end(ui)
    }
}

impl Part {
    fn print<P: Program>(self, ui: &mut Engine<P>) -> usize {
        let (value, portion) =
            (ui.pen.value, Portion { weight: self.weight(ui), count: self.count(ui) });
        ui.pen.value = portion.figure(value, self.signed(ui), self.zero(ui));
        ui.print(self.text(ui));
        ui.pen.value = value;
        self.end(ui)
    }
}

impl<P: Program> Engine<P> {
    /// Prints `text`, up to `limit` cells of it.
    pub(crate) fn print_text_var(&mut self, text: TextVar, limit: u16) {
        for index in 0..text.len(self.memory()).min(limit) {
            self.put(text.cell(self.memory(), index));
        }
    }
}
