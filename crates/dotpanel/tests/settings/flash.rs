//! A flash with the faults of real ones.

use embedded_storage::nor_flash::{self, ErrorType, NorFlash, ReadNorFlash};

use crate::chip::Failure;

/// What a power cut leaves of the word that was being written, and of the page being erased.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Some of the bits have changed. Words may be written again.
    Plain,
    /// The same, but a word takes one write, even if it still reads as blank.
    WriteOnce,
    /// The same, and error correction makes reading a torn word fail.
    Ecc,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Word {
    Erased,
    Written,
    Torn,
}

#[derive(Clone)]
pub struct Flash<const WORD: usize, const PAGE: usize> {
    pub bytes: Vec<u8>,
    words: Vec<Word>,
    kind: Kind,
    random: fastrand::Rng,
    /// The words that can be written before the power fails. An erase counts as [`ERASE_WORK`].
    power: Option<usize>,
    dead: bool,
    pub bytes_read: usize,
    pub torn_erases: usize,
}

const ERASE_WORK: usize = 8;

impl<const WORD: usize, const PAGE: usize> Flash<WORD, PAGE> {
    pub fn new(kind: Kind, pages: usize, seed: u64) -> Self {
        Flash::holding(kind, &vec![0xFF; pages * PAGE], seed)
    }

    pub fn holding(kind: Kind, image: &[u8], seed: u64) -> Self {
        let state = |word: &[u8]| if word == [0xFF; WORD] { Word::Erased } else { Word::Written };
        let (words, random) =
            (image.chunks(WORD).map(state).collect(), fastrand::Rng::with_seed(seed));
        Flash {
            bytes: image.to_vec(),
            words,
            kind,
            random,
            power: None,
            dead: false,
            bytes_read: 0,
            torn_erases: 0,
        }
    }

    pub fn range(&self) -> std::ops::Range<u32> {
        0..self.bytes.len() as u32
    }

    /// Returns whether the power had failed.
    pub fn cut_after(&mut self, work: Option<usize>) -> bool {
        self.power = work;
        std::mem::take(&mut self.dead)
    }

    /// Whether the power lasts for `work`.
    fn spend(&mut self, work: usize) -> bool {
        self.dead = self.power.is_some_and(|left| left < work);
        self.power = self.power.map(|left| left.saturating_sub(work));
        !self.dead
    }

    fn tear_page(&mut self, from: usize) {
        self.torn_erases += 1;
        // Bits go at random, or whole words do; few of them, about half, or nearly all.
        let (by_words, share) =
            (self.random.bool(), [1, 10, 128, 245, 254, 255][self.random.usize(..6)]);
        for index in (from / WORD..(from + PAGE) / WORD)
            .filter(|&it| self.words[it] != Word::Erased)
            .collect::<Vec<_>>()
        {
            let word = &mut self.bytes[index * WORD..][..WORD];
            let (before, whole) = (word.to_vec(), self.random.u8(..) <= share);
            for byte in word.iter_mut() {
                let bits =
                    (0..8).fold(0, |bits, _| bits << 1 | u8::from(self.random.u8(..) <= share));
                *byte |= if by_words { if whole { 0xFF } else { 0 } } else { bits };
            }
            if *word != before {
                let is_erased = word == [0xFF; WORD] && self.random.u8(..) > 8;
                self.words[index] = if is_erased { Word::Erased } else { Word::Torn };
            }
        }
    }
}

impl<const WORD: usize, const PAGE: usize> ErrorType for Flash<WORD, PAGE> {
    type Error = Failure;
}

impl<const WORD: usize, const PAGE: usize> ReadNorFlash for Flash<WORD, PAGE> {
    const READ_SIZE: usize = 1;

    fn read(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), Failure> {
        let range = at as usize..at as usize + bytes.len();
        self.bytes_read += bytes.len();
        let words = &self.words[range.start / WORD..range.end.div_ceil(WORD)];
        if self.dead || self.kind == Kind::Ecc && words.contains(&Word::Torn) {
            return Err(Failure::Other);
        }
        bytes.copy_from_slice(&self.bytes[range]);
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.bytes.len()
    }
}

impl<const WORD: usize, const PAGE: usize> NorFlash for Flash<WORD, PAGE> {
    const WRITE_SIZE: usize = WORD;
    const ERASE_SIZE: usize = PAGE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Failure> {
        nor_flash::check_erase(self, from, to).unwrap();
        for from in (from as usize..to as usize).step_by(PAGE) {
            if self.dead {
                return Err(Failure::Other);
            }
            if !self.spend(ERASE_WORK) {
                self.tear_page(from);
                return Err(Failure::Other);
            }
            self.bytes[from..][..PAGE].fill(0xFF);
            self.words[from / WORD..][..PAGE / WORD].fill(Word::Erased);
        }
        Ok(())
    }

    fn write(&mut self, at: u32, bytes: &[u8]) -> Result<(), Failure> {
        nor_flash::check_write(self, at, bytes.len()).unwrap();
        for (index, new) in (at as usize / WORD..).zip(bytes.chunks(WORD)) {
            if self.dead || self.kind != Kind::Plain && self.words[index] != Word::Erased {
                return Err(Failure::Other);
            }
            let (lasts, barely_begun) = (self.spend(1), self.random.bool());
            for (old, new) in self.bytes[index * WORD..].iter_mut().zip(new) {
                *old &= new
                    | if lasts {
                        0
                    } else if barely_begun {
                        0xFF
                    } else {
                        self.random.u8(..)
                    };
            }
            self.words[index] = if lasts { Word::Written } else { Word::Torn };
        }
        if self.dead { Err(Failure::Other) } else { Ok(()) }
    }
}
