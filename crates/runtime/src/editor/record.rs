//! Editing a field of a record. The edit stays with the record that it was opened on.

use super::Editor;
use crate::formula::Formula;
use crate::memory::Memory;
use crate::{Engine, Program};

node! {
    /// Which record an editor is for.
    struct EditedRecord {
        /// Its index.
        index: Formula,
        /// That of the open edit.
        opened: OpenedRecord,
    }
}

state! {
    /// The record of the open edit.
    struct OpenedRecord {
        /// Its index.
        index: u16,
    }
}

impl Editor {
    /// Puts at hand the record that it would open on.
    #[inline(always)]
    pub(crate) fn aim<P: Program>(self, ui: &mut Engine<P>) {
        if let Some(record) = self.record(ui) {
            ui.row = record.index(ui).index(ui.view(), 0);
        }
    }

    /// The same, as it opens.
    #[inline(always)]
    pub(super) fn take_record<P: Program>(self, ui: &mut Engine<P>) {
        self.aim(ui);
        if let Some(record) = self.record(ui) {
            ui.set(record.opened(ui).index(), ui.row);
        }
    }

    /// Puts at hand the record that it has opened on.
    #[inline(always)]
    pub(super) fn resume<P: Program>(self, ui: &mut Engine<P>) {
        if let Some(record) = self.record(ui) {
            ui.row = ui.get(record.opened(ui).index());
        }
    }

    /// That record's index, or 0 if it is for no field.
    #[inline(always)]
    pub(super) fn opened_record<P: Program>(self, ui: &Engine<P>) -> u16 {
        self.record(ui).map_or(0, |record| ui.get(record.opened(ui).index()))
    }

    /// Whether that is the record at hand.
    #[inline(always)]
    pub(super) fn is_for_row<P: Program>(self, ui: &Engine<P>) -> bool {
        self.record(ui).is_none_or(|record| ui.get(record.opened(ui).index()) == ui.row)
    }
}
