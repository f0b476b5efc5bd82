//! When to save.

/// A time this little before the last one is a stale reading, not a jump of 49 days.
const STALE_MS: u32 = 60_000;

#[derive(Clone, Copy)]
pub(super) struct Schedule {
    pub quiet_ms: u32,
    pub longest_ms: u32,
    /// Whether there are changes whose times are noted.
    pub waiting: bool,
    first_change: u32,
    last_change: u32,
    /// Of the values at the last change. If two sets share one, a save only comes early.
    digest: u16,
}

impl Schedule {
    /// A constant would be copied with `memcpy`, which takes more flash than all of this file.
    #[inline(always)]
    pub const fn new(quiet_ms: u32, longest_ms: u32) -> Schedule {
        Schedule {
            quiet_ms,
            longest_ms,
            waiting: false,
            first_change: 0,
            last_change: 0,
            digest: 0,
        }
    }

    /// Notes that values with `digest` are unsaved at `now`, and gives the time until their save.
    pub fn note(&mut self, digest: u16, now: u32) -> u32 {
        if !self.waiting {
            self.first_change = now;
        }
        if !self.waiting || digest != self.digest {
            (self.last_change, self.digest, self.waiting) = (now, digest, true);
        }
        let left = |delay: u32, from: u32| match from.wrapping_sub(now) {
            ..=STALE_MS => delay,
            _ => delay.saturating_sub(now.wrapping_sub(from)),
        };
        left(self.quiet_ms, self.last_change).min(left(self.longest_ms, self.first_change))
    }
}
