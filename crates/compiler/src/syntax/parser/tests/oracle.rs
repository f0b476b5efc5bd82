//! Whatever the `ron` crate reads means the same here, or is refused for what it is.

use std::fmt;

use fastrand::Rng;
use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use super::generator::Generator;
use super::{outline, parse};
use crate::report::{Diagnostic, compose};
use crate::syntax::number;
use crate::syntax::{Data, Node};

/// What `ron` finds. Unlike `ron::Value`, it keeps repeated keys.
#[derive(Debug)]
enum Found {
    Word(&'static str),
    Number(f64),
    Text(String),
    Character(char),
    Bytes,
    Items(Vec<Found>),
    Entries(Vec<(Found, Found)>),
}

struct Finder;

macro_rules! visits {
    ($($method:ident($($value:ident: $kind:ty)?) => $found:expr;)*) => {
        $(fn $method<E>(self $(, $value: $kind)?) -> Result<Found, E> { Ok($found) })*
    };
}

impl<'de> Visitor<'de> for Finder {
    type Value = Found;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("anything")
    }

    visits! {
        visit_bool(it: bool) => Found::Word(if it { "true" } else { "false" });
        visit_none() => Found::Word("None");
        visit_unit() => Found::Items(Vec::new());
        visit_i64(it: i64) => Found::Number(it as f64);
        visit_u64(it: u64) => Found::Number(it as f64);
        visit_i128(it: i128) => Found::Number(it as f64);
        visit_u128(it: u128) => Found::Number(it as f64);
        visit_f64(it: f64) => Found::Number(it);
        visit_char(it: char) => Found::Character(it);
        visit_str(it: &str) => Found::Text(it.to_owned());
        visit_bytes(_it: &[u8]) => Found::Bytes;
    }

    fn visit_some<D: Deserializer<'de>>(self, inner: D) -> Result<Found, D::Error> {
        Found::deserialize(inner)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Found, A::Error> {
        let items = std::iter::from_fn(|| items.next_element().transpose());
        items.collect::<Result<_, _>>().map(Found::Items)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Found, A::Error> {
        let entries = std::iter::from_fn(|| entries.next_entry().transpose());
        entries.collect::<Result<_, _>>().map(Found::Entries)
    }
}

impl<'de> Deserialize<'de> for Found {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Found, D::Error> {
        deserializer.deserialize_any(Finder)
    }
}

impl Found {
    fn byte_strings(&self) -> usize {
        match self {
            Found::Bytes => 1,
            Found::Items(items) => items.iter().map(Found::byte_strings).sum(),
            Found::Entries(entries) => {
                entries.iter().map(|(key, value)| key.byte_strings() + value.byte_strings()).sum()
            }
            _ => 0,
        }
    }
}

fn pairwise<A, B>(ours: &[A], theirs: &[B], agree: impl Fn(&A, &B) -> bool) -> bool {
    ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| agree(a, b))
}

/// Whether `node` means what `ron` has `found`, and knows its place in `source`.
fn agree(node: &Node, found: &Found, source: &str) -> bool {
    let same = |node: &Node, found: &Found| agree(node, found, source);
    let written = &source[node.span.start..node.span.end];
    match (&node.data, found) {
        (Data::Call(_), Found::Word(word)) => outline(node) == *word && written == *word,
        (Data::Call(call), Found::Items(items)) => {
            call.fields.is_empty() && pairwise(&call.items, items, same)
        }
        (Data::Call(call), Found::Entries(fields)) => {
            pairwise(&call.fields, fields, |(name, node), (key, found)| {
                matches!(key, Found::Text(key) if *key == name.text)
                    && source[name.span.start..name.span.end].ends_with(&name.text)
                    && same(node, found)
            })
        }
        (Data::List(ours), Found::Items(theirs)) => {
            written.starts_with('[') && written.ends_with(']') && pairwise(ours, theirs, same)
        }
        (Data::Map(ours), Found::Entries(theirs)) => pairwise(ours, theirs, |ours, theirs| {
            same(&ours.0, &theirs.0) && same(&ours.1, &theirs.1)
        }),
        (Data::Text(ours), Found::Text(theirs)) => {
            let is_placed = |part: &str| {
                let place = ours.span_of(part);
                let there = &source[place.start..place.end];
                there.starts_with(part) || there.starts_with('\\')
            };
            ours.text == compose(theirs) && ours.text.split_inclusive(|_| true).all(is_placed)
        }
        (Data::Character(ours), Found::Character(theirs)) => ours == theirs,
        (Data::Number(digits), &Found::Number(theirs)) => {
            let decimals = number::decimals_of(digits);
            let scaled = theirs * 10f64.powi(decimals.into());
            match number::parse(digits, decimals) {
                Ok(ours) => (f64::from(ours) - scaled).abs() <= scaled.abs() * 1e-6,
                Err(_) => !(-2e9..2e9).contains(&scaled) || decimals == number::MAX_DECIMALS,
            }
        }
        (Data::Other, Found::Entries(_) | Found::Items(_)) => written.contains(".."),
        _ => false,
    }
}

/// The names of the calls in `node`, which `ron` does not give.
fn names(node: &Node) -> Vec<&str> {
    let inner: Vec<&Node> = match &node.data {
        Data::Call(call) => call.fields.iter().map(|(_, it)| it).chain(&call.items).collect(),
        Data::List(items) => items.iter().collect(),
        Data::Map(entries) => entries.iter().flat_map(|(key, value)| [key, value]).collect(),
        _ => Vec::new(),
    };
    let own = node.name().map(|name| name.text.as_str());
    let own = own.filter(|name| !["true", "false", "None"].contains(name));
    own.into_iter().chain(inner.into_iter().flat_map(names)).collect()
}

/// The tree of `text`, in which `ron` has `found` this, unless it is rightly refused.
#[track_caller]
fn assert_agrees(text: &str, found: &Found) -> Option<Node> {
    let mut faults = Vec::new();
    let tree = parse(text, &mut faults);
    // Against its own grammar, `ron` reads `Some 5` once `implicit_some` is on.
    if let Some(last) = faults.last().filter(|last| last.problem.message.contains("no brackets")) {
        assert!(text[last.span.start..].starts_with("Some") && text.contains("implicit_some"));
        return None;
    }
    let is_at_bytes = |fault: &&Diagnostic| {
        fault.problem.message.contains("string of bytes")
            && text[fault.span.start..].starts_with('b')
    };
    assert_eq!(faults.iter().filter(is_at_bytes).count(), found.byte_strings(), "{text}");
    if found.byte_strings() == 0 {
        let agrees = tree.as_ref().is_some_and(|tree| agree(tree, found, text));
        assert!(faults.is_empty() && agrees, "{text}\n{found:?}\n{tree:?}\n{faults:?}");
    }
    tree
}

/// `DOTPANEL_FUZZ=100` makes the runs a hundred times as long.
fn seeds() -> std::ops::Range<u64> {
    0..5000 * std::env::var("DOTPANEL_FUZZ").map_or(1, |times| times.parse().unwrap())
}

#[test]
fn every_form_of_the_grammar_means_what_it_does_to_ron() {
    let mut unread = 0;
    for seed in seeds() {
        let Generator { text, names: written, .. } = Generator::file(seed);
        // It refuses a few that its grammar allows, such as `Some(x,)` with unwrapped variants.
        let Ok(found) = ron::from_str(&text) else {
            unread += 1;
            continue;
        };
        if let Some(tree) = assert_agrees(&text, &found) {
            assert_eq!(names(&tree), written, "{text}");
        }
    }
    assert!(unread < seeds().end / 20, "ron refused {unread} files");
}

#[test]
fn a_damaged_file_is_read_as_ron_reads_it_or_has_a_fault_in_place() {
    const SIGNS: &[&str] = &[
        "", "(", ")", "[", "]", "{", "}", ",", ":", "=", "\"", "'", "\\", "/", "*", "#", "r", "b",
        ".", "-", "_", "e", "0", "x", "u8", "f32", " ", "\n", "é",
    ];
    let (mut read, mut refused) = (0, 0);
    for seed in seeds() {
        let (mut text, mut random) = (Generator::file(seed).text, Rng::with_seed(!seed));
        let start = text.floor_char_boundary(random.usize(..=text.len()));
        let end = text.ceil_char_boundary(start + random.usize(..3));
        text.replace_range(start..end, random.choice(SIGNS).unwrap());
        if let Ok(found) = ron::from_str(&text) {
            assert_agrees(&text, &found);
            read += 1;
        } else {
            let mut faults = Vec::new();
            assert!(parse(&text, &mut faults).is_some() || !faults.is_empty(), "{text}");
            assert!(faults.iter().all(|it| text.get(it.span.start..it.span.end).is_some()));
            refused += u64::from(!faults.is_empty());
        }
    }
    assert!(read > seeds().end / 10 && refused > seeds().end / 2, "{read} and {refused}");
}
