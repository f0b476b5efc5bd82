//! From the start of an edit to its end, and when its variable is written.
//!
//! The variable is written when the user confirms, changes a live edit or cancels one, and when the
//! policy saves a changed draft. The end of a live edit never undoes a later write. The end of any
//! other undoes an action's only if the user confirms.

use super::{Command, Editor, Kind, Progress};
use crate::engine::{EditPhase, Timeout};
use crate::memory::Var;
use crate::program::{Feature, Field, Reader};
use crate::{Engine, Key, Program};

/// What ends an edit that the user has not confirmed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The user or the firmware went back.
    Cancelled,
    /// Its screen or its place on the screen went away.
    Left,
    /// Its own time-out ran out, or its screen's.
    TimedOut,
}

/// Which value of an edit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Version {
    Draft,
    Original,
}

impl Editor {
    /// Acts on `Select` in the menu level whose state is at `owner`, where it is `item`.
    #[inline(always)]
    pub(crate) fn select<P: Program>(self, ui: &mut Engine<P>, owner: usize, item: usize) {
        if let Kind::Toggle(_) = self.kind(ui) {
            ui.end_edit(Ending::Left);
            self.aim(ui);
            let var = self.var(ui);
            ui.assign(var, (ui.value(var) == 0).into());
            ui.post_each_edit(self.edited(ui), var);
        } else if ui.has(Feature::Editing) {
            self.open(ui, owner, 0);
            ui.editing.item = item as u16;
        }
    }

    /// Starts an edit for the widget whose state is at `owner`.
    #[inline(always)]
    pub(crate) fn open<P: Program>(self, ui: &mut Engine<P>, owner: usize, cursor: u16) {
        ui.end_edit(Ending::Left);
        (ui.editing.editor, ui.editing.owner) = (self.raw() as usize, owner);
        self.take_record(ui);
        self.restart(ui, cursor);
        self.announce(ui, EditPhase::Begun);
    }

    /// Ends an edit that has changed nothing.
    #[inline(always)]
    pub(crate) fn discard<P: Program>(self, ui: &mut Engine<P>) {
        ui.drop_editor();
        self.announce(ui, EditPhase::Cancelled);
    }

    fn restart<P: Program>(self, ui: &mut Engine<P>, cursor: u16) {
        let value = ui.value(self.var(ui));
        ui.start_draft(value, cursor);
        if ui.has(Feature::ActionWrites) || ui.has(Feature::LiveEdits) {
            (ui.entry.published, ui.entry.overwritten) = (false, false);
            self.note_seen(ui);
        }
        self.begin(ui);
    }

    fn is_live<P: Program>(self, ui: &Engine<P>) -> bool {
        ui.has(Feature::LiveEdits) && matches!(self.policy(ui), Some(policy) if policy.live(ui))
    }

    /// Remembers the variable, so that a live edit can tell a later write from its own.
    fn note_seen<P: Program>(self, ui: &mut Engine<P>) {
        match self.text_editor(ui) {
            Some(text_editor) => text_editor.note_seen(ui, self.var(ui)),
            None => ui.entry.seen = ui.value(self.var(ui)),
        }
    }

    /// Whether it is live, and the firmware has written the variable since the user's last change.
    fn is_outdated<P: Program>(self, ui: &Engine<P>) -> bool {
        self.is_live(ui)
            && match self.text_editor(ui) {
                Some(text_editor) => text_editor.differs_from_seen(ui, self.var(ui)),
                None => ui.value(self.var(ui)) != ui.entry.seen,
            }
    }

    /// Gives the variable a `version` of the edit, and returns whether that changes it.
    fn write<P: Program>(self, ui: &mut Engine<P>, version: Version) -> bool {
        let var = self.var(ui);
        match self.text_editor(ui) {
            Some(text_editor) => text_editor.write(ui, var, version),
            None => ui.assign(
                var,
                if version == Version::Draft { ui.editing.draft } else { ui.entry.original },
            ),
        }
    }

    /// The same, and tells the firmware of a change.
    #[inline(never)]
    fn publish<P: Program>(self, ui: &mut Engine<P>, version: Version) {
        if self.write(ui, version) {
            ui.post_edited(self.edited(ui), self.var(ui));
        }
    }

    /// How many steps one key makes.
    fn speed<P: Program>(self, ui: &Engine<P>) -> u8 {
        let Some(policy) = self.policy(ui).filter(|_| ui.has(Feature::Acceleration)) else {
            return 1;
        };
        let (speeds, mut index, mut speed) = (policy.speeds(ui), 0, 1);
        while (1..=ui.pace.streak).contains(&speeds.at(ui, index)) {
            speed = speeds.at(ui, index + 1);
            index += 2;
        }
        speed
    }

    #[inline(always)]
    fn key<P: Program>(self, ui: &mut Engine<P>, command: Command) {
        let types = matches!(command, Command::Type(_));
        let changes = command.steps() || types && self.wants(ui, command, true, 0);
        let mut progress = Progress::Partial;
        for _ in 0..if command.steps() { self.speed(ui) } else { 1 } {
            progress = self.command(ui, command);
        }
        let outdated = self.is_outdated(ui);
        if changes && ui.has(Feature::Entry) {
            ui.entry.touched = true;
            ui.entry.typed &= types;
            if ui.has(Feature::ActionWrites) {
                ui.entry.overwritten = false;
            }
        }
        // Moving on from a typed digit or a picked character is a change too.
        if self.is_live(ui) && (changes || ui.entry.touched && !outdated) {
            ui.entry.published = ui.entry.published && !outdated || progress == Progress::Whole;
            if progress == Progress::Whole {
                self.publish(ui, Version::Draft);
            }
            self.note_seen(ui);
        }
        if progress == Progress::Done {
            self.confirm(ui, outdated);
        }
    }

    #[inline(always)]
    fn confirm<P: Program>(self, ui: &mut Engine<P>, outdated: bool) {
        if !outdated {
            self.complete_draft(ui);
            self.write(ui, Version::Draft);
        }
        if self.merges(ui) {
            ui.post_edited(self.edited(ui), self.var(ui))
        } else {
            ui.post_each_edit(self.edited(ui), self.var(ui))
        }
        self.announce(ui, EditPhase::Saved);
        if ui.has(Feature::Fields) {
            ui.entry.cursor = 0;
        }
        // The edit is over first, so that a `Back` among the actions is not spent on it.
        self.close(ui);
        if let Some(policy) = self.policy(ui) {
            ui.run(policy.run(ui));
        }
    }

    #[inline(always)]
    fn close<P: Program>(self, ui: &mut Engine<P>) {
        ui.drop_editor();
        ui.copy_draft();
        if self.full_screen(ui).is_some() { ui.draw_anew() } else { ui.invalidate() }
    }

    /// Saves the draft or restores the original, as the policy says.
    #[inline(always)]
    fn abandon<P: Program>(self, ui: &mut Engine<P>, ending: Ending) {
        let (superseded, mut is_saved) = (ui.entry.overwritten || self.is_outdated(ui), false);
        if let Some(policy) = self.policy(ui).filter(|_| ui.entry.touched && !superseded) {
            self.complete_draft(ui);
            let saves = match ending {
                Ending::Cancelled => false,
                Ending::Left => policy.saves_on_leave(ui),
                Ending::TimedOut => policy.saves_on_timeout(ui),
            };
            let differs = match self.text_editor(ui) {
                Some(text_editor) => text_editor.is_changed(ui),
                None => ui.editing.draft != ui.entry.original,
            };
            is_saved = saves && differs;
            if is_saved {
                self.publish(ui, Version::Draft);
            } else if ui.has(Feature::LiveEdits) && ui.entry.published {
                self.publish(ui, Version::Original);
            }
        }
        self.announce(ui, if is_saved { EditPhase::Saved } else { EditPhase::Cancelled });
        self.close(ui);
    }
}

impl<P: Program> Engine<P> {
    /// The edit under way.
    #[inline(always)]
    pub fn editing(&self) -> &super::Editing {
        &self.editing
    }

    /// Gives `key` to the open editor.
    #[inline(never)]
    pub(crate) fn key_to_editor(&mut self, key: Key) {
        if key == Key::Back {
            self.end_edit(Ending::Cancelled);
        } else if let (Some(editor), Some(command)) = (self.editing.editor(), Command::of(key)) {
            editor.resume(self);
            editor.key(self, command);
        }
    }

    /// Ends the edit, if there is one.
    #[inline(always)]
    pub(crate) fn end_edit(&mut self, ending: Ending) {
        if self.has(Feature::Editing) {
            self.end_open_edit(ending);
        }
    }

    #[inline(never)]
    fn end_open_edit(&mut self, ending: Ending) {
        if let Some(editor) = self.editing.editor() {
            // An action for another record may be what ends it.
            let row = self.row;
            editor.resume(self);
            editor.abandon(self, ending);
            if self.has(Feature::Records) {
                self.row = row;
            }
        }
    }

    /// The open editor's own time-out, or 0.
    pub(crate) fn edit_timeout(&mut self) -> u32 {
        if self.has(Feature::EditTimeouts)
            && let Some(editor) = self.editing.editor()
            && let Some(policy) = editor.policy(self)
        {
            return Timeout::or(policy.timeout(self), self, policy.timeout_ms(self));
        }
        0
    }

    /// Ends an edit that has had no input for too long, and returns whether it did.
    #[inline(always)]
    pub(crate) fn watch_edit_timeout(&mut self) -> bool {
        let timeout = self.edit_timeout();
        let expired = timeout != 0 && !self.awaits_input(timeout);
        if expired {
            self.end_edit(Ending::TimedOut);
        }
        expired
    }

    /// Tells the open editor that an action has written `var`. A live edit, or one that the user
    /// has not changed, starts again from the new value.
    #[inline(always)]
    pub(crate) fn note_action_write(&mut self, var: Var) {
        if self.has(Feature::ActionWrites) {
            self.tell_editor_of_write(var);
        }
    }

    #[inline(never)]
    fn tell_editor_of_write(&mut self, var: Var) {
        match self.editing.editor().filter(|it| it.var(self) == var && it.is_for_row(self)) {
            Some(editor) if editor.is_live(self) || !self.entry.touched => {
                editor.restart(self, self.entry.cursor);
            }
            Some(_) => self.entry.overwritten = true,
            None => {}
        }
    }
}
