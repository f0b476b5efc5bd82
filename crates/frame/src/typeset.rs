//! Which cell gets the ROM, a glyph or its fallback.

use crate::{Cell, Font, Frame, Glyph, MAX_SLOTS, Palette, Rom, Source};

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

/// Which glyphs may be added to a palette, and how many it may hold.
#[derive(Clone, Copy)]
struct Quota {
    ranks: u8,
    slots: u8,
}

/// A glyph that a cell would like.
struct Wish {
    rank: Rank,
    glyph: Glyph,
    fallback: Cell,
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

impl<'a> Typesetter<'a> {
    /// For `source`, on the ROM that it is meant for.
    pub fn of(source: &'a impl Source) -> Typesetter<'a> {
        Typesetter { frame: source.frame(), font: source.font(), rom: source.rom() }
    }

    /// Gives a code to as many cells from `first` on as `codes` holds: a ROM character, or below
    /// [`MAX_SLOTS`] one of the palette's. `slots` is how many glyphs the module can hold.
    pub fn run(&self, first: usize, slots: u8, codes: &mut [u8]) -> Palette {
        let mut palette = Palette::FULL;
        self.run_into(first, slots, codes, &mut palette);
        palette
    }

    /// [`Typesetter::run`] into `palette`, which saves a copy on the stack. It is not crowded yet.
    #[inline(always)]
    pub fn run_into(&self, first: usize, slots: u8, codes: &mut [u8], palette: &mut Palette) {
        let mut quota = Quota { ranks: ALL_RANKS, slots: slots.min(MAX_SLOTS as u8) };
        palette.empty();
        loop {
            self.pass(first, quota, codes, palette);
            // As a rule every glyph finds a slot. Only if not do they have to queue by rank.
            if quota.ranks == ALL_RANKS && palette.crowded {
                quota.ranks = Rank::Block as u8;
                palette.empty();
            } else if quota.ranks < Rank::Shape as u8 {
                quota.ranks <<= 1;
            } else {
                return;
            }
        }
    }

    /// Like [`Typesetter::run`], with the glyphs that `palette` has and no others.
    #[inline(always)]
    pub fn run_with(&self, first: usize, codes: &mut [u8], palette: &mut Palette) {
        self.pass(first, Quota { ranks: ALL_RANKS, slots: 0 }, codes, palette);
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

    /// Gives codes to the cells that need no glyph, or one of the quota's ranks.
    #[inline(never)]
    fn pass(&self, first: usize, quota: Quota, codes: &mut [u8], palette: &mut Palette) {
        let no_common_icon = self.font.first_icon() > Cell::ascii(b'z');
        // The last cell that was looked up, with its code, since a bar repeats one.
        let (mut index, mut last) = (0, (Cell::BLANK, b' '));
        let (low, high) = self.frame.halves();
        let halves = [low.get(first..).unwrap_or_default(), high.get(first..).unwrap_or_default()];
        loop {
            if no_common_icon {
                index = copy_common(&halves, index, codes);
            }
            let Some(code) = codes.get_mut(index) else { return };
            let cell = self.frame.cell(first + index);
            index += 1;
            if cell != last.0 {
                last.1 = match self.look_up(cell) {
                    Ok(code) => code,
                    Err(wish) if wish.rank as u8 & quota.ranks == 0 => continue,
                    Err(wish) => palette
                        .admit(wish.glyph, quota.slots)
                        .unwrap_or_else(|| self.in_rom(wish.fallback).1),
                };
                last.0 = cell;
            }
            *code = last.1;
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

/// Copies the [`Cell::common_code`]s of the cells with these `halves` to `codes`, from `index` on.
/// Gives the index at which it stopped.
#[inline(never)]
fn copy_common(&[low, high]: &[&[u8]; 2], mut index: usize, codes: &mut [u8]) -> usize {
    let len = codes.len().min(low.len()).min(high.len());
    let (low, high, codes) = (&low[..len], &high[..len], &mut codes[..len]);
    while index < len && high[index] == 0 {
        let Some(code) = Cell::ascii(low[index]).common_code() else { break };
        codes[index] = code;
        index += 1;
    }
    index
}
