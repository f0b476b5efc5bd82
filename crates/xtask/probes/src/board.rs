//! Hardware that the optimiser cannot see through.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};

/// Stands for every register.
static mut REGISTER: u32 = 0;

/// A reading of anything.
#[inline(never)]
pub fn sense() -> u32 {
    #[cfg(feature = "stack")]
    return crate::stack::noise();
    // SAFETY: there is one thread and no interrupt.
    #[allow(unreachable_code)]
    unsafe {
        (&raw const REGISTER).read_volatile()
    }
}

/// Acts on anything.
#[inline(always)]
pub fn report(value: u32) {
    // SAFETY: as in `sense`.
    unsafe { (&raw mut REGISTER).write_volatile(value) }
}

pub fn millis() -> u32 {
    #[cfg(feature = "stack")]
    return crate::stack::millis();
    #[allow(unreachable_code)]
    sense()
}

pub fn keys() -> u8 {
    sense() as u8
}

pub struct Bus;

/// Returns whether the device answered.
#[inline(never)]
#[unsafe(no_mangle)]
fn probe_bus(address: u8, bytes: &[u8]) -> bool {
    report(address.into());
    bytes.iter().for_each(|&byte| report(byte.into()));
    core::hint::black_box(true)
}

impl ErrorType for Bus {
    type Error = ErrorKind;
}

impl I2c for Bus {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        if probe_bus(address, bytes) { Ok(()) } else { Err(ErrorKind::Bus) }
    }

    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        operations.iter().try_for_each(|operation| match operation {
            Operation::Write(bytes) => self.write(address, bytes),
            Operation::Read(_) => Err(ErrorKind::Other),
        })
    }
}

pub struct Delay;

#[inline(never)]
#[unsafe(no_mangle)]
fn probe_delay(ns: u32) {
    report(ns);
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        probe_delay(ns);
    }
}
