//! Blocking drivers behind the async traits, so that every method of a store takes them.

/// A blocking driver, as a medium holds it.
#[derive(Debug)]
pub struct Blocking<D>(pub D);

#[cfg(feature = "eeprom")]
mod eeprom {
    use embedded_storage::{ReadStorage, Storage};

    use super::Blocking;

    impl<D: ReadStorage> embedded_storage_async::ReadStorage for Blocking<D> {
        type Error = D::Error;

        async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), D::Error> {
            self.0.read(offset, bytes)
        }

        fn capacity(&self) -> usize {
            self.0.capacity()
        }
    }

    impl<D: Storage> embedded_storage_async::Storage for Blocking<D> {
        async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), D::Error> {
            self.0.write(offset, bytes)
        }
    }
}

#[cfg(feature = "nor-flash")]
mod nor_flash {
    use embedded_storage::nor_flash::{ErrorType, NorFlash, ReadNorFlash};
    use embedded_storage_async::nor_flash as asynchronous;

    use super::Blocking;

    impl<D: ErrorType> ErrorType for Blocking<D> {
        type Error = D::Error;
    }

    impl<D: ReadNorFlash> asynchronous::ReadNorFlash for Blocking<D> {
        const READ_SIZE: usize = D::READ_SIZE;

        async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), D::Error> {
            self.0.read(offset, bytes)
        }

        fn capacity(&self) -> usize {
            self.0.capacity()
        }
    }

    impl<D: NorFlash> asynchronous::NorFlash for Blocking<D> {
        const WRITE_SIZE: usize = D::WRITE_SIZE;
        const ERASE_SIZE: usize = D::ERASE_SIZE;

        async fn erase(&mut self, from: u32, to: u32) -> Result<(), D::Error> {
            self.0.erase(from, to)
        }

        async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), D::Error> {
            self.0.write(offset, bytes)
        }
    }
}
