//! From text to nodes. `ron` checks the syntax and splits each value into raw parts, whose
//! addresses give their places.

use std::fmt;

use ron::error::{Error, Position, SpannedError};
use ron::value::RawValue;
use serde::Deserializer;
use serde::de::{DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::scan::{Scanned, scan};
use super::{Call, Form, Name, Node, Quoted};
use crate::{Diagnostic, Problem, Span, compose};

/// Parses `source`. The usual slips are reported and mended, so that later faults show too.
pub(crate) fn parse(source: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Node> {
    let Scanned { text, unclosed } = scan(source, diagnostics)?;
    // `ron` refuses a raw value that ends inside a comment.
    let text = text + "\n";
    let options = ron::Options::default().with_recursion_limit(4 * crate::limits::MAX_DEPTH);
    let error = match options.from_str::<IgnoredAny>(&text).and_then(|_| options.from_str(&text)) {
        Ok(raw) => return Some(node(raw, &text)),
        Err(error) => error,
    };
    let mut fault = explain(&error, &text);
    if let Some(bracket) = unclosed {
        fault.relate(bracket, "this bracket is not closed");
    }
    diagnostics.push(fault);
    None
}

fn offset(text: &str, position: &Position) -> usize {
    let line_start: usize =
        text.split_inclusive('\n').take(position.line.saturating_sub(1)).map(str::len).sum();
    let column: usize =
        text[line_start..].chars().take(position.col.saturating_sub(1)).map(char::len_utf8).sum();
    line_start + column
}

fn explain(error: &SpannedError, text: &str) -> Diagnostic {
    let end = text.trim_end().len();
    let at = offset(text, &error.span.end).min(end);
    let found = text[at..end].chars().next();
    let problem = match (&error.code, found) {
        _ if end == 0 => {
            Problem::new("the file is empty", "start with `Ui(size: (16, 2), screens: {..})`")
        }
        (Error::ExceededRecursionLimit, _) => Problem::new(
            "the panel is nested too deeply",
            "move inner parts to screens of their own",
        ),
        (Error::InvalidEscape(_), _) => {
            Problem::new("unknown escape", "write `\\\\` for a backslash")
        }
        (Error::ExpectedChar, _) => {
            Problem::new("single quotes hold one character", "put text in double quotes")
        }
        (_, None) => Problem::new("the file ends too early", "close every `(`, `[` and `{`"),
        (_, Some(quote @ ('“' | '”' | '„' | '‘' | '’'))) => {
            Problem::new(format!("`{quote}` is a curly quote"), "use a straight one, `\"` or `'`")
        }
        (_, Some(control)) if control.is_control() => Problem::new(
            format!("the file holds the control character `{}`", control.escape_default()),
            "remove it, and save the file as plain text",
        ),
        (Error::ExpectedComma, Some(bracket @ (')' | ']' | '}'))) => Problem::new(
            format!("this `{bracket}` closes the wrong bracket"),
            "close the innermost open bracket first",
        ),
        (Error::SuggestRawIdentifier(name), _) if name.starts_with(char::is_numeric) => {
            Problem::new(
                format!("expected a field's name, not `{name}`"),
                "write decimals with a point, as in `30.5`, and fields as `name: value`",
            )
        }
        (Error::ExpectedComma, Some('x' | 'X' | '×')) if text[..at].ends_with(char::is_numeric) => {
            Problem::new("a size is not written with an `x` here", "write it like `(16, 2)`")
        }
        (Error::ExpectedMapColon, _) => Problem::new(
            "expected a name and a colon here",
            "write it like `name: value`, or close the bracket before it",
        ),
        (Error::ExpectedComma, Some(found)) => Problem::new(
            format!("expected a comma before `{found}`"),
            "put `,` between values and `:` after a field's name, and check the quotes before this",
        ),
        (Error::TrailingCharacters, _) => Problem::new(
            "there is more after the panel's end",
            "remove it, or a `)` that came too early",
        ),
        (code, _) => {
            let cause = code.to_string();
            let (first, rest) = cause.split_at(cause.ceil_char_boundary(1));
            Problem::new(
                first.to_lowercase() + rest,
                "write fields as `name: value`, with commas between them",
            )
        }
    };
    Diagnostic::error(Span::new(at, at + found.map_or(0, char::len_utf8)), problem)
}

fn node(raw: &RawValue, source: &str) -> Node {
    let text = raw.trim().get_ron();
    let span = Span::of(text, source);
    let form = form(text, source).unwrap_or(Form::Other);
    match form {
        Form::Call(Call { name: Some(name), mut items, .. })
            if name.text == "Some" && items.len() == 1 =>
        {
            items.remove(0)
        }
        form => Node { span, form },
    }
}

fn form(text: &str, source: &str) -> Option<Form> {
    let name_end = text.find(|c: char| !unicode_ident::is_xid_continue(c)).unwrap_or(text.len());
    let (name, rest) = text.split_at(name_end);
    Some(match text.chars().next()? {
        '[' => Form::List(
            ron::from_str::<Vec<&RawValue>>(text)
                .ok()?
                .iter()
                .map(|raw| node(raw, source))
                .collect(),
        ),
        '{' => ron::Deserializer::from_str(text).ok()?.deserialize_map(Entries { source }).ok()?,
        '\'' => Form::Character(ron::from_str(text).ok()?),
        '0'..='9' | '+' | '-' | '.' => Form::Number(text.to_owned()),
        _ if name == "b" && rest.starts_with(['"', '\'']) => Form::Other,
        _ if matches!(name, "" | "r") && rest.starts_with(['"', '#']) => {
            Form::Text(quoted(text, Span::of(text, source))?)
        }
        _ => {
            let mut call = match rest {
                "" => Call::default(),
                _ => ron::Deserializer::from_str(rest)
                    .ok()?
                    .deserialize_any(Arguments { source })
                    .ok()?,
            };
            call.name = (!name.is_empty())
                .then(|| Name { text: name.to_owned(), span: Span::of(name, source) });
            Form::Call(call)
        }
    })
}

fn quoted(literal: &str, span: Span) -> Option<Quoted> {
    let text: String = ron::from_str(literal).ok()?;
    let mut at = literal.find('"')? + 1;
    let mut anchors = vec![(0, span.start + at)];
    for (offset, character) in text.char_indices().filter(|_| literal.starts_with('"')) {
        // A backslash at the end of a line joins it to the next.
        while let Some(next) = literal.get(at..)?.strip_prefix("\\\n") {
            at = literal.len() - next.trim_ascii_start().len();
            anchors.push((offset, span.start + at));
        }
        let escape = match literal.as_bytes().get(at..)? {
            [b'\\', b'u', ..] => literal[at..].find('}')? + 1,
            [b'\\', b'x', ..] => 4 * character.len_utf8(),
            [b'\\', ..] => 2,
            _ => 0,
        };
        at += if escape > 0 { escape } else { character.len_utf8() };
        if escape > 0 {
            anchors.push((offset + character.len_utf8(), span.start + at));
        }
    }
    // An accent written as an escape is joined only now.
    let composed = compose(&text);
    Some(if composed == text {
        Quoted { text, span, anchors }
    } else {
        Quoted::implied(&composed, span)
    })
}

/// Visits `{key: value, ..}`, keeping repeated keys.
struct Entries<'s> {
    source: &'s str,
}

impl<'de> Visitor<'de> for Entries<'_> {
    type Value = Form;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Form, A::Error> {
        let mut entries = Vec::new();
        while let Some((key, value)) = map.next_entry()? {
            entries.push((node(key, self.source), node(value, self.source)));
        }
        Ok(Form::Map(entries))
    }
}

/// Visits `()`, `(a, b)` or `(name: value, ..)`.
struct Arguments<'s> {
    source: &'s str,
}

impl<'de> Visitor<'de> for Arguments<'_> {
    type Value = Call;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("values in brackets")
    }

    fn visit_unit<E>(self) -> Result<Call, E> {
        Ok(Call::default())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Call, A::Error> {
        let mut call = Call::default();
        while let Some(item) = items.next_element()? {
            call.items.push(node(item, self.source));
        }
        Ok(call)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<Call, A::Error> {
        let mut call = Call::default();
        while let Some(name) = fields.next_key_seed(FieldName { source: self.source })? {
            call.fields.push((name, node(fields.next_value()?, self.source)));
        }
        Ok(call)
    }
}

/// Visits a field's name, which `ron` hands over as a slice of the source.
struct FieldName<'s> {
    source: &'s str,
}

impl<'de> DeserializeSeed<'de> for FieldName<'_> {
    type Value = Name;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Name, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl Visitor<'_> for FieldName<'_> {
    type Value = Name;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a field's name")
    }

    fn visit_str<E>(self, name: &str) -> Result<Name, E> {
        Ok(Name { text: name.to_owned(), span: Span::of(name, self.source) })
    }
}
