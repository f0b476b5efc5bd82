//! Changing a variable from the panel.
//!
//! An open editor works on a draft, so what the firmware writes meanwhile does not disturb the edit.
//! The firmware sees only committed values, unless the edit is live.

mod counter;
mod digit_editor;
mod draft;
mod drawing;
mod entry;
mod range;
mod record;
mod reporting;
mod session;
mod short_range;
mod text_editor;

pub use counter::{Counter, TypedPart, Typing};
pub use digit_editor::{DigitEditor, Place};
use dotpanel_frame::Area;
pub use draft::Editing;
pub use entry::Entry;
pub use range::{Grid, Range, Threshold};
pub use record::{EditedRecord, OpenedRecord};
pub use reporting::DraftVars;
pub(crate) use session::Ending;
pub use text_editor::TextEditor;

use crate::action::Action;
use crate::engine::Timeout;
use crate::memory::Var;
use crate::program::{Code, List};
use crate::text::Text;
use crate::{Engine, Key, Program};

node! {
    /// Shows a variable and changes it.
    struct Editor in Role {
        /// The variable.
        var: Var,
        /// Its record, if it is a field.
        record: Option<EditedRecord> where Records,
        /// The notice that it was edited.
        edited: Code,
        /// Prints a value of it, with its unit.
        format: Text,
        /// What keys do.
        method: Method,
        /// When it saves and ends, unless that is only when the user says.
        policy: Option<Policy> where Policies,
        /// How it takes the whole display while it is open.
        full_screen: Option<FullScreen> where FullScreen,
        /// Whether its changes in a row count as one event.
        merges: bool where MergedEdits,
        /// Whether an action can write the variable.
        written_by_actions: bool where ActionWrites,
    }
}

node! {
    /// When an editor saves and ends.
    struct Policy {
        /// Whether going elsewhere saves the draft.
        saves_on_leave: bool,
        /// Whether a time-out does.
        saves_on_timeout: bool,
        /// What runs after the user confirms.
        run: List<Action>,
        /// Whether the variable follows each change.
        live: bool where LiveEdits,
        /// The time without input that ends the edit; 0 for never.
        timeout_ms: u32 where EditTimeouts,
        /// What takes its place.
        timeout: Option<Timeout> where TimeoutFormulas,
        /// How long the draft is lit, and then dark; 0 for always lit.
        blink_ms: u32 where EditBlinks,
        /// Pairs of a streak, in rising order, and the steps that one key makes from there on.
        speeds: List<u8> where Acceleration,
    }
}

node! {
    /// An editor on the whole display.
    struct FullScreen {
        /// What shows at the top left.
        title: Text,
        /// The cells for that.
        room: u8,
        /// Where the value shows.
        line: Area,
    }
}

family! {
    /// A way to change a draft.
    struct Method, enum Kind { Toggle, Counter, DigitEditor, TextEditor }
}

node! {
    /// Flips a boolean at once, with no draft.
    struct Toggle in Method {}
}

/// What a key asks of an editor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Command {
    Up,
    Down,
    Left,
    Right,
    /// On to the next place, or to the end of the edit.
    Accept,
    /// A digit of a keypad.
    Type(u8),
}

impl Command {
    pub fn of(key: Key) -> Option<Command> {
        Some(match key {
            Key::Up | Key::Clockwise => Command::Up,
            Key::Down | Key::Anticlockwise => Command::Down,
            Key::Left => Command::Left,
            Key::Right => Command::Right,
            Key::Select => Command::Accept,
            _ => Command::Type(key.digit()?),
        })
    }

    #[inline(always)]
    fn steps(self) -> bool {
        matches!(self, Command::Up | Command::Down)
    }
}

/// Where a command leaves the draft.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    /// It is half typed, and may not be an allowed value.
    Partial,
    /// It is an allowed value.
    Whole,
    /// The user is done with it.
    Done,
}

impl Editor {
    // Only where it is inlined does the optimiser see which kinds the panel lacks.
    #[inline(always)]
    fn kind<P: Program>(self, ui: &Engine<P>) -> Kind {
        self.method(ui).kind(ui)
    }

    fn text_editor<P: Program>(self, ui: &Engine<P>) -> Option<TextEditor> {
        if let Kind::TextEditor(text_editor) = self.kind(ui) { Some(text_editor) } else { None }
    }

    /// Whether it sets the display's cursor while it is open.
    #[inline(always)]
    pub(crate) fn has_cursor<P: Program>(self, ui: &Engine<P>) -> bool {
        matches!(self.kind(ui), Kind::DigitEditor(_) | Kind::TextEditor(_))
    }

    /// Whether one step is a whole change.
    #[inline(always)]
    pub(crate) fn is_stepped<P: Program>(self, ui: &Engine<P>) -> bool {
        matches!(self.kind(ui), Kind::Toggle(_) | Kind::Counter(_))
    }

    /// Whether it shows nothing of the variable.
    pub(crate) fn is_secret<P: Program>(self, ui: &Engine<P>) -> bool {
        matches!(self.kind(ui), Kind::DigitEditor(digits) if digits.secret(ui))
    }

    /// Whether `command` would do anything but end the edit: the one that is `open`, or else one
    /// that began now with the cursor at `cursor`.
    pub(crate) fn wants<P: Program>(
        self,
        ui: &Engine<P>,
        command: Command,
        open: bool,
        cursor: u16,
    ) -> bool {
        match self.kind(ui) {
            Kind::Counter(it) => it.wants(ui, command),
            Kind::DigitEditor(it) => it.wants(ui, command, cursor),
            Kind::TextEditor(it) => it.wants(ui, command, (!open).then(|| self.var(ui)), cursor),
            Kind::Toggle(_) | Kind::None => false,
        }
    }

    #[inline(always)]
    fn command<P: Program>(self, ui: &mut Engine<P>, command: Command) -> Progress {
        match self.kind(ui) {
            Kind::Counter(it) => it.command(ui, command),
            Kind::DigitEditor(it) => it.command(ui, command),
            Kind::TextEditor(it) => it.command(ui, command),
            Kind::Toggle(_) | Kind::None => Progress::Done,
        }
    }

    /// Readies a draft that is a copy of the variable.
    #[inline(always)]
    fn begin<P: Program>(self, ui: &mut Engine<P>) {
        match self.kind(ui) {
            Kind::Counter(it) => ui.fill_absent_draft(it.range(ui)),
            Kind::DigitEditor(it) => it.begin(ui),
            Kind::TextEditor(it) => it.begin(ui, self.var(ui)),
            Kind::Toggle(_) | Kind::None => {}
        }
    }

    /// Finishes what is pending, and makes the draft an allowed value.
    fn complete_draft<P: Program>(self, ui: &mut Engine<P>) {
        match self.kind(ui) {
            Kind::Counter(it) if it.range(ui).withholds(ui, ui.editing.draft) => {
                ui.editing.draft = ui.value(self.var(ui))
            }
            Kind::Counter(it) => it.complete_draft(ui),
            Kind::DigitEditor(it) => ui.clamp_draft(it.final_range(ui).unwrap_or(it.range(ui))),
            Kind::TextEditor(it) => it.write_pick(ui),
            Kind::Toggle(_) | Kind::None => {}
        }
    }
}
