//! A wait that the module still needs.

/// The low half of the clock at which a [`Debt`] is over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Deadline(u16);

impl Deadline {
    /// The wait is not being timed.
    pub const NONE: Deadline = Deadline(0);
}

/// The wait's length. Its [`Deadline`] is kept apart, which saves their padding.
#[derive(Clone, Copy)]
pub(crate) struct Debt {
    pub ns: u32,
}

impl Debt {
    pub const NONE: Debt = Debt { ns: 0 };

    /// Notes that `ns` of it have been slept.
    #[inline(always)]
    pub fn pay(&mut self, deadline: &mut Deadline, ns: u32) {
        (self.ns, *deadline) = (self.ns.wrapping_sub(ns), Deadline::NONE);
    }

    /// Lets the caller's clock pay. An update's `now` was read before it sent anything, so the
    /// wait is timed from the update after the one that incurred it.
    pub fn pay_by_clock(&mut self, deadline: &mut Deadline, now: u32) {
        if *deadline == Deadline::NONE {
            *deadline = Deadline((now as u16).wrapping_add(self.ticks()).max(1));
        } else if self.due_in(*deadline, now) == 0 {
            (*self, *deadline) = (Debt::NONE, Deadline::NONE);
        }
    }

    /// Milliseconds until another update is of use.
    pub fn due_in(self, deadline: Deadline, now: u32) -> u32 {
        let ahead = deadline.0.wrapping_sub(now as u16);
        // A deadline that fell on 0 is a tick later.
        if deadline != Deadline::NONE && ahead <= self.ticks() + 1 { ahead.into() } else { 0 }
    }

    /// The milliseconds rounded up without a division, and one more for a clock about to tick.
    fn ticks(self) -> u16 {
        ((self.ns >> 20) + (self.ns >> 24)) as u16 + 3
    }
}
