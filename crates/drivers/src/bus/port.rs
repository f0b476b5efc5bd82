//! What a driver asks of an HD44780's pins, however they are reached.

use crate::driver::timing::Timing;
use crate::driver::{Appearance, Capabilities, Encoded, Prices, Reset, Transfer};

/// One write to the controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Strobe {
    /// A union of this type's constants.
    pub flags: u8,
    /// The instruction or the data.
    pub byte: u8,
}

impl Strobe {
    /// RS is high.
    pub const DATA: u8 = 1;
    /// The second controller's E is pulsed.
    pub const SECOND: u8 = 2;
    /// The first controller's E is pulsed.
    pub const FIRST: u8 = 4;
    /// Part of a reset: a single pulse, with the high half alone on four pins. The busy flag
    /// cannot be read around it.
    pub const LONE: u8 = 8;

    /// A whole byte for the only controller.
    pub(crate) fn whole(data: bool, byte: u8) -> Strobe {
        Strobe { flags: Strobe::FIRST | if data { Strobe::DATA } else { 0 }, byte }
    }

    /// Whether `flag` is set.
    pub const fn has(self, flag: u8) -> bool {
        self.flags & flag != 0
    }
}

/// The pins of an [`Hd44780`](crate::Hd44780), direct or behind a bus chip. Like a
/// [`Driver`](crate::driver::Driver) it only encodes; it is also a [`Link`](crate::driver::Link) to send.
pub trait Port {
    /// Whether all eight data pins are wired.
    const EIGHT_BIT: bool = false;
    /// How many transfers [`Port::set_up`] takes; at least one.
    const SET_UP_STEPS: u8 = 1;

    /// One step from any state to outputs with E low. Step 0 is also used alone, to see whether
    /// the bus chip is there. Afterwards [`Port::light`] must leave the light right.
    fn set_up(&mut self, step: u8, out: &mut Transfer);

    /// Writes to the controller, and sees to it that the next write comes `busy_ns` later.
    fn write(&mut self, strobe: Strobe, busy_ns: u32, out: &mut Transfer);

    /// Writes as many of `codes` to the first controller as it can in a quicker way than
    /// [`Port::write`], and returns how many.
    #[doc(hidden)]
    #[inline(always)]
    fn write_text(&mut self, _codes: &[u8], _busy_ns: u32, _out: &mut Transfer) -> usize {
        0
    }

    /// Changes the light, if it differs, in the manner of [`Driver::encode`](crate::driver::Driver::encode).
    fn light(&mut self, appearance: &Appearance, step: u8, out: &mut Transfer) -> Encoded;

    /// What the light can do.
    fn capabilities(&self) -> Capabilities;

    /// Whether a second controller's E is wired.
    fn has_second_enable(&self) -> bool;

    /// The prices with a controller that is busy for these times.
    fn prices(&self, instruction_ns: u32, clear_ns: u32) -> Prices;

    /// See [`Driver::small_prices`](crate::driver::Driver::small_prices). They are for
    /// [`Timing::DEFAULT`].
    #[doc(hidden)]
    #[inline(always)]
    fn small_prices(&self) -> Option<Prices> {
        None
    }

    /// See [`Driver::duration_ns`](crate::driver::Driver::duration_ns).
    fn duration_ns(&self, transfer: &Transfer) -> u32;
}

/// The first steps of a reset, which wait for the supply and set up `port`. After them, it gives the
/// number of the step among the controller's own.
#[inline(always)]
pub(crate) fn power_up<P: Port>(
    port: &mut P,
    reset: Reset,
    step: u8,
    timing: Timing,
    out: &mut Transfer,
) -> Option<u8> {
    let Some(step) = step.checked_sub(1) else {
        if reset == Reset::Recover {
            port.set_up(0, out);
        }
        if reset != Reset::Repair {
            out.wait(timing.power_on_ns());
        }
        return None;
    };
    let Some(step) = step.checked_sub(P::SET_UP_STEPS) else {
        port.set_up(step, out);
        // If E was left high, its fall may have completed a clear.
        if reset != Reset::Repair && step + 1 == P::SET_UP_STEPS {
            out.wait(timing.clear_ns());
        }
        return None;
    };
    Some(step)
}
