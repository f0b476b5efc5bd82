//! Telling a press from bounce and noise.

use crate::{Input, Key};

/// How long a contact must stay put, unless a reader is told otherwise.
pub const DEBOUNCE_MS: u8 = 10;

/// One switch. C firmware holds these, so any bytes are a valid one.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Contact {
    /// What was last reported, as 0 or 1.
    down: u8,
    /// Likewise, whether the samples since `since` all differ from that.
    changing: u8,
    /// The low bits of the clock.
    since: u16,
}

impl Contact {
    /// Open, and at rest.
    pub const UP: Contact = Contact { down: 0, changing: 0, since: 0 };

    /// Whether it was last reported as down.
    pub fn is_down(self) -> bool {
        self.down != 0
    }

    pub(super) fn is_settling(self) -> bool {
        self.changing != 0
    }

    /// Takes a sample, and returns whether the contact has settled in its other position.
    fn sample(&mut self, down: u8, now: u32, debounce_ms: u8) -> bool {
        if !self.is_settling() {
            self.since = now as u16;
        }
        self.changing = down ^ self.down;
        self.is_settling() && (now as u16).wrapping_sub(self.since) >= debounce_ms.into()
    }
}

/// Takes a sample of `keys`, the first in bit 0 of `down`, and reports one that has settled.
pub(super) fn scan(
    keys: &[Key],
    contacts: &mut [Contact],
    down: u32,
    now: u32,
    debounce_ms: u8,
) -> Option<Input> {
    let switches =
        keys.iter().zip(contacts).map(|(&key, contact)| (Some(key), contact, debounce_ms));
    scan_switches(switches, down, now)
}

/// The same for switches that each have a key or none, a contact, and a time to settle.
#[inline(always)]
pub fn scan_switches<'c>(
    switches: impl Iterator<Item = (Option<Key>, &'c mut Contact, u8)>,
    mut down: u32,
    now: u32,
) -> Option<Input> {
    let mut settled: Option<(Key, &mut Contact)> = None;
    for (key, contact, debounce_ms) in switches {
        // Releases go first, so that moving from one key to another is not taken for a chord.
        if let Some(key) = key
            && contact.sample(down as u8 & 1, now, debounce_ms)
            && (settled.is_none() || contact.is_down())
        {
            settled = Some((key, contact));
        }
        down >>= 1;
    }
    let (key, contact) = settled?;
    (contact.down, contact.changing) = (u8::from(!contact.is_down()), 0);
    Some(if contact.is_down() { Input::Press(key) } else { Input::Release(key) })
}
