//! The queue of events for the firmware.

use crate::memory::{Memory, Var};
use crate::program::{Code, Encoding, Feature, Reader};
use crate::{Engine, Program};

/// Something that the firmware is to be told of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Message {
    /// An `Emit` ran.
    Emitted {
        /// The event's index.
        event: u16,
        /// The list row that was selected, if one was.
        row: Option<u16>,
    },
    /// The user committed an edit.
    Edited {
        /// The variable's index.
        var: u16,
        /// The record's, if the variable is a field.
        record: Option<u16>,
    },
    /// An edit began, or ended.
    Editing {
        /// The variable's index.
        var: u16,
        /// Which of those.
        phase: EditPhase,
    },
    /// This screen came to the top, or this overlay opened.
    Entered {
        /// The screen's index.
        screen: u16,
    },
    /// This screen left the top, or this overlay closed.
    Left {
        /// The screen's index.
        screen: u16,
    },
    /// A `Beep` ran.
    Beep {
        /// Its length.
        ms: u16,
        /// Its pitch.
        hz: u16,
    },
    /// A `FactoryReset` ran.
    FactoryReset,
    /// The queue was full, and one or more messages are missing here.
    Lost,
}

/// How far an edit has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditPhase {
    /// Its editor has opened.
    Begun = 1,
    /// It has closed, and the user's value stays.
    Saved,
    /// It has closed, and the user's value is gone.
    Cancelled,
}

impl EditPhase {
    /// With [`Feature::EditEvents`], each variable has so many codes: that of its being edited,
    /// and one for each phase.
    pub const CODES: usize = 4;

    #[inline(always)]
    pub(crate) fn code(self, edited: Code) -> Code {
        Code(edited.0.wrapping_add(self as usize))
    }
}

impl Code {
    /// That of [`Message::Lost`].
    pub const LOST: Code = Code(0);
    /// That of [`Message::FactoryReset`].
    pub const FACTORY_RESET: Code = Code(1);
    /// That of the panel's first `Emit`. The [`Format`](crate::program::Format) has the others.
    pub const FIRST_EMITTED: Code = Code(2);
}

node! {
    /// What a `Beep` asks for.
    struct Sound {
        /// Its length.
        ms: u16,
        /// Its pitch.
        hz: u16,
    }
}

impl<P: Program> Engine<P> {
    /// The oldest message that the firmware has not had.
    pub fn next_message(&mut self) -> Option<Message> {
        self.next_as(Some)
    }

    /// What `convert` makes of that. It is applied to each kind apart, so no `Message` is built.
    #[inline(always)]
    pub fn next_as<T>(&mut self, convert: impl Fn(Message) -> Option<T>) -> Option<T> {
        self.resume_backlog();
        self.queued = self.queued.checked_sub(1)?;
        let (Code(code), row) = (self.code_at(0), self.load(self.row_address(0), Encoding::Row));
        (0..self.entry_bytes()).for_each(|_| self.shift_queue());
        let format = self.format();
        if self.has(Feature::Sounds) && code >= format.first_beep {
            let sound = self.root().sounds(self).at(self, code - format.first_beep);
            convert(Message::Beep { ms: sound.ms(self), hz: sound.hz(self) })
        } else if self.has(Feature::ScreenEvents) && code >= format.first_entered {
            let notice = (code - format.first_entered) as u16;
            match (notice >> 1, notice & 1) {
                (screen, 0) => convert(Message::Entered { screen }),
                (screen, _) => convert(Message::Left { screen }),
            }
        } else if format.first_edited != format.first_entered && code >= format.first_edited {
            let record = (row as u16).checked_sub(1).filter(|_| self.has(Feature::Records));
            let var = self.edited_var(Code(code));
            let phase = match (code - format.first_edited) % EditPhase::CODES {
                1 if self.has(Feature::EditEvents) => EditPhase::Begun,
                2 if self.has(Feature::EditEvents) => EditPhase::Saved,
                3 if self.has(Feature::EditEvents) => EditPhase::Cancelled,
                _ => return convert(Message::Edited { var, record }),
            };
            convert(Message::Editing { var, phase })
        } else if let Some(event) = code.checked_sub(Code::FIRST_EMITTED.0) {
            convert(Message::Emitted { event: event as u16, row: (row as u16).checked_sub(1) })
        } else if self.has_any::<crate::action::CountReset>() && Code(code) == Code::FACTORY_RESET {
            convert(Message::FactoryReset)
        } else {
            convert(Message::Lost)
        }
    }

    /// The index of the variable that the notice `code` is about.
    #[inline(always)]
    pub(crate) fn edited_var(&self, code: Code) -> u16 {
        let codes = if self.has(Feature::EditEvents) { EditPhase::CODES } else { 1 };
        (code.0.wrapping_sub(self.format().first_edited) / codes) as u16
    }

    /// Drops the first byte of the queue, which ends the memory.
    #[inline(always)]
    fn shift_queue(&mut self) {
        let queue = self.format().queue;
        let bytes = self.memory_mut().get_mut(queue..).unwrap_or_default();
        // `copy_within` would link the general `memmove`.
        bytes.iter_mut().rev().fold(0, |later, byte| core::mem::replace(byte, later));
    }

    #[inline(always)]
    fn entry_bytes(&self) -> usize {
        self.format().width(Encoding::Code) + self.format().width(Encoding::Row)
    }

    #[inline(always)]
    fn entry_address(&self, place: usize) -> usize {
        self.format().queue.wrapping_add(place.wrapping_mul(self.entry_bytes()))
    }

    /// An entry's row follows its code. It is stored plus one, so that 0 is for none.
    #[inline(always)]
    fn row_address(&self, place: usize) -> usize {
        self.entry_address(place).wrapping_add(self.format().width(Encoding::Code))
    }

    #[inline(always)]
    fn code_at(&self, place: usize) -> Code {
        Code(self.load(self.entry_address(place), Encoding::Code) as usize)
    }

    /// Queues an event.
    #[inline(always)]
    pub(crate) fn post(&mut self, code: Code) {
        self.push(code, 0);
    }

    /// Queues an event from a row of a list.
    #[inline(always)]
    pub(crate) fn post_with_row(&mut self, code: Code, row: u16) {
        self.push(code, row.wrapping_add(1));
    }

    // On an AVR, a call is shorter than a copy of this.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn push(&mut self, code: Code, row: u16) {
        let (place, len) = (usize::from(self.queued), self.format().queue_len);
        if place <= len {
            let code = if place < len { code } else { Code::LOST };
            self.store(self.entry_address(place), Encoding::Code, code.0 as u32);
            self.store(self.row_address(place), Encoding::Row, row.into());
            self.queued = self.queued.wrapping_add(1);
        }
    }

    /// The row that the notice of an edit of `var` is stored with.
    #[inline(always)]
    fn edited_row(&self, var: Var) -> u16 {
        let is_field = self.has(Feature::Records) && var.0 >= self.format().first_formula;
        if is_field { self.row.wrapping_add(1) } else { 0 }
    }

    /// Queues the notice `code` of an edit of `var`, unless that is of a record which is not there.
    #[cfg_attr(not(target_arch = "avr"), inline(always))]
    pub(crate) fn post_each_edit(&mut self, code: Code, var: Var) {
        if self.bare().column(var).is_none_or(|it| self.row < it.count(self)) {
            self.push(code, self.edited_row(var));
        }
    }

    /// The same, unless it is the last event already.
    pub(crate) fn post_edited(&mut self, code: Code, var: Var) {
        let is_same = |last| {
            let row = || self.load(self.row_address(last), Encoding::Row) as u16;
            self.code_at(last) == code
                && (!self.has(Feature::Records) || row() == self.edited_row(var))
        };
        if !usize::from(self.queued).checked_sub(1).is_some_and(is_same) {
            self.post_each_edit(code, var);
        }
    }

    /// Queues a beep unless the same one is waiting, so that a spun knob's clicks cannot crowd out
    /// events.
    pub(crate) fn post_once(&mut self, code: Code) {
        if (0..self.queued.into()).all(|place| self.code_at(place) != code) {
            self.post(code);
        }
    }
}
