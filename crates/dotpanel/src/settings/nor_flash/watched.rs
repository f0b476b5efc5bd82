//! A flash that remembers its first failure. sequential-storage skips a page that it fails to read,
//! which would pass stale values off as the latest.

use embedded_storage_async::nor_flash::{ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash};

pub(super) struct Watched<F: ErrorType> {
    pub flash: F,
    pub failure: Option<F::Error>,
}

impl<F: ErrorType> Watched<F> {
    fn note(&mut self, result: Result<(), F::Error>) -> Result<(), NorFlashErrorKind> {
        result.map_err(|cause| {
            self.failure.get_or_insert(cause);
            NorFlashErrorKind::Other
        })
    }
}

impl<F: ErrorType> ErrorType for Watched<F> {
    type Error = NorFlashErrorKind;
}

impl<F: ReadNorFlash> ReadNorFlash for Watched<F> {
    const READ_SIZE: usize = F::READ_SIZE;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        let result = self.flash.read(offset, bytes).await;
        self.note(result)
    }

    fn capacity(&self) -> usize {
        self.flash.capacity()
    }
}

impl<F: NorFlash> NorFlash for Watched<F> {
    const WRITE_SIZE: usize = F::WRITE_SIZE;
    const ERASE_SIZE: usize = F::ERASE_SIZE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        let result = self.flash.erase(from, to).await;
        self.note(result)
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        let result = self.flash.write(offset, bytes).await;
        self.note(result)
    }
}
