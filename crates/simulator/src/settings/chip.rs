//! An image in the place of a memory chip.

use std::ops::Range;

use dotpanel_store::nor_flash::{BlockingPages, Geometry};
use embedded_storage::{ReadStorage, Storage};

/// An access beyond the image.
#[derive(Debug)]
pub(super) struct Outside;

pub(super) struct EepromChip<'i>(pub &'i mut [u8]);

pub(super) struct FlashChip<'i> {
    pub image: &'i mut [u8],
    pub page: usize,
    pub word: usize,
}

fn part(image: &mut [u8], at: u32, len: usize) -> Result<&mut [u8], Outside> {
    image.get_mut(at as usize..).and_then(|rest| rest.get_mut(..len)).ok_or(Outside)
}

pub(super) fn whole(image: &[u8]) -> Range<u32> {
    0..u32::try_from(image.len()).unwrap_or(u32::MAX)
}

impl ReadStorage for EepromChip<'_> {
    type Error = Outside;

    fn read(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), Outside> {
        part(self.0, at, bytes.len()).map(|held| bytes.copy_from_slice(held))
    }

    fn capacity(&self) -> usize {
        self.0.len()
    }
}

impl Storage for EepromChip<'_> {
    fn write(&mut self, at: u32, bytes: &[u8]) -> Result<(), Outside> {
        part(self.0, at, bytes.len()).map(|held| held.copy_from_slice(bytes))
    }
}

impl Geometry for FlashChip<'_> {
    type Cause = Outside;

    fn word(&self) -> usize {
        self.word
    }

    fn page(&self) -> u32 {
        self.page as u32
    }

    fn size(&self) -> usize {
        self.image.len()
    }
}

impl BlockingPages for FlashChip<'_> {
    fn read_words(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), Outside> {
        EepromChip(self.image).read(at, bytes)
    }

    fn write_words(&mut self, at: u32, bytes: &[u8]) -> Result<(), Outside> {
        let held = part(self.image, at, bytes.len())?;
        held.iter_mut().zip(bytes).for_each(|(held, byte)| *held &= byte);
        Ok(())
    }

    fn erase_page(&mut self, at: u32) -> Result<(), Outside> {
        part(self.image, at, self.page).map(|held| held.fill(0xFF))
    }
}
