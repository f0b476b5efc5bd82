//! Reading a node as a type. Each reader reports a mismatch and returns `None`, so that the
//! caller can go on to the next fault.

use std::collections::HashMap;
use std::fmt::Display;
use std::ops::RangeInclusive;

use super::{Contents, Family, Fields, Form, Type};
use crate::limits::MAX_NAME;
use crate::report::{
    Mentions, Problem, Report, Reporter, Span, closest, count, listing, unknown_name,
};
use crate::syntax::{Data, Node, Quoted, number};

#[derive(Default)]
pub(crate) struct Reader {
    pub reporter: Reporter,
    /// The place and the name of the innermost field that is being read.
    field: Option<(Span, &'static str)>,
    /// Whether to pass over values that have no place, as a stray bracket leaves them.
    is_lenient: bool,
    /// The panel's components, for which an unknown form may be a slip.
    pub components: Vec<String>,
    /// Where names stand, if an editor asks.
    pub mentions: Option<Mentions>,
}

impl Reader {
    /// A reader that makes the most of a tree that is known to be damaged.
    pub fn lenient() -> Reader {
        Reader { is_lenient: true, ..Reader::default() }
    }
}

impl Report for Reader {
    fn reporter(&mut self) -> &mut Reporter {
        &mut self.reporter
    }
}

impl Read for Reader {
    fn reader(&mut self) -> &mut Reader {
        self
    }
}

/// The problem of a `subject` that is `value`, and should be a whole number in `range`.
pub(crate) fn out_of_range(
    subject: &str,
    value: impl Display,
    range: RangeInclusive<impl Display>,
) -> Problem {
    let help = format!("use a whole number from {} to {}", range.start(), range.end());
    Problem::new(format!("{subject} cannot be {value}"), help)
}

/// Something that has a [`Reader`].
pub(crate) trait Read: Report + Sized {
    fn reader(&mut self) -> &mut Reader;

    /// Reads `node`, which messages call the field `name`.
    fn as_field<'n, T>(
        &mut self,
        name: &'static str,
        node: &'n Node,
        read: impl FnOnce(&mut Self, &'n Node) -> T,
    ) -> T {
        let outer = self.reader().field.replace((node.span, name));
        let value = read(self, node);
        self.reader().field = outer;
        value
    }

    fn field_of(&mut self, node: &Node) -> Option<&'static str> {
        self.reader().field.filter(|(span, _)| *span == node.span).map(|(_, name)| name)
    }

    /// Reports that `node` is not `expected`, such as `example`.
    fn mismatch<T>(&mut self, node: &Node, expected: &str, example: &str) -> Option<T> {
        let found = match &node.data {
            Data::Call(_) => {
                node.name().map_or("values in brackets".into(), |name| format!("`{}`", name.text))
            }
            Data::List(_) => "a list".into(),
            Data::Map(_) => "a map".into(),
            Data::Text(Quoted { text, is_number: true, .. }) => format!("the number {text}"),
            Data::Text(_) => "text".into(),
            Data::Character(_) => "a character".into(),
            Data::Number(digits) => format!("the number {digits}"),
            Data::Other => "a range".into(),
        };
        let place = self.field_of(node).map_or(String::new(), |field| format!(" for `{field}`"));
        let message = format!("expected {expected}{place}, found {found}");
        // A name may be that of a component in another file.
        self.refuse(node.head(), message, format!("write it like {example}")).is_local =
            node.name().is_none();
        None
    }

    fn text<'n>(&mut self, node: &'n Node) -> Option<&'n Quoted> {
        let example = match &node.data {
            Data::Text(text) => return self.check(node.span, text.within_limit().map(|()| text)),
            Data::Number(digits) => digits,
            _ => node.name().map_or("text", |name| &name.text),
        };
        self.mismatch(node, "text in double quotes", &format!("`\"{example}\"`"))
    }

    fn character(&mut self, node: &Node) -> Option<char> {
        match node.data {
            Data::Character(character) => Some(character),
            _ => self.mismatch(node, "one character in single quotes", "`'*'`"),
        }
    }

    fn boolean(&mut self, node: &Node) -> Option<bool> {
        match node.word() {
            "true" => Some(true),
            "false" => Some(false),
            _ => self.mismatch(node, "`true` or `false`", &unquoted(node, "`true`")),
        }
    }

    /// A number in display units, as a count of its last decimal.
    fn fixed(&mut self, node: &Node, decimals: u8) -> Option<i32> {
        match node.digits() {
            Some(digits) => self.check(node.span, number::parse(digits, decimals)),
            None => {
                let mut example = unquoted(node, "`5`");
                if let (Data::Text(text), Some(limit @ ("min" | "max"))) =
                    (&node.data, self.field_of(node))
                    && text.text.contains(char::is_alphabetic)
                {
                    example += &format!("; `{limit}_from` takes an expression");
                }
                self.mismatch(node, "a number", &example)
            }
        }
    }

    /// A whole number within `range`.
    fn whole<T: TryFrom<i32> + PartialOrd + Display>(
        &mut self,
        node: &Node,
        range: RangeInclusive<T>,
    ) -> Option<T> {
        let Some(digits) = node.digits() else {
            return self.mismatch(node, "a whole number", &unquoted(node, "`5`"));
        };
        let value = number::parse(digits, 0).ok().and_then(|value| T::try_from(value).ok());
        value.filter(|value| range.contains(value)).or_else(|| {
            let subject = self.field_of(node).map_or("this".into(), |field| format!("`{field}`"));
            self.error(node.span, out_of_range(&subject, digits, range)).local();
            None
        })
    }

    /// A whole number within the range of `kind`, or of its first alternative.
    fn typed_whole<T: TryFrom<u32>>(&mut self, node: &Node, kind: Type) -> Option<T> {
        match kind {
            Type::Whole(min, max) => self.whole(node, min..=max)?.try_into().ok(),
            Type::Either([first, ..]) => self.typed_whole(node, *first),
            _ => unreachable!("the schema says that this is no whole number"),
        }
    }

    /// One of the words of `kind`, of its first alternative, or of its entries.
    fn typed_word(&mut self, node: &Node, kind: Type) -> Option<&'static str> {
        match kind {
            Type::Word(noun, words) => Some(words[self.word(node, noun, words)?]),
            Type::Either([inner, ..]) | Type::List(inner) => self.typed_word(node, *inner),
            _ => unreachable!("the schema says that this is no word"),
        }
    }

    fn list<'n>(&mut self, node: &'n Node) -> Option<&'n [Node]> {
        match &node.data {
            Data::List(items) => Some(items),
            _ => self.mismatch(node, "a list", "`[.., ..]`, even for one entry"),
        }
    }

    /// Reads every entry of a list, and gives them all if none was wrong.
    fn each<'n, T>(
        &mut self,
        node: &'n Node,
        mut read: impl FnMut(&mut Self, &'n Node) -> Option<T>,
    ) -> Option<Vec<T>> {
        let entries = self.list(node)?;
        let mut all = Some(Vec::with_capacity(entries.len()));
        for entry in entries {
            match (read(self, entry), &mut all) {
                (Some(value), Some(all)) => all.push(value),
                _ => all = None,
            }
        }
        all
    }

    /// The same for a list that must have an entry.
    fn some<'n, T>(
        &mut self,
        node: &'n Node,
        read: impl FnMut(&mut Self, &'n Node) -> Option<T>,
    ) -> Option<Vec<T>> {
        let entries = self.each(node, read)?;
        if entries.is_empty() {
            return self.fail_locally(
                node.span,
                "this list is empty",
                "give it at least one entry",
            );
        }
        Some(entries)
    }

    /// Reads one value, or a list of at least one.
    fn one_or_more<T>(
        &mut self,
        node: &Node,
        mut read: impl FnMut(&mut Self, &Node) -> Option<T>,
    ) -> Option<Vec<T>> {
        match &node.data {
            Data::List(_) => self.some(node, read),
            _ => Some(vec![read(self, node)?]),
        }
    }

    fn entries<'n>(&mut self, node: &'n Node) -> &'n [(Node, Node)] {
        match &node.data {
            Data::Map(entries) => entries,
            _ => self.mismatch(node, "a map", "`{key: value, ..}`").unwrap_or_default(),
        }
    }

    /// The entries of a map of some `kind` of thing, less those whose `key` is wrong or repeated.
    fn map<'n, K: Display>(
        &mut self,
        node: &'n Node,
        kind: &str,
        key: impl FnMut(&mut Self, &'n Node) -> Option<K>,
    ) -> Vec<(K, &'n Node, &'n Node)> {
        let entries = self.entries(node);
        self.keyed(entries, kind, key)
    }

    /// Like [`map`](Self::map), for a caller that has counted the `entries` first.
    fn keyed<'n, K: Display>(
        &mut self,
        entries: &'n [(Node, Node)],
        kind: &str,
        mut key: impl FnMut(&mut Self, &'n Node) -> Option<K>,
    ) -> Vec<(K, &'n Node, &'n Node)> {
        let (mut seen, mut kept) = (HashMap::new(), Vec::new());
        for (key_node, value) in entries {
            if let Some(name) = key(self, key_node)
                && self.first_use(&mut seen, kind, &name.to_string(), key_node.span)
            {
                kept.push((name, key_node, value));
            }
        }
        kept
    }

    /// A name in quotes.
    fn name(&mut self, node: &Node) -> Option<String> {
        let name = &self.text(node)?.text;
        if name.trim().is_empty() || name.trim() != name || name.contains(char::is_control) {
            return self.fail(
                node.span,
                "this cannot be a name",
                "use visible characters, with no blank at either end",
            );
        }
        if name.chars().count() > MAX_NAME {
            return self.fail(
                node.span,
                "this name is too long",
                format!("use at most {MAX_NAME} characters"),
            );
        }
        Some(name.clone())
    }

    /// A name that is being declared. One without quotes is reported but kept, so that its uses
    /// are not reported too.
    fn declared_name(&mut self, node: &Node) -> Option<String> {
        self.name(node).or_else(|| node.name().map(|bare| bare.text.clone()))
    }

    /// The index among `names` of the one that the call `node` has; `kind` says what they all are.
    fn pick(&mut self, node: &Node, kind: &str, names: &[&str]) -> Option<usize> {
        let Some(name) = node.name() else {
            let article = if kind.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
            let meant = match &node.data {
                Data::Text(text) => closest(&text.text, names.iter().copied()),
                _ => None,
            };
            let example = listing(meant.as_ref().map_or(names, std::slice::from_ref));
            return self.mismatch(node, &format!("{article} {kind}"), &unquoted(node, &example));
        };
        // Keys take any letter case, as they do in steps.
        let is = |known: &&str| {
            *known == name.text || (kind == "key" && known.eq_ignore_ascii_case(&name.text))
        };
        let found = names.iter().position(is);
        self.check(
            name.span,
            found.ok_or_else(|| unknown_name(kind, &name.text, names.iter().copied())),
        )
    }

    /// Like [`Self::pick`], for names that take no values.
    fn word(&mut self, node: &Node, kind: &str, names: &[&str]) -> Option<usize> {
        let index = self.pick(node, kind, names)?;
        self.values::<0>(node, &format!("`{}`", node.word())).map(|_| index)
    }

    /// Which form of `family` the call `node` is.
    fn form(&mut self, node: &Node, family: &Family) -> Option<&'static Form> {
        family.form(node.word()).or_else(|| {
            let names = Vec::from_iter(family.forms.iter().map(|form| form.name));
            let own = self.reader().components.iter().map(String::as_str);
            let meant = closest(node.word(), names.iter().copied().chain(own));
            if let Some(meant) = meant.filter(|it| !names.contains(it) && *it != node.word()) {
                let problem = unknown_name(family.noun, node.word(), [meant]);
                return self.check(node.head(), Err(problem));
            }
            Some(family.forms[self.pick(node, family.noun, &names)?])
        })
    }

    /// The `N` unnamed values of `node`, which is a `form`.
    fn arguments<'n, const N: usize>(
        &mut self,
        node: &'n Node,
        form: &Form,
    ) -> Option<&'n [Node; N]> {
        match form.contents {
            Contents::Arguments(types, example) if types.len() == N => self.values(node, example),
            _ => unreachable!("the schema gives `{}` other contents", form.name),
        }
    }

    /// The `N` unnamed values of a call, such as `example`.
    fn values<'n, const N: usize>(
        &mut self,
        node: &'n Node,
        example: &str,
    ) -> Option<&'n [Node; N]> {
        let Data::Call(call) = &node.data else {
            return self.mismatch(node, "values in brackets", example);
        };
        let fits = call.items.len() == N && call.fields.is_empty() || self.reader().is_lenient;
        call.items.first_chunk().filter(|_| fits).or_else(|| {
            let wanted = if N == 0 { "no values".to_owned() } else { count(N, "unnamed value") };
            let subject = node.name().map_or("this".into(), |name| format!("`{}`", name.text));
            self.fail_locally(
                node.head(),
                format!("{subject} takes {wanted}"),
                format!("write it like {example}"),
            )
        })
    }

    /// The fields of `node`, which is a `form`. Unknown and repeated ones are reported.
    fn fields<'n>(&mut self, node: &'n Node, form: &'static Form) -> Option<Fields<'n>> {
        let (owner, known) = (form.name, form.fields().map(|field| field.name));
        let example = || format!("`{owner}({}: ..)`", known.clone().next().unwrap_or("name"));
        let Data::Call(call) = &node.data else {
            return self.mismatch(node, &format!("`{owner}`"), &example());
        };
        let help = || format!("write it like {}", example());
        if let Some(name) = call.name.as_ref().filter(|name| name.text != owner) {
            return self.fail(
                name.span,
                format!("expected `{owner}`, found `{}`", name.text),
                help(),
            );
        }
        if let Some(item) = call.items.first().filter(|_| !self.reader().is_lenient) {
            return self.fail_locally(
                item.span,
                format!("the fields of `{owner}` need their names"),
                help(),
            );
        }
        let (mut seen, mut suggested) = (HashMap::new(), Vec::new());
        for (name, _) in &call.fields {
            if form.field(&name.text).is_some() {
                self.first_use(&mut seen, "field", &name.text, name.span);
            } else {
                suggested.extend(closest(&name.text, known.clone()));
                let mut problem = unknown_name("field", &name.text, known.clone());
                problem.message += &format!(" in `{owner}`");
                self.error(name.span, problem).local();
            }
        }
        Some(Fields { form, head: node.head(), given: &call.fields, suggested })
    }
}

/// The `example` of a value that takes no quotes, which says so if `node` has some.
fn unquoted(node: &Node, example: &str) -> String {
    match node.data {
        Data::Text(_) | Data::Character(_) => format!("{example}, without quotes"),
        _ => example.to_owned(),
    }
}
