use crate::{Counts, Rule, Violation};

/// A runaway driver breaks the same rule millions of times; the first breaches tell the story.
const KEPT_VIOLATIONS: usize = 1000;

/// The instruments that every chip on the bench shares.
pub(crate) struct Probe {
    /// The time at the module. It runs ahead of the host's while a UART drains.
    pub now: u64,
    pub counts: Counts,
    pub violations: Vec<Violation>,
    pub rng: fastrand::Rng,
    /// Set while the module acts on something that the driver could not have known of.
    pub excused: bool,
    /// The end of a reset that the driver could not have known of.
    pub excused_until: u64,
    /// Set while the module acts on noise, which gets in even when it is busy.
    pub forced: bool,
}

impl Probe {
    pub fn new(seed: u64) -> Self {
        let rng = fastrand::Rng::with_seed(seed);
        Self {
            now: 0,
            counts: Counts::default(),
            violations: Vec::new(),
            rng,
            excused: false,
            excused_until: 0,
            forced: false,
        }
    }

    pub fn report(&mut self, rule: Rule, byte: Option<u8>) {
        self.push(Violation { rule, at_ns: self.now, short_by_ns: None, byte });
    }

    /// Whether `deadline` has come. If not, `rule` is broken.
    #[inline]
    pub fn reached(&mut self, deadline: u64, rule: Rule, byte: Option<u8>) -> bool {
        if self.now < deadline {
            let short_by_ns = Some(deadline - self.now);
            self.push(Violation { rule, at_ns: self.now, short_by_ns, byte });
        }
        self.now >= deadline
    }

    pub fn excuses(&self) -> bool {
        self.excused || self.now < self.excused_until
    }

    fn push(&mut self, violation: Violation) {
        if !self.excuses() && self.violations.len() < KEPT_VIOLATIONS {
            self.violations.push(violation);
        }
    }
}
