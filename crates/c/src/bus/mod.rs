//! The firmware's hooks, as the buses that drivers take. Each holds a function item, which takes no
//! memory and is called directly.

mod i2c;
mod pin;
mod serial;

use embedded_hal::delay::DelayNs;
pub use i2c::{I2c, I2cReadHook, with_reads};
pub use pin::{Pin, ReadablePin};
pub use serial::{Spi, Uart};

/// Waits so many nanoseconds.
pub struct Delay<F>(pub F);

impl<F: Fn(u32)> DelayNs for Delay<F> {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        self.0(ns);
    }
}
