//! Records: a tag for the kind of value, then the value. Shipped products hold these bytes, so
//! what a tag means can never change.

use dotpanel_frame::Font;

use super::{Chunk, Key, Setting};
use crate::arithmetic::divide;
use crate::memory::{ABSENT, Redraw, TextValue, TextVar, assign, write};
use crate::program::{Feature, List, Reader};

const BOOLEAN: u8 = 0x01;
const CHOICE: u8 = 0x02;
pub(super) const TEXT: u8 = 0x03;
const NO_VALUE: u8 = 0x0F;
/// Plus the number of decimals.
const NUMBER: u8 = 0x10;
const MAX_DECIMALS: u8 = 9;

/// The most characters of a text that is saved.
pub const MAX_TEXT: u16 = 63;
/// The longest record.
pub const MAX_RECORD: usize = Text::longest(MAX_TEXT);

/// Why a stored value was not used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fault {
    /// It is a number outside the variable's range, or a text longer than its `max`.
    OutOfRange,
    /// It is an option that the choice no longer has.
    UnknownOption,
    /// It is another kind of value, or in a later format.
    Incompatible,
    /// Its bytes have changed since they were written.
    Damaged,
}

family! {
    /// Turns one kind of variable into a record and back.
    struct Codec, enum Kind { Number, Boolean, Choice, Word, Text, Chunk } or None
}

node! {
    /// A number, which is stored with its decimals so that they may change.
    struct Number in Codec {
        /// The least value.
        min: i32,
        /// The greatest.
        max: i32,
        /// Digits after the point.
        decimals: u8,
    }
}

node! {
    /// A boolean.
    struct Boolean in Codec {}
}

node! {
    /// A choice, which is stored as the key of its option's name.
    struct Choice in Codec {
        /// The key of each option.
        keys: List<Key>,
        /// The names that options had before.
        former: List<FormerOption> where Renames,
    }
}

node! {
    /// An earlier name of an option.
    struct FormerOption {
        /// The key of that name.
        key: Key,
        /// The option's index.
        index: usize,
    }
}

node! {
    /// A time, a date, an address or a PIN, which is stored as its word.
    struct Word in Codec {
        /// Which of them it is: one of this type's constants.
        tag: u8,
        /// The least value.
        min: i32,
        /// The greatest.
        max: i32,
    }
}

impl Word {
    /// Seconds since midnight.
    pub const TIME: u8 = 0x04;
    /// The decimal digits `yyyymmdd`.
    pub const DATE: u8 = 0x05;
    /// An IPv4 address, with its first byte at the top.
    pub const IP: u8 = 0x06;
    /// A PIN, as a number.
    pub const PIN: u8 = 0x07;
}

node! {
    /// A text, which is stored as UTF-8.
    struct Text in Codec {
        /// The most characters.
        max: u16,
    }
}

impl Text {
    /// The length of the longest record of a text of `max` characters.
    pub const fn longest(max: u16) -> usize {
        1 + char::MAX_LEN_UTF8 * max as usize
    }
}

/// `value` with `to` decimals in place of `from`: to the nearest, and a half away from zero.
fn rescale(value: i32, from: u8, to: u8) -> Option<i32> {
    let mut magnitude = value.unsigned_abs();
    if from > to {
        let unit = with_zeros(1, from - to);
        // The sum cannot overflow, since neither is above 2³¹.
        magnitude = divide(magnitude.wrapping_add(unit >> 1), unit).0;
    } else {
        magnitude = with_zeros(magnitude, to - from);
    }
    let word = if value < 0 { magnitude.wrapping_neg() } else { magnitude }.cast_signed();
    (magnitude <= i32::MAX.cast_unsigned() + u32::from(value < 0)).then_some(word)
}

/// `number` with so many `zeros` after it, or else `u32::MAX`. Adding spares an AVR its routines
/// for multiplying.
#[inline(never)]
fn with_zeros(number: u32, zeros: u8) -> u32 {
    (0..zeros).fold(number, |number, _| (0..10u8).fold(0, |sum: u32, _| sum.saturating_add(number)))
}

fn encode_text(text: TextValue<'_>, buffer: &mut [u8]) -> usize {
    write(buffer, 0, [TEXT]);
    let mut len = 1;
    for character in text.chars() {
        for byte in character.encode_utf8(&mut [0; char::MAX_LEN_UTF8]).bytes() {
            write(buffer, len, [byte]);
            len += 1;
        }
    }
    len
}

/// The length without padding of the record of `len` bytes in `buffer`.
#[inline(always)]
pub fn shortest_form(buffer: &[u8], len: usize) -> usize {
    if buffer.first() == Some(&NO_VALUE) { len.min(1) } else { len }
}

impl Choice {
    /// The option with `key`, of which only the lower half is known if it `is_short`.
    #[inline(always)]
    fn find(self, program: &impl Reader, key: u32, is_short: bool) -> Option<usize> {
        let is_short = is_short && program.has_any::<Chunk>();
        let matches = |Key(own): Key| own as u16 == key as u16 && (is_short || own == key);
        let former = || self.former(program).iter(program).find(|it| matches(it.key(program)));
        let current = self.keys(program).iter(program).position(matches);
        current.or_else(|| Some(program.has(Feature::Renames).then(former)??.index(program)))
    }
}

impl Setting {
    /// The length of a record of a tag and a 32-bit value.
    pub const SCALAR_LEN: usize = 5;

    /// The length of its longest record.
    pub fn longest(self, program: &impl Reader) -> usize {
        match self.codec(program).kind(program) {
            Kind::Text(text) => Text::longest(text.max(program)),
            Kind::Chunk(chunk) => chunk.len(program),
            _ => Setting::SCALAR_LEN,
        }
    }

    /// Puts the record for `bytes`, which are a copy of it, in `buffer`, and gives the length. That
    /// of an absent value is padded, so that only a text's varies. A chunk is taken from `memory`.
    #[inline(always)]
    pub fn encode(
        self,
        program: &impl Reader,
        bytes: &[u8],
        memory: &[u8],
        font: &Font<'_>,
        buffer: &mut [u8],
    ) -> usize {
        if let Some(chunk) = self.chunk(program) {
            return chunk.encode(self, program, memory, font, buffer);
        }
        let word = bytes.iter().rev().fold(0, |word, &byte| word << 8 | i32::from(byte));
        let kind = self.codec(program).kind(program);
        let (tag, value) = match kind {
            _ if self.optional(program) && word == ABSENT => (NO_VALUE, 0),
            Kind::Choice(_) => (CHOICE, kind.pack(program, word.cast_unsigned()).cast_signed()),
            Kind::Text(_) if program.has(Feature::WholeTexts) => {
                return encode_text(TextVar(0).value(bytes, font), buffer);
            }
            _ => (kind.tag(program), word),
        };
        let [a, b, c, d] = value.to_le_bytes();
        write(buffer, 0, [tag, a, b, c, d]);
        Setting::SCALAR_LEN
    }

    /// Sets it from `record`. After a fault, it is as it was, but for a chunk's other values.
    #[inline(always)]
    pub fn decode(
        self,
        program: &impl Reader,
        record: &[u8],
        memory: &mut [u8],
        font: &Font<'_>,
    ) -> Result<(), Fault> {
        if let Some(chunk) = self.chunk(program) {
            return chunk.decode(self, program, record, memory, font);
        }
        let (var, kind) = (self.var(program), self.codec(program).kind(program));
        let value = match (kind, record) {
            (Kind::Text(it), [TEXT, bytes @ ..]) if program.has(Feature::WholeTexts) => {
                let (max, characters) =
                    (it.max(program), bytes.iter().filter(|&byte| byte & 0xC0 != 0x80));
                // A store may have cut a record short that is too long in any case.
                if characters.count() > max.into() || record.len() > Text::longest(max) {
                    return Err(Fault::OutOfRange);
                }
                TextVar(var.0).writer(max, memory, font, Redraw::ALL).push_bytes(bytes);
                return Ok(());
            }
            (_, [NO_VALUE, ..]) if self.optional(program) => ABSENT,
            (_, &[tag, a, b, c, d]) => {
                kind.unpack(program, tag, i32::from_le_bytes([a, b, c, d]), false)?
            }
            _ => return Err(Fault::Incompatible),
        };
        for (offset, byte) in value.to_le_bytes().into_iter().take(self.bytes(program)).enumerate()
        {
            assign(memory, var.0.wrapping_add(offset), [byte], Redraw::ALL);
        }
        Ok(())
    }
}

impl Kind {
    #[inline(always)]
    pub(super) fn tag(self, program: &impl Reader) -> u8 {
        match self {
            Kind::Number(it) => NUMBER | it.decimals(program),
            Kind::Choice(_) => CHOICE,
            Kind::Word(it) => it.tag(program),
            Kind::Text(_) => TEXT,
            Kind::Boolean(_) | Kind::Chunk(_) | Kind::None => BOOLEAN,
        }
    }

    /// What is stored for `word`.
    #[inline(always)]
    pub(super) fn pack(self, program: &impl Reader, word: u32) -> u32 {
        if let Kind::Choice(it) = self {
            it.keys(program).at(program, word as usize).0
        } else {
            word
        }
    }

    /// The word for a stored `value`. If it `is_short`, that is half of an option's key.
    pub(super) fn unpack(
        self,
        program: &impl Reader,
        tag: u8,
        value: i32,
        is_short: bool,
    ) -> Result<i32, Fault> {
        let (value, min, max) = match self {
            Kind::Number(it) if tag.wrapping_sub(NUMBER) <= MAX_DECIMALS => {
                let value = rescale(value, tag.wrapping_sub(NUMBER), it.decimals(program));
                (value, it.min(program), it.max(program))
            }
            Kind::Word(it) if tag == it.tag(program) => {
                (Some(value), it.min(program), it.max(program))
            }
            Kind::Boolean(_) if tag == BOOLEAN => return Ok((value != 0).into()),
            Kind::Choice(it) if tag == CHOICE => {
                let index = it.find(program, value.cast_unsigned(), is_short);
                return index.map(|index| index as i32).ok_or(Fault::UnknownOption);
            }
            _ => return Err(Fault::Incompatible),
        };
        value.filter(|value| (min..=max).contains(value)).ok_or(Fault::OutOfRange)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_of_decimals_is_exact_or_rounds_to_the_nearest() {
        for value in [i32::MIN, -214_748_365, -1250, -15, -14, 0, 4, 5, 149, 214_748_364, i32::MAX]
        {
            for (from, to) in (0..=9).flat_map(|from| (0..=9).map(move |to| (from, to))) {
                let (up, down) = (10i128.pow(to.into()), 10i128.pow(from.into()));
                let exact = (2 * i128::from(value).abs() * up + down) / (2 * down);
                let expected = i32::try_from(exact * i128::from(value.signum()));
                assert_eq!(rescale(value, from, to), expected.ok());
            }
        }
    }
}
