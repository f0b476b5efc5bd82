//! Memories that count their wear, and lose their power on request.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use dotpanel::settings::{BlockingMedium, Eeprom, NorFlash, Report, Settings};
use dotpanel::{Persistent, Ui};
use embedded_storage::nor_flash::{self, ErrorType, NorFlashErrorKind, ReadNorFlash};
use embedded_storage::{ReadStorage, Storage};

pub const PAGE: usize = 512;
pub type Failure = NorFlashErrorKind;

#[derive(Clone, Default)]
pub struct Cells {
    pub bytes: Vec<u8>,
    /// How often each byte was written or erased.
    pub wear: Vec<u32>,
    /// The bytes that can be changed before the power fails. The next is left half changed.
    pub power: Option<usize>,
    /// The reads that succeed before one fails.
    pub good_reads: Option<usize>,
    /// The bytes that acknowledge a write and keep their value.
    pub stuck: Range<usize>,
    dead: bool,
}

/// A handle on a chip. Its first and last page lie outside the settings' range.
#[derive(Clone)]
pub struct Chip(pub Rc<RefCell<Cells>>);

impl Chip {
    pub fn holding(image: &[u8]) -> Chip {
        let bytes = [&[0; PAGE], image, &[0; PAGE]].concat();
        let cells = Cells { wear: vec![0; bytes.len()], bytes, ..Cells::default() };
        Chip(Rc::new(RefCell::new(cells)))
    }

    pub fn range(&self) -> Range<u32> {
        PAGE as u32..(self.capacity() - PAGE) as u32
    }

    pub fn image(&self) -> Vec<u8> {
        self.0.borrow().bytes[PAGE..self.capacity() - PAGE].to_vec()
    }

    /// The bytes written or erased so far.
    pub fn work(&self) -> usize {
        self.0.borrow().wear.iter().sum::<u32>() as usize
    }

    pub fn cut_after(&self, bytes: Option<usize>) {
        let mut cells = self.0.borrow_mut();
        (cells.power, cells.dead) = (bytes, false);
    }

    /// Sets bytes to `new`. `torn` gives what a cut leaves, from the old byte, the new and noise.
    fn change(&self, at: u32, new: &[u8], torn: fn(u8, u8, u8) -> u8) -> Result<(), Failure> {
        assert!(self.range().contains(&at) && at + new.len() as u32 <= self.range().end);
        let cells = &mut *self.0.borrow_mut();
        for (at, &new) in (at as usize..).zip(new) {
            if cells.power == Some(0) {
                if !std::mem::replace(&mut cells.dead, true) {
                    let noise = fastrand::Rng::with_seed(at as u64 ^ u64::from(new) << 32).u8(..);
                    cells.bytes[at] = torn(cells.bytes[at], new, noise);
                }
                return Err(Failure::Other);
            }
            cells.power = cells.power.map(|left| left - 1);
            if !cells.stuck.contains(&at) {
                (cells.bytes[at], cells.wear[at]) = (new, cells.wear[at] + 1);
            }
        }
        Ok(())
    }
}

impl ReadStorage for Chip {
    type Error = Failure;

    fn read(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), Failure> {
        assert!(self.range().contains(&at) && at + bytes.len() as u32 <= self.range().end);
        let cells = &mut *self.0.borrow_mut();
        let fails = cells.dead || cells.good_reads == Some(0);
        cells.good_reads = cells.good_reads.and_then(|left| left.checked_sub(1));
        bytes.copy_from_slice(&cells.bytes[at as usize..][..bytes.len()]);
        if fails { Err(Failure::Other) } else { Ok(()) }
    }

    fn capacity(&self) -> usize {
        self.0.borrow().bytes.len()
    }
}

impl Storage for Chip {
    fn write(&mut self, at: u32, bytes: &[u8]) -> Result<(), Failure> {
        self.change(at, bytes, |_, _, noise| noise)
    }
}

/// The chip as a NOR flash that writes `WORD` bytes at a time.
pub struct Pages<const WORD: usize>(pub Chip);

impl<const WORD: usize> ErrorType for Pages<WORD> {
    type Error = Failure;
}

impl<const WORD: usize> ReadNorFlash for Pages<WORD> {
    const READ_SIZE: usize = 1;

    fn read(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), Failure> {
        self.0.read(at, bytes)
    }

    fn capacity(&self) -> usize {
        self.0.capacity()
    }
}

impl<const WORD: usize> nor_flash::NorFlash for Pages<WORD> {
    const WRITE_SIZE: usize = WORD;
    const ERASE_SIZE: usize = PAGE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Failure> {
        nor_flash::check_erase(self, from, to).unwrap();
        self.0.change(from, &vec![0xFF; (to - from) as usize], |old, _, noise| old | noise)
    }

    fn write(&mut self, at: u32, bytes: &[u8]) -> Result<(), Failure> {
        nor_flash::check_write(self, at, bytes.len()).unwrap();
        let old = self.0.0.borrow().bytes[at as usize..][..bytes.len()].to_vec();
        let new: Vec<u8> = old.iter().zip(bytes).map(|(old, new)| old & new).collect();
        self.0.change(at, &new, |old, new, noise| old & (new | noise))
    }
}

/// The chip as an EEPROM.
pub struct Bytes;

/// A firmware that has just started.
pub struct Booted<P: Persistent, M> {
    pub ui: Ui<P>,
    pub settings: Settings<P, M>,
    pub report: Report<P>,
}

impl<P: Persistent, M: BlockingMedium<Cause = Failure>> Booted<P, M> {
    #[track_caller]
    pub fn save(&mut self, change: impl FnOnce(&mut P::Vars)) {
        change(self.ui.vars_mut());
        self.settings.save(&self.ui).unwrap();
    }
}

/// A kind of memory.
pub trait Memory {
    const SIZE: usize;

    fn over(chip: &Chip, range: Range<u32>) -> impl BlockingMedium<Cause = Failure> + use<Self>;

    fn blank() -> Chip {
        Chip::holding(&vec![0xFF; Self::SIZE])
    }

    #[track_caller]
    fn boot<P: Persistent>(
        chip: &Chip,
    ) -> Booted<P, impl BlockingMedium<Cause = Failure> + use<Self, P>> {
        let (mut ui, mut settings) = (Ui::new(), Settings::new(Self::over(chip, chip.range())));
        Booted { report: settings.load(&mut ui).unwrap(), ui, settings }
    }
}

impl Memory for Bytes {
    const SIZE: usize = 512;

    fn over(chip: &Chip, range: Range<u32>) -> impl BlockingMedium<Cause = Failure> + use<> {
        Eeprom::new(chip.clone(), range)
    }
}

impl<const WORD: usize> Memory for Pages<WORD> {
    const SIZE: usize = if WORD > 4 { 3 * PAGE } else { 2 * PAGE };

    fn over(chip: &Chip, range: Range<u32>) -> impl BlockingMedium<Cause = Failure> + use<WORD> {
        NorFlash::new(Pages::<WORD>(chip.clone()), range)
    }
}
