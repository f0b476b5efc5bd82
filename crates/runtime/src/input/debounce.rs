//! Telling a press from bounce and noise.

use crate::{Input, Key};

/// How long a contact must stay put, unless a reader is told otherwise.
pub(super) const DEBOUNCE_MS: u8 = 10;

/// One switch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Contact {
    /// What was last reported.
    pub down: bool,
    /// Whether the samples since `since` all differ from that.
    pub changing: bool,
    /// The low bits of the clock.
    since: u16,
}

impl Contact {
    pub const UP: Contact = Contact { down: false, changing: false, since: 0 };

    /// Takes a sample, and returns whether the contact has settled in its other position.
    fn sample(&mut self, down: bool, now: u32, debounce_ms: u8) -> bool {
        if !self.changing {
            self.since = now as u16;
        }
        self.changing = down != self.down;
        self.changing && (now as u16).wrapping_sub(self.since) >= debounce_ms.into()
    }
}

/// Takes a sample of `keys`, the first in bit 0 of `down`, and reports one that has settled.
pub(super) fn scan(
    keys: &[Key],
    contacts: &mut [Contact],
    mut down: u32,
    now: u32,
    debounce_ms: u8,
) -> Option<Input> {
    let mut settled: Option<(Key, &mut Contact)> = None;
    for (&key, contact) in keys.iter().zip(contacts) {
        // Releases go first, so that moving from one key to another is not taken for a chord.
        if contact.sample(down & 1 == 1, now, debounce_ms) && (settled.is_none() || contact.down) {
            settled = Some((key, contact));
        }
        down >>= 1;
    }
    let (key, contact) = settled?;
    (contact.down, contact.changing) = (!contact.down, false);
    Some(if contact.down { Input::Press(key) } else { Input::Release(key) })
}
