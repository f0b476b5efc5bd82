//! The values of strings, characters and numbers. The `ron` crate decodes them; this adds the
//! places within a string, and the message when `ron` refuses one.

use dotpanel_frame::{Cell, rom};
use ron::Value;

use crate::limits::MAX_TEXT;
use crate::report::{Problem, Span, compose};
use crate::syntax::{Data, Quoted};

/// An escape for each character of the longest text, and a joined line after each.
const MOST_ANCHORS: usize = 2 * MAX_TEXT + 1;

/// A part of a literal, and what is wrong with it.
pub(super) type Fault<'s> = (&'s str, Problem);

/// The string `literal`, which stands at `span`.
pub(super) fn string(literal: &str, span: Span) -> Result<Quoted, Fault<'_>> {
    let text: String = ron::from_str(literal).map_err(|_| bad_escape(literal))?;
    // An accent written as an escape is joined only now.
    let composed = compose(&text);
    if composed != text {
        return Ok(Quoted::implied(&composed, span));
    }
    let mut from = literal.find('"').unwrap_or(0) + 1;
    let (mut anchors, mut offset) = (Vec::new(), 0);
    let start = Some(span.start + from);
    for escape in escapes(literal).filter(|_| literal.starts_with('"')).take(MOST_ANCHORS) {
        let place = Span::of(escape, literal);
        offset += place.start - from;
        if !escape.starts_with("\\\n") && !escape.starts_with("\\\r") {
            offset = text.ceil_char_boundary(offset + 1);
        }
        from = place.end;
        anchors.push((offset, span.start + from));
    }
    Ok(Quoted { text, span, is_number: false, start, anchors, pieces: None })
}

pub(super) fn character(literal: &str) -> Result<char, Fault<'_>> {
    // An emoji picker adds a selector, which only says how a terminal should draw it.
    let plain = literal.strip_suffix('\'').map(|it| it.trim_end_matches(['\u{FE0E}', '\u{FE0F}']));
    let decoded =
        ron::from_str(literal).or_else(|_| ron::from_str(&[plain.unwrap_or(""), "'"].concat()));
    decoded.map_err(|_| match escapes(literal).any(is_refused) {
        true => bad_escape(literal),
        false if plain.is_none_or(str::is_empty) => {
            (&literal[..1], Problem::new("this character never ends", "close it with `'`"))
        }
        false => {
            (literal, Problem::new("single quotes hold one character", "put text in double quotes"))
        }
    })
}

/// The number or the range that `word` is, unless it is a name.
pub(super) fn number(word: &str) -> Option<Result<Data, Fault<'_>>> {
    let start = word.split_once("..").map_or(word, |(start, _)| start);
    let is_number = word.starts_with(|it: char| it.is_ascii_digit() || "+-.".contains(it))
        || word.starts_with("b'")
        || matches!(start, "inf" | "inff32" | "inff64" | "NaN" | "NaNf32" | "NaNf64");
    is_number.then(|| match ron::from_str(word) {
        Ok(Value::Number(ron::Number::U8(byte))) if word.starts_with('b') => {
            Ok(Data::Number(byte.to_string()))
        }
        Ok(Value::Number(_)) => Ok(Data::Number(without_suffix(word).to_owned())),
        Ok(_) => Ok(Data::Other),
        Err(error) => Err(bad_number(word, &error.code)),
    })
}

fn without_suffix(number: &str) -> &str {
    const INTEGERS: [&str; 10] =
        ["i8", "i16", "i32", "i64", "i128", "u8", "u16", "u32", "u64", "u128"];
    // In hexadecimal, `f32` is three digits.
    let floats = ["f32", "f64"].into_iter().filter(|_| !number.contains('x'));
    let mut suffixes = INTEGERS.into_iter().chain(floats);
    suffixes.find_map(|suffix| number.strip_suffix(suffix)).unwrap_or(number)
}

fn bad_number<'s>(word: &'s str, error: &ron::Error) -> Fault<'s> {
    let after_digits = word.trim_start_matches(|it: char| it.is_ascii_digit());
    let times = after_digits.matches(['x', 'X', '×']).next().filter(|times| {
        after_digits.starts_with(times) && !word.starts_with('0') && after_digits != word
    });
    let (message, help) = match (times, error) {
        (Some(times), _) => {
            let message = "a size is not written with an `x` here";
            return (times, Problem::new(message, "write it like `(16, 2)`"));
        }
        (_, ron::Error::IntegerOutOfBounds) if without_suffix(word) != word => {
            ("does not fit the type that it ends in", "leave out the type")
        }
        (_, ron::Error::IntegerOutOfBounds) => ("does not fit in 32 bits", "use a smaller number"),
        _ => ("is not a number", "write it like `42` or `-1.5`, with a point and no unit"),
    };
    (word, Problem::new(format!("`{word}` {message}"), help))
}

/// The escapes of `literal`, sound or not. The bytes of one character count as one.
fn escapes(literal: &str) -> impl Iterator<Item = &str> {
    let mut rest = literal;
    std::iter::from_fn(move || {
        rest = &rest[rest.find('\\')?..];
        let run = |skip: usize, most: usize, within: fn(&u8) -> bool| {
            skip + rest.bytes().skip(skip).take(most).take_while(within).count()
        };
        let length = match (&rest.as_bytes()[1..], escaped_byte(rest)) {
            (_, Some(first)) => {
                let bytes = (first.leading_ones() as usize).clamp(1, 4);
                4 * (0..bytes)
                    .take_while(|index| escaped_byte(&rest[4 * index..]).is_some())
                    .count()
            }
            ([b'u', b'{', ..], _) => {
                let digits = run(3, usize::MAX, u8::is_ascii_alphanumeric);
                run(digits, 1, |&byte| byte == b'}')
            }
            ([b'\n' | b'\r', ..], _) => run(1, usize::MAX, |byte| b" \t\r\n".contains(byte)),
            ([b'1'..=b'3', ..], _) => run(1, 3, |byte| (b'0'..=b'7').contains(byte)),
            _ => rest.ceil_char_boundary(2),
        };
        let escape;
        (escape, rest) = rest.split_at(length);
        Some(escape)
    })
}

/// The byte of the `\xHH` that starts `text`.
fn escaped_byte(text: &str) -> Option<u8> {
    let digits = text.strip_prefix("\\x")?.get(..2).filter(|digits| !digits.starts_with('+'))?;
    u8::from_str_radix(digits, 16).ok()
}

fn is_refused(escape: &str) -> bool {
    ron::from_str::<String>(&["\"", escape, "\""].concat()).is_err()
}

fn bad_escape(literal: &str) -> Fault<'_> {
    let escape = escapes(literal).find(|escape| is_refused(escape)).unwrap_or(literal);
    // C programs for these displays write the ROM's codes in hexadecimal or in octal.
    let octal = || u8::from_str_radix(escape.get(1..4)?, 8).ok();
    if let Some(code) = escaped_byte(escape).or_else(octal) {
        let escape = &escape[..4];
        let message = format!("`{escape}` is a byte, and a panel's text is made of characters");
        // Where a code serves several characters, as for `°` and `ﾟ`, the Latin one is likelier.
        let latin = ('¡'..='ÿ').find(|&it| rom::A00.encode(Cell::new(it)) == Some(code));
        let help = match latin.or_else(|| rom::A00.character(code)) {
            Some(meant) => format!("type `{meant}`, if you mean this code of the usual ROM, A00"),
            None => "type the character itself, or draw it under `glyphs`".to_owned(),
        };
        return (escape, Problem::new(message, help));
    }
    let problem = match escape.as_bytes() {
        [_, b'u', ..] => Problem::new(
            "this escape names no character",
            "write it like `\\u{b0}`, or `\\\\` for a backslash",
        ),
        _ => Problem::new("unknown escape", "write `\\\\` for a backslash"),
    };
    (escape, problem)
}
