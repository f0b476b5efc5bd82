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
    /// Whether the update has yet to make its progress.
    fresh: bool,
}

impl Budget {
    /// `us` microseconds, up to 4 seconds.
    pub const fn micros(us: u32) -> Budget {
        let ns = if us > 4_000_000 { 4_000_000_000 } else { us * 1000 };
        Budget { ns, sleeps: true, fresh: true }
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
        /// Whether time is counted at all.
        const COUNTS: bool;

        /// Notes that the update has done something, which takes `ns`.
        fn spend(&mut self, ns: u32);

        /// Ends the update.
        fn exhaust(&mut self);

        /// Whether the update may go on after `ns`.
        fn outlasts(&self, ns: u32) -> bool;

        /// How much of a wait of `ns` may be slept now.
        fn sleep(&self, ns: u32) -> u32;

        /// Whether a wait of `ns` is left to the caller's clock.
        fn hands_back(&self, ns: u32) -> bool;
    }
}

impl sealed::Account for Unlimited {
    const COUNTS: bool = false;

    fn spend(&mut self, _: u32) {}

    fn exhaust(&mut self) {}

    fn outlasts(&self, _: u32) -> bool {
        true
    }

    fn sleep(&self, ns: u32) -> u32 {
        ns
    }

    fn hands_back(&self, _: u32) -> bool {
        false
    }
}

impl sealed::Account for Budget {
    const COUNTS: bool = true;

    fn spend(&mut self, ns: u32) {
        (self.ns, self.fresh) = (self.ns.saturating_sub(ns), false);
    }

    fn exhaust(&mut self) {
        (self.ns, self.fresh) = (0, false);
    }

    fn outlasts(&self, ns: u32) -> bool {
        self.fresh || ns < self.ns
    }

    fn sleep(&self, ns: u32) -> u32 {
        /// A wait this short belongs to its instruction.
        const SHORT: u32 = 250_000;
        match ns {
            ..=SHORT => ns,
            _ if self.hands_back(ns) => 0,
            _ => ns.min(self.ns.max(if self.fresh { SHORT } else { 0 })),
        }
    }

    fn hands_back(&self, ns: u32) -> bool {
        !self.sleeps && ns >= MILLISECOND
    }
}
