//! The serial interfaces that are part of a controller.
//!
//! On I2C they all use [`ControlBytes`]. On SPI, an ST7032 or ST7036 has [`SpiWithRs`], and a
//! US2066 [`SpiFrames`].

mod control_bytes;
mod interface;
mod spi;

pub use control_bytes::ControlBytes;
pub(crate) use interface::Interface;
pub use spi::{SpiFrames, SpiWithRs};
