//! Events and notices, as one struct.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use dotpanel_runtime::engine::{EditPhase, Message};

use super::{Exported, Instance};
use crate::NO_INDEX;

/// The kinds of event that every panel has. Its own events follow.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "they are those of `Notice`")]
pub enum NoticeKind {
    Edited = 1,
    FieldEdited,
    EditBegun,
    EditEnded,
    Entered,
    Left,
    Beep,
    FactoryReset,
    Lost,
}

/// The header's `event`.
#[repr(C)]
pub struct Event {
    kind: c_int,
    var: c_int,
    screen: c_int,
    index: u16,
    ms: u16,
    hz: u16,
    saved: bool,
}

impl Event {
    /// The kind of a panel's first `Emit`.
    pub const FIRST_EMITTED: c_int = 32;

    #[inline(always)]
    fn describe(event: &mut Event, message: Message) {
        let kind = match message {
            Message::Emitted { event: emitted, row } => {
                event.index = row.unwrap_or(NO_INDEX);
                return event.kind = Event::FIRST_EMITTED.wrapping_add(emitted as c_int);
            }
            Message::Edited { var, record } => {
                (event.var, event.index) = (var as c_int, record.unwrap_or(NO_INDEX));
                if record.is_some() { NoticeKind::FieldEdited } else { NoticeKind::Edited }
            }
            Message::Editing { var, phase } => {
                (event.var, event.saved) = (var as c_int, phase == EditPhase::Saved);
                if phase == EditPhase::Begun {
                    NoticeKind::EditBegun
                } else {
                    NoticeKind::EditEnded
                }
            }
            Message::Entered { screen } => {
                event.screen = screen as c_int;
                NoticeKind::Entered
            }
            Message::Left { screen } => {
                event.screen = screen as c_int;
                NoticeKind::Left
            }
            Message::Beep { ms, hz } => {
                (event.ms, event.hz) = (ms, hz);
                NoticeKind::Beep
            }
            Message::FactoryReset => NoticeKind::FactoryReset,
            Message::Lost => NoticeKind::Lost,
        };
        event.kind = kind as c_int;
    }
}

impl<P: Exported> Instance<P> {
    /// Moves the oldest event to `place`, and returns whether there was one.
    #[inline(always)]
    pub fn next_event(&self, place: Option<&mut MaybeUninit<Event>>) -> bool {
        let Some(place) = place else { return false };
        let blank =
            Event { kind: 0, var: -1, screen: -1, index: NO_INDEX, ms: 0, hz: 0, saved: false };
        let event = place.write(blank);
        let message = self.run(|ui| ui.engine_mut().next_as(Some)).flatten();
        message.map(|message| Event::describe(event, message)).is_some()
    }
}
