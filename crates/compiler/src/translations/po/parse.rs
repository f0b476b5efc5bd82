//! Splitting a file into entries.

use super::Entry;
use crate::syntax::Quoted;
use crate::{Diagnostic, Problem, Span, unknown_name};

const KEYWORDS: [&str; 4] = ["msgctxt", "msgid", "msgid_plural", "msgstr"];

/// The part of an entry that strings are added to.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Part {
    Comments,
    Context,
    Id,
    Plural,
    Text,
    OtherText,
}

struct Parser<'t> {
    file: &'t str,
    /// What is added to an offset in the file to make a span.
    base: usize,
    entries: Vec<Entry<'t>>,
    entry: Entry<'t>,
    part: Part,
}

type Fault<'t> = (&'t str, Problem);

/// The entries of `file`, or its first fault. Spans count from `base`.
pub(crate) fn parse(file: &str, base: usize) -> Result<Vec<Entry<'_>>, Box<Diagnostic>> {
    let mut parser =
        Parser { file, base, entries: Vec::new(), entry: Entry::default(), part: Part::Comments };
    let mut lines = file.split(['\n', '\r']).map(str::trim_ascii).filter(|line| !line.is_empty());
    match lines.try_for_each(|line| parser.line(line)).and_then(|()| parser.finish()) {
        Ok(()) => Ok(parser.entries),
        Err((part, problem)) => Err(Diagnostic::error(parser.span(part), problem).into()),
    }
}

impl<'t> Parser<'t> {
    fn span(&self, part: &str) -> Span {
        let Span { start, end } = Span::of(part, self.file);
        Span::new(self.base + start, self.base + end)
    }

    fn line(&mut self, whole: &'t str) -> Result<(), Fault<'t>> {
        let obsolete = whole.strip_prefix("#~").map(str::trim_ascii);
        let line = obsolete.filter(|rest| rest.starts_with("msg") || rest.starts_with('"'));
        let (line, obsolete) = (line.unwrap_or(whole), line.is_some());
        if line.starts_with('#') {
            if self.part >= Part::Text {
                self.finish()?;
            }
            self.entry.comments.push(line);
            return Ok(());
        }
        let (keyword, strings) = line.split_at(line.find(['"', ' ', '\t']).unwrap_or(line.len()));
        if !keyword.is_empty() {
            self.keyword(keyword)?;
        } else if self.part == Part::Comments {
            return Err((
                line,
                Problem::new("this text belongs to nothing", "put `msgid` before it"),
            ));
        }
        self.entry.obsolete |= obsolete;
        self.entry.body.push(line);
        let mut rest = strings.trim_ascii();
        while !rest.is_empty() && !rest.starts_with('#') {
            rest = self.string(rest)?.trim_ascii();
        }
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
            self.finish()?;
        }
        let in_order = part > self.part || part == Part::OtherText;
        if !in_order || (part > Part::Id && self.entry.id.is_none()) {
            let cure = "write an entry as `msgctxt`, if it has one, then `msgid`, then `msgstr`";
            return Err((keyword, Problem::new(format!("this `{keyword}` is out of place"), cure)));
        }
        self.part = part;
        let empty = Quoted::implied("", self.span(keyword));
        if let Some(target) = self.target() {
            *target = Some(empty);
        }
        Ok(())
    }

    fn target(&mut self) -> Option<&mut Option<Quoted>> {
        match self.part {
            Part::Context => Some(&mut self.entry.context),
            Part::Id => Some(&mut self.entry.id),
            Part::Text => Some(&mut self.entry.text),
            _ => None,
        }
    }

    /// Adds the string that starts `line` to the current part, and gives what follows it.
    fn string(&mut self, line: &'t str) -> Result<&'t str, Fault<'t>> {
        let Some(mut rest) = line.strip_prefix('"') else {
            let cure = "put it in double quotes, and write `\\\"` for a quote within it";
            return Err((line, Problem::new("this text is outside the quotes", cure)));
        };
        let mut runs = Vec::new();
        while !rest.starts_with('"') {
            let (text, length) = match rest.find(['"', '\\']) {
                Some(0) => escape(rest).map(|(character, length)| (character.into(), length))?,
                Some(length) => (rest[..length].to_owned(), length),
                None => {
                    return Err((line, Problem::new("this `\"` is never closed", "add the `\"`")));
                }
            };
            runs.push((text, self.span(rest).start));
            rest = &rest[length..];
        }
        let span = self.span(&line[..=line.len() - rest.len()]);
        if let Some(Some(target)) = self.target() {
            let start = if target.text.is_empty() { span.start } else { target.span.start };
            target.span = Span::new(start, span.end);
            runs.iter().for_each(|(text, at)| target.append(text, *at));
        }
        Ok(&rest[1..])
    }

    fn finish(&mut self) -> Result<(), Fault<'t>> {
        let entry = std::mem::take(&mut self.entry);
        if let Some(line) = entry.body.first().filter(|_| self.part < Part::Text) {
            return Err((line, Problem::new("this entry has no `msgstr`", "add `msgstr \"\"`")));
        }
        self.part = Part::Comments;
        if !entry.body.is_empty() || !entry.comments.is_empty() {
            self.entries.push(entry);
        }
        Ok(())
    }
}

/// The character that the escape at the start of `text` stands for, and the escape's length.
fn escape(text: &str) -> Result<(char, usize), Fault<'_>> {
    let number = |skip: usize, most: usize, radix: u32| {
        let digits = text[skip..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
        let code = u8::from_str_radix(&text[skip..skip + digits], radix).ok()?;
        code.is_ascii().then_some((char::from(code), skip + digits))
    };
    let letter = text[1..].chars().next().unwrap_or(' ');
    let found = match letter {
        '"' | '\\' => Some((letter, 2)),
        '0'..='7' => number(1, 3, 8),
        'x' => number(2, 2, 16),
        _ => "abtnvfr".find(letter).map(|index| (char::from(7 + index as u8), 2)),
    };
    let cure = "type the character itself, or `\\\\` for a backslash";
    found.ok_or_else(|| (&text[..text.ceil_char_boundary(2)], Problem::new("unknown escape", cure)))
}
