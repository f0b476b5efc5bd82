//! Records: a tag for the kind of value, then the value. Shipped products hold these bytes, so
//! what a tag means can never change.

use dotpanel_frame::Font;

use crate::arithmetic::{divide, shift_left};
use crate::state::{ABSENT, Slot, State, TextVar};

const BOOLEAN: u8 = 0x01;
const CHOICE: u8 = 0x02;
const TEXT: u8 = 0x03;
const NO_VALUE: u8 = 0x0F;
/// Plus the number of decimals.
const NUMBER: u8 = 0x10;
const MAX_DECIMALS: u8 = 9;

/// The length of a tag and a 32-bit value.
const SCALAR_LEN: usize = 5;
/// The most characters of a text that is saved.
pub const MAX_TEXT: u16 = 63;
/// The longest record.
pub const MAX_RECORD: usize = 1 + char::MAX_LEN_UTF8 * MAX_TEXT as usize;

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

/// Turns one kind of variable into a record and back.
pub trait Codec: Sync {
    /// Gives the record for the variable at `slot` to `out`, a byte at a time.
    fn encode(&self, state: &[i32], slot: Slot, font: &Font<'_>, out: &mut dyn FnMut(u8));

    /// Sets the variable at `slot` from `record`. After a fault, it is as it was.
    fn decode(
        &self,
        record: &[u8],
        state: &mut [i32],
        slot: Slot,
        font: &Font<'_>,
    ) -> Result<(), Fault>;

    /// The length of its longest record.
    fn longest(&self) -> usize {
        SCALAR_LEN
    }
}

/// A codec for a variable of one word.
trait Scalar: Sync {
    fn pack(&self, word: i32) -> (u8, i32);

    fn unpack(&self, tag: u8, value: i32) -> Result<i32, Fault>;
}

impl<S: Scalar> Codec for S {
    fn encode(&self, state: &[i32], slot: Slot, _: &Font<'_>, out: &mut dyn FnMut(u8)) {
        let (tag, value) = self.pack(state.word(slot));
        out(tag);
        value.to_le_bytes().into_iter().for_each(out);
    }

    fn decode(
        &self,
        record: &[u8],
        state: &mut [i32],
        slot: Slot,
        _: &Font<'_>,
    ) -> Result<(), Fault> {
        let &[tag, a, b, c, d] = record else { return Err(Fault::Incompatible) };
        state.assign(slot, self.unpack(tag, i32::from_le_bytes([a, b, c, d]))?);
        Ok(())
    }
}

/// A number, which is stored with its decimals so that they may change.
pub struct Number {
    /// The least value.
    pub min: i32,
    /// The greatest.
    pub max: i32,
    /// Digits after the point.
    pub decimals: u8,
}

impl Scalar for Number {
    fn pack(&self, word: i32) -> (u8, i32) {
        (NUMBER | self.decimals, word)
    }

    fn unpack(&self, tag: u8, value: i32) -> Result<i32, Fault> {
        let decimals = tag.wrapping_sub(NUMBER);
        if decimals > MAX_DECIMALS {
            return Err(Fault::Incompatible);
        }
        let (value, beyond) = shift_left(value, self.decimals.saturating_sub(decimals));
        let unit = shift_left(1, decimals.saturating_sub(self.decimals)).0.cast_unsigned();
        // To the nearest, and a half away from zero.
        let magnitude = divide(value.unsigned_abs().wrapping_add(unit >> 1), unit).0.cast_signed();
        let value = if value < 0 { magnitude.wrapping_neg() } else { magnitude };
        let fits = beyond.is_eq() && (self.min..=self.max).contains(&value);
        if fits { Ok(value) } else { Err(Fault::OutOfRange) }
    }
}

/// A boolean.
pub struct Boolean {}

impl Scalar for Boolean {
    fn pack(&self, word: i32) -> (u8, i32) {
        (BOOLEAN, (word != 0).into())
    }

    fn unpack(&self, tag: u8, value: i32) -> Result<i32, Fault> {
        if tag == BOOLEAN { Ok((value != 0).into()) } else { Err(Fault::Incompatible) }
    }
}

/// A choice, which is stored as the key of its option's name.
pub struct Choice<'a> {
    /// The key of each option.
    pub keys: &'a [u32],
    /// The keys of names that options had before, each with the option's index.
    pub former_keys: &'a [(u32, i32)],
}

impl Scalar for Choice<'_> {
    fn pack(&self, word: i32) -> (u8, i32) {
        (CHOICE, self.keys.get(word as usize).map_or(0, |key| key.cast_signed()))
    }

    fn unpack(&self, tag: u8, value: i32) -> Result<i32, Fault> {
        if tag != CHOICE {
            return Err(Fault::Incompatible);
        }
        let key = value.cast_unsigned();
        let former = || self.former_keys.iter().find(|(it, _)| *it == key).map(|(_, index)| *index);
        let current = self.keys.iter().position(|&it| it == key).map(|index| index as i32);
        current.or_else(former).ok_or(Fault::UnknownOption)
    }
}

/// A time, a date, an address or a PIN, which is stored as its word.
pub struct Word {
    /// Which of them it is: one of this type's constants.
    pub tag: u8,
    /// The least value.
    pub min: i32,
    /// The greatest.
    pub max: i32,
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

impl Scalar for Word {
    fn pack(&self, word: i32) -> (u8, i32) {
        (self.tag, word)
    }

    fn unpack(&self, tag: u8, value: i32) -> Result<i32, Fault> {
        if tag != self.tag {
            return Err(Fault::Incompatible);
        }
        if (self.min..=self.max).contains(&value) { Ok(value) } else { Err(Fault::OutOfRange) }
    }
}

/// A variable of one word that may be absent.
pub struct Optional<'a> {
    /// The codec for when it is not.
    pub present: &'a dyn Codec,
}

impl Codec for Optional<'_> {
    fn encode(&self, state: &[i32], slot: Slot, font: &Font<'_>, out: &mut dyn FnMut(u8)) {
        match state.word(slot) {
            ABSENT => out(NO_VALUE),
            _ => self.present.encode(state, slot, font, out),
        }
    }

    fn decode(
        &self,
        record: &[u8],
        state: &mut [i32],
        slot: Slot,
        font: &Font<'_>,
    ) -> Result<(), Fault> {
        if !matches!(record, [NO_VALUE]) {
            return self.present.decode(record, state, slot, font);
        }
        state.assign(slot, ABSENT);
        Ok(())
    }
}

/// A text, which is stored as UTF-8.
pub struct Text {
    /// The most characters.
    pub max: u16,
}

impl Codec for Text {
    fn encode(&self, state: &[i32], slot: Slot, font: &Font<'_>, out: &mut dyn FnMut(u8)) {
        out(TEXT);
        for character in (TextVar { slot, max: self.max }).value(state, font).chars() {
            character.encode_utf8(&mut [0; char::MAX_LEN_UTF8]).bytes().for_each(&mut *out);
        }
    }

    fn decode(
        &self,
        record: &[u8],
        state: &mut [i32],
        slot: Slot,
        font: &Font<'_>,
    ) -> Result<(), Fault> {
        let [TEXT, bytes @ ..] = record else { return Err(Fault::Incompatible) };
        let characters = bytes.iter().filter(|&byte| byte & 0xC0 != 0x80).count();
        if characters > self.max.into() {
            return Err(Fault::OutOfRange);
        }
        TextVar { slot, max: self.max }.writer(state, font).push_bytes(bytes);
        Ok(())
    }

    fn longest(&self) -> usize {
        1 + char::MAX_LEN_UTF8 * usize::from(self.max)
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
                let number = Number { min: i32::MIN, max: i32::MAX, decimals: to };
                assert_eq!(
                    number.unpack(NUMBER + from, value),
                    expected.or(Err(Fault::OutOfRange))
                );
            }
        }
    }
}
