//! What a display's updates cost, and the units that steps count it in.

use std::fmt;

/// What a display's updates have cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// Bytes on a serial bus, I2C addresses included.
    pub bytes: u64,
    /// Writes to the pins of a parallel bus.
    pub pin_writes: u64,
    /// Commands and data writes.
    pub instructions: u64,
    /// Glyphs uploaded.
    pub uploads: u64,
    /// Time on the wire, and waits.
    pub nanoseconds: u64,
}

impl Cost {
    /// What was spent from the total `before` up to this one.
    #[must_use]
    pub fn since(self, before: Cost) -> Cost {
        Cost {
            bytes: self.bytes.saturating_sub(before.bytes),
            pin_writes: self.pin_writes.saturating_sub(before.pin_writes),
            instructions: self.instructions.saturating_sub(before.instructions),
            uploads: self.uploads.saturating_sub(before.uploads),
            nanoseconds: self.nanoseconds.saturating_sub(before.nanoseconds),
        }
    }
}

/// A way to count a [`Cost`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    /// See [`Cost::bytes`].
    Bytes,
    /// See [`Cost::instructions`].
    Instructions,
    /// See [`Cost::uploads`].
    Uploads,
    /// Microseconds.
    Micros,
    /// Milliseconds.
    Millis,
}

pub(crate) const UNITS: [Unit; 5] =
    [Unit::Bytes, Unit::Instructions, Unit::Uploads, Unit::Micros, Unit::Millis];

impl Unit {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Unit::Bytes => "bytes",
            Unit::Instructions => "instructions",
            Unit::Uploads => "uploads",
            Unit::Micros => "us",
            Unit::Millis => "ms",
        }
    }

    /// `cost` in this unit. Times are rounded up.
    pub(crate) fn count(self, cost: Cost) -> u64 {
        match self {
            Unit::Bytes => cost.bytes,
            Unit::Instructions => cost.instructions,
            Unit::Uploads => cost.uploads,
            Unit::Micros => cost.nanoseconds.div_ceil(1_000),
            Unit::Millis => cost.nanoseconds.div_ceil(1_000_000),
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
