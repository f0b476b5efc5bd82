//! Exact decimal numbers, as panels and steps write them.

use dotpanel_runtime::text::Numeral;

use crate::report::Problem;
use crate::report::count;

/// The most decimals that leave room for a whole part in 32 bits.
pub(crate) const MAX_DECIMALS: u8 = 9;

/// Whether `text` is written as a number, of whatever size.
pub(crate) fn is_number(text: &str) -> bool {
    split(text).is_some()
}

/// How many decimals `text` needs.
pub(crate) fn decimals_of(text: &str) -> u8 {
    split(text).map_or(0, |(_, exponent)| (-exponent).clamp(0, MAX_DECIMALS.into()) as u8)
}

/// `text` as a count of its last decimal: `1.5` with two decimals is 150.
pub(crate) fn parse(text: &str, decimals: u8) -> Result<i32, Problem> {
    let Some((digits, exponent)) = split(text) else {
        return Err(Problem::new(
            format!("`{text}` is not a number"),
            "write it like `42` or `-1.5`, with a point and no unit",
        ));
    };
    let Ok(shift) = u32::try_from(exponent + i64::from(decimals)) else {
        let message = format!(
            "{text} has too many digits for a number with {}",
            count(decimals.into(), "decimal")
        );
        return Err(Problem::new(message, "round it, or raise the variable's `decimals`"));
    };
    let value = 10i128.checked_pow(shift).and_then(|scale| digits.checked_mul(scale));
    value.and_then(|value| i32::try_from(value).ok()).ok_or_else(|| {
        let help =
            format!("stay within {} to {}", format(i32::MIN, decimals), format(i32::MAX, decimals));
        Problem::new(format!("{text} does not fit in 32 bits"), help)
    })
}

/// `text` as a numerator and a denominator, if it is a number that 128 bits can hold.
pub(crate) fn exact(text: &str) -> Option<(i128, i128)> {
    let (digits, exponent) = split(text).filter(|(digits, _)| digits.abs() != i128::MAX)?;
    let scale = 10i128.checked_pow(exponent.unsigned_abs().try_into().ok()?)?;
    Some(if exponent < 0 { (digits, scale) } else { (digits.checked_mul(scale)?, 1) })
}

/// The reverse of [`parse`].
pub(crate) fn format(value: i32, decimals: u8) -> String {
    let mut text = String::new();
    Numeral::plain(decimals).write(value, |byte| text.push(byte.into()));
    text
}

/// The number as digits with no trailing zero, and their power of ten. Huge digits saturate.
fn split(text: &str) -> Option<(i128, i64)> {
    let (sign, unsigned) = match text.strip_prefix(['-', '−']) {
        Some(rest) => (-1, rest),
        None => (1, text.strip_prefix('+').unwrap_or(text)),
    };
    let unsigned = unsigned.replace('_', "").to_ascii_lowercase();
    for (prefix, radix) in [("0x", 16), ("0o", 8), ("0b", 2)] {
        if let Some(digits) = unsigned.strip_prefix(prefix) {
            return Some((sign * i128::from(u64::from_str_radix(digits, radix).ok()?), 0));
        }
    }
    let (mantissa, exponent) = unsigned.split_once('e').unwrap_or((&unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{fraction}");
    if digits.is_empty()
        || text.starts_with('_')
        || !digits.bytes().all(|byte| byte.is_ascii_digit())
    {
        return None;
    }
    let significant = digits.trim_end_matches('0');
    let exponent = i64::from(exponent.parse::<i32>().ok()?)
        + (digits.len() - significant.len()) as i64
        - fraction.len() as i64;
    Some(match significant {
        "" => (0, 0),
        _ => (sign * significant.parse().unwrap_or(i128::MAX), exponent),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_exact_however_they_are_written() {
        let cases = [
            ("0.30", 2, 30),
            ("-0.05", 2, -5),
            ("180.0", 0, 180),
            ("+5", 1, 50),
            (".5", 1, 5),
            ("1_000", 0, 1000),
            ("1e3", 0, 1000),
            ("25e-1", 1, 25),
            ("0xFF", 0, 255),
            ("-0", 3, 0),
            ("-2.147483648", 9, i32::MIN),
        ];
        for (text, decimals, value) in cases {
            assert_eq!(parse(text, decimals), Ok(value), "{text}");
            assert_eq!(parse(&format(value, decimals), decimals), Ok(value));
        }
    }

    #[test]
    fn nothing_is_rounded_or_guessed() {
        for text in ["0.25", "214748364.8", "1e400", "", "-", ".", "1,5", "5°", "--1", "1e", "inf"]
        {
            assert!(parse(text, 1).is_err(), "{text}");
        }
    }
}
