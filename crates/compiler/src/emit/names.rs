//! Rust names for the names in a panel.

use std::collections::{HashMap, HashSet};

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

/// Signs that tell names apart, such as those of `<5` and `>5`, and their words.
const SIGNS: &[(char, &str)] = &[
    ('+', "plus"),
    ('−', "minus"),
    ('%', "percent"),
    ('#', "sharp"),
    ('♯', "sharp"),
    ('♭', "flat"),
    ('<', "less"),
    ('>', "more"),
    ('=', "equals"),
    ('&', "and"),
    ('*', "star"),
    ('@', "at"),
    ('$', "dollar"),
    ('€', "euro"),
    ('£', "pound"),
    ('↑', "up"),
    ('↓', "down"),
    ('←', "left"),
    ('→', "right"),
];

/// `name` in words that Rust can take.
fn spelled(name: &str) -> String {
    let is_seen = |c: &char| !matches!(c, '\u{200B}'..='\u{200F}' | '\u{FE00}'..='\u{FE0F}');
    let characters: Vec<char> = name.replace('µ', " micro ").nfkc().filter(is_seen).collect();
    let is_digit = |index: Option<usize>| {
        index.and_then(|index| characters.get(index)).is_some_and(char::is_ascii_digit)
    };
    let has_letters =
        characters.iter().any(|&c| c.is_alphanumeric() && unicode_ident::is_xid_continue(c));
    let spell = |(index, &character): (usize, &char)| match character {
        _ if let Some((_, word)) = SIGNS.iter().find(|(sign, _)| *sign == character) => {
            format!(" {word} ")
        }
        '-' if index == 0 || index + 1 == characters.len() || !has_letters => " minus ".to_owned(),
        '.' | ',' if is_digit(index.checked_sub(1)) && is_digit(Some(index + 1)) => {
            " point ".to_owned()
        }
        '/' | '⁄' if is_digit(index.checked_sub(1)) => " over ".to_owned(),
        _ if has_letters && unicode_ident::is_xid_continue(character) => character.to_string(),
        // Punctuation only parts words.
        '\0'..='\x7F' | '°' | '¡' | '¿' | '«' | '»' | '\u{2010}'..='\u{2027}' if has_letters => {
            " ".to_owned()
        }
        _ => format!(" u{:x} ", u32::from(character)),
    };
    match characters.iter().enumerate().map(spell).collect::<String>() {
        words if words.is_empty() => "blank".to_owned(),
        words => words,
    }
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
    let mut variant = String::new();
    for word in spelled(name).to_snake_case().split('_') {
        // Or else `1-12` and `11-2` would be the same.
        if variant.ends_with(char::is_numeric) && word.starts_with(char::is_numeric) {
            variant.push('_');
        }
        variant += &word.to_upper_camel_case();
    }
    legal(variant)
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
    let get = if variable.has_long_getter { "get_" } else { "" };
    let names = match variable.kind {
        Kind::Text { .. } => vec![
            format!("{get}{base}"),
            format!("set_{base}"),
            format!("write_{base}"),
            format!("append_{base}"),
        ],
        Kind::List { .. } => {
            vec![
                format!("{get}{base}_len"),
                format!("set_{base}_len"),
                format!("reload_{base}"),
                format!("focus_{base}"),
            ]
        }
        _ => vec![format!("{get}{base}"), format!("set_{base}")],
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
                        "rename one of them: names must differ in more than letter case and punctuation",
                    );
                    self.error(span, problem).relate(first, "the other one");
                    break;
                }
            }
        }
    }

    /// Beside `temp`, which has the method `set_temp`, a variable `set_temp` gets `get_set_temp`.
    fn lengthen_getters(&mut self) {
        let variables = self.variables.iter().flatten();
        let canvases = self.declared.canvases.iter().map(|(name, ..)| canvas_method(name));
        let taken: HashSet<String> =
            variables.flat_map(|it| method_names(it).split_off(1)).chain(canvases).collect();
        for variable in self.variables.iter_mut().flatten() {
            variable.has_long_getter = taken.contains(&method_names(variable)[0]);
        }
    }

    /// Reports the variables, screens and events whose Rust names collide.
    pub fn check_api_names(&mut self, arrays: &[Array]) {
        self.lengthen_getters();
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
