//! A wait that the module still needs.

use crate::Transfer;

/// Longer waits go in pieces, so that an async update that is dropped keeps what it has waited.
const LONGEST_PIECE_NS: u32 = 5_000_000;

/// Nanoseconds that outlive an update which runs out of time, or is dropped.
///
/// A long wait can be left to the caller's clock. It is then rounded up, which frees its low half
/// to hold the low half of the clock at its end.
pub(crate) struct PendingDelay {
    pub ns: u32,
}

impl PendingDelay {
    /// Takes over the wait of an empty `transfer`, and gives the piece to sleep first.
    // On an AVR, a call is shorter than this 32-bit work.
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub fn take_from(&mut self, transfer: &mut Transfer) -> u32 {
        // Nothing is encoded during a wait, so at most one of the two is not 0.
        self.ns |= transfer.reopen();
        self.ns.min(LONGEST_PIECE_NS)
    }

    /// Notes that `ns` of it have been slept.
    // On an AVR, a call is shorter than this 32-bit work.
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub fn shorten(&mut self, ns: u32) {
        self.ns = self.ns.wrapping_sub(ns);
    }

    /// Leaves it to the caller's clock, from `now` on.
    pub fn start_timer(&mut self, now: u32) {
        self.ns = self.ns.saturating_add(0xFFFF) & !0xFFFF;
        self.ns |= u32::from((now as u16).wrapping_add(self.ticks()));
    }

    /// The milliseconds that are left on that timer.
    pub fn timer_ms(&self, now: u32) -> u32 {
        let ahead = (self.ns as u16).wrapping_sub(now as u16);
        if ahead <= self.ticks() { ahead.into() } else { 0 }
    }

    /// The milliseconds rounded up without a division, and one more for a clock about to tick.
    fn ticks(&self) -> u16 {
        ((self.ns >> 20) + (self.ns >> 24)) as u16 + 3
    }
}
