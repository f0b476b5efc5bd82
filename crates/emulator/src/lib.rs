//! Strict emulators of character displays, behind the embedded-hal traits.
//!
//! A [`Bench`] holds one [`Module`] on one [`Bus`], with a clock. Give its handles to a driver,
//! then read the [`Glass`] and the [rules](Rule) that the driver broke.
//!
//! ```
//! use dotpanel_emulator::{Bench, Bus, Module, Rule};
//! use embedded_hal::i2c::I2c;
//!
//! let bench = Bench::new(Module::hd44780(16, 2), Bus::PCF8574)?;
//!
//! // A strobe, without the wait that the controller needs after power-on.
//! bench.i2c().write(0x27, &[0x38, 0x3C, 0x38])?;
//!
//! assert_eq!(bench.broken_rules(), [Rule::PowerOnWait]);
//! assert_eq!(bench.counts().bus_ns, 380_000);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Every handle is both blocking and async, and any [`Fault`] can be injected on any pair.
//!
//! The emulators follow datasheets and published drivers. They have not been compared with hardware.

mod bench;
mod chips;
mod hal;
mod lcd;
mod report;
mod setup;

pub use bench::{Bench, BusError, Button, Fault};
pub use hal::{Delay, I2c, Line, Pin, Spi, Uart, block_on, poll_at_most};
pub use lcd::{Extension, HalfSent, Ram, State};
pub use report::{Backlight, Cell, Counts, Cursor, Event, Glass, Pins, Rule, Violation, Wire};
pub use setup::{Bus, Module, PinMap, Setup, SetupError, Start, Timing};
