use super::Extension;
use crate::setup::Family;

/// A controller's registers and RAM.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// The lines of DDRAM, end to end. [`State::code_at`] reads it by address.
    pub ddram: [u8; 128],
    /// Eight rows for each of eight slots.
    pub cgram: [u8; 64],
    /// The address counter.
    pub address: u8,
    /// The RAM that the address counter points into.
    pub ram: Ram,
    /// I/D: whether the address counter counts up.
    pub increment: bool,
    /// S: whether each write to DDRAM shifts the display.
    pub shift_on_write: bool,
    /// How many cells the display is shifted to the left.
    pub shift: u8,
    /// D.
    pub display_on: bool,
    /// C.
    pub underline: bool,
    /// B.
    pub blink: bool,
    /// DL.
    pub eight_bit: bool,
    /// N.
    pub two_lines: bool,
    /// F: the 5x10 font.
    pub tall_font: bool,
    /// The first half of a byte on a 4-bit bus.
    pub half_sent: Option<HalfSent>,
    /// The registers that an HD44780 lacks.
    pub extension: Extension,
    pub(crate) family: Family,
}

/// A controller's memories.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ram {
    /// The codes of the cells.
    Ddram,
    /// The shapes of the eight glyphs.
    Cgram,
    /// The icons of an ST7032 or ST7036.
    Icons,
}

/// The first half of a byte on a 4-bit bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HalfSent {
    /// D7 to D4, as 0 to 15.
    pub nibble: u8,
    /// The level of RS.
    pub rs: bool,
    /// The level of R/W.
    pub rw: bool,
}

/// How DDRAM is cut into lines in the present mode.
#[derive(Clone, Copy)]
pub(crate) struct Lines {
    pub count: u8,
    pub length: u8,
    /// From one line's first address to the next's.
    pub stride: u8,
}

impl State {
    pub(crate) fn at_power_on(family: Family, rng: &mut fastrand::Rng) -> Self {
        let mut state = Self {
            ddram: [0; 128],
            cgram: [0; 64],
            address: 0,
            ram: Ram::Ddram,
            increment: true,
            shift_on_write: false,
            shift: 0,
            display_on: false,
            underline: false,
            blink: false,
            eight_bit: true,
            two_lines: matches!(family, Family::Aip31068(_) | Family::Noritake),
            tall_font: false,
            half_sent: None,
            extension: Extension::at_power_on(family, rng),
            family,
        };
        // The reset circuit fails on a slow supply ramp, so a driver cannot count on its Clear.
        rng.fill(&mut state.ddram);
        rng.fill(&mut state.cgram);
        state
    }

    /// The code at a DDRAM address, if that address exists in the present mode.
    pub fn code_at(&self, address: u8) -> Option<u8> {
        self.index(address).map(|index| self.ddram[index])
    }

    pub(crate) fn lines(&self) -> Lines {
        let (count, length, stride) = match (self.family, self.two_lines, self.extension.more_lines)
        {
            (Family::Ws0010, true, _) => (2, 64, 0x40),
            (Family::Ws0010, false, _) => (1, 128, 0x80),
            (Family::St7036, true, true) => (3, 16, 0x10),
            (Family::Us2066, two, true) => (3 + u8::from(two), 20, 0x20),
            (_, true, _) => (2, 40, 0x40),
            (_, false, _) if self.extension.double_height => (1, 40, 0x80),
            (_, false, _) => (1, 80, 0x80),
        };
        Lines { count, length, stride }
    }

    /// The row that is drawn twice as high.
    pub(crate) fn tall_row(&self) -> Option<u8> {
        match self.lines().count {
            _ if !self.extension.double_height => None,
            2 if self.family.is_sitronix() => None,
            1 | 2 => Some(0),
            _ => Some(self.extension.tall_row),
        }
    }

    pub(crate) fn index(&self, address: u8) -> Option<usize> {
        let Lines { count, length, stride } = self.lines();
        let (line, position) = (address / stride, address % stride);
        (line < count && position < length).then(|| usize::from(line * length + position))
    }

    /// The address that a place on the display shows, if its line is driven.
    pub(crate) fn address_shown(&self, line: u8, position: u8) -> Option<u8> {
        let Lines { count, length, stride } = self.lines();
        (line < count).then(|| line * stride + (position + self.shift % length) % length)
    }

    pub(crate) fn step(&mut self, up: bool) {
        let next = if up { self.address.wrapping_add(1) } else { self.address.wrapping_sub(1) };
        self.address = match self.ram {
            Ram::Cgram => next & 0x3F,
            Ram::Icons => next & 0x0F,
            Ram::Ddram => {
                let Lines { count, length, stride } = self.lines();
                let (line, position) = (self.address / stride, self.address % stride);
                match up {
                    true if position == length - 1 => (line + 1) % count * stride,
                    false if position == 0 => (line + count - 1) % count * stride + length - 1,
                    _ => next & 0x7F,
                }
            }
        };
    }

    pub(crate) fn shift_display(&mut self, left: bool) {
        let length = self.lines().length;
        self.shift = (self.shift % length + if left { 1 } else { length - 1 }) % length;
    }
}
