//! Splitting a file into entries.

use super::{Entry, quote};
use crate::report::{Diagnostic, Problem, Span, unknown_name};
use crate::syntax::Quoted;

const KEYWORDS: [&str; 4] = ["msgctxt", "msgid", "msgid_plural", "msgstr"];

/// The part of an entry that strings are added to.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Part {
    #[default]
    Comments,
    Context,
    Id,
    Plural,
    Text,
    OtherText,
}

#[derive(Default)]
struct Parser<'t> {
    file: &'t str,
    /// What is added to an offset in the file to make a span.
    base: usize,
    entries: Vec<Entry<'t>>,
    entry: Entry<'t>,
    /// The entry's first line that is no comment.
    first_line: Option<&'t str>,
    part: Part,
    /// Whether gettext reads the line so far as we do.
    is_portable: bool,
    faults: Vec<Diagnostic>,
    /// Whether the entry has a fault, so that its order says nothing.
    damaged: bool,
}

type Fault<'t> = (&'t str, Problem);

/// The sound entries of `file`, and its faults. Spans count from `base`.
pub(crate) fn parse(file: &str, base: usize) -> (Vec<Entry<'_>>, Vec<Diagnostic>) {
    let mut parser = Parser { file, base, ..Parser::default() };
    for line in file.split(['\n', '\r']).map(str::trim_ascii).filter(|line| !line.is_empty()) {
        if let Err(fault) = parser.line(line) {
            parser.report(fault);
        }
        if parser.faults.len() > Diagnostic::MOST_SHOWN {
            break;
        }
    }
    parser.finish();
    (parser.entries, parser.faults)
}

impl<'t> Parser<'t> {
    fn span(&self, part: &str) -> Span {
        let Span { start, end } = Span::of(part, self.file);
        Span::new(self.base + start, self.base + end)
    }

    fn report(&mut self, (part, problem): Fault<'_>) {
        self.faults.push(Diagnostic::error(self.span(part), problem));
        self.damaged = true;
    }

    fn line(&mut self, whole: &'t str) -> Result<(), Fault<'t>> {
        let obsolete = whole.strip_prefix("#~").map(str::trim_ascii);
        let line = obsolete.filter(|rest| rest.starts_with("msg") || rest.starts_with('"'));
        let (line, obsolete) = (line.unwrap_or(whole), line.is_some());
        if line.starts_with('#') {
            if self.part >= Part::Text {
                self.finish();
            }
            self.entry.comments.push(line.into());
            return Ok(());
        }
        let (keyword, strings) = line.split_at(line.find(['"', ' ', '\t']).unwrap_or(line.len()));
        if !keyword.is_empty() {
            self.keyword(keyword)?;
        } else if self.part == Part::Comments && !self.damaged {
            return Err((
                line,
                Problem::new("this text belongs to nothing", "put `msgid` before it"),
            ));
        }
        self.entry.obsolete |= obsolete;
        self.first_line.get_or_insert(line);
        let before = self.entry.fields.last().map_or(0, |(_, text)| text.text.len());
        let mut rest = strings.trim_ascii();
        self.is_portable = !rest.is_empty();
        while !rest.is_empty() && !rest.starts_with('#') {
            rest = self.string(rest)?.trim_ascii();
        }
        // A comment after a string is just a note, whatever it starts with.
        let note = rest.get(1..).map(str::trim_ascii).filter(|note| !note.is_empty());
        self.entry.comments.extend(note.map(|note| format!("# {note}").into()));
        self.entry.body.push(match self.entry.fields.last() {
            Some((_, text)) if !self.is_portable || !rest.is_empty() => {
                format!("{keyword} {}", quote(&text.text[before..])).trim_start().to_owned().into()
            }
            _ => line.into(),
        });
        Ok(())
    }

    fn keyword(&mut self, keyword: &'t str) -> Result<(), Fault<'t>> {
        let part = match keyword {
            "msgctxt" => Part::Context,
            "msgid" => Part::Id,
            "msgid_plural" => Part::Plural,
            "msgstr" | "msgstr[0]" => Part::Text,
            _ if keyword.starts_with("msgstr[") => Part::OtherText,
            _ => return Err((keyword, unknown_name("keyword", keyword, KEYWORDS))),
        };
        if part <= Part::Id && self.part >= Part::Id {
            self.finish();
        }
        let in_order = part > self.part || part == Part::OtherText;
        if !self.damaged && (!in_order || (part > Part::Id && self.part < Part::Id)) {
            let help = "write an entry as `msgctxt`, if it has one, then `msgid`, then `msgstr`";
            return Err((keyword, Problem::new(format!("this `{keyword}` is out of place"), help)));
        }
        self.part = part;
        self.entry.fields.push((keyword, Quoted::implied("", self.span(keyword))));
        Ok(())
    }

    /// Adds the string that starts `line` to the current part, and gives what follows it.
    fn string(&mut self, line: &'t str) -> Result<&'t str, Fault<'t>> {
        let Some(mut rest) = line.strip_prefix('"') else {
            let help = "put it in double quotes, and write `\\\"` for a quote within it";
            return Err((line, Problem::new("this text is outside the quotes", help)));
        };
        let was_empty = self.entry.fields.last().is_none_or(|(_, text)| text.text.is_empty());
        while !rest.starts_with('"') {
            let mut bytes = [0; 4];
            let (run, length) = match rest.find(['"', '\\']) {
                Some(0) => {
                    let (character, length) = escape(rest)?;
                    self.is_portable &= is_portable(&rest[..length], &rest[length..]);
                    (&*character.encode_utf8(&mut bytes), length)
                }
                Some(length) => (&rest[..length], length),
                None => {
                    return Err((line, Problem::new("this `\"` is never closed", "add the `\"`")));
                }
            };
            let at = self.span(rest).start;
            self.entry.fields.last_mut().into_iter().for_each(|(_, text)| text.append(run, at));
            rest = &rest[length..];
        }
        let span = self.span(&line[..=line.len() - rest.len()]);
        if let Some((_, text)) = self.entry.fields.last_mut() {
            text.span = Span::new(if was_empty { span.start } else { text.span.start }, span.end);
        }
        Ok(&rest[1..])
    }

    fn finish(&mut self) {
        let entry = std::mem::take(&mut self.entry);
        if let Some(line) =
            self.first_line.take().filter(|_| self.part < Part::Text && !self.damaged)
        {
            self.report((line, Problem::new("this entry has no `msgstr`", "add `msgstr \"\"`")));
        }
        let is_empty = entry.body.is_empty() && entry.comments.is_empty();
        if !is_empty && !self.damaged {
            self.entries.push(entry);
        }
        (self.part, self.damaged) = (Part::Comments, false);
    }
}

/// gettext lacks two of C's escapes, and takes as many hexadecimal digits as `follow` an `escape`.
fn is_portable(escape: &str, follow: &str) -> bool {
    let runs_on = escape.contains('x') && follow.starts_with(|it: char| it.is_ascii_hexdigit());
    !runs_on && !escape.ends_with(['\'', '?'])
}

/// The character that the escapes at the start of `text` stand for, and their length. Numbers are
/// the bytes of its UTF-8, as `msgcat --escape` writes them.
fn escape(text: &str) -> Result<(char, usize), Fault<'_>> {
    let (mut bytes, mut length) = (Vec::new(), 0);
    while let Some((byte, more)) = escaped_byte(&text[length..]) {
        bytes.push(byte);
        length += more;
        match std::str::from_utf8(&bytes).map(|it| it.chars().next()) {
            Ok(Some(character)) => return Ok((character, length)),
            Err(error) if error.error_len().is_none() => {}
            _ => break,
        }
    }
    if bytes.is_empty() {
        let help = "type the character itself, or `\\\\` for a backslash";
        return Err((&text[..text.ceil_char_boundary(2)], Problem::new("unknown escape", help)));
    }
    let help = "type the character itself, or convert the file with `msgconv --to-code=UTF-8`";
    Err((&text[..length], Problem::new("these escaped bytes are not UTF-8", help)))
}

/// The byte that the escape at the start of `text` stands for, and the escape's length.
fn escaped_byte(text: &str) -> Option<(u8, usize)> {
    let number = |skip: usize, most: usize, radix: u32| {
        let digits = text[skip..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
        Some((u8::from_str_radix(&text[skip..skip + digits], radix).ok()?, skip + digits))
    };
    match text.strip_prefix('\\')?.chars().next()? {
        letter @ ('"' | '\\' | '\'' | '?') => Some((letter as u8, 2)),
        '0'..='7' => number(1, 3, 8),
        'x' => number(2, 2, 16),
        letter => "abtnvfr".find(letter).map(|index| (7 + index as u8, 2)),
    }
}
