//! Asking for a PIN.

use dotpanel_frame::Area;

use crate::action::Action;
use crate::arithmetic::divide;
use crate::editor::{Command, DigitEditor, Progress};
use crate::memory::{Memory, Var};
use crate::program::{Feature, List, Reader};
use crate::text::{Align, Text};
use crate::{Engine, Key, Program};

node! {
    /// Asks for a PIN, and refuses to for a while after too many wrong ones.
    struct Guard in Widget uses Fields Clock {
        /// The variable with the right PIN.
        pin: Var,
        /// What keys do to the attempt.
        digit_editor: DigitEditor,
        /// Where the attempt shows.
        line: Area,
        /// The cells for the three texts.
        room: u8,
        /// The request.
        text: Text,
        /// What shows in its place after a wrong PIN.
        wrong: Text,
        /// What shows in its place during a lock-out.
        blocked: Text,
        /// Prints the seconds that are left.
        seconds: Text,
        /// The wrong PINs in a row that start a lock-out.
        tries: u8,
        /// How long a lock-out lasts.
        lockout_ms: u32,
        /// What runs after the right PIN, unless a menu's item asked for it.
        run: List<Action>,
        /// What runs after a wrong one.
        refused: List<Action>,
        /// The index of its screen.
        screen: usize,
        /// The wrong PINs, which outlast the screen.
        misses: Misses,
        /// Its state.
        attempt: Attempt,
    }
}

state! {
    /// The PIN that is being given.
    struct Attempt {
        /// The id of the menu that asked, or 0.
        menu: u16,
        /// Whether a PIN was just refused.
        refused: bool,
        /// Where the cursor is.
        cursor: u8,
        /// The digits so far.
        value: i32,
    }
}

state! {
    /// What the guards of one PIN share.
    struct Misses {
        /// The wrong PINs in a row.
        count: u8,
        /// Whether the longest lock-out has passed since the last, which the clock cannot tell
        /// once it wraps.
        old: bool,
        /// When the last was given.
        last: u32,
    }
}

node! {
    /// Notes when the lock-outs of a PIN are over.
    struct Lockout {
        /// Its wrong tries.
        misses: Misses,
        /// The fewest that start a lock-out.
        tries: u8,
        /// The longest lock-out.
        ms: u32,
    }
}

impl Attempt {
    /// Forgets the digits, and notes whether they were `refused`.
    pub fn reset<P: Program>(self, ui: &mut Engine<P>, refused: bool) {
        ui.set(self.refused(), refused);
        ui.set(self.cursor(), 0);
        ui.set(self.value(), 0);
    }
}

impl Misses {
    /// Makes `count` the number of wrong PINs, of which the last has just been given.
    pub fn note<P: Program>(self, ui: &mut Engine<P>, count: u8) {
        ui.set(self.count(), count);
        ui.set(self.old(), false);
        ui.stamp(self.last(), 0);
    }
}

impl Guard {
    /// The rest of the lock-out, if there is one.
    fn lockout<P: Program>(self, ui: &mut Engine<P>) -> Option<u32> {
        let misses = self.misses(ui);
        if ui.get(misses.count()) < self.tries(ui) {
            return None;
        }
        let left = self.lockout_ms(ui).saturating_sub(ui.since(misses.last()));
        if left != 0 && !ui.get(misses.old()) {
            return Some(left);
        }
        ui.set(misses.count(), 0);
        self.attempt(ui).reset(ui, false);
        None
    }

    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let (lockout, attempt) = (self.lockout(ui), self.attempt(ui));
        ui.pen.width = self.room(ui);
        ui.print(match lockout {
            Some(_) => self.blocked(ui),
            None if ui.get(attempt.refused()) => self.wrong(ui),
            None => self.text(ui),
        });
        ui.area = self.line(ui);
        ui.start_row(0);
        let Some(left) = lockout else {
            return self.digit_editor(ui).draw(
                ui,
                ui.get(attempt.value()),
                ui.get(attempt.cursor()).into(),
            );
        };
        let (seconds, rest) = divide(left.wrapping_sub(1), 1000);
        ui.redraw_in(rest.wrapping_add(1));
        ui.pen.value = seconds.wrapping_add(1).cast_signed();
        ui.print_aligned(self.seconds(ui), Align::Right);
    }

    pub(super) fn key<P: Program>(self, ui: &mut Engine<P>, key: Key) -> bool {
        let Some(command) = Command::of(key).filter(|_| !ui.entry.is_withheld()) else {
            return false;
        };
        let (attempt, misses) = (self.attempt(ui), self.misses(ui));
        // With no place further left, the key may stand for `Back`.
        let leaves = command == Command::Left && ui.get(attempt.cursor()) == 0;
        if leaves || self.lockout(ui).is_some() {
            return !leaves;
        }
        // No editor is open on this screen, so the attempt can borrow the draft.
        let (value, cursor) = (ui.get(attempt.value()), ui.get(attempt.cursor()));
        ui.start_draft(value, cursor.into());
        let progress = self.digit_editor(ui).command(ui, command);
        let (value, cursor) = (ui.editing.draft(), ui.entry.cursor());
        let right = value == ui.value(self.pin(ui));
        attempt.reset(ui, progress == Progress::Done && !right);
        if progress != Progress::Done {
            ui.set(attempt.value(), value);
            ui.set(attempt.cursor(), cursor as u8);
        } else if right {
            self.admit(ui);
        } else {
            misses.note(ui, ui.get(misses.count()).saturating_add(1));
            ui.run(self.refused(ui));
        }
        true
    }

    fn admit<P: Program>(self, ui: &mut Engine<P>) {
        let menu = ui.get(self.attempt(ui).menu());
        ui.set(self.misses(ui).count(), 0);
        ui.close(self.screen(ui));
        if menu == 0 {
            return ui.run(self.run(ui));
        }
        ui.unlocked_menu = menu;
        ui.key_to_widgets(Key::Select);
        ui.unlocked_menu = 0;
    }
}

impl<P: Program> Engine<P> {
    /// Opens the guard `index` for the focused item of the menu whose id is `menu`.
    pub(crate) fn ask_for_pin(&mut self, index: usize, menu: u16) {
        let was_open = self.has_open(index);
        self.open(index);
        let widget = self.screen_at(index).body(self).at(self, 0).widget(self);
        if let super::Kind::Guard(guard) = widget.kind(self)
            && !was_open
        {
            self.set(guard.attempt(self).menu(), menu);
        }
    }

    /// Notes the lock-outs that are over, before the clock can wrap and bring them back.
    pub(crate) fn watch_lockouts(&mut self) {
        let mut lockouts = self.root().lockouts(self).cursor();
        while let Some(lockout) = lockouts.next(self).filter(|_| self.has(Feature::Lockouts)) {
            let misses = lockout.misses(self);
            let running =
                self.get(misses.count()) >= lockout.tries(self) && !self.get(misses.old());
            if running && !self.await_ms(self.since(misses.last()), lockout.ms(self)) {
                self.set(misses.old(), true);
            }
        }
    }
}
