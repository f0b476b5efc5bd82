//! An EEPROM and a flash that the optimiser cannot see through.

use embedded_storage::nor_flash::{ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash};
use embedded_storage::{ReadStorage, Storage};

use crate::board::{report, sense};

pub struct Memory;

type Outcome = Result<(), NorFlashErrorKind>;

fn outcome(address: u32) -> Outcome {
    report(address);
    if sense() == 0 { Ok(()) } else { Err(NorFlashErrorKind::Other) }
}

impl ReadStorage for Memory {
    type Error = NorFlashErrorKind;

    fn read(&mut self, address: u32, bytes: &mut [u8]) -> Outcome {
        bytes.fill_with(|| sense() as u8);
        outcome(address)
    }

    fn capacity(&self) -> usize {
        4096
    }
}

impl Storage for Memory {
    fn write(&mut self, address: u32, bytes: &[u8]) -> Outcome {
        bytes.iter().for_each(|&byte| report(byte.into()));
        outcome(address)
    }
}

impl ErrorType for Memory {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Memory {
    const READ_SIZE: usize = 1;

    fn read(&mut self, address: u32, bytes: &mut [u8]) -> Outcome {
        ReadStorage::read(self, address, bytes)
    }

    fn capacity(&self) -> usize {
        ReadStorage::capacity(self)
    }
}

impl NorFlash for Memory {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = 1024;

    fn erase(&mut self, from: u32, to: u32) -> Outcome {
        outcome(from ^ to)
    }

    fn write(&mut self, address: u32, bytes: &[u8]) -> Outcome {
        Storage::write(self, address, bytes)
    }
}
