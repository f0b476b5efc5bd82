//! The packed form of a font's icons or letters.
//!
//! A table is a series of runs of consecutive cells, in their order. A run's header has the high
//! and the low byte of its last cell, the length of its records plus bit 7 of their fallbacks, and
//! the high byte of those. The records go from the last cell to the first, and are of two kinds.
//!
//! | Record | Bytes |
//! |---|---|
//! | Whole | The low 7 bits of the fallback, and the columns of dots |
//! | Composed | How far on a whole one with its body and fallback lies, and one with its accent |

use super::Letter;
use crate::dots::Dots;
use crate::flash::{Reader, Window};
use crate::{Cell, Flash, Glyph};

const HEADER: usize = 4;
const WHOLE: usize = 1 + Glyph::WIDTH;
/// The length of a composed record, and the unit of its distances.
const PAIR: usize = 2;
/// The records of so many letters can be measured in a byte.
const LONGEST_RUN: usize = u8::MAX as usize / WHOLE;
/// Zeros at the end, so that any record can be read like a whole one.
const PADDING: usize = WHOLE - PAIR;
/// Marks the first byte of a composed record.
const COMPOSED: u8 = 0x80;
/// The rows of a column that belong to the accent: the top two, and the bottom one.
const ACCENT: u8 = 0b1000_0011;

/// The whole records that a composed one can reach, each with its offset from the table's end.
struct Donors([Option<(usize, Letter)>; u8::MAX as usize * PAIR / WHOLE]);

impl Donors {
    fn add(&mut self, at: usize, letter: Letter) {
        self.0.rotate_right(1);
        self.0[0] = Some((at, letter));
    }

    /// The distance from `at` to the nearest that has the `rows` of `letter`, and is `suitable`.
    fn find(
        &self,
        at: usize,
        letter: &Letter,
        rows: u8,
        suitable: impl Fn(&Letter) -> bool,
    ) -> Option<u8> {
        let part = |it: &Letter| it.glyph.to_dots().map(|column| column & rows);
        let mut all = self.0.iter().flatten();
        let (offset, _) = all.find(|(_, it)| part(it) == part(letter) && suitable(it))?;
        u8::try_from((at - offset) / PAIR).ok()
    }

    /// The composed record for `letter` at the offset `at`.
    fn compose(&self, at: usize, letter: &Letter) -> Option<[u8; PAIR]> {
        let body = self.find(at, letter, !ACCENT, |it| it.fallback == letter.fallback)?;
        let accent = self.find(at, letter, ACCENT, |_| true)?;
        (body < COMPOSED).then_some([COMPOSED | body, accent])
    }
}

impl Letter {
    /// The bytes of a [`Font`](super::Font)'s table with `letters`, which are sorted by cell.
    pub fn table<Bytes: Default + Extend<u8> + AsMut<[u8]>>(letters: &[Letter]) -> Bytes {
        let runs = letters.chunk_by(|before, letter| {
            letter.cell.bits() == before.cell.bits().wrapping_add(1)
                && letter.cell.bits() as u8 != 0
                && letter.fallback.bits() >> 7 == before.fallback.bits() >> 7
        });
        // It is written from its end, so that a record can refer to those after it.
        let (mut bytes, mut donors) = (Bytes::default(), Donors([None; _]));
        bytes.extend(letters.iter().take(1).flat_map(|_| [0; PADDING]));
        for run in runs.flat_map(|run| run.chunks(LONGEST_RUN)).rev() {
            let (end, [.., last]) = (bytes.as_mut().len(), run) else { continue };
            for letter in run {
                if let Some(record) = donors.compose(bytes.as_mut().len() + PAIR, letter) {
                    bytes.extend(record.into_iter().rev());
                } else {
                    bytes.extend(letter.glyph.to_dots().into_iter().rev());
                    bytes.extend([letter.fallback.bits() as u8 & !COMPOSED]);
                    donors.add(bytes.as_mut().len(), *letter);
                }
            }
            let ([low, high], [fallback_low, fallback_high]) =
                (last.cell.bits().to_le_bytes(), last.fallback.bits().to_le_bytes());
            let len = (bytes.as_mut().len() - end) as u8 | fallback_low >> 7;
            bytes.extend([fallback_high, len, low, high]);
        }
        bytes.as_mut().reverse();
        bytes
    }
}

/// A header or a record, and what follows it.
type Entry<'t> = Window<'t, WHOLE>;

#[inline(always)]
fn next_header<'t>(bytes: &mut Reader<'t>) -> Option<Entry<'t>> {
    let header = bytes.window().filter(|_| bytes.has(WHOLE))?;
    bytes.skip(HEADER).map(|()| header)
}

/// The bytes of the records of the run with `header`.
#[inline(always)]
fn run_len(header: Entry<'_>) -> u8 {
    header.byte(2) & !1
}

/// Passes over a record of a run of which so many bytes are `left`, and gives what is left then.
#[inline(always)]
fn skip_record(bytes: &mut Reader<'_>, left: u8) -> Option<u8> {
    let record: Entry<'_> = bytes.window()?;
    let len = if record.byte(0) >= COMPOSED { PAIR } else { WHOLE };
    bytes.skip(len).map(|()| left.wrapping_sub(len as u8))
}

/// The fallback of `cell`, if `table` has it. Its dots then go to `dots`.
#[inline(always)]
pub(crate) fn read(table: Flash<'_>, cell: Cell, dots: &mut Dots) -> Option<Cell> {
    Some(Cell::from_bits(search(table, cell, dots))).filter(|fallback| fallback.bits() != 0)
}

/// The same as a number, with 0 for none, which takes less code at each call.
#[inline(never)]
fn search(table: Flash<'_>, cell: Cell, dots: &mut Dots) -> u16 {
    try_search(table, cell, dots).unwrap_or(0)
}

#[inline(always)]
fn try_search(table: Flash<'_>, cell: Cell, dots: &mut Dots) -> Option<u16> {
    let ([low, high], mut bytes) = (cell.bits().to_le_bytes(), table.reader());
    let header = loop {
        let header = next_header(&mut bytes)?;
        if header.byte(0) == high && header.byte(1) >= low {
            break header;
        }
        bytes.skip(run_len(header).into())?;
    };
    let (mut left, mut before) = (run_len(header), header.byte(1) - low);
    while before != 0 {
        (left, before) = (skip_record(&mut bytes, left).filter(|&left| left != 0)?, before - 1);
    }
    let (record, mut donor): (Entry<'_>, _) = (bytes.window()?, bytes);
    if let Some(pairs) = record.byte(0).checked_sub(COMPOSED) {
        bytes.skip(usize::from(pairs) * PAIR)?;
        donor.skip(usize::from(record.byte(1)) * PAIR)?;
    }
    let (body, accent): (Entry<'_>, Entry<'_>) = (bytes.window()?, donor.window()?);
    for (x, column) in dots.iter_mut().enumerate() {
        *column = body.byte(1 + x) & !ACCENT | accent.byte(1 + x) & ACCENT;
    }
    Some(u16::from_le_bytes([body.byte(0) | header.byte(2) << 7, header.byte(3)]))
}

/// The letter for `cell`, if `table` has it.
pub(super) fn find(table: Flash<'_>, cell: Cell) -> Option<Letter> {
    let mut dots = Dots::default();
    let fallback = read(table, cell, &mut dots)?;
    Some(Letter { cell, glyph: Glyph::from_dots(dots), fallback })
}

/// The cells that `table` has, in order.
pub(super) fn cells(table: Flash<'_>) -> impl Iterator<Item = Cell> {
    let mut bytes = table.reader();
    let runs = core::iter::from_fn(move || {
        let header = next_header(&mut bytes)?;
        let (mut left, mut count) = (run_len(header), 0u8);
        while left != 0 {
            (left, count) = (skip_record(&mut bytes, left)?, count.wrapping_add(1));
        }
        let cell = move |before| [header.byte(1).wrapping_sub(before), header.byte(0)];
        Some((0..count).rev().map(cell).map(u16::from_le_bytes).map(Cell::from_bits))
    });
    runs.flatten()
}

/// Whether `table` may have an ASCII character. If its first run ends well beyond them, it has none.
#[inline(always)]
pub(super) fn starts_with_ascii(table: Flash<'_>) -> bool {
    table.chunk(0).is_some_and(|[high, last]| high == 0 && last <= b'z' + LONGEST_RUN as u8)
}
