//! The queue of events for the firmware.

use crate::memory::Memory;
use crate::program::{Code, Encoding, Feature, Reader};
use crate::{Engine, Program};

/// Something that the firmware should hear of.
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
    #[inline(always)]
    pub fn next_message(&mut self) -> Option<Message> {
        self.resume_backlog();
        self.queued = self.queued.checked_sub(1)?;
        let row = self.load(self.row_address(0), Encoding::Row) as u16;
        let message = self.decode(self.code_at(0), row.checked_sub(1));
        let (first, entry) = (self.format().queue, self.entry_bytes());
        for at in first..self.entry_address(self.queued.into()) {
            self.store(at, Encoding::Byte, self.load(at.wrapping_add(entry), Encoding::Byte));
        }
        Some(message)
    }

    #[inline(always)]
    fn decode(&self, Code(code): Code, row: Option<u16>) -> Message {
        let format = self.format();
        if self.has(Feature::Sounds) && code >= format.first_beep {
            let sound = self.root().sounds(self).at(self, code - format.first_beep);
            Message::Beep { ms: sound.ms(self), hz: sound.hz(self) }
        } else if self.has(Feature::ScreenEvents) && code >= format.first_entered {
            let notice = (code - format.first_entered) as u16;
            let screen = notice >> 1;
            if notice & 1 == 0 { Message::Entered { screen } } else { Message::Left { screen } }
        } else if format.first_edited != format.first_entered && code >= format.first_edited {
            Message::Edited { var: (code - format.first_edited) as u16 }
        } else if let Some(event) = code.checked_sub(Code::FIRST_EMITTED.0) {
            Message::Emitted { event: event as u16, row }
        } else if self.has_any::<crate::action::CountReset>() && Code(code) == Code::FACTORY_RESET {
            Message::FactoryReset
        } else {
            Message::Lost
        }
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

    #[inline(never)]
    fn push(&mut self, code: Code, row: u16) {
        let (place, len) = (usize::from(self.queued), self.format().queue_len);
        if place <= len {
            let code = if place < len { code } else { Code::LOST };
            self.store(self.entry_address(place), Encoding::Code, code.0 as u32);
            self.store(self.row_address(place), Encoding::Row, row.into());
            self.queued = self.queued.wrapping_add(1);
        }
    }

    /// Queues the notice of an edit, unless it is the last event already.
    #[inline(never)]
    pub(crate) fn post_edited(&mut self, code: Code) {
        if usize::from(self.queued).checked_sub(1).is_none_or(|last| self.code_at(last) != code) {
            self.post(code);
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
