//! One field of all the records of an array.

use crate::memory::{ABSENT, Redraw, TextVar, Var, read_byte, write};
use crate::program::Reader;

/// What a saved field keeps of each chunk of records: a count of its changes in four bytes, and
/// then a bit for each record that has had one. So a store needs no copy of the values.
pub const MARK_BYTES: usize = 8;
/// The bytes of that count.
pub const COUNTER_BYTES: usize = 4;

/// The number in so many `bytes` at `at`.
#[inline(never)]
pub(crate) fn read_number(memory: &[u8], at: usize, mut bytes: u8) -> u32 {
    let mut number = 0;
    while bytes != 0 {
        bytes -= 1;
        number = number << 8 | u32::from(read_byte(memory, at.wrapping_add(bytes.into())));
    }
    number
}

/// Puts the lowest so many `bytes` of `number` at `at`.
#[inline(never)]
pub(crate) fn write_number(memory: &mut [u8], at: usize, bytes: u8, mut number: u32) {
    for offset in 0..bytes {
        write(memory, at.wrapping_add(offset.into()), [number as u8]);
        number >>= 8;
    }
}

node! {
    /// The values of one field, one after the other.
    ///
    /// A number is kept as its distance from `min`, in as few bytes as that takes. Where it may be
    /// absent, 0 is for that and the others are one more. After the last text comes the default.
    struct Column {
        /// Where the first is.
        first: Var,
        /// How many there are.
        count: u16,
        /// The bytes of each.
        bytes: u16,
        /// The least value.
        min: i32,
        /// The greatest.
        max: i32,
        /// The value at start-up, which a record that is not there has too.
        default: i32,
        /// Whether a value may be absent.
        optional: bool,
        /// Whether they are texts.
        is_text: bool,
        /// The marks of its chunks, if it is saved.
        marks: Option<Var>,
    }
}

impl Column {
    /// The records in a chunk of texts, and in one of other values. Stored settings depend on it.
    pub const fn chunk_len(is_text: bool) -> u16 {
        if is_text { 4 } else { 32 }
    }

    /// What is kept for `value` in a column from `min` up.
    #[inline(always)]
    pub const fn kept(value: i32, min: i32, optional: bool) -> i32 {
        if optional && value == ABSENT {
            0
        } else {
            value.wrapping_sub(min).wrapping_add(optional as i32)
        }
    }

    #[inline(never)]
    fn address(self, program: &impl Reader, record: u16) -> usize {
        let offset = usize::from(record).wrapping_mul(self.bytes(program).into());
        self.first(program).0.wrapping_add(offset)
    }

    /// What is kept for `record`.
    #[inline(always)]
    fn raw_value(self, program: &impl Reader, memory: &[u8], record: u16) -> u32 {
        read_number(memory, self.address(program, record), self.bytes(program) as u8)
    }

    /// What a kept 0 would stand for.
    #[inline(always)]
    fn base(self, program: &impl Reader) -> i32 {
        self.min(program).wrapping_sub(self.optional(program).into())
    }

    /// The value for `record`.
    #[inline(always)]
    pub fn read(self, program: &impl Reader, memory: &[u8], record: u16) -> i32 {
        if record >= self.count(program) {
            return self.default(program);
        }
        match self.raw_value(program, memory, record) {
            0 if self.optional(program) => ABSENT,
            raw => self.base(program).wrapping_add_unsigned(raw),
        }
    }

    /// Gives `record` the nearest to `value` that it can have.
    #[inline(never)]
    pub fn write(self, program: &impl Reader, memory: &mut [u8], record: u16, value: i32) {
        let (min, optional) = (self.min(program), self.optional(program));
        let is_absent = optional && value == ABSENT;
        let value = if is_absent { value } else { value.min(self.max(program)).max(min) };
        let (raw, at) =
            (Column::kept(value, min, optional).cast_unsigned(), self.address(program, record));
        if record < self.count(program) && self.raw_value(program, memory, record) != raw {
            write_number(memory, at, self.bytes(program) as u8, raw);
            self.mark(program, memory, record, true);
        }
    }

    /// The text for `record`.
    #[inline(always)]
    pub fn text(self, program: &impl Reader, record: u16) -> TextVar {
        TextVar(self.address(program, record.min(self.count(program))))
    }

    /// The same for one that is about to change. That of a record which is not there lies past the
    /// end of `memory`.
    #[inline(never)]
    pub fn change_text(self, program: &impl Reader, memory: &mut [u8], record: u16) -> TextVar {
        if record >= self.count(program) {
            return TextVar(memory.len());
        }
        self.mark(program, memory, record, true);
        self.text(program, record)
    }

    /// Gives `record`, which is there, its default, which it then follows as if it had never had another value.
    #[inline(never)]
    pub fn restore(self, program: &impl Reader, memory: &mut [u8], record: u16) {
        if self.is_text(program) {
            self.text(program, record).copy(memory, self.text(program, u16::MAX));
        } else {
            self.write(program, memory, record, self.default(program));
        }
        self.mark(program, memory, record, false);
    }

    /// Notes that `record` has changed, and whether it now `has_own` value.
    #[inline(never)]
    pub fn mark(self, program: &impl Reader, memory: &mut [u8], record: u16, has_own: bool) {
        Redraw::ALL.request(memory);
        let Some(marks) = self.marks(program) else { return };
        let len = Column::chunk_len(self.is_text(program));
        let (chunk, nth) = (record >> len.trailing_zeros(), (record & (len - 1)) as u8);
        let at = marks.0.wrapping_add(usize::from(chunk).wrapping_mul(MARK_BYTES));
        let Some(marks) = memory.get_mut(at..).and_then(<[u8]>::first_chunk_mut::<MARK_BYTES>)
        else {
            return;
        };
        let (counter, bits) = marks.split_at_mut(COUNTER_BYTES);
        // A byte that does not come round to 0 ends the carry.
        _ = counter.iter_mut().any(|byte| {
            *byte = byte.wrapping_add(1);
            *byte != 0
        });
        if let Some(bits) = bits.get_mut(usize::from(nth >> 3)) {
            let bit = 1 << (nth & 7);
            *bits = if has_own { *bits | bit } else { *bits & !bit };
        }
    }
}
