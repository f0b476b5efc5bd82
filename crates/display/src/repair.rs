//! The schedule on which a display is written again, in case noise has changed it.

/// Whether a display repairs itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repair {
    within_ms: u32,
}

impl Repair {
    /// No repair: an unchanged frame sends nothing, ever.
    pub const OFF: Repair = Repair { within_ms: 0 };
    /// Within 10 seconds.
    pub const DEFAULT: Repair = Repair::within_ms(10_000);

    /// Any corruption is gone `ms` milliseconds after it happened, if the bus is fast enough and
    /// no update is more than an eighth of that time late. `ms` is kept between 2 and 2³⁰.
    pub const fn within_ms(ms: u32) -> Repair {
        const LONGEST: u32 = 1 << 30;
        let within_ms = match ms {
            0..2 => 2,
            LONGEST.. => LONGEST,
            _ => ms,
        };
        Repair { within_ms }
    }
}

impl Default for Repair {
    fn default() -> Repair {
        Repair::DEFAULT
    }
}

/// A round of repair is a burst of up to 29 slices, and then a rest of 11/16 of the repair time.
/// The slices are 1/256 of the rest apart. Noise just after a round's reset is mended by the end
/// of the next burst, which is within 7/8 of the repair time.
#[repr(C)]
pub(crate) struct Schedule {
    rest_ms: u32,
    /// When the next slice is due.
    due: u32,
    /// Any of [`PAUSED`] and [`OFF`].
    stops: u8,
}

const PAUSED: u8 = 1;
const OFF: u8 = 2;

impl Repair {
    const fn rest_ms(self) -> u32 {
        let half = self.within_ms >> 1;
        half + (half >> 2) + (half >> 3)
    }
}

impl Schedule {
    #[inline(always)]
    pub fn new() -> Schedule {
        // Start-up sets the time. A 0 here would join others in a call of `memset`.
        Schedule { rest_ms: Repair::DEFAULT.rest_ms(), due: u32::MAX, stops: 0 }
    }

    /// The same for one that exists.
    #[inline(always)]
    pub fn renew(&mut self) {
        (self.rest_ms, self.stops) = (Repair::DEFAULT.rest_ms(), 0);
    }

    pub fn set_repair(&mut self, repair: Repair) {
        self.rest_ms = repair.rest_ms();
        self.stops = self.stops & PAUSED | if repair == Repair::OFF { OFF } else { 0 };
    }

    pub fn pause(&mut self) {
        self.stops |= PAUSED;
    }

    /// Ends a pause, and returns whether there was one.
    pub fn resume(&mut self) -> bool {
        let was_paused = self.stops & PAUSED != 0;
        self.stops &= !PAUSED;
        was_paused
    }

    /// Milliseconds until the next slice.
    pub fn due_in(&self, now: u32) -> Option<u32> {
        (self.stops == 0).then(|| if self.is_due(now) { 0 } else { self.due.wrapping_sub(now) })
    }

    /// Whether the next slice is due.
    #[inline(never)]
    pub fn is_due(&self, now: u32) -> bool {
        // A slice is never further off than a rest, so more than that means late.
        self.stops == 0 && self.due.wrapping_sub(now).wrapping_sub(1) >= self.rest_ms
    }

    /// Makes the next slice due at `now`.
    #[inline(always)]
    pub fn set_due(&mut self, now: u32) {
        self.due = now;
    }

    /// Makes the slice after the one that is due the next.
    #[inline(always)]
    pub fn advance(&mut self, now: u32, ends_round: bool) {
        self.due = self.due.wrapping_add(if ends_round { self.rest_ms } else { self.rest_ms >> 8 });
        // A late caller catches up on one round, and the next begins at once.
        if ends_round && self.is_due(now) {
            self.due = now;
        }
    }
}
