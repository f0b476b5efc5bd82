//! The ways to reach a controller.
//!
//! | Module | For |
//! |---|---|
//! | [`parallel`] | The controller's own pins on GPIO |
//! | [`backpack`] | Those pins behind a PCF8574, an MCP23008, an MCP23017 or a 74HC595 |
//! | [`native`] | A controller's own I2C or SPI interface |
//! | [`serial`] | The UART, I2C or SPI of a module with a microcontroller |
//!
//! A module's constructor makes these, so firmware names them only to write out the type of an
//! [`Lcd`](crate::Lcd), to choose a [`PinMap`](backpack::PinMap), or to match an error.

pub mod backpack;
mod delay;
mod error;
pub mod native;
mod oled_pins;
pub mod parallel;
mod port;
pub mod serial;

pub use error::{PollError, SpiPinError, UartError};
pub use oled_pins::OledPins;
pub(crate) use port::power_up;
pub use port::{Port, Strobe};
#[cfg(feature = "embedded-io-06")]
pub use serial::Io06;
