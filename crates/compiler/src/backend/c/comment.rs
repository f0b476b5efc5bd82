//! Comments in C.

use crate::report::escape_controls;

const WIDTH: usize = 100;

/// A user's `text` in quotes, in a form that cannot end a comment, nest one, or be a trigraph or a
/// name of the panel's.
pub(super) fn quoted(text: &str) -> String {
    let mut safe = String::from('"');
    for character in escape_controls(text).chars() {
        let last = safe.chars().next_back();
        match (last, character) {
            (Some('*'), '/') | (Some('/'), '*') | (Some('?'), '?') => safe.push('\\'),
            (_, '$') => safe.push('$'),
            _ => {}
        }
        safe.push(character);
    }
    safe + "\""
}

/// `text` as a comment, `indent` spaces in. It keeps its empty lines, and breaks long ones.
pub(super) fn comment(text: &str, indent: usize) -> String {
    let (margin, room) = (" ".repeat(indent), WIDTH - indent - "/**  */".len());
    let mut lines: Vec<String> = Vec::new();
    for paragraph in text.lines() {
        lines.push(String::new());
        for word in paragraph.split_whitespace() {
            match lines.last_mut() {
                Some(line) if line.is_empty() => *line += word,
                Some(line) if line.chars().count() + word.chars().count() < room => {
                    *line += &format!(" {word}");
                }
                _ => lines.push(word.to_owned()),
            }
        }
    }
    let text = lines.join(&format!("\n{margin} * ")).replace("* \n", "*\n");
    format!("{margin}/** {text} */\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_stays_inside_its_comment() {
        assert_eq!(quoted("*/ x /*/ ???/ $init"), r#""*\/ x /\*\/ ?\?\?/ $$init""#);
        assert!(!quoted("a\nb\u{202e}").contains(['\n', '\u{202e}']));
    }
}
