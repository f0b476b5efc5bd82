//! The host's serial buses, each with its declared clock.
//!
//! [`OnUart`], [`OnI2c`] and [`OnSpi`] are the buses of a [`Bridge`](crate::Bridge).

mod clocked;
mod i2c;
mod paced;
mod spi;
mod uart;

use clocked::bit_ns;
pub(crate) use clocked::{AsyncWrite, Clocked, Write};
pub use i2c::OnI2c;
pub(crate) use i2c::{BYTE_BITS, TRANSFER_BITS};
pub(crate) use paced::Paced;
pub use spi::OnSpi;
#[cfg(feature = "embedded-io-06")]
pub use uart::Io06;
pub use uart::OnUart;
