//! The drivers of flash, blocking and async.

use dotpanel_blocking::and_blocking;
use embedded_storage::nor_flash as blocking;
use embedded_storage_async::nor_flash as asynchronous;

use crate::Blocking;

/// The sizes of a flash. In firmware they are constants.
pub trait Geometry {
    /// The error of its driver.
    type Cause;

    /// The bytes that are read and written at once.
    fn word(&self) -> usize;

    /// The bytes that are erased at once.
    fn page(&self) -> u32;

    /// All its bytes.
    fn size(&self) -> usize;
}

/// A flash.
#[and_blocking]
pub trait AsyncPages: Geometry {
    /// Reads whole words.
    async fn read_words_async(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), Self::Cause>;

    /// Writes whole words.
    async fn write_words_async(&mut self, at: u32, bytes: &[u8]) -> Result<(), Self::Cause>;

    /// Erases the page that starts `at` there.
    async fn erase_page_async(&mut self, at: u32) -> Result<(), Self::Cause>;
}

impl<F: asynchronous::NorFlash> Geometry for F {
    type Cause = F::Error;

    #[inline(always)]
    fn word(&self) -> usize {
        F::WRITE_SIZE.max(F::READ_SIZE)
    }

    #[inline(always)]
    fn page(&self) -> u32 {
        F::ERASE_SIZE as u32
    }

    #[inline(always)]
    fn size(&self) -> usize {
        self.capacity()
    }
}

impl<F: asynchronous::NorFlash> AsyncPages for F {
    async fn read_words_async(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), F::Error> {
        self.read(at, bytes).await
    }

    async fn write_words_async(&mut self, at: u32, bytes: &[u8]) -> Result<(), F::Error> {
        self.write(at, bytes).await
    }

    async fn erase_page_async(&mut self, at: u32) -> Result<(), F::Error> {
        self.erase(at, at.wrapping_add(self.page())).await
    }
}

impl<F: blocking::NorFlash> BlockingPages for Blocking<F> {
    fn read_words(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), F::Error> {
        self.0.read(at, bytes)
    }

    fn write_words(&mut self, at: u32, bytes: &[u8]) -> Result<(), F::Error> {
        self.0.write(at, bytes)
    }

    fn erase_page(&mut self, at: u32) -> Result<(), F::Error> {
        self.0.erase(at, at.wrapping_add(self.page()))
    }
}
