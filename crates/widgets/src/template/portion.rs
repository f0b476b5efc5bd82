//! The parts of a time, a date or an address.

use super::{Decimal, Format, Sink, Words};
use crate::arithmetic::Portion;
use crate::state::Date;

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
