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
#[repr(C)]
pub(crate) struct Timetable {
    slice: u8,
    pub paused: bool,
    pub repair: Repair,
    due: u32,
}

impl Timetable {
    // As a constant, this would link the general `memcpy`.
    #[inline(always)]
    pub fn new() -> Timetable {
        Timetable { repair: Repair::DEFAULT, due: 0, slice: 0, paused: false }
    }

    /// Milliseconds until the next slice.
    #[inline(always)]
    pub fn due_in(&self, now: u32) -> Option<u32> {
        let within = self.repair.within_ms;
        // A slice is never further off than the repair time, so more than that means late.
        let ahead = self.due.wrapping_sub(now);
        (within != 0 && !self.paused).then_some(if ahead > within { 0 } else { ahead })
    }

    /// Whether the next slice is due.
    #[cfg_attr(target_arch = "avr", inline(never))]
    #[cfg_attr(not(target_arch = "avr"), inline(always))]
    pub fn is_due(&self, now: u32) -> bool {
        let within = self.repair.within_ms;
        self.due.wrapping_sub(now).wrapping_sub(1) >= within && within != 0 && !self.paused
    }

    /// Starts a round at `now`.
    #[inline(always)]
    pub fn restart(&mut self, now: u32) {
        (self.due, self.slice) = (now, 0);
    }

    /// Starts a rest at `from`.
    #[inline(never)]
    pub fn rest(&mut self, from: u32) {
        let half = self.repair.within_ms >> 1;
        self.restart(from.wrapping_add(half + (half >> 2)));
    }

    /// The number of a slice that is due, in a round that ends with slice `last`.
    #[inline(always)]
    pub fn take_slice(&mut self, now: u32, last: u8) -> Option<u8> {
        if !self.is_due(now) {
            return None;
        }
        let slice = self.slice;
        if slice < last {
            (self.due, self.slice) = (self.due.wrapping_add(self.repair.within_ms >> 8), slice + 1);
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
