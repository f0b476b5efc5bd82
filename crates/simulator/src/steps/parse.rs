//! Reads steps, and checks their names against the panel.

use std::collections::HashMap;
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

use dotpanel_compiler::model::{Target, Value};
use dotpanel_compiler::{Diagnostic, Panel, Problem, Span, escape_controls, unknown_name};
use dotpanel_runtime::Key;

use super::expect::expectation;
use super::{Action, Step};

const VERBS: &[&str] = &[
    "set", "press", "hold", "turn", "wait", "open", "close", "lang", "snap", "expect", "keydown",
    "keyup", "spin", "activity",
];

/// Each key, by the name that steps give it.
pub const KEYS: &[(&str, Key)] = &[
    ("up", Key::Up),
    ("down", Key::Down),
    ("left", Key::Left),
    ("right", Key::Right),
    ("select", Key::Select),
    ("back", Key::Back),
    ("0", Key::Digit0),
    ("1", Key::Digit1),
    ("2", Key::Digit2),
    ("3", Key::Digit3),
    ("4", Key::Digit4),
    ("5", Key::Digit5),
    ("6", Key::Digit6),
    ("7", Key::Digit7),
    ("8", Key::Digit8),
    ("9", Key::Digit9),
    ("*", Key::Star),
    ("#", Key::Hash),
    ("f1", Key::F1),
    ("f2", Key::F2),
    ("f3", Key::F3),
    ("f4", Key::F4),
];

/// Enough to cross the longest list many times.
const MAX_DETENTS: i32 = 1_000_000;
/// A run keeps each picture in memory.
const MAX_SNAPS: usize = 100_000;

/// What ends a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// The end of the line, as in a file.
    Line,
    /// Also a `;`, as on the command line.
    Semicolon,
}

/// A problem with a part of the script.
pub(super) type Fault<'t> = (&'t str, Problem);

/// The steps in `script`, or all that is wrong with them.
pub fn parse_steps(
    script: &str,
    separator: Separator,
    panel: &Panel,
) -> Result<Vec<Step>, Vec<Diagnostic>> {
    let mut faults = Vec::new();
    let mut snaps: HashMap<String, Span> = HashMap::new();
    let pieces =
        script.split(|c| c == '\n' || c == '\r' || (c == ';' && separator != Separator::Line));
    let texts = pieces.map(trim).filter(|text| !text.is_empty() && !text.starts_with('#'));
    for text in texts.clone() {
        if faults.len() > Diagnostic::MOST_SHOWN {
            break;
        }
        let span = Span::of(text, script);
        match action(text, panel) {
            Ok(action) => {
                if let Action::Snap(name) = &action
                    && let Some(first) = snaps.insert(escape_controls(name), span)
                {
                    let message = format!("there is already a snap called `{name}`");
                    let problem = Problem::new(message, "give each picture a name of its own");
                    let mut fault = Diagnostic::error(span, problem);
                    fault.relate(first, "the first");
                    faults.push(fault);
                }
                if snaps.len() > MAX_SNAPS {
                    let help = format!("use at most {MAX_SNAPS} in one script");
                    faults.push(Diagnostic::error(
                        span,
                        Problem::new("there are too many snaps", help),
                    ));
                    break;
                }
            }
            Err(fault) => {
                let (part, problem) = unseen_in(fault.0).unwrap_or(fault);
                faults.push(Diagnostic::error(Span::of(part, script), problem));
            }
        }
    }
    // Steps take many times the room of their text, so none is kept until all are known to be sound.
    let step = |text: &str| {
        let action = action(text, panel).ok()?;
        Some(Step { text: text.to_owned(), span: Span::of(text, script), action })
    };
    if faults.is_empty() { Ok(texts.filter_map(step).collect()) } else { Err(faults) }
}

/// A character in a faulty `part` that its writer cannot see, and so is the likely cause.
fn unseen_in(part: &str) -> Option<Fault<'_>> {
    let is_unseen = |c: char| {
        !is_blank(c)
            && (c.is_whitespace() || c.is_control() || matches!(c, '\u{200B}' | '\u{FEFF}'))
    };
    let unseen = part.matches(is_unseen).next()?;
    let message = format!("this step holds the invisible character `{}`", unseen.escape_unicode());
    Some((unseen, Problem::new(message, "remove it, or type a plain blank in its place")))
}

fn action<'t>(text: &'t str, panel: &Panel) -> Result<Action, Fault<'t>> {
    let (verb, rest) = first_word(text);
    let needs = |part: &'t str, what: &str, example: &str| match part {
        "" => Err((
            text,
            Problem::new(
                format!("`{verb}` needs {what}"),
                format!("write, for example, `{example}`"),
            ),
        )),
        _ => Ok(part),
    };
    match verb.to_lowercase().as_str() {
        "set" => match assignment(needs(rest, "a variable", "set temp 150")?, panel)? {
            (target, _) if !panel.model.variables[target.var].is_stored() => {
                let message =
                    format!("`{}` is computed, so nothing can set it", panel.model.name_of(target));
                Err((rest, Problem::new(message, "set a variable that its `value` names")))
            }
            (target, value) => Ok(Action::Set(target, value)),
        },
        "activity" if rest.is_empty() => Ok(Action::Activity),
        "activity" => Err((rest, Problem::new("`activity` takes nothing", "remove this"))),
        "press" => key(needs(rest, "a key", "press select")?).map(Action::Press),
        "hold" => {
            let (name, time) = first_word(rest);
            let time = needs(time, "a key and a time", "hold select 1000")?;
            Ok(Action::Hold(key(name)?, milliseconds(time)?))
        }
        "turn" => {
            let detents = needs(rest, "a number of detents", "turn -2")?;
            whole(detents, "detents", -MAX_DETENTS..=MAX_DETENTS).map(Action::Turn)
        }
        "spin" => {
            let (detents, time) = first_word(rest);
            let time = needs(time, "a number of detents and the time for each", "spin 20 30")?;
            let detents = whole(detents, "detents", -MAX_DETENTS..=MAX_DETENTS)?;
            Ok(Action::Spin(detents, milliseconds(time)?))
        }
        "keydown" => key(needs(rest, "a key", "keydown select")?).map(Action::KeyDown),
        "keyup" => key(needs(rest, "a key", "keyup select")?).map(Action::KeyUp),
        "wait" => milliseconds(needs(rest, "a time", "wait 500")?).map(Action::Wait),
        "open" | "close" => {
            let opens = verb.eq_ignore_ascii_case("open");
            let name = needs(rest, "a screen", if opens { "open main" } else { "close main" })?;
            let action = if opens { Action::Open } else { Action::Close };
            let names = panel.model.screen_names();
            index_of(name, "screen", names).map(action)
        }
        "lang" => {
            let code = needs(rest, "a language", "lang de")?;
            index_of(code, "language", panel.model.language_codes()).map(Action::Language)
        }
        "expect" => expectation(needs(rest, "something to expect", "expect text Ready")?, panel)
            .map(Action::Expect),
        "snap" => Ok(Action::Snap(needs(rest, "a name", "snap start")?.to_owned())),
        _ => Err((verb, unknown_name("step", verb, VERBS.iter().copied()))),
    }
}

/// Splits off the longest of `names` that `text` starts with, since a name may hold blanks; or else
/// its first word.
pub(super) fn split_name<'t, 'n>(
    text: &'t str,
    names: impl Iterator<Item = &'n str>,
) -> (&'t str, &'t str) {
    let fits = |name: &&str| {
        text.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with(is_blank))
    };
    let length = names.filter(fits).map(str::len).max();
    let (name, rest) = text.split_at(length.unwrap_or(first_word(text).0.len()));
    (name, trim(rest))
}

/// Reads a variable's name and a value for it.
pub(super) fn assignment<'t>(text: &'t str, panel: &Panel) -> Result<(Target, Value), Fault<'t>> {
    let (target, name, value) = target(text, panel)?;
    let place = if value.is_empty() { name } else { value };
    let value = panel.model.variables[target.var].parse(value).map_err(|problem| match value {
        "" => (place, Problem::new(format!("`{name}` needs a value"), "write it after the name")),
        _ => (place, problem),
    })?;
    Ok((target, value))
}

/// The variable or the field that `text` starts with, its name, and the rest.
fn target<'t>(text: &'t str, panel: &Panel) -> Result<(Target, &'t str, &'t str), Fault<'t>> {
    let (model, ends) = (&panel.model, |rest: &str| rest.is_empty() || rest.starts_with(is_blank));
    let single = model.declared().filter(|variable| variable.records.is_none());
    let names = single.clone().map(|variable| variable.name.as_str());
    let (name, rest) = split_name(text, names.clone());
    if let Some(variable) = single.clone().find(|variable| variable.name == name) {
        return Ok((variable.id.into(), name, rest));
    }
    if let Some(field) = model.field_at_start(text, ends) {
        let (target, length) = field.map_err(|problem| (name, problem))?;
        return Ok((target, &text[..length], trim(&text[length..])));
    }
    let fields =
        model.declared().filter(|it| it.records.is_some()).map(|it| model.name_of(it.id.into()));
    Err((
        name,
        unknown_name(
            "variable",
            name,
            names.chain(Vec::from_iter(fields).iter().map(String::as_str)),
        ),
    ))
}

fn key(name: &str) -> Result<Key, Fault<'_>> {
    let found = KEYS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    found
        .map(|&(_, key)| key)
        .ok_or_else(|| (name, unknown_name("key", name, KEYS.iter().map(|&(known, _)| known))))
}

pub(super) fn index_of<'t, 'n>(
    name: &'t str,
    kind: &str,
    names: impl Iterator<Item = &'n str> + Clone,
) -> Result<usize, Fault<'t>> {
    names
        .clone()
        .position(|known| known == name)
        .ok_or_else(|| (name, unknown_name(kind, name, names)))
}

fn milliseconds(text: &str) -> Result<u32, Fault<'_>> {
    whole(text, "milliseconds", 0..=u32::MAX)
}

pub(super) fn whole<'t, N: FromStr + PartialOrd + Display>(
    text: &'t str,
    unit: &str,
    range: RangeInclusive<N>,
) -> Result<N, Fault<'t>> {
    text.parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
        let help = format!("write a whole number from {} to {}", range.start(), range.end());
        (text, Problem::new(format!("`{text}` is not a number of {unit}"), help))
    })
}

/// A no-break space is not one: it is how a value starts or ends with a blank.
fn is_blank(character: char) -> bool {
    character.is_ascii_whitespace()
}

fn trim(text: &str) -> &str {
    text.trim_matches(is_blank)
}

pub(super) fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_at(text.find(is_blank).unwrap_or(text.len()));
    (word, trim(rest))
}
