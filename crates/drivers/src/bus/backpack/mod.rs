//! An HD44780's pins behind a chip on I2C or SPI.
//!
//! Most backpacks have a [`Pcf8574`]. Adafruit's has an [`Mcp23008`] for I2C and an [`Hc595`] for
//! SPI, and its RGB shield an [`Mcp23017`]. A board that is wired another way needs a [`PinMap`].

mod expander;
mod hc595;
mod mcp23008;
mod mcp23017;
mod pcf8574;
mod pin_map;
mod registers;

pub use hc595::Hc595;
pub use mcp23008::Mcp23008;
pub use mcp23017::Mcp23017;
pub use pcf8574::{Clock, DeclaredClock, Pcf8574, Standard};
pub use pin_map::{PinMap, UsualPins, Wiring};
