//! I2C.

use core::cell::Cell;

use embedded_hal::i2c::{self, ErrorKind, ErrorType, Operation};

/// Reads bytes from an address, and returns whether they came.
pub type I2cReadHook = extern "C" fn(address: u8, bytes: *mut u8, length: usize) -> u8;

/// Only the buttons of a shield are ever read, so that hook comes with the call.
struct Reader(Cell<Option<I2cReadHook>>);

// SAFETY: as for `Instance`.
unsafe impl Sync for Reader {}

static READER: Reader = Reader(Cell::new(None));

/// Does `work`, in which an [`I2c`] reads through `hook`.
#[inline(always)]
pub fn with_reads<T>(hook: I2cReadHook, work: impl FnOnce() -> T) -> T {
    READER.0.set(Some(hook));
    work()
}

/// Writes bytes to an address, and returns whether they arrived.
pub struct I2c<F>(pub F);

impl<F> ErrorType for I2c<F> {
    type Error = ErrorKind;
}

impl<F: Fn(u8, &[u8]) -> bool> i2c::I2c for I2c<F> {
    #[inline(always)]
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        if self.0(address, bytes) { Ok(()) } else { Err(ErrorKind::Bus) }
    }

    /// With a stop after each operation, which keeps an expander's choice of register.
    fn transaction(&mut self, address: u8, list: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        list.iter_mut().try_for_each(|operation| match operation {
            Operation::Write(bytes) => self.write(address, bytes),
            Operation::Read(bytes) => match READER.0.get() {
                Some(read) if read(address, bytes.as_mut_ptr(), bytes.len()) != 0 => Ok(()),
                _ => Err(ErrorKind::Bus),
            },
        })
    }
}
