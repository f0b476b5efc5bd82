//! The drivers of EEPROMs, blocking and async.

use dotpanel_blocking::and_blocking;
use embedded_storage::{ReadStorage, Storage};
use embedded_storage_async::Storage as Driver;

use crate::Blocking;

/// A blocking driver that the firmware has lent; see [`Eeprom::borrowing`](super::Eeprom::borrowing).
// embedded-storage implements its traits for `&mut` of a flash, but not of an EEPROM.
#[derive(Debug)]
pub struct Borrowed<'d, D>(pub &'d mut D);

impl<D: ReadStorage> ReadStorage for Borrowed<'_, D> {
    type Error = D::Error;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), D::Error> {
        self.0.read(offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.0.capacity()
    }
}

impl<D: Storage> Storage for Borrowed<'_, D> {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), D::Error> {
        self.0.write(offset, bytes)
    }
}

/// The same for an async driver.
impl<D: embedded_storage_async::ReadStorage> embedded_storage_async::ReadStorage
    for Borrowed<'_, D>
{
    type Error = D::Error;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), D::Error> {
        self.0.read(offset, bytes).await
    }

    fn capacity(&self) -> usize {
        self.0.capacity()
    }
}

impl<D: Driver> Driver for Borrowed<'_, D> {
    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), D::Error> {
        self.0.write(offset, bytes).await
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
}

#[and_blocking]
pub trait AsyncBytes: Driver {
    /// Reads or writes `bytes` at `address`. One way for both keeps their callers small.
    async fn access_async(
        &mut self,
        access: Access,
        address: u32,
        bytes: &mut [u8],
    ) -> Result<(), Self::Error>;
}

impl<S: Driver> AsyncBytes for S {
    async fn access_async(
        &mut self,
        access: Access,
        address: u32,
        bytes: &mut [u8],
    ) -> Result<(), S::Error> {
        match access {
            Access::Read => self.read(address, bytes).await,
            Access::Write => self.write(address, bytes).await,
        }
    }
}

impl<S: Storage> BlockingBytes for Blocking<S> {
    #[inline(always)]
    fn access(&mut self, access: Access, address: u32, bytes: &mut [u8]) -> Result<(), S::Error> {
        match access {
            Access::Read => self.0.read(address, bytes),
            Access::Write => self.0.write(address, bytes),
        }
    }
}
