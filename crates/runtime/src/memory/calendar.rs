//! Times of day and dates, as firmware sees them.

use core::fmt;

use crate::arithmetic::{Portion, divide};

/// A time of day, to the second.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(i32);

impl Time {
    /// 00:00:00.
    pub const MIDNIGHT: Time = Time(0);

    /// The time on a 24-hour clock, or `None` if there is no such time.
    pub const fn new(hour: u8, minute: u8, second: u8) -> Option<Time> {
        if hour > 23 || minute > 59 || second > 59 {
            return None;
        }
        Some(Time(hour as i32 * 3600 + minute as i32 * 60 + second as i32))
    }

    /// The time `seconds` after midnight. Whole days are dropped.
    pub const fn from_seconds(seconds: u32) -> Time {
        Time(divide(seconds, 86_400).1.cast_signed())
    }

    /// The seconds since midnight.
    pub const fn seconds_since_midnight(self) -> u32 {
        self.0.cast_unsigned()
    }

    /// From 0 to 23.
    pub fn hour(self) -> u8 {
        Portion::HOUR.of(self.seconds_since_midnight()) as u8
    }

    /// From 0 to 59.
    pub fn minute(self) -> u8 {
        Portion::MINUTE.of(self.seconds_since_midnight()) as u8
    }

    /// From 0 to 59.
    pub fn second(self) -> u8 {
        Portion::SECOND.of(self.seconds_since_midnight()) as u8
    }

    #[doc(hidden)]
    pub const fn from_word(word: i32) -> Time {
        Time(word)
    }

    #[doc(hidden)]
    pub const fn word(self) -> i32 {
        self.0
    }
}

/// A day of the Gregorian calendar, in the years 1 to 9999.
// Its word has the decimal digits `yyyymmdd`, so words are in the order of their dates.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date(i32);

impl Date {
    /// The date, or `None` if there is no such day. Months and days count from 1.
    pub const fn new(year: u16, month: u8, day: u8) -> Option<Date> {
        match (year, month) {
            (1..=9999, 1..=12) if day != 0 && day <= days_in(year, month) => {
                Some(Date::of(year, month, day))
            }
            _ => None,
        }
    }

    const fn of(year: u16, month: u8, day: u8) -> Date {
        Date(year as i32 * 10_000 + month as i32 * 100 + day as i32)
    }

    /// From 1 to 9999.
    pub fn year(self) -> u16 {
        Portion::YEAR.of(self.0.cast_unsigned()) as u16
    }

    /// From 1 to 12.
    pub fn month(self) -> u8 {
        Portion::MONTH.of(self.0.cast_unsigned()) as u8
    }

    /// From 1 to 31.
    pub fn day(self) -> u8 {
        Portion::DAY.of(self.0.cast_unsigned()) as u8
    }

    /// From 0 for Monday to 6 for Sunday.
    pub fn weekday(self) -> u8 {
        // In a year that starts in March, the leap day comes last.
        let (year, month) = match (u32::from(self.year()), u32::from(self.month())) {
            (year, month @ ..3) => (year.wrapping_sub(1), month + 9),
            (year, month) => (year, month - 3),
        };
        let centuries = divide(year, 100).0;
        let leap_days = (year >> 2).wrapping_sub(centuries).wrapping_add(centuries >> 2);
        let days = divide(153 * month + 2, 5).0 + u32::from(self.day()) + 1;
        divide(year.wrapping_add(leap_days).wrapping_add(days), 7).1 as u8
    }

    /// The date with each part brought within its limits.
    pub(crate) fn nearest(year: u16, month: u8, day: u8) -> Date {
        let (year, month) = (year.clamp(1, 9999), month.clamp(1, 12));
        Date::of(year, month, day.max(1).min(days_in(year, month)))
    }

    /// Whether `word` is that of a real day.
    #[doc(hidden)]
    pub fn is_word(word: i32) -> bool {
        let date = Date(word);
        Date::new(date.year(), date.month(), date.day()) == Some(date)
    }

    #[doc(hidden)]
    pub const fn from_word(word: i32) -> Date {
        Date(word)
    }

    #[doc(hidden)]
    pub const fn word(self) -> i32 {
        self.0
    }
}

const fn days_in(year: u16, month: u8) -> u8 {
    let (centuries, rest) = divide(year as u32, 100);
    let leap = (if rest == 0 { centuries } else { rest }) & 3 == 0;
    match month {
        2 => 28 + leap as u8,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

impl fmt::Debug for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}:{:02}", self.hour(), self.minute(), self.second())
    }
}

impl fmt::Debug for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year(), self.month(), self.day())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn four_centuries_have_146097_days_and_each_weekday_follows_the_last() {
        // The first of January 2000 was a Saturday.
        let (mut days, mut weekday) = (0, 5);
        for (year, month) in (2000..2400).flat_map(|year| (0..=13).map(move |month| (year, month)))
        {
            for date in (0..=32).filter_map(|day| Date::new(year, month, day)) {
                assert_eq!(date.weekday(), weekday, "{date:?}");
                (days, weekday) = (days + 1, (weekday + 1) % 7);
            }
        }
        assert_eq!(days, 146_097);
    }

    #[test]
    fn a_time_gives_back_its_parts() {
        let time = Time::new(23, 59, 58).unwrap();
        assert_eq!((time.hour(), time.minute(), time.second()), (23, 59, 58));
        assert_eq!(Time::from_seconds(time.seconds_since_midnight() + 86_400), time);
        assert_eq!(Time::new(24, 0, 0), None);
    }
}
