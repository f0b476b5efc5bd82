use crate::editor::{Command, Editor};
use crate::memory::Memory;
use crate::{Engine, Key, Program};

node! {
    /// A variable on a screen that takes keys with no need to open it. An edit starts with the
    /// first key, and until then it shows what the firmware sets.
    struct EditField in Widget uses Fields {
        /// The editor.
        editor: Editor,
        /// Its state.
        state: FieldState,
        /// Whether `Select` turns a page around it, unless it has something to confirm.
        yields_select: bool,
    }
}

state! {
    /// What an [`EditField`] keeps between edits.
    struct FieldState {
        /// Where the cursor is.
        cursor: u16,
    }
}

impl EditField {
    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let (editor, state) = (self.editor(ui), self.state(ui));
        if ui.keep_editor(editor, state.0) {
            return editor.draw_draft(ui);
        }
        if editor.is_secret(ui) {
            ui.set(state.cursor(), 0);
        }
        let pointed = !ui.is_captured() && editor.draw_ready(ui, ui.get(state.cursor()));
        if !pointed {
            editor.draw_value(ui);
        }
    }

    pub(super) fn key<P: Program>(self, ui: &mut Engine<P>, key: Key) -> bool {
        let Some(command) = Command::of(key).filter(|_| !ui.entry.is_withheld()) else {
            return false;
        };
        let (editor, state) = (self.editor(ui), self.state(ui));
        let open = ui.keep_editor(editor, state.0);
        let confirms = command == Command::Accept && (open || !self.yields_select(ui));
        if !confirms && !editor.wants(ui, command, open, ui.get(state.cursor())) {
            return false;
        }
        if !open {
            editor.open(ui, state.0, ui.get(state.cursor()));
        }
        ui.entry.become_field();
        ui.key_to_editor(key);
        ui.set(state.cursor(), ui.entry.cursor());
        // Moving the cursor is no edit yet, so the field goes on following the firmware.
        if ui.editing.belongs_to(state.0) && !ui.entry.is_touched() && !editor.is_secret(ui) {
            editor.discard(ui);
        }
        true
    }
}
