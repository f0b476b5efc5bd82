//! The timetable on which a display is written again, in case noise has changed it.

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

/// The cells in one slice.
pub(crate) const SLICE_CELLS: u8 = 8;

/// A round of repair is a burst of up to 29 slices, 1/256 of the repair time apart, and then a
/// rest of 5/8 of it. Noise just after a round's reset is mended by the end of the next burst,
/// which is within 7/8.
#[derive(Clone, Copy)]
pub(crate) struct Timetable {
    /// The repair time, with the sign bit set during a pause.
    within_ms: i32,
    due: u32,
}

const PAUSED: i32 = i32::MIN;

impl Timetable {
    // As a constant, this would link the general `memcpy`.
    #[inline(always)]
    pub fn new() -> Timetable {
        Timetable { within_ms: Repair::DEFAULT.within_ms.cast_signed(), due: 0 }
    }

    pub fn set_repair(&mut self, repair: Repair) {
        self.within_ms = self.within_ms & PAUSED | repair.within_ms.cast_signed();
    }

    pub fn pause(&mut self) {
        self.within_ms |= PAUSED;
    }

    /// Ends a pause, and then starts a round at `now`.
    pub fn resume(&mut self, next: &mut u8, now: u32) {
        if self.within_ms < 0 {
            (self.within_ms, self.due, *next) = (self.within_ms & !PAUSED, now, 0);
        }
    }

    /// Milliseconds until the next slice.
    #[inline(always)]
    pub fn due_in(&self, now: u32) -> Option<u32> {
        (self.within_ms > 0).then(|| if self.is_due(now) { 0 } else { self.due.wrapping_sub(now) })
    }

    /// Whether the next slice is due.
    #[cfg_attr(target_arch = "avr", inline(never))]
    #[cfg_attr(not(target_arch = "avr"), inline(always))]
    pub fn is_due(&self, now: u32) -> bool {
        // A slice is never further off than the repair time, so more than that means late.
        let ahead = self.due.wrapping_sub(now);
        ahead.wrapping_sub(1) >= self.within_ms.cast_unsigned() && self.within_ms > 0
    }

    /// Starts a rest at `from`. In a pause it is of no account, for a round follows at once.
    #[inline(never)]
    pub fn rest(&mut self, from: u32) {
        let half = self.within_ms.cast_unsigned() >> 1;
        self.due = from.wrapping_add(half + (half >> 2));
    }

    /// Takes the `next` slice if it is due, in a round that ends with slice `last`.
    #[inline(always)]
    pub fn take_slice(&mut self, next: &mut u8, now: u32, last: u8) -> Option<u8> {
        if !self.is_due(now) {
            return None;
        }
        let slice = core::mem::take(next);
        if slice < last {
            self.due = self.due.wrapping_add(self.within_ms.cast_unsigned() >> 8);
            *next = slice + 1;
        } else {
            self.rest(self.due);
            // A late caller catches up on one round, and the next begins at once.
            if self.is_due(now) {
                self.due = now;
            }
        }
        Some(slice)
    }
}
