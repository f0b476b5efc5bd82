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

mod bridge;
mod colour;
mod error;
mod fitted;
mod hd44780;
mod lcd;
mod link;
mod link_error;
mod native;
#[cfg(feature = "embedded-graphics")]
mod pixels;
mod port;
mod script;
mod sealed;
mod serial;
mod test_picture;

pub use bridge::{
    Baud, Bridge, Command402, DmLcd1602_402, MatrixOrbital, NewhavenFirmware, OpenLcd,
    OrbitalFirmware, SerLcd,
};
pub use dotpanel_display::{
    Budget, Capabilities, Driver, Encoded, Layout, Op, Opening, Prices, Repair, Reset, Transfer,
    Uploads,
};
pub use dotpanel_frame::{Appearance, Glyph, Rom, Size, Source, rom};
pub use error::Error;
pub use fitted::Fitted;
pub use hd44780::{Adjusted, Hd44780, Standard, Timing, Variant};
pub use lcd::{Lcd, Progress};
pub use link::{AsyncLink, Link};
pub use link_error::{PollError, SpiPinError, UartError};
pub use native::{
    Aip31068, ControlBytes, Controller, DmLcd1602_431, Pca9633, RegisterLamp, RgbLcd, Rw1063,
    Sitronix, Solomon, SpiFrames, SpiWithRs, St7032, St7036, Us2066, Us2066Rom, Winstar,
    WinstarPins, Ws0010, Ws0010Font,
};
#[cfg(feature = "embedded-graphics")]
pub use pixels::PixelDisplay;
pub use port::{
    Clock, DataPins, DeclaredClock, Hc595, Mcp23008, Mcp23017, NoPin, OptionalPin, Parallel,
    Pcf8574, PinMap, Polled, Port, ReadablePins, Strobe, UsualPins, Wiring,
};
pub use serial::{OnI2c, OnSpi, OnUart};
pub use test_picture::TestPicture;
