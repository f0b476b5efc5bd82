//! Sequences of messages that are written as straight code and sent a step at a time.

use super::Encoded;

/// What one step of a [`Script`] sends.
#[derive(Clone, Copy)]
pub struct Message {
    /// Its meaning is the driver's.
    pub kind: u8,
    len: u8,
    bytes: [u8; Message::MAX],
    /// What the module needs afterwards, beyond its usual time.
    pub wait_us: u32,
}

impl Message {
    const MAX: usize = 9;

    pub fn bytes(&self) -> &[u8] {
        self.bytes.get(..usize::from(self.len)).unwrap_or_default()
    }

    pub fn wait_ns(&self) -> u32 {
        self.wait_us.saturating_mul(1000)
    }
}

/// Picks one message out of a sequence. The whole sequence is run through for each step, so it
/// needs no memory between steps, and must be the same each time.
pub struct Script {
    step: u8,
    count: u8,
    message: Message,
}

impl Script {
    /// The message at `step` of what `write` puts, and whether more follow.
    #[inline]
    pub fn pick(step: u8, write: impl FnOnce(&mut Script)) -> Option<(Message, Encoded)> {
        let message = Message { kind: 0, len: 0, bytes: [0; Message::MAX], wait_us: 0 };
        let mut script = Script { step, count: 0, message };
        write(&mut script);
        let after = script.count.checked_sub(step)?.checked_sub(1)?;
        Some((script.message, if after == 0 { Encoded::Done } else { Encoded::More }))
    }

    /// Adds a message of up to nine bytes.
    #[inline(never)]
    pub fn put(&mut self, kind: u8, bytes: &[u8]) -> &mut Script {
        if self.count == self.step {
            self.message.bytes.iter_mut().zip(bytes).for_each(|(to, from)| *to = *from);
            (self.message.kind, self.message.len) = (kind, bytes.len() as u8);
        }
        self.count = self.count.wrapping_add(1);
        self
    }

    /// Lets time pass after the last message.
    pub fn wait_us(&mut self, us: u32) {
        if self.count == self.step.wrapping_add(1) {
            self.message.wait_us = us;
        }
    }
}
