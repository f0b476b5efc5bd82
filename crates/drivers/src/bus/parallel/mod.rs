//! The controller's own pins on GPIO.
//!
//! [`Parallel`] has R/W grounded and waits as long as the slowest controller needs. [`Polled`] reads
//! the busy flag, which is quicker, but takes one more pin and open-drain data pins.

mod pins;
mod polled;
mod readable_pins;
mod timed;

pub use pins::{DataPins, NoPin, OptionalPin};
pub use polled::Polled;
pub use readable_pins::ReadablePins;
pub use timed::Parallel;

/// The phases of a pulse, each with the time that the slowest module needs after it: RS and data
/// are set, E rises, E falls.
const PHASES_NS: [u32; 3] = [100, 450, 650];
const PULSE_NS: u32 = PHASES_NS[0] + PHASES_NS[1] + PHASES_NS[2];
