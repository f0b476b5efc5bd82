//! The 83 flat paths of release 0.1. That this compiles is the test.
#![deny(deprecated)]

#[allow(unused_imports, reason = "they only have to exist")]
use dotpanel::drivers::{
    Adjusted, Aip31068, Appearance, AsyncLink, Baud, Bridge, Budget, Capabilities, Clock,
    Command402, ControlBytes, Controller, DataPins, DeclaredClock, DmLcd1602_402, DmLcd1602_431,
    Driver, Encoded, Error, Fitted, Glyph, Hc595, Hd44780, Layout, Lcd, Link, MatrixOrbital,
    Mcp23008, Mcp23017, NewhavenFirmware, NoPin, OnI2c, OnSpi, OnUart, Op, OpenLcd, Opening,
    OptionalPin, OrbitalFirmware, Parallel, Pca9633, Pcf8574, PinMap, PixelDisplay, PollError,
    Polled, Port, Prices, Progress, ReadablePins, RegisterLamp, Repair, Reset, RgbLcd, Rom, Rw1063,
    SerLcd, Sitronix, Size, Solomon, Source, SpiFrames, SpiPinError, SpiWithRs, St7032, St7036,
    Standard, Strobe, TestPicture, Timing, Transfer, UartError, Uploads, Us2066, Us2066Rom,
    UsualPins, Variant, Winstar, WinstarPins, Wiring, Ws0010, Ws0010Font, rom,
};
