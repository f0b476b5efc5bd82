//! Reads `expect` steps.

use std::fmt;

use dotpanel_compiler::{Panel, Problem, Value, unknown_name};

use super::parse::{Fault, assignment, first_word, index_of, split_name, whole};

const SUBJECTS: &[&str] = &["value", "event", "text", "screen", "cost", "no"];

/// What an `expect` step asks for.
#[derive(Clone, Debug, PartialEq)]
pub enum Expectation {
    /// The variable with this index has this committed value.
    Value(usize, Value),
    /// This event was raised, from this row of a list if one is given.
    Event(String, Option<u16>),
    /// No event is waiting, or none of this name.
    NoEvent(Option<String>),
    /// One row holds this text.
    Text(String),
    /// No row does.
    NoText(String),
    /// The screen with this index is on top.
    Screen(usize),
    /// The last step cost no more than this.
    Cost(u64, Unit),
}

/// What a display's updates have cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// Bytes on a serial bus, I2C addresses included.
    pub bytes: u64,
    /// Commands and data writes.
    pub instructions: u64,
    /// Glyphs uploaded.
    pub uploads: u64,
    /// Time on the wire, and waits.
    pub nanoseconds: u64,
}

/// A way to count a [`Cost`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    /// See [`Cost::bytes`].
    Bytes,
    /// See [`Cost::instructions`].
    Instructions,
    /// See [`Cost::uploads`].
    Uploads,
    /// Microseconds.
    Micros,
    /// Milliseconds.
    Millis,
}

const UNITS: [Unit; 5] =
    [Unit::Bytes, Unit::Instructions, Unit::Uploads, Unit::Micros, Unit::Millis];

impl Unit {
    fn name(self) -> &'static str {
        match self {
            Unit::Bytes => "bytes",
            Unit::Instructions => "instructions",
            Unit::Uploads => "uploads",
            Unit::Micros => "us",
            Unit::Millis => "ms",
        }
    }

    /// What was spent between two totals. Times are rounded up.
    pub(crate) fn between(self, before: Cost, after: Cost) -> u64 {
        let spent = |part: fn(Cost) -> u64| part(after).saturating_sub(part(before));
        match self {
            Unit::Bytes => spent(|cost| cost.bytes),
            Unit::Instructions => spent(|cost| cost.instructions),
            Unit::Uploads => spent(|cost| cost.uploads),
            Unit::Micros => spent(|cost| cost.nanoseconds).div_ceil(1_000),
            Unit::Millis => spent(|cost| cost.nanoseconds).div_ceil(1_000_000),
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Reads `text`, which follows the word `expect`.
pub(super) fn expectation<'t>(text: &'t str, panel: &Panel<'_>) -> Result<Expectation, Fault<'t>> {
    let (subject, rest) = first_word(text);
    let needs = |part: &'t str, what: &str, example: &str| match part {
        "" => {
            let cure = format!("write, for example, `expect {example}`");
            Err((text, Problem::new(format!("`expect {text}` needs {what}"), cure)))
        }
        _ => Ok(part),
    };
    let events = || panel.events.iter().map(|event| event.name.as_str());
    match subject.to_lowercase().as_str() {
        "value" => assignment(needs(rest, "a variable", "value temp 150")?, panel)
            .map(|(index, value)| Expectation::Value(index, value)),
        "event" => {
            let (name, row) = split_name(needs(rest, "a name", "event start")?, events());
            index_of(name, "event", events())?;
            let row = (!row.is_empty()).then(|| whole(row, "rows", 0..=u16::MAX)).transpose()?;
            Ok(Expectation::Event(name.to_owned(), row))
        }
        "text" => Ok(Expectation::Text(needs(rest, "some text", "text Ready")?.to_owned())),
        "screen" => {
            let names = panel.screens.iter().map(String::as_str);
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
                    .map(|_| Expectation::NoEvent(Some(rest.to_owned()))),
                "text" => {
                    Ok(Expectation::NoText(needs(rest, "some text", "no text Error")?.to_owned()))
                }
                _ => Err((subject, unknown_name("expectation", subject, ["event", "text"]))),
            }
        }
        _ if panel.variables.iter().any(|variable| variable.name == subject) => {
            let cause = format!("`{subject}` is a variable, not a kind of expectation");
            Err((subject, Problem::new(cause, format!("write `expect value {text}`"))))
        }
        _ => Err((subject, unknown_name("expectation", subject, SUBJECTS.iter().copied()))),
    }
}
