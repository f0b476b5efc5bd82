//! A first look at the text, before `ron` reads it. `ron` stops at one fault, and says where it
//! gave up; this finds the usual slips where they were made, and mends them so that later faults
//! show too. No offset moves.

use unicode_ident::is_xid_continue;

use crate::limits::{MAX_DEPTH, MAX_VALUES, MOST_KEPT};
use crate::{Diagnostic, Problem, Span};

/// The text for `ron`.
pub(super) struct Scanned {
    pub text: String,
    /// The innermost bracket that was open when another kind closed, or the file ended.
    pub unclosed: Option<Span>,
}

/// Why the scan ends early.
enum Stop {
    /// At something that `ron` explains well.
    Strange,
    /// At a fault that has been reported, and after which nothing makes sense.
    Reported,
}

#[derive(Clone, Copy, PartialEq)]
enum Last {
    /// An opening bracket or a comma.
    Start,
    Colon,
    /// The end of a value, with what kind it was.
    Value(usize, Kind),
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// The first thing in a map's entry, or a word in lower case that starts one in `(..)`.
    Key,
    Other,
}

struct Scanner<'t, 'd> {
    source: &'t str,
    mended: Vec<u8>,
    at: usize,
    /// The open brackets, each with the kind of value that it is a part of.
    open: Vec<(usize, Kind)>,
    last: Last,
    after_word: bool,
    values: usize,
    diagnostics: &'d mut Vec<Diagnostic>,
}

/// `source` with its slips mended, unless one is past mending.
pub(super) fn scan(source: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Scanned> {
    let mut scanner = Scanner {
        source,
        mended: source.into(),
        at: 0,
        open: Vec::new(),
        last: Last::Colon,
        after_word: false,
        values: 0,
        diagnostics,
    };
    let mut outcome = Ok(());
    while let Some(next) = source[scanner.at..].chars().next().filter(|_| outcome.is_ok()) {
        outcome = scanner.token(next);
    }
    let unbalanced = outcome.is_ok() || source[scanner.at..].starts_with([')', ']', '}']);
    let unclosed = scanner.open.last().filter(|_| unbalanced).map(|&(at, _)| Span::new(at, at + 1));
    match outcome {
        Err(Stop::Reported) => None,
        _ => Some(Scanned { text: String::from_utf8(scanner.mended).ok()?, unclosed }),
    }
}

fn is_in_word(character: char) -> bool {
    is_xid_continue(character) || ".+-".contains(character)
}

impl Scanner<'_, '_> {
    fn token(&mut self, next: char) -> Result<(), Stop> {
        let rest = &self.source[self.at..];
        let line = || rest.find('\n').unwrap_or(rest.len());
        match next {
            _ if self.diagnostics.len() >= MOST_KEPT => return Err(Stop::Reported),
            // Text that is pasted from a web page brings blanks that look like any other.
            _ if next.is_whitespace() || matches!(next, '\u{200B}' | '\u{FEFF}') => {
                self.blank(next.len_utf8())
            }
            '/' if rest.starts_with("//") => self.blank(line()),
            '/' if rest.starts_with("/*") => self.block_comment()?,
            '#' if rest[1..].trim_start().starts_with('!') => {
                self.at += rest.find(']').ok_or(Stop::Strange)? + 1
            }
            '#' if matches!(self.last, Last::Start) || rest.starts_with("# ") => {
                self.report(1, "`#` does not start a comment", "write `//`");
                self.blank(line());
            }
            '(' | '[' | '{' => self.opening(next)?,
            ')' | ']' | '}' => {
                let pairs = |&mut (at, _): &mut (usize, Kind)| {
                    matches!((&self.source[at..=at], next), ("(", ')') | ("[", ']') | ("{", '}'))
                };
                let (_, kind) = self.open.pop_if(pairs).ok_or(Stop::Strange)?;
                self.end_value(1, kind);
            }
            ',' if self.last == Last::Start => {
                self.report(1, "there is no value before this comma", "remove it");
                self.blank(1);
            }
            ',' => self.separator(b',', Last::Start),
            ':' => self.separator(b':', Last::Colon),
            ';' if !self.open.is_empty() => {
                self.report(1, "expected a comma, found `;`", "put `,` between values");
                self.separator(b',', Last::Start);
            }
            '=' if matches!(self.last, Last::Value(_, Kind::Key)) => {
                self.report(1, "expected a colon, found `=`", "write it like `name: value`");
                self.separator(b':', Last::Colon);
                self.blank(rest.starts_with("=>").into());
            }
            '"' => self.text(0)?,
            '\'' => self.character()?,
            'r' if rest[1..].trim_start_matches('#').starts_with('"') => self.text(1)?,
            _ if is_in_word(next) => {
                let word = rest.strip_prefix("r#").unwrap_or(rest).trim_start_matches(is_in_word);
                if rest.starts_with("b\"") || rest.starts_with("b'") {
                    return Err(Stop::Strange);
                }
                let kind = self.start_value(next)?;
                self.end_value(rest.len() - word.len(), kind);
                self.after_word = true;
            }
            _ => return Err(Stop::Strange),
        }
        Ok(())
    }

    fn report(&mut self, length: usize, cause: impl Into<String>, cure: impl Into<String>) -> Stop {
        let span = Span::new(self.at, self.at + length);
        self.diagnostics.push(Diagnostic::error(span, Problem::new(cause, cure)));
        Stop::Reported
    }

    fn blank(&mut self, length: usize) {
        self.mended[self.at..self.at + length].fill(b' ');
        self.at += length;
    }

    fn separator(&mut self, byte: u8, last: Last) {
        self.mended[self.at] = byte;
        (self.at, self.last, self.after_word) = (self.at + 1, last, false);
    }

    fn block_comment(&mut self) -> Result<(), Stop> {
        let (rest, mut length, mut depth) = (&self.source.as_bytes()[self.at..], 2, 1);
        while depth > 0 {
            (length, depth) = match rest[length..] {
                [b'/', b'*', ..] => (length + 2, depth + 1),
                [b'*', b'/', ..] => (length + 2, depth - 1),
                [_, ..] => (length + 1, depth),
                [] => return Err(self.report(2, "this comment never ends", "close it with `*/`")),
            };
        }
        self.blank(length);
        Ok(())
    }

    /// Supplies what must stand between the last value and this one, which starts with `first`.
    fn start_value(&mut self, first: char) -> Result<Kind, Stop> {
        self.values += 1;
        if self.values > MAX_VALUES {
            let cure = format!("use at most {MAX_VALUES} values; a `List` takes rows at run time");
            return Err(self.report(first.len_utf8(), "the panel is too large", cure));
        }
        let Some(&(bracket, _)) = self.open.last() else { return Ok(Kind::Other) };
        if let Last::Value(end, kind) = self.last {
            let (byte, noun, cure) = match kind {
                Kind::Key => (b':', "colon", "write it like `name: value`"),
                Kind::Other => (b',', "comma", "put `,` between values, and check the quotes"),
            };
            let stop =
                self.report(first.len_utf8(), format!("expected a {noun} before `{first}`"), cure);
            if end == self.at {
                return Err(stop);
            }
            if self.source[end..self.at].contains('\n')
                && let Some(fault) = self.diagnostics.last_mut()
            {
                let start = self.source.floor_char_boundary(end - 1);
                fault.relate(Span::new(start, end), "it belongs after this");
            }
            self.mended[end] = byte;
            self.last = if kind == Kind::Key { Last::Colon } else { Last::Start };
        }
        let is_key = match &self.source[bracket..=bracket] {
            "{" => true,
            "(" => first.is_ascii_lowercase(),
            _ => false,
        };
        Ok(if is_key && self.last == Last::Start { Kind::Key } else { Kind::Other })
    }

    fn end_value(&mut self, length: usize, kind: Kind) {
        self.at += length;
        (self.last, self.after_word) = (Last::Value(self.at, kind), false);
    }

    fn opening(&mut self, bracket: char) -> Result<(), Stop> {
        let kind = match self.last {
            Last::Value(_, kind) if self.after_word && bracket == '(' => kind,
            _ => self.start_value(bracket)?,
        };
        if self.open.len() == MAX_DEPTH {
            let cure = format!(
                "keep within {MAX_DEPTH} open brackets: move inner parts to screens of their own"
            );
            return Err(self.report(1, "the panel is nested too deeply", cure));
        }
        self.open.push((self.at, kind));
        self.separator(bracket as u8, Last::Start);
        Ok(())
    }

    /// A string, after the `prefix` bytes that make it a raw one.
    fn text(&mut self, prefix: usize) -> Result<(), Stop> {
        let kind = self.start_value('"')?;
        let rest = &self.source[self.at..];
        let start = rest.find('"').unwrap_or(0) + 1;
        let length = if prefix > 0 {
            let end = format!("\"{}", &rest[prefix..start - 1]);
            rest[start..].find(&end).map(|length| start + length + end.len())
        } else {
            let mut escaped = false;
            let ends = |byte: u8| {
                let was = std::mem::replace(&mut escaped, false);
                escaped = !was && byte == b'\\';
                !was && byte == b'"'
            };
            rest.bytes().skip(start).position(ends).map(|length| start + length + 1)
        };
        // A text may span lines, but not if its last quote is really the first of another.
        let is_whole = |&length: &usize| {
            let follows = rest[length..].chars().next().unwrap_or(' ');
            !rest[..length].contains('\n') || follows.is_whitespace() || ",:)]}/".contains(follows)
        };
        match length.filter(is_whole) {
            Some(length) => self.end_value(length, kind),
            None => return Err(self.report(start, "this text never ends", "close it with `\"`")),
        }
        Ok(())
    }

    fn character(&mut self) -> Result<(), Stop> {
        let rest = &self.source[self.at + 1..];
        let first = rest.chars().next().ok_or(Stop::Strange)?;
        let length = match first {
            '\\' => rest.get(2..).and_then(|rest| rest.find('\'')).ok_or(Stop::Strange)? + 2,
            _ => first.len_utf8(),
        };
        // An emoji picker adds a selector, which only says how a terminal should draw it.
        let after = rest[length..].trim_start_matches(['\u{FE0E}', '\u{FE0F}']);
        if !after.starts_with('\'') {
            return Err(Stop::Strange);
        }
        let kind = self.start_value('\'')?;
        self.mended[self.at + 1 + length] = b'\'';
        self.end_value(length + 2, kind);
        self.blank(rest.len() - after.len() - length);
        Ok(())
    }
}
