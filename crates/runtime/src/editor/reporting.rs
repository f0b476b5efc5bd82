//! Telling formulas and the firmware of the edit under way.

use super::Editor;
use crate::engine::EditPhase;
use crate::memory::{Memory, Slot, Var};
use crate::program::{Feature, Reader};
use crate::{Engine, Program};

node! {
    /// Variables that hold a copy of the edit under way.
    struct DraftVars uses Drafts {
        /// The index of its variable plus one, or 0 for no edit.
        var: Var,
        /// The index of its record.
        record: Var,
        /// Its draft.
        value: Var,
    }
}

impl Editor {
    /// Tells the firmware that its edit has reached `phase`, if the panel asks for that.
    #[inline(always)]
    pub(super) fn announce<P: Program>(self, ui: &mut Engine<P>, phase: EditPhase) {
        if ui.has(Feature::EditEvents) {
            ui.post(phase.code(self.edited(ui)));
        }
    }
}

impl<P: Program> Engine<P> {
    /// Brings the [`DraftVars`] up to date. Whatever changes an edit asks for a redraw itself.
    #[inline(always)]
    pub(crate) fn copy_draft(&mut self) {
        if let Some(vars) = self.root().draft(self) {
            vars.copy(self);
        }
    }
}

impl DraftVars {
    #[inline(never)]
    fn copy<P: Program>(self, ui: &mut Engine<P>) {
        let (var, record) = ui.editing.editor().map_or((0, 0), |editor| {
            (ui.edited_var(editor.edited(ui)).wrapping_add(1), editor.opened_record(ui))
        });
        ui.set(Slot::<i32>::new(self.var(ui).0), var.into());
        ui.set(Slot::<i32>::new(self.record(ui).0), record.into());
        ui.set(Slot::<i32>::new(self.value(ui).0), ui.editing.draft);
    }
}
