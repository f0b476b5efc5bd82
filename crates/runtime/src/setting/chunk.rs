//! The record for one field of some records in a row. Shipped products hold these bytes.

use dotpanel_frame::Font;

use super::Setting;
use super::codec::{self, Codec, Fault, Kind};
use crate::formula::{COUNTER_BYTES, Column, read_number, write_number};
use crate::memory::{Redraw, TextVar, Var, read_byte, write};
use crate::program::Reader;

const CHUNK: u8 = 0x20;
/// In the byte for an element's width: 0 is for an absent value.
const OPTIONAL: u8 = 0x80;
const OWN_BITS: usize = 3;
const BASE: usize = 7;

node! {
    /// Some values of a [`Column`]. Its setting's `initial` is one of them.
    struct Chunk in Codec {
        /// Where the first is.
        first: Var,
        /// The index of its record, for tools.
        record: u16,
        /// How many there are.
        rows: u8,
        /// The bytes of each in memory.
        bytes: u8,
        /// The bytes of each in storage, or of each character of a text.
        width: u8,
        /// What a kept 0 would stand for. For a text, the most characters.
        base: i32,
        /// Whether it stands for an absent value instead.
        optional: bool,
        /// What kind of value they have.
        codec: Codec,
    }
}

/// Where the bits are that tell which rows of the chunk `setting` have a value of their own.
#[inline(always)]
fn own_bits(setting: Setting, program: &impl Reader) -> usize {
    setting.var(program).0.wrapping_add(COUNTER_BYTES)
}

impl Chunk {
    /// The bytes before the values: two tags, the width, a bit for each row, and a base.
    pub const HEADER: usize = BASE + 4;

    /// The length of the longest record of any chunk of texts, or of other values.
    pub const fn longest(is_text: bool) -> usize {
        if is_text {
            codec::MAX_RECORD
        } else {
            Chunk::HEADER + 4 * Column::chunk_len(false) as usize
        }
    }

    #[inline(always)]
    fn is_text(self, program: &impl Reader) -> bool {
        matches!(self.codec(program).kind(program), Kind::Text(_))
    }

    #[inline(always)]
    pub(super) fn len(self, program: &impl Reader) -> usize {
        let elements = if self.is_text(program) { self.base(program) as usize } else { 1 };
        Chunk::HEADER
            + usize::from(self.rows(program)) * elements * usize::from(self.width(program))
    }

    /// A bit for each row of `setting` that has a value of its own.
    #[inline(always)]
    pub fn own_rows(setting: Setting, program: &impl Reader, memory: &[u8]) -> u32 {
        read_number(memory, own_bits(setting, program), 4)
    }

    /// Changes a stored `record` so that of its values at most that of `row` counts. For tools.
    pub fn single_out(record: &mut [u8], row: u16) {
        let rows = read_number(record, OWN_BITS, 4) & 1u32.wrapping_shl(row.into());
        write_number(record, OWN_BITS, 4, rows);
    }

    /// Changes [`Chunk::own_rows`].
    #[inline(always)]
    pub fn set_own_rows(setting: Setting, program: &impl Reader, memory: &mut [u8], rows: u32) {
        write_number(memory, own_bits(setting, program), 4, rows);
    }

    #[inline(always)]
    pub(super) fn restore(self, setting: Setting, program: &impl Reader, memory: &mut [u8]) {
        let mut at = self.first(program).0;
        for _ in 0..self.rows(program) {
            for byte in setting.initial(program).iter(program) {
                write(memory, at, [byte]);
                at = at.wrapping_add(1);
            }
        }
        Chunk::set_own_rows(setting, program, memory, 0);
        Redraw::ALL.request(memory);
    }

    /// Puts its record in `buffer`, and gives the length, which is always the same.
    #[inline(always)]
    pub(super) fn encode(
        self,
        setting: Setting,
        program: &impl Reader,
        memory: &[u8],
        font: &Font<'_>,
        buffer: &mut [u8],
    ) -> usize {
        let (width, kind) = (self.width(program), self.codec(program).kind(program));
        let flag = if self.optional(program) { OPTIONAL } else { 0 };
        write(buffer, 0, [CHUNK, kind.tag(program), width | flag]);
        write_number(buffer, OWN_BITS, 4, Chunk::own_rows(setting, program, memory));
        write_number(buffer, BASE, 4, self.base(program).cast_unsigned());
        let (mut from, mut to) = (self.first(program).0, Chunk::HEADER);
        for _ in 0..self.rows(program) {
            for nth in 0..if self.is_text(program) { self.base(program) as u8 } else { 1 } {
                write_number(buffer, to, width, self.element(program, memory, font, from, nth));
                to = to.wrapping_add(width.into());
            }
            from = from.wrapping_add(self.bytes(program).into());
        }
        to
    }

    /// What is stored for the value `at` that address, or for the `nth` character of a text.
    #[inline(always)]
    fn element(
        self,
        program: &impl Reader,
        memory: &[u8],
        font: &Font<'_>,
        at: usize,
        nth: u8,
    ) -> u32 {
        match self.codec(program).kind(program) {
            Kind::Text(_) if u16::from(nth) >= TextVar(at).len(memory) => 0,
            Kind::Text(_) => {
                font.character(TextVar(at).cell(memory, nth.into())).map_or(0, u32::from)
            }
            kind => kind.pack(program, read_number(memory, at, self.bytes(program))),
        }
    }

    /// Sets those of its records from `record` that have a value of their own there. A value that
    /// cannot be used leaves its record as it was, and gives the fault.
    #[inline(always)]
    pub(super) fn decode(
        self,
        setting: Setting,
        program: &impl Reader,
        record: &[u8],
        memory: &mut [u8],
        font: &Font<'_>,
    ) -> Result<(), Fault> {
        let is_text = self.is_text(program);
        if read_byte(record, 0) != CHUNK || is_text && read_byte(record, 1) != codec::TEXT {
            return Err(Fault::Incompatible);
        }
        let elements = if is_text { read_byte(record, BASE) } else { 1 };
        let stride = usize::from(elements) * usize::from(width_in(record));
        let (mut from, mut to, mut outcome) = (Chunk::HEADER, self.first(program).0, Ok(()));
        for row in 0..self.rows(program) {
            let (byte, bit) = (usize::from(row >> 3), 1 << (row & 7));
            if read_byte(record, OWN_BITS + byte) & bit != 0 {
                let own = own_bits(setting, program).wrapping_add(byte);
                let taken = match is_text {
                    true => self.take_text(program, record, from, memory, to, font),
                    false => self.take_number(program, record, from, memory, to),
                };
                match taken {
                    Ok(()) => write(memory, own, [read_byte(memory, own) | bit]),
                    fault => outcome = fault,
                }
            }
            (from, to) = (from.wrapping_add(stride), to.wrapping_add(self.bytes(program).into()));
        }
        outcome
    }

    #[inline(always)]
    fn take_number(
        self,
        program: &impl Reader,
        record: &[u8],
        from: usize,
        memory: &mut [u8],
        to: usize,
    ) -> Result<(), Fault> {
        let (width, mut kept) = (width_in(record), 0);
        let stored = read_number(record, from, width);
        if stored != 0 || read_byte(record, 2) & OPTIONAL == 0 {
            let (kind, value) = (
                self.codec(program).kind(program),
                read_number(record, BASE, 4).wrapping_add(stored),
            );
            let word =
                kind.unpack(program, read_byte(record, 1), value.cast_signed(), width < 4)?;
            kept = word.wrapping_sub(self.base(program)).cast_unsigned();
        } else if !self.optional(program) {
            return Err(Fault::Incompatible);
        }
        write_number(memory, to, self.bytes(program), kept);
        Ok(())
    }

    /// Each character was a cell when it was stored, so none has to be joined or split.
    #[inline(always)]
    fn take_text(
        self,
        program: &impl Reader,
        record: &[u8],
        from: usize,
        memory: &mut [u8],
        to: usize,
        font: &Font<'_>,
    ) -> Result<(), Fault> {
        let (width, elements, max) =
            (width_in(record), read_byte(record, BASE), self.base(program) as u8);
        let element = |nth: u8| {
            read_number(record, from.wrapping_add(usize::from(nth) * usize::from(width)), width)
        };
        if max < elements && element(max) != 0 {
            return Err(Fault::OutOfRange);
        }
        let mut len = 0;
        while len < elements.min(max)
            && let Some(character @ '\u{1}'..) = char::from_u32(element(len))
        {
            TextVar(to).set_cell(memory, len.into(), font.cell(character));
            len += 1;
        }
        TextVar(to).end_at(memory, len.into());
        Ok(())
    }
}

/// The bytes of each element of a stored chunk.
#[inline(always)]
fn width_in(record: &[u8]) -> u8 {
    read_byte(record, 2) & !OPTIONAL
}
