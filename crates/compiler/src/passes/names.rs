//! Rust names for the names in a panel, and the check that no two become one.

use std::collections::{HashMap, HashSet};

use heck::{ToSnakeCase, ToUpperCamelCase};
use unicode_normalization::UnicodeNormalization;

use crate::model::{Kind, Model, Variable};
use crate::report::{Report, Reporter, Span};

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
pub(crate) fn spelled(name: &str) -> String {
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
pub fn variant_name(name: &str) -> String {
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
pub(crate) fn event_name(name: &str) -> String {
    let variant = variant_name(name);
    if variant == "Ui" { variant + "_" } else { variant }
}

/// The name of a choice's enum.
pub(crate) fn type_name(variable: &Variable) -> String {
    if variable.is_language {
        return "Language".to_owned();
    }
    let name = variant_name(&variable.name);
    if OWN_TYPES.contains(&name.as_str()) { name + "Choice" } else { name }
}

/// The method that gives a canvas.
pub(crate) fn canvas_method(name: &str) -> String {
    legal(format!("draw_{}", spelled(name).to_snake_case()))
}

/// Names the methods of variables.
pub(crate) struct Methods {
    /// All but the getters.
    taken: HashSet<String>,
}

impl Methods {
    pub fn of(model: &Model) -> Methods {
        let others = model
            .declared()
            .flat_map(|it| Methods::with_getter("", &it.name, &it.kind).split_off(1));
        Methods {
            taken: others
                .chain(model.canvases.iter().map(|it| canvas_method(&it.name.value)))
                .collect(),
        }
    }

    /// Those of a variable: its getter, its setter, and more for a text or a list. Beside `temp`,
    /// which has the method `set_temp`, a variable `set_temp` gets `get_set_temp`.
    pub fn names(&self, name: &str, kind: &Kind) -> Vec<String> {
        let usual = Methods::with_getter("", name, kind);
        if self.taken.contains(&usual[0]) {
            Methods::with_getter("get_", name, kind)
        } else {
            usual
        }
    }

    fn with_getter(get: &str, name: &str, kind: &Kind) -> Vec<String> {
        let affixes: &[(&str, &str)] = match kind {
            Kind::Text { .. } => &[(get, ""), ("set_", ""), ("write_", ""), ("append_", "")],
            Kind::List { .. } => {
                &[(get, "_len"), ("set_", "_len"), ("reload_", ""), ("focus_", "")]
            }
            _ => &[(get, ""), ("set_", "")],
        };
        let base = spelled(name).to_snake_case();
        affixes.iter().map(|(before, after)| legal(format!("{before}{base}{after}"))).collect()
    }
}

/// Reports the names whose Rust names collide.
pub(super) fn check(model: &Model, report: &mut Reporter) {
    let methods = Methods::of(model);
    let arrays = model.arrays.iter().map(|array| (&array.name, &model.variables[array.members[0]]));
    let variables =
        model.declared().map(|it| (&it.name, it)).chain(arrays).map(|(name, variable)| {
            let mut names = methods.names(name, &variable.kind);
            names.push(format!("Var::{}", variant_name(name)));
            names.extend(
                (matches!(variable.kind, Kind::Choice(_)) && *name == variable.name)
                    .then(|| format!("enum {}", type_name(variable))),
            );
            (name.as_str(), variable.span, names)
        });
    distinct(variables, report);
    let mut check = |convert: fn(&str) -> String,
                     names: &mut dyn Iterator<Item = (&String, Span)>| {
        distinct(names.map(|(name, span)| (name.as_str(), span, vec![convert(name)])), report);
    };
    for variable in model.declared().filter(|it| !it.is_language) {
        check(variant_name, &mut variable.style.options.iter().map(|it| (&it.text, it.span)));
    }
    check(variant_name, &mut model.languages.iter().map(|it| (&it.code.value, it.code.span)));
    check(
        variant_name,
        &mut model.screens.iter().filter_map(|it| Some((it.name.as_ref()?, it.span))),
    );
    check(event_name, &mut model.events.iter().map(|it| (&it.name, it.span)));
    check(variant_name, &mut model.customs.iter().map(|it| (&it.value, it.span)));
    check(canvas_method, &mut model.canvases.iter().map(|it| (&it.name.value, it.name.span)));
}

/// Reports different names, each with its place and its Rust names, that have one of those in common.
fn distinct<'n>(names: impl Iterator<Item = (&'n str, Span, Vec<String>)>, report: &mut Reporter) {
    let mut taken: HashMap<String, (&str, Span)> = HashMap::new();
    for (name, span, in_rust) in names {
        for rust in in_rust {
            let (other, first) = *taken.entry(rust.clone()).or_insert((name, span));
            if other != name {
                let help = "rename one of them: names must differ in more than letter case and punctuation";
                report
                    .refuse(
                        span,
                        format!("`{name}` and `{other}` would both be `{rust}` in Rust"),
                        help,
                    )
                    .relate(first, "the other one");
                break;
            }
        }
    }
}
