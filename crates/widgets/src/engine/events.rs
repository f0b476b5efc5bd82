//! The queue of events for the firmware.

use super::Context;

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
        /// Its length, below [`Message::MAX_IDS`].
        ms: u16,
        /// Its pitch.
        hz: u16,
    },
    /// The queue was full, and one or more messages are missing here.
    Lost,
}

impl Message {
    /// How many events, and how many variables, a panel can have.
    pub const MAX_IDS: usize = 1 << ID_BITS;
}

const ID_BITS: u32 = 13;
const EMITTED: u16 = 7;
const EMITTED_FROM_ROW: u16 = 1;
const EDITED: u16 = 2;
const LOST: u16 = 3;
const ENTERED: u16 = 4;
const LEFT: u16 = 5;
const BEEP: u16 = 6;

/// A message in half the room: its kind and its id, and its row.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(align(4))]
pub(super) struct Packed(u16, u16);

impl Packed {
    /// A free place in the queue. They all come after the messages.
    pub const NONE: Packed = Packed(0, 0);

    fn is_none(self) -> bool {
        self.0 == 0
    }

    const fn new(message: Message) -> Packed {
        let (kind, id, row) = match message {
            Message::Emitted { event, row: None } => (EMITTED, event, 0),
            Message::Emitted { event, row: Some(row) } => (EMITTED_FROM_ROW, event, row),
            Message::Edited { var } => (EDITED, var, 0),
            Message::Entered { screen } => (ENTERED, screen, 0),
            Message::Left { screen } => (LEFT, screen, 0),
            Message::Beep { ms, hz } => (BEEP, ms, hz),
            Message::Lost => (LOST, 0, 0),
        };
        Packed(kind << ID_BITS | id, row)
    }

    #[inline(always)]
    fn unpack(self) -> Message {
        let id = self.0 & ((1 << ID_BITS) - 1);
        match self.0 >> ID_BITS {
            EMITTED => Message::Emitted { event: id, row: None },
            EMITTED_FROM_ROW => Message::Emitted { event: id, row: Some(self.1) },
            EDITED => Message::Edited { var: id },
            ENTERED => Message::Entered { screen: id },
            LEFT => Message::Left { screen: id },
            BEEP => Message::Beep { ms: id, hz: self.1 },
            _ => Message::Lost,
        }
    }
}

#[inline(always)]
pub(super) fn take_first(queue: &mut [Packed]) -> Option<Message> {
    if queue.first()?.is_none() {
        return None;
    }
    let places = queue.iter_mut().rev();
    Some(places.fold(Packed::NONE, |next, place| core::mem::replace(place, next)).unpack())
}

impl Context<'_, '_> {
    /// The oldest message that the firmware has not had.
    pub fn next_message(&mut self) -> Option<Message> {
        take_first(self.events)
    }

    #[inline]
    pub(crate) fn post(&mut self, message: Message) {
        self.push(Packed::new(message));
    }

    /// Posts that the variable `var` was edited, unless that is the last message already.
    pub(crate) fn post_edited(&mut self, var: u16) {
        let packed = Packed::new(Message::Edited { var });
        if self.events.iter().rfind(|place| !place.is_none()) != Some(&packed) {
            self.push(packed);
        }
    }

    /// Posts `message` unless the same one is waiting, so that a spun knob's clicks cannot crowd
    /// out events.
    pub(crate) fn post_once(&mut self, message: Message) {
        let packed = Packed::new(message);
        if !self.events.contains(&packed) {
            self.push(packed);
        }
    }

    fn push(&mut self, packed: Packed) {
        // The last place is kept for the news that the queue overflowed.
        let Some((last, places)) = self.events.split_last_mut() else { return };
        match places.iter_mut().find(|place| place.is_none()) {
            Some(place) => *place = packed,
            None => *last = const { Packed::new(Message::Lost) },
        }
    }
}
