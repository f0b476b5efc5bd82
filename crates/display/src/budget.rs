//! How long an update may take.

const MILLISECOND: u32 = 1_000_000;

/// The time that one update may spend on the bus and in waits, as the driver reckons it.
///
/// The update overruns it by at most one indivisible operation, and makes some progress however
/// small the budget is. The next one goes on from where it stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Budget {
    ns: u32,
    sleeps: bool,
}

impl Budget {
    /// `us` microseconds, up to 4 seconds.
    pub const fn micros(us: u32) -> Budget {
        Budget { ns: if us > 4_000_000 { 4_000_000_000 } else { us * 1000 }, sleeps: true }
    }

    /// A wait of a millisecond or more ends the update, and passes on the caller's clock.
    pub const fn without_sleep(self) -> Budget {
        Budget { sleeps: false, ..self }
    }
}

/// No budget. Firmware that has none links none of the code for one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unlimited;

/// A [`Budget`], or [`Unlimited`].
pub trait Limit: sealed::Account {}

impl Limit for Budget {}
impl Limit for Unlimited {}

mod sealed {
    pub trait Account {
        const COUNTS: bool;

        fn spend(&mut self, ns: u32);

        /// Whether anything is left after `ns`.
        fn outlasts(&self, ns: u32) -> bool;

        /// How much of a wait of `ns` may be slept now. `fresh` if nothing has been done yet.
        fn sleep(&self, ns: u32, fresh: bool) -> u32;

        /// Whether a wait of `ns` is left to the caller's clock.
        fn hands_back(&self, ns: u32) -> bool;
    }
}

impl sealed::Account for Unlimited {
    const COUNTS: bool = false;

    fn spend(&mut self, _: u32) {}

    fn outlasts(&self, _: u32) -> bool {
        true
    }

    fn sleep(&self, ns: u32, _: bool) -> u32 {
        ns
    }

    fn hands_back(&self, _: u32) -> bool {
        false
    }
}

impl sealed::Account for Budget {
    const COUNTS: bool = true;

    fn spend(&mut self, ns: u32) {
        self.ns = self.ns.saturating_sub(ns);
    }

    fn outlasts(&self, ns: u32) -> bool {
        ns < self.ns
    }

    fn sleep(&self, ns: u32, fresh: bool) -> u32 {
        /// A wait this short belongs to its instruction.
        const SHORT: u32 = 250_000;
        if ns <= SHORT { ns } else { ns.min(self.ns.max(if fresh { SHORT } else { 0 })) }
    }

    fn hands_back(&self, ns: u32) -> bool {
        !self.sleeps && ns >= MILLISECOND
    }
}
