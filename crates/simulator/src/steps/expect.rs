//! Reads `expect` steps.

use dotpanel_compiler::model::{Target, Value};
use dotpanel_compiler::{Panel, Problem, unknown_name};

use super::parse::{Fault, assignment, first_word, index_of, split_name, whole};
use crate::cost::{UNITS, Unit};

const SUBJECTS: &[&str] = &["value", "event", "text", "screen", "cost", "no"];

/// What an `expect` step asks for.
#[derive(Clone, Debug, PartialEq)]
pub enum Expectation {
    /// This variable has this committed value.
    Value(Target, Value),
    /// The event with this index was raised, from this row of a list if one is given.
    Event(u16, Option<u16>),
    /// No event is waiting, or none with this index.
    NoEvent(Option<u16>),
    /// One row holds this text.
    Text(String),
    /// No row does.
    NoText(String),
    /// The screen with this index is on top.
    Screen(usize),
    /// The last step cost no more than this.
    Cost(u64, Unit),
}

/// Reads `text`, which follows the word `expect`.
pub(super) fn expectation<'t>(text: &'t str, panel: &Panel) -> Result<Expectation, Fault<'t>> {
    let (subject, rest) = first_word(text);
    let needs = |part: &'t str, what: &str, example: &str| match part {
        "" => {
            let help = format!("write, for example, `expect {example}`");
            Err((text, Problem::new(format!("`expect {text}` needs {what}"), help)))
        }
        _ => Ok(part),
    };
    let events = || panel.model.events.iter().map(|event| event.name.as_str());
    match subject.to_lowercase().as_str() {
        "value" => assignment(needs(rest, "a variable", "value temp 150")?, panel)
            .map(|(var, value)| Expectation::Value(var, value)),
        "event" => {
            let (name, row) = split_name(needs(rest, "a name", "event start")?, events());
            let event = index_of(name, "event", events())?;
            let row = (!row.is_empty()).then(|| whole(row, "rows", 0..=u16::MAX)).transpose()?;
            Ok(Expectation::Event(event as u16, row))
        }
        "text" => Ok(Expectation::Text(needs(rest, "some text", "text Ready")?.to_owned())),
        "screen" => {
            let names = panel.model.screen_names();
            index_of(needs(rest, "a name", "screen main")?, "screen", names)
                .map(Expectation::Screen)
        }
        "cost" => {
            let (limit, unit) = first_word(rest);
            let unit = needs(unit, "a limit and its unit", "cost 40 bytes")?;
            // "1 upload" reads better than "1 uploads".
            let word = unit.to_lowercase().replace('µ', "u");
            let named =
                |known: &Unit| [word.clone(), format!("{word}s")].contains(&known.to_string());
            let found = UNITS.into_iter().find(named);
            let unit = found.ok_or_else(|| {
                (unit, unknown_name("unit", unit, UNITS.into_iter().map(Unit::name)))
            })?;
            Ok(Expectation::Cost(whole(limit, unit.name(), 0..=u32::MAX)?.into(), unit))
        }
        "no" => {
            let (subject, rest) = first_word(needs(rest, "`event` or `text`", "no event")?);
            match subject.to_lowercase().as_str() {
                "event" if rest.is_empty() => Ok(Expectation::NoEvent(None)),
                "event" => index_of(rest, "event", events())
                    .map(|event| Expectation::NoEvent(Some(event as u16))),
                "text" => {
                    Ok(Expectation::NoText(needs(rest, "some text", "no text Error")?.to_owned()))
                }
                _ => Err((subject, unknown_name("expectation", subject, ["event", "text"]))),
            }
        }
        _ if panel.model.declared().any(|variable| variable.name == subject) => {
            let message = format!("`{subject}` is a variable, not a kind of expectation");
            Err((subject, Problem::new(message, format!("write `expect value {text}`"))))
        }
        _ => Err((subject, unknown_name("expectation", subject, SUBJECTS.iter().copied()))),
    }
}
