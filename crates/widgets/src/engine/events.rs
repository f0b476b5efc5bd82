//! The queue of events for the firmware.

use super::{Context, Needs, Parts};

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
    /// A `FactoryReset` ran.
    FactoryReset,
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
/// With the id 0; the kinds have run out, so a factory reset has the id 1.
const LOST: u16 = 3;
const ENTERED: u16 = 4;
const LEFT: u16 = 5;
const BEEP: u16 = 6;

/// A message in half the room: its kind and its id, and its row or its pitch.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Packed(u16, u16);

impl Packed {
    #[inline(always)]
    const fn new(message: Message) -> Packed {
        let (kind, id, row) = match message {
            Message::Emitted { event, row: None } => (EMITTED, event, 0),
            Message::Emitted { event, row: Some(row) } => (EMITTED_FROM_ROW, event, row),
            Message::Edited { var } => (EDITED, var, 0),
            Message::Entered { screen } => (ENTERED, screen, 0),
            Message::Left { screen } => (LEFT, screen, 0),
            Message::Beep { ms, hz } => (BEEP, ms, hz),
            Message::FactoryReset => (LOST, 1, 0),
            Message::Lost => (LOST, 0, 0),
        };
        Packed(kind << ID_BITS | id, row)
    }

    #[inline(always)]
    fn unpack(self, needs: Needs) -> Message {
        let id = self.0 & ((1 << ID_BITS) - 1);
        let (details, stage) = (needs.has(Needs::DETAILS), needs.has(Needs::STAGE));
        match self.0 >> ID_BITS {
            EMITTED => Message::Emitted { event: id, row: None },
            EMITTED_FROM_ROW if details => Message::Emitted { event: id, row: Some(self.1) },
            EDITED => Message::Edited { var: id },
            ENTERED if stage => Message::Entered { screen: id },
            LEFT if stage => Message::Left { screen: id },
            BEEP if details => Message::Beep { ms: id, hz: self.1 },
            LOST if needs.has(Needs::RESETS) && id == 1 => Message::FactoryReset,
            _ => Message::Lost,
        }
    }
}

/// The two halves of each [`Packed`] message. Free places come after the messages.
pub(super) struct Queue<'s> {
    pub heads: &'s mut [u16],
    /// Empty in a panel whose messages have no second half.
    pub details: &'s mut [u16],
}

impl Queue<'_> {
    pub const FREE: u16 = 0;

    #[inline(always)]
    pub fn take_first(&mut self, needs: Needs) -> Option<Message> {
        if *self.heads.first()? == Queue::FREE {
            return None;
        }
        Some(Packed(shift(self.heads), shift(self.details)).unpack(needs))
    }

    fn push(&mut self, Packed(head, detail): Packed) {
        // The last place is kept for the news that the queue overflowed.
        let Some((last, places)) = self.heads.split_last_mut() else { return };
        let Some((index, place)) =
            places.iter_mut().enumerate().find(|(_, it)| **it == Queue::FREE)
        else {
            *last = const { Packed::new(Message::Lost).0 };
            return;
        };
        *place = head;
        // A free place's second half is 0 already.
        if let Some(place) = self.details.get_mut(index).filter(|_| detail != 0) {
            *place = detail;
        }
    }
}

/// Takes the first of `places`, and moves the others up.
#[inline(always)]
fn shift(places: &mut [u16]) -> u16 {
    let (mut taken, mut index) = (Queue::FREE, places.len());
    while index > 0 {
        index -= 1;
        core::mem::swap(&mut taken, &mut places[index]);
    }
    taken
}

impl Context<'_, '_> {
    /// The oldest message that the firmware has not had.
    pub fn next_message(&mut self) -> Option<Message> {
        self.events.take_first(Parts::ALL.needs)
    }

    #[inline(always)]
    pub(crate) fn post(&mut self, message: Message) {
        self.events.push(Packed::new(message));
    }

    /// Posts that the variable `var` was edited, unless that is the last message already.
    pub(crate) fn post_edited(&mut self, var: u16) {
        let packed = Packed::new(Message::Edited { var });
        if self.events.heads.iter().rfind(|&&head| head != Queue::FREE) != Some(&packed.0) {
            self.events.push(packed);
        }
    }

    /// Posts a beep unless the same one is waiting, so that a spun knob's clicks cannot crowd out
    /// events.
    pub(crate) fn post_beep(&mut self, ms: u16, hz: u16) {
        let packed = Packed::new(Message::Beep { ms, hz });
        let mut waiting = self.events.heads.iter().zip(&*self.events.details);
        if !waiting.any(|(&head, &detail)| Packed(head, detail) == packed) {
            self.events.push(packed);
        }
    }
}
