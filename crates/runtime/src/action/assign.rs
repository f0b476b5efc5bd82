//! Actions that set a variable from a formula, and those for the fields of records.

use super::Action;
use crate::editor::Range;
use crate::formula::Formula;
use crate::memory::{Memory, TextVar, Var};
use crate::program::{Code, List};
use crate::{Engine, Program};

node! {
    /// Sets a variable of one value, unless the formula has none.
    struct Assign in Action {
        /// The variable.
        var: Var,
        /// Its record, if it is a field.
        index: Option<Formula> where Records,
        /// The value, within the variable's declared range.
        value: Formula,
        /// The limits that other variables set.
        range: Option<Range> where MovingLimits,
        /// The notice that it was edited; [`Code::LOST`] if it is the compiler's own.
        edited: Code,
    }
}

node! {
    /// Sets a text to the start of another.
    struct AssignText in Action uses WideCells {
        /// The variable.
        var: Var,
        /// Its record, if it is a field.
        index: Option<Formula> where Records,
        /// The other text.
        value: Formula,
        /// The most characters.
        max: u16,
        /// The notice that it was edited.
        edited: Code,
    }
}

node! {
    /// Runs actions with a record at hand.
    struct ForRecord in Action {
        /// Its index.
        index: Formula,
        /// The actions.
        run: List<Action>,
    }
}

node! {
    /// Gives a field its default.
    struct Restore in Action uses Records {
        /// The field.
        var: Var,
        /// Whether that is in all records, and not just the one at hand.
        all: bool,
    }
}

impl<P: Program> Engine<P> {
    /// Calls `act` with the record `index` at hand, if there is an index.
    #[inline(always)]
    fn for_record(&mut self, index: Option<Formula>, act: impl FnOnce(&mut Self)) {
        let outer = self.row;
        if let Some(index) = index {
            self.row = index.index(self.view(), outer);
        }
        act(self);
        self.row = outer;
    }
}

impl Assign {
    #[inline(never)]
    pub(super) fn run<P: Program>(self, ui: &mut Engine<P>) {
        let Some(value) = self.value(ui).value(ui.view(), ui.row) else { return };
        ui.for_record(self.index(ui), |ui| {
            let (var, value) =
                (self.var(ui), self.range(ui).map_or(value, |it| it.moved(ui, value, 0)));
            if ui.assign(var, value) && self.edited(ui) != Code::LOST {
                ui.post_edited(self.edited(ui), var);
            }
            ui.note_action_write(var);
        });
    }
}

impl AssignText {
    #[inline(never)]
    pub(super) fn run<P: Program>(self, ui: &mut Engine<P>) {
        let source = TextVar(self.value(ui).word(ui.view(), ui.row) as usize);
        ui.for_record(self.index(ui), |ui| {
            let (var, len) = (self.var(ui), source.len(ui.memory()).min(self.max(ui)));
            let (text, memory) = (ui.text(var), ui.memory());
            if text.len(memory) != len
                || (0..len).any(|at| text.cell(memory, at) != source.cell(memory, at))
            {
                let (text, memory) = (ui.text_to_change(var), ui.memory_mut());
                (0..len).for_each(|at| text.set_cell(memory, at, source.cell(memory, at)));
                text.end_at(memory, len);
                ui.invalidate();
                ui.post_edited(self.edited(ui), var);
            }
            ui.note_action_write(var);
        });
    }
}

impl ForRecord {
    #[inline(always)]
    pub(super) fn perform<P: Program>(self, ui: &mut Engine<P>) {
        ui.for_record(Some(self.index(ui)), |ui| ui.run(self.run(ui)));
    }
}

impl Restore {
    #[inline(never)]
    pub(super) fn run<P: Program>(self, ui: &mut Engine<P>) {
        let (program, var, own) = (ui.bare(), self.var(ui), ui.row);
        let Some(column) = program.column(var) else { return };
        let (first, count) = (if self.all(ui) { 0 } else { own }, column.count(ui));
        ui.row = first;
        while ui.row < count && (self.all(ui) || ui.row == first) {
            let record = ui.row;
            column.restore(&program, ui.memory_mut(), record);
            ui.note_action_write(var);
            ui.row = record.wrapping_add(1);
        }
        ui.row = own;
    }
}
