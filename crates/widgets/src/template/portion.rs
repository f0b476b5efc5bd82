//! The parts of a time, a date or an address.

use super::{Decimal, Format, Sink, Words};
use crate::arithmetic::divide;
use crate::state::Date;

/// One digit of a number in mixed radix, such as the minutes in a count of seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Portion {
    /// What one of it is worth.
    pub weight: u32,
    /// How many values it has before it starts again; 0 if it never does.
    pub count: u32,
}

#[allow(missing_docs)]
impl Portion {
    pub const HOUR: Portion = Portion { weight: 3600, count: 24 };
    pub const MINUTE: Portion = Portion { weight: 60, count: 60 };
    pub const SECOND: Portion = Portion { weight: 1, count: 60 };
    pub const YEAR: Portion = Portion { weight: 10_000, count: 10_000 };
    pub const MONTH: Portion = Portion { weight: 100, count: 100 };
    pub const DAY: Portion = Portion { weight: 1, count: 100 };
}

impl Portion {
    /// Its value in `whole`.
    pub fn of(self, whole: u32) -> u32 {
        divide(divide(whole, self.weight).0, self.count).1
    }

    /// `whole` with this portion changed to `value`.
    pub(crate) fn replace(self, whole: u32, value: u32) -> u32 {
        whole.wrapping_add(value.wrapping_sub(self.of(whole)).wrapping_mul(self.weight))
    }
}

/// A portion in digits.
#[derive(Clone, Copy, Debug)]
pub struct Figure {
    /// The portion.
    pub portion: Portion,
    /// Whether the word has a sign, which is dropped.
    pub signed: bool,
    /// What shows for 0: 12 for the hour of a 12-hour clock.
    pub zero: u8,
    /// Zeros bring it to this width.
    pub width: u8,
}

impl Format for Figure {
    fn format(&self, value: i32, out: &mut dyn Sink) {
        let whole = if self.signed { value.unsigned_abs() } else { value.cast_unsigned() };
        let figure = match self.portion.of(whole) {
            0 => self.zero.into(),
            figure => figure.cast_signed(),
        };
        Decimal { zero_width: self.width, ..Decimal::plain(0) }.write(figure, out);
    }
}

/// A portion as a word, such as a month's name.
pub struct Named<'a> {
    /// The portion.
    pub portion: Portion,
    /// A word for each of its values from 0 up.
    pub words: Words<'a>,
}

impl Format for Named<'_> {
    fn format(&self, value: i32, out: &mut dyn Sink) {
        self.words.format(self.portion.of(value.cast_unsigned()).cast_signed(), out);
    }
}

/// The day of the week of a date.
pub struct Weekday<'a> {
    /// The names, from Monday.
    pub words: Words<'a>,
}

impl Format for Weekday<'_> {
    fn format(&self, value: i32, out: &mut dyn Sink) {
        self.words.format(Date::from_word(value).weekday().into(), out);
    }
}
