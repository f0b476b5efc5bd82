//! Reading a node as a type. Each reader reports a mismatch and returns `None`, so that the
//! caller can go on to the next fault.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::{Form, Node, Quoted};
use crate::compiler::Compiler;
use crate::limits::{MAX_NAME, MAX_TEXT};
use crate::report::{closest, listing};
use crate::{Problem, Span, number, unknown_name};

/// The longest time in a panel: a day, which keeps sums of times well within 32 bits.
const MAX_MS: u32 = 86_400_000;

impl Quoted {
    /// The problem, if it is longer than a text may be.
    pub fn within_limit(&self) -> Result<(), Problem> {
        match self.text.chars().nth(MAX_TEXT) {
            None => Ok(()),
            Some(_) => Err(Problem::new(
                "this text is too long",
                format!("use at most {MAX_TEXT} characters"),
            )),
        }
    }
}

impl Compiler<'_> {
    /// Reports that `node` is not `expected`, such as `example`.
    pub fn mismatch<T>(&mut self, node: &Node, expected: &str, example: &str) -> Option<T> {
        let found = match &node.form {
            Form::Call(_) => {
                node.name().map_or("values in brackets".into(), |name| format!("`{}`", name.text))
            }
            Form::List(_) => "a list".into(),
            Form::Map(_) => "a map".into(),
            Form::Text(_) => "text".into(),
            Form::Character(_) => "a character".into(),
            Form::Number(digits) => format!("the number {digits}"),
            Form::Other => "a range".into(),
        };
        let place = self.field_of(node).map_or(String::new(), |field| format!(" for `{field}`"));
        self.fail(
            node.head(),
            format!("expected {expected}{place}, found {found}"),
            format!("write it like {example}"),
        )
    }

    pub fn text<'n>(&mut self, node: &'n Node) -> Option<&'n Quoted> {
        match &node.form {
            Form::Text(text) => self.check(node.span, text.within_limit().map(|()| text)),
            form => {
                let example = match form {
                    Form::Number(digits) => digits,
                    _ => node.name().map_or("text", |name| &name.text),
                };
                self.mismatch(node, "text in double quotes", &format!("`\"{example}\"`"))
            }
        }
    }

    pub fn character(&mut self, node: &Node) -> Option<char> {
        match node.form {
            Form::Character(character) => Some(character),
            _ => self.mismatch(node, "one character in single quotes", "`'*'`"),
        }
    }

    pub fn boolean(&mut self, node: &Node) -> Option<bool> {
        match node.name().map(|name| name.text.as_str()) {
            Some("true") => Some(true),
            Some("false") => Some(false),
            _ => self.mismatch(node, "`true` or `false`", "`true`, without quotes"),
        }
    }

    /// A number in display units, as a count of its last decimal.
    pub fn fixed(&mut self, node: &Node, decimals: u8) -> Option<i32> {
        match &node.form {
            Form::Number(digits) => self.check(node.span, number::parse(digits, decimals)),
            _ => self.mismatch(node, "a number", "`5`, without quotes"),
        }
    }

    /// A whole number within `range`.
    pub fn whole<T>(&mut self, node: &Node, range: RangeInclusive<T>) -> Option<T>
    where
        T: TryFrom<i32> + PartialOrd + std::fmt::Display,
    {
        let Form::Number(digits) = &node.form else {
            return self.mismatch(node, "a whole number", "`5`, without quotes");
        };
        let value = number::parse(digits, 0).ok().and_then(|value| T::try_from(value).ok());
        value.filter(|value| range.contains(value)).or_else(|| {
            let subject = self.field_of(node).map_or("this".into(), |field| format!("`{field}`"));
            let cure = format!("use a whole number from {} to {}", range.start(), range.end());
            self.fail(node.span, format!("{subject} cannot be {digits}"), cure)
        })
    }

    /// A time in milliseconds, of at least `least`.
    pub fn milliseconds(&mut self, node: &Node, least: u32) -> Option<u32> {
        self.whole(node, least..=MAX_MS)
    }

    pub fn list<'n>(&mut self, node: &'n Node) -> Option<&'n [Node]> {
        match &node.form {
            Form::List(items) => Some(items),
            _ => self.mismatch(node, "a list", "`[.., ..]`, even for one entry"),
        }
    }

    /// Reads every entry of a list, and gives them all if none was wrong.
    pub fn each<'n, T>(
        &mut self,
        node: &'n Node,
        mut read: impl FnMut(&mut Self, &'n Node) -> Option<T>,
    ) -> Option<Vec<T>> {
        let entries: Vec<Option<T>> =
            self.list(node)?.iter().map(|entry| read(self, entry)).collect();
        entries.into_iter().collect()
    }

    /// Reads one value, or a list of at least one.
    pub fn one_or_more<T>(
        &mut self,
        node: &Node,
        mut read: impl FnMut(&mut Self, &Node) -> Option<T>,
    ) -> Option<Vec<T>> {
        match &node.form {
            Form::List(items) if items.is_empty() => {
                self.fail(node.span, "this list is empty", "give it at least one entry")
            }
            Form::List(_) => self.each(node, read),
            _ => Some(vec![read(self, node)?]),
        }
    }

    /// The entries of a map of some `kind` of thing, less those whose `key` is wrong or repeated.
    pub fn map<'n>(
        &mut self,
        node: &'n Node,
        kind: &str,
        mut key: impl FnMut(&mut Self, &'n Node) -> Option<String>,
    ) -> Vec<(String, &'n Node, &'n Node)> {
        let Form::Map(entries) = &node.form else {
            return self.mismatch(node, "a map", "`{key: value, ..}`").unwrap_or_default();
        };
        let mut seen = HashMap::new();
        let mut kept = Vec::new();
        for (key_node, value) in entries {
            if let Some(name) = key(self, key_node)
                && self.first_use(&mut seen, kind, &name, key_node.span)
            {
                kept.push((name, key_node, value));
            }
        }
        kept
    }

    /// A name in quotes.
    pub fn name(&mut self, node: &Node) -> Option<String> {
        let name = &self.text(node)?.text;
        if name.trim().is_empty() || name.trim() != name || name.contains(char::is_control) {
            return self.fail(
                node.span,
                "this cannot be a name",
                "use visible characters, with no blank at either end",
            );
        }
        if name.chars().count() > MAX_NAME {
            let cure = format!("use at most {MAX_NAME} characters");
            return self.fail(node.span, "this name is too long", cure);
        }
        Some(name.clone())
    }

    /// A name that is being declared. One without quotes is reported but kept, so that its uses
    /// are not reported too.
    pub fn declared_name(&mut self, node: &Node) -> Option<String> {
        self.name(node).or_else(|| node.name().map(|bare| bare.text.clone()))
    }

    /// Whether `name` is new to `seen`. If not, that is reported.
    pub fn first_use(
        &mut self,
        seen: &mut HashMap<String, Span>,
        kind: &str,
        name: &str,
        span: Span,
    ) -> bool {
        let first = *seen.entry(name.to_owned()).or_insert(span);
        if first != span {
            let problem = Problem::new(
                format!("the {kind} `{name}` is repeated"),
                "remove or rename one of the two",
            );
            self.error(span, problem).relate(first, "first here");
        }
        first == span
    }

    /// The entry of `table` that the call `node` names; `kind` says what they all are.
    pub fn pick<T: Copy>(&mut self, node: &Node, kind: &str, table: &[(&str, T)]) -> Option<T> {
        let names: Vec<&str> = table.iter().map(|(name, _)| *name).collect();
        let Some(name) = node.name() else {
            let article = if kind.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
            let meant = match &node.form {
                Form::Text(text) => closest(&text.text, names.iter().copied()),
                _ => None,
            };
            let example = listing(meant.as_ref().map_or(&names, std::slice::from_ref));
            let expected = format!("{article} {kind}");
            return self.mismatch(node, &expected, &format!("{example}, without quotes"));
        };
        // Keys take any letter case, as they do in steps.
        let is = |known: &str| {
            known == name.text || (kind == "key" && known.eq_ignore_ascii_case(&name.text))
        };
        let found = table.iter().find(|(known, _)| is(known)).map(|(_, value)| *value);
        self.check(name.span, found.ok_or_else(|| unknown_name(kind, &name.text, names)))
    }

    /// Like [`Self::pick`], for names that take no values.
    pub fn word<T: Copy>(&mut self, node: &Node, kind: &str, table: &[(&str, T)]) -> Option<T> {
        let value = self.pick(node, kind, table)?;
        self.arguments::<0>(node, &format!("`{}`", node.name()?.text)).map(|_| value)
    }

    /// The `N` unnamed values of a call, such as `example`.
    pub fn arguments<'n, const N: usize>(
        &mut self,
        node: &'n Node,
        example: &str,
    ) -> Option<&'n [Node; N]> {
        let Form::Call(call) = &node.form else {
            return self.mismatch(node, "values in brackets", example);
        };
        match call.items.as_slice().try_into() {
            Ok(items) if call.fields.is_empty() => Some(items),
            _ => {
                let wanted = match N {
                    0 => "no values".to_owned(),
                    _ => crate::report::count(N, "unnamed value"),
                };
                let subject = node.name().map_or("this".into(), |name| format!("`{}`", name.text));
                self.fail(
                    node.head(),
                    format!("{subject} takes {wanted}"),
                    format!("write it like {example}"),
                )
            }
        }
    }
}
