//! Rust names for the names in a panel.

use std::collections::HashMap;

use heck::{ToSnakeCase, ToUpperCamelCase};
use proc_macro2::Ident;
use quote::format_ident;
use unicode_normalization::UnicodeNormalization;

use crate::compiler::Compiler;
use crate::repeat::Array;
use crate::{Kind, Problem, Span, Variable};

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate",
    "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl",
    "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "self", "Self", "static", "struct", "super", "trait", "true", "try", "type",
    "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// Types that a generated module has, or keeps free for itself.
const OWN_TYPES: &[&str] =
    &["Ui", "Panel", "Vars", "Var", "Event", "Notice", "Screen", "Language", "Overlay", "Custom"];

/// Spells out the signs that tell names apart, such as those of `+1` and `-1`.
fn spelled(name: &str) -> String {
    let characters: Vec<char> = name.nfc().collect();
    let is_digit = |index: Option<usize>| {
        index.and_then(|index| characters.get(index)).is_some_and(char::is_ascii_digit)
    };
    let has_letters =
        characters.iter().any(|&c| c.is_alphanumeric() && unicode_ident::is_xid_continue(c));
    let spell = |(index, &character): (usize, &char)| match character {
        '+' => " plus ".to_owned(),
        '%' => " percent ".to_owned(),
        '#' => " sharp ".to_owned(),
        '-' if index == 0 => " minus ".to_owned(),
        '.' | ',' if is_digit(index.checked_sub(1)) && is_digit(Some(index + 1)) => {
            " point ".to_owned()
        }
        '/' if is_digit(index.checked_sub(1)) => " over ".to_owned(),
        _ if !has_letters => format!(" u{:x} ", u32::from(character)),
        _ if unicode_ident::is_xid_continue(character) => character.to_string(),
        _ => " ".to_owned(),
    };
    characters.iter().enumerate().map(spell).collect()
}

fn legal(name: String) -> String {
    let name: String = name.nfc().filter(|&c| unicode_ident::is_xid_continue(c)).collect();
    if KEYWORDS.contains(&name.as_str()) {
        name + "_"
    } else if name.starts_with(unicode_ident::is_xid_start) {
        name
    } else {
        format!("_{name}")
    }
}

/// The name of an enum's variant.
pub(crate) fn variant_name(name: &str) -> String {
    legal(spelled(name).to_upper_camel_case())
}

/// The variant of `Event`, which keeps `Ui` for the panel's own notices.
pub(super) fn event_name(name: &str) -> String {
    let variant = variant_name(name);
    if variant == "Ui" { variant + "_" } else { variant }
}

/// The name of a choice's enum.
pub(super) fn type_name(variable: &Variable) -> String {
    if variable.is_language {
        return "Language".to_owned();
    }
    let name = variant_name(&variable.name);
    if OWN_TYPES.contains(&name.as_str()) { name + "Choice" } else { name }
}

/// The methods of a variable: its getter, its setter, and more for a text or a list.
pub(super) fn method_names(variable: &Variable) -> Vec<String> {
    let base = spelled(&variable.name).to_snake_case();
    let names = match variable.kind {
        Kind::Text { .. } => vec![
            base.clone(),
            format!("set_{base}"),
            format!("write_{base}"),
            format!("append_{base}"),
        ],
        Kind::List { .. } => {
            vec![
                format!("{base}_len"),
                format!("set_{base}_len"),
                format!("reload_{base}"),
                format!("focus_{base}"),
            ]
        }
        _ => vec![base.clone(), format!("set_{base}")],
    };
    names.into_iter().map(legal).collect()
}

/// The method that gives a canvas.
pub(super) fn canvas_method(name: &str) -> String {
    legal(format!("draw_{}", spelled(name).to_snake_case()))
}

pub(super) fn ident(name: &str) -> Ident {
    format_ident!("{name}")
}

impl Compiler<'_> {
    /// Reports different names that `convert` gives the same Rust name.
    pub fn check_rust_names<'n>(
        &mut self,
        names: impl Iterator<Item = (&'n str, Span)>,
        convert: impl Fn(&str) -> Vec<String>,
    ) {
        let mut taken: HashMap<String, (&str, Span)> = HashMap::new();
        for (name, span) in names {
            for rust in convert(name) {
                let (other, first) = *taken.entry(rust.clone()).or_insert((name, span));
                if other != name {
                    let problem = Problem::new(
                        format!("`{name}` and `{other}` would both be `{rust}` in Rust"),
                        "rename one of them",
                    );
                    self.error(span, problem).relate(first, "the other one");
                    break;
                }
            }
        }
    }

    /// Reports the variables, screens and events whose Rust names collide.
    pub fn check_api_names(&mut self, arrays: &[Array]) {
        let variables: Vec<Variable> = self
            .variables
            .iter()
            .flatten()
            .chain(arrays.iter().map(|it| &it.whole))
            .cloned()
            .collect();
        let by_name: HashMap<&str, &Variable> =
            variables.iter().map(|variable| (variable.name.as_str(), variable)).collect();
        self.check_rust_names(
            variables.iter().map(|variable| (variable.name.as_str(), variable.span)),
            |name| {
                let variable = by_name[name];
                let mut names = method_names(variable);
                names.push(format!("Var::{}", variant_name(name)));
                names.extend(
                    matches!(variable.kind, Kind::Choice(_))
                        .then(|| format!("enum {}", type_name(variable))),
                );
                names
            },
        );
        type Convert = fn(&str) -> String;
        let kinds: [(_, Convert); 2] = [
            (self.screen_names.entries.clone(), variant_name),
            (self.event_names.entries.clone(), event_name),
        ];
        for (entries, convert) in kinds {
            self.check_rust_names(
                entries.iter().map(|(name, span)| (name.as_str(), *span)),
                |name| vec![convert(name)],
            );
        }
    }
}
