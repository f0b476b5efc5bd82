//! The record for one field of some records in a row. Shipped products hold these bytes.

use dotpanel_frame::Font;

use super::codec::{self, Codec, Fault, Kind};
use crate::formula::Column;
use crate::memory::{ABSENT, Redraw, Var, read_byte, read_word, write};
use crate::program::Reader;

const CHUNK: u8 = 0x20;
/// In the byte for an element's width: 0 is for an absent value.
const OPTIONAL: u8 = 0x80;
const OWN_BITS: usize = 3;
const BASE: usize = 7;

node! {
    /// One field of some records.
    struct Chunk in Codec {
        /// The field.
        column: Column,
        /// The index of the first record.
        first: u16,
        /// How many there are.
        rows: u8,
        /// The bytes for each value, or for each character of a text.
        width: u8,
        /// What kind of value they have.
        codec: Codec,
    }
}

/// The number in the `width` bytes at `at`.
#[inline(never)]
fn number(record: &[u8], at: usize, width: u8) -> u32 {
    let bytes = (0..width.into()).rev().map(|offset| read_byte(record, at.wrapping_add(offset)));
    bytes.fold(0, |number, byte| number << 8 | u32::from(byte))
}

/// Puts the lowest `width` bytes of `number` at `at`, and gives the offset after them.
#[inline(never)]
fn put(buffer: &mut [u8], mut at: usize, width: u8, mut number: u32) -> usize {
    for _ in 0..width {
        write(buffer, at, [number as u8]);
        (at, number) = (at.wrapping_add(1), number >> 8);
    }
    at
}

impl Chunk {
    /// The bytes before the values: two tags, the width, a bit for each row, and a base.
    pub const HEADER: usize = BASE + 4;

    /// The characters of a text, or else 1.
    #[inline(always)]
    fn elements(self, program: &impl Reader) -> u16 {
        if let Kind::Text(text) = self.codec(program).kind(program) { text.max(program) } else { 1 }
    }

    #[inline(always)]
    pub(super) fn len(self, program: &impl Reader) -> usize {
        let row = usize::from(self.elements(program)) * usize::from(self.width(program));
        Chunk::HEADER + usize::from(self.rows(program)) * row
    }

    /// The indices of its records.
    #[inline(always)]
    pub fn records(self, program: &impl Reader) -> core::ops::Range<u16> {
        self.first(program)..self.first(program).wrapping_add(self.rows(program).into())
    }

    /// Whether `record`, which is one of them, has a value of its own.
    pub fn has_own(self, program: &impl Reader, marks: Var, memory: &[u8], record: u16) -> bool {
        let nth = record.wrapping_sub(self.first(program));
        read_word(memory, Column::own_bits(marks)).unbounded_shr(nth.into()) & 1 != 0
    }

    #[inline(always)]
    pub(super) fn is_default(marks: Var, memory: &[u8]) -> bool {
        read_word(memory, Column::own_bits(marks)) == 0
    }

    #[inline(always)]
    pub(super) fn restore(self, program: &impl Reader, memory: &mut [u8]) {
        self.records(program).for_each(|it| self.column(program).restore(program, memory, it));
    }

    /// Puts its record in `buffer`, and gives the length, which is always the same.
    #[inline(never)]
    pub(super) fn encode(
        self,
        program: &impl Reader,
        marks: Var,
        memory: &[u8],
        font: &Font<'_>,
        buffer: &mut [u8],
    ) -> usize {
        let (column, width, kind) =
            (self.column(program), self.width(program), self.codec(program).kind(program));
        let flag = if column.optional(program) { OPTIONAL } else { 0 };
        write(buffer, 0, [CHUNK, kind.tag(program), width | flag]);
        put(buffer, OWN_BITS, 4, read_word(memory, Column::own_bits(marks)));
        let base = match kind {
            Kind::Text(text) => text.max(program).into(),
            _ => column.base(program),
        };
        let mut at = put(buffer, BASE, 4, base.cast_unsigned());
        for record in self.records(program) {
            for nth in 0..self.elements(program) {
                let element = match kind {
                    Kind::Text(_) => {
                        let text = column.text(program, record);
                        let character = font.character(text.cell(memory, nth));
                        character.filter(|_| nth < text.len(memory)).map_or(0, u32::from)
                    }
                    Kind::Choice(it) => {
                        let index = column.raw_value(program, memory, record);
                        it.keys(program).at(program, index as usize).0
                    }
                    _ => column.raw_value(program, memory, record),
                };
                at = put(buffer, at, width, element);
            }
        }
        at
    }

    /// Sets those of its records from `record` that have a value of their own there. A value that
    /// cannot be used leaves its record as it was, and gives the fault.
    #[inline(never)]
    pub(super) fn decode(
        self,
        program: &impl Reader,
        record: &[u8],
        memory: &mut [u8],
        font: &Font<'_>,
    ) -> Result<(), Fault> {
        let &[CHUNK, tag, width, ..] = record else { return Err(Fault::Incompatible) };
        let (column, kind) = (self.column(program), self.codec(program).kind(program));
        let (is_optional, width) = (width & OPTIONAL != 0, (width & !OPTIONAL).min(4));
        let (base, mut own) = (number(record, BASE, 4), number(record, OWN_BITS, 4));
        let elements = if tag == codec::TEXT { base as u8 } else { 1 };
        let (mut at, mut outcome) = (Chunk::HEADER, Ok(()));
        for row in self.records(program) {
            let element = |nth: u8| {
                number(record, at.wrapping_add(usize::from(nth) * usize::from(width)), width)
            };
            let set = match kind {
                _ if own & 1 == 0 => Ok(()),
                Kind::Text(_) if tag != codec::TEXT => Err(Fault::Incompatible),
                Kind::Text(text) => match text.max(program) as u8 {
                    max if max < elements && element(max) != 0 => Err(Fault::OutOfRange),
                    max => {
                        let text = column.change_text(program, memory, row);
                        let mut writer = text.writer(max.into(), memory, font, Redraw::ALL);
                        let codes = (0..elements).map(element).take_while(|&code| code != 0);
                        codes.filter_map(char::from_u32).for_each(|it| writer.push(it));
                        Ok(())
                    }
                },
                _ => {
                    let value = match element(0) {
                        0 if is_optional && column.optional(program) => Ok(ABSENT),
                        0 if is_optional => Err(Fault::Incompatible),
                        raw => {
                            let mask = if width < 4 { 0xFFFF } else { u32::MAX };
                            kind.unpack(program, tag, base.wrapping_add(raw).cast_signed(), mask)
                        }
                    };
                    value.map(|value| {
                        column.write(program, memory, row, value);
                        column.mark(program, memory, row, true);
                    })
                }
            };
            outcome = outcome.and(set);
            (at, own) = (at.wrapping_add(usize::from(elements) * usize::from(width)), own >> 1);
        }
        outcome
    }
}
