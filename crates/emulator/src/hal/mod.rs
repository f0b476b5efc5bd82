//! The handles that a driver takes in place of a microcontroller's peripherals.

mod delay;
mod future;
mod i2c;
mod pin;
mod spi;
mod uart;

pub use delay::Delay;
pub use future::{block_on, poll_at_most};
pub use i2c::I2c;
pub use pin::{Line, Pin};
pub use spi::Spi;
pub use uart::Uart;
