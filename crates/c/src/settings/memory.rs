//! The firmware's hooks, as the memories that stores take. The firmware names a range and no
//! capacity, so every address counts as inside.

use embedded_storage::nor_flash::{ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash};
use embedded_storage::{ReadStorage, Storage};

/// Reads bytes of the memory, and returns whether that worked.
pub type ReadHook = extern "C" fn(address: u32, bytes: *mut u8, length: usize) -> u8;
/// Writes them, likewise.
pub type WriteHook = extern "C" fn(address: u32, bytes: *const u8, length: usize) -> u8;
/// Erases the page at an address, likewise.
pub type EraseHook = extern "C" fn(address: u32) -> u8;

/// A null hook fails.
#[inline(always)]
fn call<H>(hook: Option<H>, call: impl FnOnce(H) -> u8) -> Result<(), NorFlashErrorKind> {
    if hook.map_or(0, call) != 0 { Ok(()) } else { Err(NorFlashErrorKind::Other) }
}

/// An EEPROM or an FRAM.
pub struct Eeprom(pub Option<ReadHook>, pub Option<WriteHook>);

impl ReadStorage for Eeprom {
    type Error = ();

    #[inline(always)]
    fn read(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), ()> {
        call(self.0, |hook| hook(address, bytes.as_mut_ptr(), bytes.len())).map_err(drop)
    }

    #[inline(always)]
    fn capacity(&self) -> usize {
        usize::MAX
    }
}

impl Storage for Eeprom {
    #[inline(always)]
    fn write(&mut self, address: u32, bytes: &[u8]) -> Result<(), ()> {
        call(self.1, |hook| hook(address, bytes.as_ptr(), bytes.len())).map_err(drop)
    }
}

/// A NOR flash that erases `PAGE` bytes at once, and writes `WORD`.
pub struct Flash<const PAGE: usize, const WORD: usize>(
    pub Option<ReadHook>,
    pub Option<WriteHook>,
    pub Option<EraseHook>,
);

impl<const PAGE: usize, const WORD: usize> ErrorType for Flash<PAGE, WORD> {
    type Error = NorFlashErrorKind;
}

impl<const PAGE: usize, const WORD: usize> ReadNorFlash for Flash<PAGE, WORD> {
    const READ_SIZE: usize = 1;

    #[inline(always)]
    fn read(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), NorFlashErrorKind> {
        call(self.0, |hook| hook(address, bytes.as_mut_ptr(), bytes.len()))
    }

    #[inline(always)]
    fn capacity(&self) -> usize {
        usize::MAX
    }
}

impl<const PAGE: usize, const WORD: usize> NorFlash for Flash<PAGE, WORD> {
    const WRITE_SIZE: usize = WORD;
    const ERASE_SIZE: usize = PAGE;

    /// The store erases one page at a time.
    #[inline(always)]
    fn erase(&mut self, from: u32, _: u32) -> Result<(), NorFlashErrorKind> {
        call(self.2, |hook| hook(from))
    }

    #[inline(always)]
    fn write(&mut self, address: u32, bytes: &[u8]) -> Result<(), NorFlashErrorKind> {
        call(self.1, |hook| hook(address, bytes.as_ptr(), bytes.len()))
    }
}
