//! Times, dates, addresses and PINs: values of several parts in one word.

use std::net::Ipv4Addr;

use dotpanel_widgets::state::{Date, Time};

use crate::Problem;
use crate::report::count;

/// What a [`Composite`] is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Form {
    /// Seconds since midnight.
    Time,
    /// The decimal digits `yyyymmdd`.
    Date,
    /// The four bytes of an IPv4 address, the first at the top.
    Ip,
    /// A number of this many digits.
    Pin(u8),
}

/// A value of several parts.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Composite {
    /// What it is.
    pub form: Form,
    /// The least word that an editor gives.
    pub min: i32,
    /// The greatest.
    pub max: i32,
    /// Whether it can be absent.
    pub optional: bool,
}

/// The numbers between the `separator`s of `text`.
fn numbers(text: &str, separator: char) -> Option<Vec<u16>> {
    text.split(separator).map(|part| part.parse().ok().filter(|_| !part.starts_with('+'))).collect()
}

impl Form {
    pub(super) fn noun(self) -> &'static str {
        match self {
            Form::Time => "a `Time`",
            Form::Date => "a `Date`",
            Form::Ip => "an `Ip`",
            Form::Pin(_) => "a `Pin`",
        }
    }

    pub(super) fn parse(self, text: &str) -> Result<i32, Problem> {
        let (what, cure) = match self {
            Form::Time => ("a time of day".to_owned(), "write it like `07:30` or `23:59:59`"),
            Form::Date => ("a date".to_owned(), "write a real one like `2028-02-29`, year first"),
            Form::Ip => ("an IP address".to_owned(), "write it like `192.168.1.20`"),
            Form::Pin(digits) => (
                format!("a PIN of {}", count(digits.into(), "digit")),
                "write every digit, leading zeros too",
            ),
        };
        self.word(text).ok_or_else(|| Problem::new(format!("`{text}` is not {what}"), cure))
    }

    fn word(self, text: &str) -> Option<i32> {
        let byte = |number: u16| u8::try_from(number).ok();
        match self {
            Form::Time => match numbers(text, ':')?[..] {
                [hour, minute] => Time::new(byte(hour)?, byte(minute)?, 0),
                [hour, minute, second] => Time::new(byte(hour)?, byte(minute)?, byte(second)?),
                _ => None,
            }
            .map(Time::word),
            Form::Date => {
                let [year, month, day] = numbers(text, '-')?[..] else { return None };
                Date::new(year, byte(month)?, byte(day)?).map(Date::word)
            }
            Form::Ip => text.parse().ok().map(|ip: Ipv4Addr| ip.to_bits().cast_signed()),
            Form::Pin(digits) => text.parse().ok().filter(|_| {
                text.len() == usize::from(digits) && text.bytes().all(|byte| byte.is_ascii_digit())
            }),
        }
    }

    pub(super) fn format(self, word: i32) -> String {
        match self {
            Form::Time => {
                let time = Time::from_word(word);
                format!("{:02}:{:02}:{:02}", time.hour(), time.minute(), time.second())
            }
            Form::Date => {
                let date = Date::from_word(word);
                format!("{:04}-{:02}-{:02}", date.year(), date.month(), date.day())
            }
            Form::Ip => Ipv4Addr::from_bits(word.cast_unsigned()).to_string(),
            Form::Pin(digits) => format!("{word:0width$}", width = digits.into()),
        }
    }
}

impl Composite {
    /// All values of `form`; for a date, those of this century.
    pub(super) fn new(form: Form) -> Composite {
        let (min, max) = match form {
            Form::Time => (0, 86_399),
            Form::Date => (20_000_101, 20_991_231),
            Form::Ip => (i32::MIN, i32::MAX),
            Form::Pin(digits) => (0, 10i32.pow(digits.into()) - 1),
        };
        Composite { form, min, max, optional: false }
    }

    /// "06:00:00 to 22:00:00".
    pub(crate) fn range(&self) -> String {
        format!("{} to {}", self.form.format(self.min), self.form.format(self.max))
    }
}
