//! Times, dates, addresses and PINs: values of several parts in one word.

use std::net::Ipv4Addr;

use dotpanel_runtime::memory::{Date, Time};

use crate::report::{Problem, count};

/// What a [`Composite`] is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CompositeKind {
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
pub struct Composite {
    /// What it is.
    pub kind: CompositeKind,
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

impl CompositeKind {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            CompositeKind::Time => "a `Time`",
            CompositeKind::Date => "a `Date`",
            CompositeKind::Ip => "an `Ip`",
            CompositeKind::Pin(_) => "a `Pin`",
        }
    }

    pub(crate) fn parse(self, text: &str) -> Result<i32, Problem> {
        let (what, help) = match self {
            CompositeKind::Time => {
                ("a time of day".to_owned(), "write it like `07:30` or `23:59:59`")
            }
            CompositeKind::Date => {
                ("a date".to_owned(), "write a real one like `2028-02-29`, year first")
            }
            CompositeKind::Ip => ("an IP address".to_owned(), "write it like `192.168.1.20`"),
            CompositeKind::Pin(digits) => (
                format!("a PIN of {}", count(digits.into(), "digit")),
                "write every digit, leading zeros too",
            ),
        };
        self.word(text).ok_or_else(|| Problem::new(format!("`{text}` is not {what}"), help))
    }

    fn word(self, text: &str) -> Option<i32> {
        let byte = |number: u16| u8::try_from(number).ok();
        match self {
            CompositeKind::Time => match numbers(text, ':')?[..] {
                [hour, minute] => Time::new(byte(hour)?, byte(minute)?, 0),
                [hour, minute, second] => Time::new(byte(hour)?, byte(minute)?, byte(second)?),
                _ => None,
            }
            .map(Time::word),
            CompositeKind::Date => {
                let [year, month, day] = numbers(text, '-')?[..] else { return None };
                Date::new(year, byte(month)?, byte(day)?).map(Date::word)
            }
            CompositeKind::Ip => text.parse().ok().map(|ip: Ipv4Addr| ip.to_bits().cast_signed()),
            CompositeKind::Pin(digits) => text.parse().ok().filter(|_| {
                text.len() == usize::from(digits) && text.bytes().all(|byte| byte.is_ascii_digit())
            }),
        }
    }

    pub(crate) fn format(self, word: i32) -> String {
        match self {
            CompositeKind::Time => {
                let time = Time::from_word(word);
                format!("{:02}:{:02}:{:02}", time.hour(), time.minute(), time.second())
            }
            CompositeKind::Date => {
                let date = Date::from_word(word);
                format!("{:04}-{:02}-{:02}", date.year(), date.month(), date.day())
            }
            CompositeKind::Ip => Ipv4Addr::from_bits(word.cast_unsigned()).to_string(),
            CompositeKind::Pin(digits) => format!("{word:0width$}", width = digits.into()),
        }
    }
}

impl Composite {
    /// All values of `kind`; for a date, those of this century.
    pub(crate) fn new(kind: CompositeKind) -> Composite {
        let (min, max) = match kind {
            CompositeKind::Time => (0, 86_399),
            CompositeKind::Date => (20_000_101, 20_991_231),
            CompositeKind::Ip => (i32::MIN, i32::MAX),
            CompositeKind::Pin(digits) => (0, 10i32.pow(digits.into()) - 1),
        };
        Composite { kind, min, max, optional: false }
    }

    /// "06:00:00 to 22:00:00".
    pub(crate) fn range(&self) -> String {
        format!("{} to {}", self.kind.format(self.min), self.kind.format(self.max))
    }
}
