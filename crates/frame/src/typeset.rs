//! Which cell gets the ROM, a glyph or its fallback.

use crate::{Array, Cell, Font, Frame, Glyph, Rom, Source};

/// The most glyphs that a controller can hold. Codes below this number are never ROM characters.
pub const MAX_SLOTS: usize = 8;

/// The different glyphs of one frame.
#[derive(Clone, Copy, Debug)]
pub struct Palette {
    glyphs: [Glyph; MAX_SLOTS],
    len: u8,
    crowded: bool,
}

impl Palette {
    /// No glyphs.
    pub const EMPTY: Palette =
        Palette { glyphs: [Glyph::BLANK; MAX_SLOTS], len: 0, crowded: false };

    /// The glyphs, in the order of their codes.
    pub fn glyphs(&self) -> &[Glyph] {
        self.glyphs.get(..usize::from(self.len)).unwrap_or(&[])
    }

    /// Empties it.
    pub fn clear(&mut self) {
        (self.len, self.crowded) = (0, false);
    }

    /// Whether there were more glyphs than slots.
    pub fn is_crowded(&self) -> bool {
        self.crowded
    }

    fn code(&mut self, glyph: Glyph, slots: u8) -> Option<u8> {
        if let Some(index) = self.glyphs().iter().position(|&other| other == glyph) {
            return Some(index as u8);
        }
        if self.len >= slots.min(MAX_SLOTS as u8) {
            self.crowded = true;
            return None;
        }
        *self.glyphs.get_mut(usize::from(self.len))? = glyph;
        self.len += 1;
        Some(self.len - 1)
    }
}

/// The order in which glyphs get slots. Each is a bit, so that there can be sets of them.
#[derive(Clone, Copy)]
enum Rank {
    /// Bars give way to whole cells, so on a ROM without a block that comes first.
    Block = 1,
    Icon = 2,
    Letter = 4,
    Shape = 8,
}

const ALL_RANKS: u8 = 0xF;

/// A glyph that a cell would like.
struct Wish {
    rank: Rank,
    glyph: Glyph,
    fallback: Cell,
}

/// Gives each cell of `source` a code: a ROM character, or below [`MAX_SLOTS`] an index into the
/// palette. `rom` is the module's, if it knows it, and `slots` is how many glyphs it can hold.
#[inline]
pub fn typeset<S: Source>(source: &S, rom: Option<&Rom>, slots: u8, codes: &mut [u8]) -> Palette {
    let frame = source.frame();
    if S::PLAIN {
        codes.iter_mut().zip(frame.low_bytes()).for_each(|(code, &cell)| *code = cell);
        return Palette::EMPTY;
    }
    let typesetter = Typesetter { frame, font: source.font(), rom: rom.unwrap_or(source.rom()) };
    if S::Glyphs::LEN == 0 {
        for (index, code) in codes.iter_mut().enumerate() {
            *code = typesetter.rom.encode(frame.cell(index)).unwrap_or(b'?');
        }
        return Palette::EMPTY;
    }
    typesetter.run(0, slots, codes)
}

/// A frame with what is needed to show it.
#[derive(Clone, Copy)]
pub struct Typesetter<'a> {
    /// The picture.
    pub frame: &'a Frame,
    /// Its icons and letters.
    pub font: &'a Font<'a>,
    /// The module's ROM.
    pub rom: &'a Rom,
}

impl Typesetter<'_> {
    /// Like [`typeset`], for as many cells from `first` on as `codes` holds.
    pub fn run(&self, first: usize, slots: u8, codes: &mut [u8]) -> Palette {
        let mut palette = Palette::EMPTY;
        self.run_into(first, slots, codes, &mut palette);
        palette
    }

    /// [`Typesetter::run`] into an empty `palette`, which saves a copy on the stack.
    #[inline(never)]
    pub fn run_into(&self, first: usize, slots: u8, codes: &mut [u8], palette: &mut Palette) {
        let mut ranks = ALL_RANKS;
        loop {
            self.pass(first, (ranks, slots), codes, palette);
            // As a rule every glyph finds a slot. Only if not do they have to queue by rank.
            if ranks == ALL_RANKS && palette.crowded {
                (ranks, palette.len) = (Rank::Block as u8, 0);
            } else if ranks < Rank::Shape as u8 {
                ranks <<= 1;
            } else {
                return;
            }
        }
    }

    /// The glyph that `cell` shows while slots last; none if the ROM serves.
    pub fn glyph(&self, cell: Cell) -> Option<Glyph> {
        self.look_up(cell).err().map(|wish| wish.glyph)
    }

    /// The character that `cell` shows when it has no slot.
    pub fn without_slot(&self, cell: Cell) -> Cell {
        match self.look_up(cell) {
            Ok(b'?') => Cell::ascii(b'?'),
            Ok(_) => cell,
            Err(wish) => self.in_rom(wish.fallback).0,
        }
    }

    /// Gives codes to the cells that need no glyph, or one of `ranks`.
    #[inline(always)]
    fn pass(
        &self,
        first: usize,
        (ranks, slots): (u8, u8),
        mut codes: &mut [u8],
        palette: &mut Palette,
    ) {
        let no_common_icon = self.font.first_icon() > Cell::ascii(b'z');
        // The last cell that was looked up, with its code, since a bar repeats one.
        let (mut index, mut last) = (first, None);
        loop {
            let common = if no_common_icon { self.frame.copy_common(index, codes) } else { 0 };
            let Some([code, rest @ ..]) = codes.get_mut(common..) else { return };
            let cell = self.frame.cell(index + common);
            if last.is_none_or(|(other, _)| other != cell) {
                last = match self.look_up(cell) {
                    Ok(code) => Some((cell, code)),
                    Err(wish) if wish.rank as u8 & ranks == 0 => None,
                    Err(wish) => {
                        let granted = palette.code(wish.glyph, slots);
                        Some((cell, granted.unwrap_or_else(|| self.in_rom(wish.fallback).1)))
                    }
                };
            }
            *code = last.map_or(*code, |(_, granted)| granted);
            (index, codes) = (index + common + 1, rest);
        }
    }

    /// The ROM code for `cell`, or the glyph that it needs.
    fn look_up(&self, cell: Cell) -> Result<u8, Wish> {
        let (rank, glyph, fallback) = if let Some(shape) = self.frame.shape(cell) {
            (Rank::Shape, shape.glyph, shape.fallback())
        } else if let Some(icon) = self.font.icon(cell) {
            (Rank::Icon, icon.glyph, icon.fallback)
        } else if let Some(code) = self.rom.encode(cell) {
            return Ok(code);
        } else if cell == Cell::BLOCK {
            (Rank::Block, Glyph::BLOCK, cell)
        } else if let Some(letter) = self.font.letter(cell) {
            (Rank::Letter, letter.glyph, letter.fallback)
        } else {
            return Ok(b'?');
        };
        if glyph == Glyph::BLANK {
            return Ok(b' ');
        }
        let block = if glyph == Glyph::BLOCK { self.rom.encode(Cell::BLOCK) } else { None };
        block.ok_or(Wish { rank, glyph, fallback })
    }

    /// `cell` or its own fallback, whichever the ROM has, with its code.
    fn in_rom(&self, cell: Cell) -> (Cell, u8) {
        let base = self.font.letter(cell).map_or(cell, |letter| letter.fallback);
        for candidate in [cell, base] {
            if let Some(code) = self.rom.encode(candidate) {
                return (candidate, code);
            }
        }
        let mark = if cell == Cell::BLOCK { b'#' } else { b'?' };
        (Cell::ascii(mark), mark)
    }
}
