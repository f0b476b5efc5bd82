//! The handles that a driver takes in place of a microcontroller's peripherals.

mod delay;
mod i2c;
mod pin;

pub use delay::Delay;
pub use i2c::I2c;
pub use pin::{Line, Pin};
