//! The editor with a choice of policies. What keys do to the draft is left to a [`Method`].

use dotpanel_frame::{Area, Flash};

use super::{Draft, Editor, Occasion};
use crate::action::Actions;
use crate::engine::{Context, Key};
use crate::state::{Slot, State};
use crate::template::{Align, Print};

/// The user has changed the draft.
const TOUCHED: i32 = 1;
/// The variable holds what this live edit gave it.
const PUBLISHED: i32 = 2;
/// An action has written the variable since the user's last change.
const OVERRULED: i32 = 4;

/// What a key asks of an editor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    /// Up (1) or down (−1).
    Step(i8),
    /// The cursor to the right (1) or the left (−1).
    Move(i8),
    /// A digit of a keypad.
    Type(u8),
    /// On to the next place, or to the end of the edit.
    Accept,
}

impl Command {
    pub(crate) fn of(key: Key) -> Option<Command> {
        if let Some(up) = key.raises() {
            return Some(Command::Step(if up { 1 } else { -1 }));
        }
        Some(match key {
            Key::Right => Command::Move(1),
            Key::Left => Command::Move(-1),
            Key::Select => Command::Accept,
            _ => Command::Type(key.digit()?),
        })
    }
}

/// Where a command leaves the draft.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    /// It is half typed, and may not be an allowed value.
    Partial,
    /// It is an allowed value.
    Whole,
    /// The user is done with it.
    Done,
}

/// A way to change a draft.
pub trait Method: Sync {
    /// Readies a draft that is a copy of the variable.
    fn begin(&self, context: &mut Context<'_, '_>, draft: Draft);

    /// Whether `command` would do anything but end the edit.
    fn wants(&self, state: &[i32], draft: Draft, command: Command) -> bool;

    /// Finishes what is pending, and makes the draft an allowed value.
    fn settle(&self, context: &mut Context<'_, '_>, draft: Draft);

    /// Acts on `command`.
    fn command(&self, context: &mut Context<'_, '_>, draft: Draft, command: Command) -> Progress;

    /// Draws the variable, which holds the draft meanwhile, with the cursor at the right of
    /// `line`. Returns whether it did; if not, the variable is drawn as at rest.
    fn draw(&self, _context: &mut Context<'_, '_>, _line: Area, _draft: Draft) -> bool {
        false
    }
}

/// Edits a variable of any kind.
pub struct Entry<'a> {
    /// The variable.
    pub var: Slot,
    /// Its length in words.
    pub words: u16,
    /// Its index among the variables.
    pub id: u16,
    /// Prints it, with its unit.
    pub text: &'a dyn Print,
    /// What keys do.
    pub method: &'a dyn Method,
    /// [`Entry::words`] words: flags, a fingerprint of the variable, the draft, and the value
    /// that the edit began with.
    pub memory: Slot,
    /// [`Draft::CURSOR_WORDS`] words.
    pub cursor: Slot,
    /// Whether the variable follows each change.
    pub live: bool,
    /// Whether going elsewhere saves the draft.
    pub saves_on_leave: bool,
    /// Whether a time-out saves the draft.
    pub saves_on_timeout: bool,
    /// The time without input that ends the edit; 0 for never.
    pub timeout_ms: u32,
    /// Pairs of a streak, in rising order, and the steps that one key makes from there on.
    pub speeds: Flash<'a>,
    /// What runs after the user confirms.
    pub run: Actions<'a>,
}

impl Entry<'_> {
    /// The words that the edit of a variable of `words` takes.
    pub const fn words(words: u16) -> u16 {
        2 + 2 * words
    }

    fn draft(&self) -> Draft {
        let value = self.memory.plus(2);
        Draft::new(value, value.plus(self.words), self.cursor)
    }

    fn has(&self, state: &[i32], flag: i32) -> bool {
        state.word(self.memory) & flag != 0
    }

    fn mark(&self, state: &mut [i32], flag: i32, on: bool) {
        state.put(self.memory, state.word(self.memory) & !flag | if on { flag } else { 0 });
    }

    /// Whether the user has changed anything since the edit began.
    pub(super) fn is_touched(&self, state: &[i32]) -> bool {
        self.has(state, TOUCHED)
    }

    /// The variable's value in one word, which for a text is a hash.
    fn fingerprint(&self, state: &[i32]) -> i32 {
        let words = (0..self.words).map(|word| state.word(self.var.plus(word)));
        words.fold(0, |hash, word| hash.wrapping_mul(0x0100_0193) ^ word)
    }

    /// Whether the firmware has written the variable since the user last changed it.
    fn is_outdated(&self, state: &[i32]) -> bool {
        self.fingerprint(state) != state.word(self.memory.plus(1))
    }

    fn differ(&self, state: &[i32], a: Slot, b: Slot) -> bool {
        (0..self.words).any(|word| state.word(a.plus(word)) != state.word(b.plus(word)))
    }

    fn copy(&self, state: &mut [i32], from: Slot, to: Slot) {
        (0..self.words).for_each(|word| state.put(to.plus(word), state.word(from.plus(word))));
    }

    fn swap_draft(&self, state: &mut [i32]) {
        for word in 0..self.words {
            state.exchange(self.var.plus(word), self.draft().value.plus(word));
        }
    }

    /// Gives the variable the value in `from`, and tells the firmware if that changes it.
    fn publish(&self, context: &mut Context<'_, '_>, from: Slot) {
        if self.differ(context.state, from, self.var) {
            self.copy(context.state, from, self.var);
            context.state.touch(self.var.bit());
            context.post_edited(self.id);
        }
    }

    fn end(&self, context: &mut Context<'_, '_>, saves: bool) {
        let draft = self.draft();
        let later =
            self.has(context.state, OVERRULED) || self.live && self.is_outdated(context.state);
        if self.is_touched(context.state) && !later {
            self.method.settle(context, draft);
            if saves && self.differ(context.state, draft.value, draft.original) {
                self.publish(context, draft.value);
            } else if self.has(context.state, PUBLISHED) {
                self.publish(context, draft.original);
            }
        }
        context.state.put(draft.pending, 0);
        context.state.touch(u32::MAX);
    }

    fn speed(&self, streak: u8) -> u8 {
        let (mut index, mut speed) = (0, 1);
        while self.speeds.get(index).is_some_and(|from| from <= streak) {
            speed = self.speeds.get(index + 1).unwrap_or(1);
            index += 2;
        }
        speed
    }

    /// Whether it would have a use for `key` if its edit began now.
    pub(super) fn would_want(&self, context: &Context<'_, '_>, key: Key) -> bool {
        let draft = Draft { value: self.var, ..self.draft() };
        Command::of(key).is_some_and(|command| self.method.wants(context.state, draft, command))
    }

    /// Starts an edit, and leaves the cursor where it is.
    pub(super) fn resume(&self, context: &mut Context<'_, '_>) {
        let draft = self.draft();
        context.state.put(self.memory, 0);
        context.state.put(self.memory.plus(1), self.fingerprint(context.state));
        context.state.put(draft.pending, 0);
        context.state.put(draft.steps, 0);
        self.copy(context.state, self.var, draft.original);
        self.copy(context.state, self.var, draft.value);
        self.method.begin(context, draft);
    }

    /// Draws the variable as it is, with the cursor if `pointed`.
    pub(super) fn show(&self, context: &mut Context<'_, '_>, line: Area, pointed: bool) {
        if !(pointed && self.method.draw(context, line, self.draft())) {
            context.print_aligned(self.text, line, Align::Right);
        }
    }
}

impl Editor for Entry<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, open: bool) {
        if open {
            self.swap_draft(context.state);
        }
        self.show(context, line, open);
        if open {
            self.swap_draft(context.state);
        }
    }

    fn start(&self, context: &mut Context<'_, '_>) -> bool {
        context.state.put(self.cursor, 0);
        self.resume(context);
        true
    }

    fn key(&self, context: &mut Context<'_, '_>, key: Key) -> bool {
        let Some(command) = Command::of(key) else {
            return key != Key::Back || self.hear(context, Occasion::Cancelled);
        };
        let draft = self.draft();
        let steps = matches!(command, Command::Step(_));
        let changes = !matches!(command, Command::Move(_) | Command::Accept)
            && self.method.wants(context.state, draft, command);
        if changes {
            self.mark(context.state, OVERRULED, false);
        }
        let mut progress = Progress::Partial;
        for _ in 0..if steps { self.speed(context.streak()) } else { 1 } {
            progress = self.method.command(context, draft, command);
        }
        let outdated = self.is_outdated(context.state);
        // Erasing a character is a change too, but only a step leads up to it.
        let changes = changes || self.is_touched(context.state) && !outdated;
        if changes {
            self.mark(context.state, TOUCHED, true);
            self.mark(context.state, PUBLISHED, !outdated && self.has(context.state, PUBLISHED));
            if self.live && progress == Progress::Whole {
                self.publish(context, draft.value);
                self.mark(context.state, PUBLISHED, true);
            }
            context.state.put(self.memory.plus(1), self.fingerprint(context.state));
        }
        if progress != Progress::Done {
            return true;
        }
        if !(self.live && outdated) {
            self.method.settle(context, draft);
            self.publish(context, draft.value);
        }
        context.post_edited(self.id);
        context.state.put(draft.cursor, 0);
        // The edit is over first, so that a `Back` among the actions is not spent on it.
        context.forget_editor();
        self.run.run(context, None);
        false
    }

    fn wants(&self, state: &[i32], key: Key) -> bool {
        Command::of(key).is_some_and(|command| self.method.wants(state, self.draft(), command))
    }

    fn is_timed(&self) -> bool {
        self.timeout_ms != 0
    }

    fn overrule(&self, context: &mut Context<'_, '_>, var: Slot) {
        if var != self.var {
        } else if self.live || !self.is_touched(context.state) {
            self.resume(context);
        } else {
            self.mark(context.state, OVERRULED, true);
        }
    }

    fn hear(&self, context: &mut Context<'_, '_>, occasion: Occasion) -> bool {
        let saves = match occasion {
            Occasion::Drawn => return true,
            Occasion::Drawing if self.timeout_ms == 0 || context.awaits(self.timeout_ms) => {
                return true;
            }
            Occasion::Drawing | Occasion::TimedOut => self.saves_on_timeout,
            Occasion::Left => self.saves_on_leave,
            Occasion::Cancelled => false,
        };
        self.end(context, saves);
        false
    }
}
