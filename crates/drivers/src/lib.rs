//! Character display modules and their buses.
//!
//! An [`Lcd`] keeps one module in step with a frame.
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
//! Choose by the controller or the firmware that your module has:
//!
//! | Module | For |
//! |---|---|
//! | [`hd44780`] | The usual LCD, on GPIO pins or behind a backpack |
//! | [`aip31068`], [`rw1063`] | LCDs with I2C of their own, such as the Grove and RGB modules |
//! | [`sitronix`], [`pcf2119`] | The ST7032, ST7036 and PCF2119, whose contrast is set by software |
//! | [`us2066`], [`ws0010`] | OLEDs |
//! | [`noritake`] | Vacuum fluorescent displays |
//! | [`newhaven`], [`serlcd`], [`matrix_orbital`] | Modules with a microcontroller, on a UART, I2C or SPI |
//! | `pixels` | Any pixel display, with the feature `embedded-graphics` |
//!
//! [`probe`] finds a module's I2C address. [`bus`] has the ways to reach a controller, [`lamp`]
//! the backlight chips, [`rom`] the character ROMs, and [`driver`] what the author of a new
//! driver needs.
//!
//! The drivers were tested on emulators, not on hardware.
#![no_std]

pub mod aip31068;
mod bridge;
pub mod bus;
mod command;
mod controller;
pub mod driver;
mod error;
pub mod hd44780;
pub mod lamp;
mod lcd;
pub mod matrix_orbital;
pub mod newhaven;
pub mod noritake;
pub mod pcf2119;
#[cfg(feature = "embedded-graphics")]
pub mod pixels;
pub mod probe;
pub mod rw1063;
mod sealed;
pub mod serlcd;
pub mod sitronix;
mod test_picture;
pub mod us2066;
pub mod ws0010;

pub use aip31068::{Aip31068, RgbLcd};
pub use bridge::Bridge;
pub use controller::Controller;
pub use dotpanel_display::{Budget, Repair};
pub use dotpanel_frame::rom;
pub use driver::Raw;
pub use error::Error;
pub use hd44780::Hd44780;
pub use lcd::{Lcd, Progress};
pub use matrix_orbital::MatrixOrbital;
pub use newhaven::DmLcd1602_402;
pub use pcf2119::Pcf2119;
#[cfg(feature = "embedded-graphics")]
pub use pixels::PixelDisplay;
pub use rw1063::DmLcd1602_431;
pub use serlcd::SerLcd;
pub use sitronix::{St7032, St7036};
pub use test_picture::TestPicture;
pub use us2066::Us2066;
pub use ws0010::Ws0010;
// The flat paths of release 0.1.
#[doc(hidden)]
pub use {
    bus::backpack::{
        Clock, DeclaredClock, Hc595, Mcp23008, Mcp23017, Pcf8574, PinMap, UsualPins, Wiring,
    },
    bus::native::{ControlBytes, SpiFrames, SpiWithRs},
    bus::parallel::{DataPins, NoPin, OptionalPin, Parallel, Polled, ReadablePins},
    bus::serial::{OnI2c, OnSpi, OnUart},
    bus::{PollError, Port, SpiPinError, Strobe, UartError},
    driver::{
        Appearance, AsyncLink, Capabilities, Driver, Encoded, Glyph, Layout, Link, Op, Opening,
        Prices, Reset, Rom, Size, Source, Transfer, Uploads,
    },
    hd44780::{Adjusted, Fitted, Standard, Timing, Variant},
    lamp::{Pca9633, RegisterLamp},
    matrix_orbital::OrbitalFirmware,
    newhaven::{Baud, Command402, NewhavenFirmware},
    rw1063::Rw1063,
    serlcd::OpenLcd,
    sitronix::Sitronix,
    us2066::{Solomon, Us2066Rom},
    ws0010::{Winstar, WinstarPins, Ws0010Font},
};
