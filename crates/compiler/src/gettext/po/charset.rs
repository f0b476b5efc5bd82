//! From a file's bytes to its text.

use crate::report::utf16_problem;
use crate::report::{Problem, Span};

/// Why a file is not text: as much of it as can be read, the place in that, and the problem.
pub(crate) struct Unreadable {
    pub text: String,
    pub span: Span,
    pub problem: Problem,
}

/// Reads UTF-8, whatever the header says, and ISO 8859-1 if the header says so.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, Unreadable> {
    if let Some(problem) = utf16_problem(bytes) {
        return Err(Unreadable { text: String::new(), span: Span::default(), problem });
    }
    let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    let valid = match std::str::from_utf8(bytes) {
        Ok(text) => return Ok(text.to_owned()),
        Err(error) => error.valid_up_to(),
    };
    let text = String::from_utf8_lossy(bytes).into_owned();
    let name = declared(&text).map_or("", |(_, name, _)| name);
    let (span, problem) = match name.to_uppercase().replace(['-', '_'], "").as_str() {
        "ISO88591" | "LATIN1" => return latin_1(bytes),
        "" | "UTF8" | "CHARSET" | "ASCII" => (
            Span::new(valid, valid + char::REPLACEMENT_CHARACTER.len_utf8()),
            Problem::new(
                format!("the byte {:#04X} is not UTF-8", bytes[valid]),
                "save the file as UTF-8",
            ),
        ),
        _ => (
            Span::of(name, &text),
            Problem::new(
                format!("the charset `{name}` cannot be read"),
                "convert the file with `msgconv --to-code=UTF-8`, or in Poedit's properties",
            ),
        ),
    };
    Err(Unreadable { text, span, problem })
}

/// Windows editors put `€` and curly quotes where ISO 8859-1 has control codes.
fn latin_1(bytes: &[u8]) -> Result<String, Unreadable> {
    let text: String = bytes.iter().copied().map(char::from).collect();
    let Some((at, code)) = text.char_indices().find(|(_, it)| ('\u{80}'..='\u{9F}').contains(it))
    else {
        return Ok(text);
    };
    let message = format!(
        "the byte {:#04X} is not ISO 8859-1; the file may be in a Windows code page",
        u32::from(code)
    );
    let problem = Problem::new(message, "save the file as UTF-8");
    Err(Unreadable { text, span: Span::new(at, at + code.len_utf8()), problem })
}

/// The first name of a charset in `text`, between what comes before and after it.
pub(crate) fn declared(text: &str) -> Option<(&str, &str, &str)> {
    const KEY: &str = "charset=";
    let (before, rest) = text.split_at(text.find(KEY)? + KEY.len());
    let after = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "-_".contains(c));
    Some((before, &rest[..rest.len() - after.len()], after))
}
