//! What keys, items and watches do.

mod assign;

pub use assign::{Assign, AssignText, ForRecord, Restore};
use dotpanel_frame::Cell;

use crate::condition::Condition;
use crate::editor::Range;
use crate::engine::overlay::KeptRow;
use crate::memory::{ListVar, Memory, Slot, Var};
use crate::program::{Code, List};
use crate::{Engine, Program};

family! {
    /// One thing to do.
    struct Action, enum ActionKind {
        Open, Close, Back, Home, Emit, EmitRow, Beep, Set, SetText, Adjust, If, KeepRow, WithRow,
        Wake, CountReset, Assign, AssignText, ForRecord, Restore,
    }
}

node! {
    /// Opens a screen or an overlay, or returns to it.
    struct Open in Action {
        /// Its index.
        screen: usize,
    }
}

node! {
    /// Closes an overlay, or a screen and those above it.
    struct Close in Action {
        /// Its index.
        screen: usize,
    }
}

node! {
    /// Closes the overlay that has the keys, else the editor, else one submenu, else the screen.
    struct Back in Action {}
}

node! {
    /// Closes all but the start screen.
    struct Home in Action {}
}

node! {
    /// Queues an event for the firmware.
    struct Emit in Action {
        /// The event.
        code: Code,
    }
}

node! {
    /// Queues an event that carries the selected row of a list.
    struct EmitRow in Action uses Lists {
        /// The event.
        code: Code,
    }
}

node! {
    /// Asks the firmware for a sound, unless the same one is waiting.
    struct Beep in Action {
        /// The event.
        code: Code,
    }
}

node! {
    /// Sets a variable of one value.
    struct Set in Action {
        /// The variable.
        var: Var,
        /// Its new value.
        value: i32,
    }
}

node! {
    /// Sets a text.
    struct SetText in Action uses WideCells {
        /// The variable.
        var: Var,
        /// Its new value.
        cells: List<Cell>,
    }
}

node! {
    /// Moves a variable among its values, with no editor.
    struct Adjust in Action {
        /// The variable.
        var: Var,
        /// The notice that it was edited.
        edited: Code,
        /// Its values.
        range: Range,
        /// How far it moves.
        amount: i32,
    }
}

node! {
    /// One of two lists of actions, by a condition.
    struct If in Action {
        /// The condition.
        when: Condition,
        /// What runs if it holds.
        run: List<Action>,
        /// What runs if it does not.
        otherwise: List<Action>,
    }
}

node! {
    /// Keeps the selected row of a list for an overlay that asks about it.
    struct KeepRow in Action {
        /// The list.
        list: ListVar,
        /// Where the row is kept.
        kept: KeptRow,
    }
}

node! {
    /// Runs actions for the row that [`KeepRow`] kept.
    struct WithRow in Action {
        /// Where the row is kept.
        kept: KeptRow,
        /// The actions.
        run: List<Action>,
    }
}

node! {
    /// Wakes the display.
    struct Wake in Action {}
}

node! {
    /// Counts a factory reset, which tells the store to forget the values rather than save them.
    struct CountReset in Action {
        /// The byte that counts.
        count: Var,
    }
}

impl<P: Program> Engine<P> {
    /// Runs all of `actions`, in order.
    #[inline(never)]
    pub(crate) fn run(&mut self, actions: List<Action>) {
        let mut actions = actions.cursor();
        while let Some(action) = actions.next(self) {
            action.run(self);
        }
    }
}

impl Action {
    // On an AVR, it would crowd its caller's values out of the registers.
    #[cfg_attr(target_arch = "avr", inline(never))]
    #[cfg_attr(not(target_arch = "avr"), inline(always))]
    fn run<P: Program>(self, ui: &mut Engine<P>) {
        match self.kind(ui) {
            ActionKind::Open(it) => ui.open(it.screen(ui)),
            ActionKind::Close(it) => ui.close(it.screen(ui)),
            ActionKind::Back(_) => ui.back(),
            ActionKind::Home(_) => ui.home(),
            ActionKind::Emit(it) => ui.post(it.code(ui)),
            ActionKind::EmitRow(it) => ui.post_with_row(it.code(ui), ui.row),
            ActionKind::Beep(it) => ui.post_once(it.code(ui)),
            ActionKind::Set(it) => {
                let var = it.var(ui);
                ui.assign(var, it.value(ui));
                ui.note_action_write(var);
            }
            ActionKind::SetText(it) => it.run(ui),
            ActionKind::Adjust(it) => it.run(ui),
            ActionKind::If(it) => {
                ui.run(if it.when(ui).holds(ui) { it.run(ui) } else { it.otherwise(ui) })
            }
            ActionKind::KeepRow(it) => {
                let kept = it.kept(ui);
                ui.set(kept.row(), ui.row);
                ui.set(kept.revision(), it.list(ui).revision(ui.memory()));
            }
            ActionKind::WithRow(it) => {
                ui.row = ui.get(it.kept(ui).row());
                ui.run(it.run(ui));
            }
            ActionKind::Wake(_) => ui.wake(),
            ActionKind::CountReset(it) => {
                let count = Slot::<u8>::new(it.count(ui).0);
                ui.set(count, ui.get(count).wrapping_add(1));
            }
            ActionKind::Assign(it) => it.run(ui),
            ActionKind::AssignText(it) => it.run(ui),
            ActionKind::ForRecord(it) => it.perform(ui),
            ActionKind::Restore(it) => it.run(ui),
            ActionKind::None => {}
        }
    }
}

impl SetText {
    fn run<P: Program>(self, ui: &mut Engine<P>) {
        let (text, cells) = (ui.text_to_change(self.var(ui)), self.cells(ui));
        let len = cells.len(ui) as u16;
        for index in 0..len {
            let cell = cells.at(ui, index.into());
            text.set_cell(ui.memory_mut(), index, cell);
        }
        text.end_at(ui.memory_mut(), len);
        ui.invalidate();
        ui.note_action_write(self.var(ui));
    }
}

impl Adjust {
    fn run<P: Program>(self, ui: &mut Engine<P>) {
        let var = self.var(ui);
        if ui.assign(var, self.range(ui).moved(ui, ui.value(var), self.amount(ui))) {
            ui.post_edited(self.edited(ui), var);
        }
        ui.note_action_write(var);
    }
}
