//! What a person would see, with a name for each cell.

mod display;
mod text;

use dotpanel_frame::typeface::rom_glyph;
use dotpanel_frame::{Appearance, Cell, Glyph, MAX_SLOTS, Palette, Size, Source, Typesetter};

use crate::View;

/// The characters for one to four lit columns.
const BAR_ENDS: [char; 4] = ['▏', '▍', '▌', '▊'];
const NAMELESS: char = '▒';

/// One picture of a display. Printed, it is the text form that snapshots hold: the framed rows,
/// then the cursor, the light and the dots of each glyph. `{:#}` leaves out the dots.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Picture {
    /// The size in cells.
    pub size: Size,
    /// The cells in reading order.
    pub spots: Vec<Spot>,
    /// The light, the contrast and the cursor.
    pub appearance: Appearance,
    /// The beeps that led up to it, in a run of steps.
    pub beeps: Vec<Beep>,
    /// The row that the module draws twice as high. The one below it has no cells of its own.
    pub double_height: Option<u8>,
}

/// One or more equal beeps in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Beep {
    /// The length of each, in milliseconds.
    pub ms: u16,
    /// The pitch in hertz.
    pub hz: u16,
    /// How many there were.
    pub times: usize,
}

impl Beep {
    pub(crate) fn note(beeps: &mut Vec<Beep>, ms: u16, hz: u16) {
        match beeps.last_mut() {
            Some(last) if (last.ms, last.hz) == (ms, hz) => last.times += 1,
            _ => beeps.push(Beep { ms, hz, times: 1 }),
        }
    }
}

/// One cell of a [`Picture`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spot {
    /// What it shows, after any fallback. The end of a bar is one of `▏▍▌▊`, and another shape
    /// without a name is `▒`.
    pub character: char,
    /// Its dots, unless they come from the ROM.
    pub glyph: Option<Glyph>,
    /// Its dots, wherever they come from.
    dots: Glyph,
}

impl Picture {
    /// The picture of a `Ui` as of its last tick, on a display with its ROM and eight slots.
    pub fn of(source: &impl Source) -> Picture {
        let View { frame, font, rom } = View::of(source);
        let typesetter = Typesetter { frame, font: &font, rom };
        let mut codes = vec![0; frame.size().cells()];
        let palette = Palette::of(source, MAX_SLOTS as u8, &mut codes);
        let spots = codes.iter().enumerate().map(|(index, &code)| match palette.glyph(code) {
            Some(glyph) => Spot::from_glyph(&typesetter, index, glyph),
            None => Spot::from_rom(&typesetter, index, code),
        });
        Picture {
            size: frame.size(),
            spots: spots.collect(),
            appearance: *frame.appearance(),
            beeps: Vec::new(),
            double_height: None,
        }
    }

    /// The rows, with one character for each cell.
    pub fn rows(&self) -> Vec<String> {
        let rows = self.spots.chunks(self.size.columns.into());
        rows.map(|row| row.iter().map(|spot| spot.character).collect()).collect()
    }

    /// The dots of each cell in reading order, with the cursor over them. A blinking cursor is a
    /// block, and a display that is off is blank.
    pub fn dots(&self) -> impl Iterator<Item = Glyph> {
        let columns = usize::from(self.size.columns);
        (0..self.spots.len()).map(move |index| {
            match self.double_height.and_then(|tall| (index / columns).checked_sub(tall.into())) {
                Some(half @ (0 | 1)) => {
                    let rows = self.dots_at(index - half * columns).rows();
                    Glyph::new(std::array::from_fn(|y| rows[(half * Glyph::HEIGHT + y) / 2]))
                }
                _ => self.dots_at(index),
            }
        })
    }

    fn dots_at(&self, index: usize) -> Glyph {
        let Appearance { on, cursor, .. } = self.appearance;
        let (marked, mut rows) = (index == usize::from(cursor.cell), self.spots[index].dots.rows());
        if marked && cursor.underline {
            rows[Glyph::HEIGHT - 1] = Glyph::FULL_ROW;
        }
        match (on, marked && cursor.blink) {
            (false, _) => Glyph::BLANK,
            (true, true) => Glyph::BLOCK,
            (true, false) => Glyph::new(rows),
        }
    }
}

// Several characters can share dots or a code. The frame tells which is meant, but only where it
// agrees with what is shown.
impl Spot {
    fn from_glyph(typesetter: &Typesetter<'_>, index: usize, glyph: Glyph) -> Spot {
        let cell = typesetter.frame.cell(index);
        let meant =
            typesetter.font.character(cell).filter(|_| typesetter.glyph(cell) == Some(glyph));
        Spot {
            character: meant.unwrap_or_else(|| shape_name(glyph)),
            glyph: Some(glyph),
            dots: glyph,
        }
    }

    fn from_rom(typesetter: &Typesetter<'_>, index: usize, code: u8) -> Spot {
        let Typesetter { frame, font, rom } = *typesetter;
        let (cell, slotless) = typesetter.slotless(frame.cell(index));
        let meant = font.character(cell).filter(|_| slotless == code);
        let character = meant.or_else(|| rom.character(code)).or(Cell::UNKNOWN.character());
        Spot { character: character.unwrap_or(NAMELESS), glyph: None, dots: rom_glyph(rom, code) }
    }
}

fn shape_name(glyph: Glyph) -> char {
    let bar_end = (1..).zip(BAR_ENDS).find(|&(lit, _)| Glyph::columns(lit) == glyph);
    match glyph {
        Glyph::BLANK => ' ',
        Glyph::BLOCK => '█',
        _ => bar_end.map_or(NAMELESS, |(_, name)| name),
    }
}
