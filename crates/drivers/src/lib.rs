//! Character display modules and their buses.
//!
//! An [`Lcd`] keeps one module in step with a frame. The module is a [`Driver`], which knows the
//! protocol and does no I/O, and a [`Link`] or [`AsyncLink`], which sends what the driver encoded.
//!
//! ```
//! # use dotpanel_drivers::{Hd44780, Lcd};
//! # use embedded_hal::{delay::DelayNs, i2c::I2c};
//! # fn firmware(i2c: impl I2c, delay: impl DelayNs, ui: impl dotpanel_frame::Source, now: u32) {
//! let mut lcd = Lcd::new(Hd44780::pcf8574(i2c, 0x27), delay);
//! if let Err(error) = lcd.update(&ui, now) {
//!     // The next update resets the module and writes everything.
//! }
//! # }
//! ```
//!
//! The drivers were tested on emulators, not on glass.
#![no_std]

mod error;
mod hd44780;
mod lcd;
mod link;
mod port;

pub use dotpanel_display::{
    Budget, Capabilities, Driver, Encoded, Layout, Op, Opening, Prices, Repair, Reset, Transfer,
    Uploads,
};
pub use error::Error;
pub use hd44780::{Adjusted, Hd44780, Standard, Timing, Variant};
pub use lcd::{Lcd, Progress};
pub use link::{AsyncLink, Link};
pub use port::{
    Clock, DataPins, DeclaredClock, NoPin, OptionalPin, Parallel, Pcf8574, PinMap, Port, Strobe,
    UsualPins, Wiring,
};
