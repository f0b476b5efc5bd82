//! From text to tokens.

use unicode_ident::is_xid_continue;

use crate::report::Span;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// A name, a number or a range.
    Word,
    /// A string of any kind: plain, raw or of bytes.
    Text,
    /// Whatever stands in single quotes.
    Character,
    /// A bracket, a separator, or a character that has no place in RON.
    Sign(char),
    /// A string with no closing quote, up to the end of its first line.
    UnclosedText,
    /// The `/*` of a comment that takes the rest of the file.
    UnclosedComment,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

pub(super) struct Lexer<'s> {
    source: &'s str,
    at: usize,
    /// Set by an unclosed string, so that the file is searched in vain only once.
    strings_end_with_line: bool,
}

/// RON's blanks, and those that text pasted from a web page brings.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}')
}

/// More than RON allows, so that a message can quote all of `fan-speed` or `16×2`.
fn is_in_word(character: char) -> bool {
    is_xid_continue(character) || matches!(character, '.' | '+' | '-' | '×')
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s str) -> Lexer<'s> {
        Lexer { source, at: 0, strings_end_with_line: false }
    }

    /// All that follows the last token.
    pub fn rest(&self) -> &'s str {
        &self.source[self.at..]
    }

    pub fn skip_line(&mut self) {
        self.at += line_length(self.rest());
    }

    pub fn skip_all(&mut self) {
        self.at = self.source.len();
    }

    /// The next token, after any blanks and comments.
    pub fn token(&mut self) -> Token {
        loop {
            self.at = self.source.len() - self.rest().trim_start_matches(is_blank).len();
            if self.rest().starts_with("//") {
                self.skip_line();
            } else if !self.rest().starts_with("/*") {
                break;
            } else if let Some(length) = comment_length(self.rest()) {
                self.at += length;
            } else {
                let span = Span::new(self.at, self.at + 2);
                self.skip_all();
                return Token { kind: Kind::UnclosedComment, span };
            }
        }
        let rest = self.rest();
        let (kind, length) = match (rest.chars().next(), opening_quote(rest)) {
            (None, _) => (Kind::End, 0),
            (_, Some(quote)) => self.string(quote),
            (Some('\''), _) => (Kind::Character, character_length(rest)),
            (Some(first), _) if is_in_word(first) => (Kind::Word, word_length(rest)),
            (Some(sign), _) => (Kind::Sign(sign), sign.len_utf8()),
        };
        self.at += length;
        Token { kind, span: Span::new(self.at - length, self.at) }
    }

    /// The string whose opening quote lies at `quote` in the rest.
    fn string(&mut self, quote: usize) -> (Kind, usize) {
        let rest = self.rest();
        let hashes = rest[..quote].split_once('r').map(|(_, hashes)| hashes);
        let (mut at, mut spans_lines) = (quote + 1, false);
        while let Some(&byte) = rest.as_bytes().get(at) {
            at += 1;
            match byte {
                b'\n' if self.strings_end_with_line => break,
                b'\n' => spans_lines = true,
                b'\\' if hashes.is_none() && !rest[at..].starts_with('\n') => at += 1,
                b'"' => {
                    let hashes = hashes.unwrap_or("");
                    let found = rest[at..].bytes().take(hashes.len()).take_while(|&it| it == b'#');
                    if found.count() < hashes.len() {
                        continue;
                    }
                    at += hashes.len();
                    // A string may span lines, but not if its last quote is the first of another.
                    let next = rest[at..].chars().next().unwrap_or(' ');
                    if spans_lines && !is_blank(next) && !",:)]}/".contains(next) {
                        break;
                    }
                    return (Kind::Text, at);
                }
                _ => {}
            }
        }
        self.strings_end_with_line = true;
        (Kind::UnclosedText, line_length(rest))
    }
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// Of the comment that starts `text`, with those within it.
fn comment_length(text: &str) -> Option<usize> {
    let (mut length, mut depth) = (2, 1);
    while depth > 0 {
        (length, depth) = match text.as_bytes()[length..] {
            [b'/', b'*', ..] => (length + 2, depth + 1),
            [b'*', b'/', ..] => (length + 2, depth - 1),
            [_, ..] => (length + 1, depth),
            [] => return None,
        };
    }
    Some(length)
}

/// Where the `"` is, if `text` starts with a string.
fn opening_quote(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('b').unwrap_or(text);
    let rest = rest.strip_prefix('r').map_or(rest, |raw| raw.trim_start_matches('#'));
    rest.starts_with('"').then_some(text.len() - rest.len())
}

/// From the `'` that starts `text` to the one that closes it, or else to the end of the line.
fn character_length(text: &str) -> usize {
    // The first character may itself be a quote or a line break.
    let content = match text.as_bytes() {
        [_, b'\\', _, ..] => 3,
        [_, b'\'' | b'\n', b'\'', ..] => 2,
        _ => 1,
    };
    let rest = &text.as_bytes()[content..];
    match rest.iter().position(|&byte| byte == b'\'' || byte == b'\n') {
        Some(end) => content + end + usize::from(rest[end] == b'\''),
        None => text.len(),
    }
}

fn word_length(text: &str) -> usize {
    let mut rest = text.strip_prefix("r#").unwrap_or(text);
    loop {
        rest = rest.trim_start_matches(is_in_word);
        let word = &text[..text.len() - rest.len()];
        let starts_byte = word == "b" || word.ends_with("..b") || word.ends_with("..=b");
        rest = match rest.chars().next() {
            Some('=') if word.ends_with("..") => &rest[1..],
            Some('\'') if starts_byte => &rest[character_length(rest)..],
            _ => return word.len(),
        };
    }
}
