//! The values that a panel shows and edits.

mod declare;

use std::rc::Rc;

use dotpanel_widgets::state::{ListVar, Slot, TextVar};

use crate::syntax::Quoted;
use crate::{Problem, Span, number, unknown_name};

/// A declared variable.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variable {
    /// Its name.
    pub name: String,
    /// Its index among the variables.
    pub id: u16,
    /// Its first word in the state.
    pub slot: Slot,
    /// What it holds.
    pub kind: Kind,
    /// Its value at start-up.
    pub default: Value,
    pub(crate) span: Span,
    /// Whether it is the choice of language.
    pub(crate) is_language: bool,
    /// What is shown for each value of a boolean or a choice.
    pub(crate) labels: Rc<[Quoted]>,
    /// What a menu shows after a number.
    pub(crate) unit: Quoted,
}

/// What a variable holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// A fixed-point number.
    Number(Number),
    /// 0 or 1.
    Bool,
    /// The index of one of these options.
    Choice(Rc<[String]>),
    /// Text.
    Text {
        /// The most characters.
        max: u16,
    },
    /// Rows that the firmware supplies.
    List {
        /// The most characters of a row.
        max: u16,
    },
}

/// The range of a number, in counts of its last decimal.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Number {
    /// The least value that an editor gives.
    pub min: i32,
    /// The greatest.
    pub max: i32,
    /// An editor's step.
    pub step: i32,
    /// Digits after the point.
    pub decimals: u8,
}

/// A variable's value.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// A number, a boolean or a choice.
    Word(i32),
    /// A text.
    Text(String),
    /// A list.
    Rows(Vec<String>),
}

impl Number {
    /// "50 to 250".
    pub(crate) fn range(&self) -> String {
        format!(
            "{} to {}",
            number::format(self.min, self.decimals),
            number::format(self.max, self.decimals)
        )
    }

    /// `value`, if it is within the range.
    pub(crate) fn admit(&self, value: i32) -> Result<i32, Problem> {
        if (self.min..=self.max).contains(&value) {
            return Ok(value);
        }
        let cause = format!(
            "{} is outside the range {}",
            number::format(value, self.decimals),
            self.range()
        );
        Err(Problem::new(cause, "use a value within the range, or widen the range"))
    }
}

impl Kind {
    /// "a `Number`".
    pub(crate) fn noun(&self) -> &'static str {
        match self {
            Kind::Number(_) => "a `Number`",
            Kind::Bool => "a `Bool`",
            Kind::Choice(_) => "a `Choice`",
            Kind::Text { .. } => "a `Text`",
            Kind::List { .. } => "a `List`",
        }
    }

    fn words(&self) -> usize {
        match self {
            Kind::Text { max } => TextVar::words(*max).into(),
            Kind::List { .. } => ListVar::WORDS.into(),
            _ => 1,
        }
    }

    /// Reads a value as `Set` and the `set` step write it.
    pub fn parse(&self, text: &str) -> Result<Value, Problem> {
        let index_in =
            |kind: &str, names: &[&str]| match names.iter().position(|name| *name == text) {
                Some(index) => Ok(Value::Word(index as i32)),
                None => Err(unknown_name(kind, text, names.iter().copied())),
            };
        match self {
            Kind::Number(number) => number::parse(text, number.decimals).map(Value::Word),
            Kind::Bool => index_in("boolean", &["false", "true"]),
            Kind::Choice(options) => {
                index_in("option", &options.iter().map(String::as_str).collect::<Vec<_>>())
            }
            Kind::Text { .. } => Ok(Value::Text(text.to_owned())),
            Kind::List { .. } => {
                let rows: Vec<String> =
                    text.split('|').filter(|_| !text.is_empty()).map(str::to_owned).collect();
                if rows.len() > usize::from(u16::MAX) {
                    return Err(Problem::new(
                        format!("the list has {} rows", rows.len()),
                        "use at most 65535",
                    ));
                }
                Ok(Value::Rows(rows))
            }
        }
    }

    /// The reverse of [`Kind::parse`].
    pub fn format(&self, value: &Value) -> String {
        match (self, value) {
            (Kind::Number(number), Value::Word(word)) => number::format(*word, number.decimals),
            (Kind::Choice(options), Value::Word(word)) => {
                options.get(*word as usize).cloned().unwrap_or_default()
            }
            (_, Value::Word(word)) => (*word != 0).to_string(),
            (_, Value::Text(text)) => text.clone(),
            (_, Value::Rows(rows)) => rows.join("|"),
        }
    }
}

impl Variable {
    /// Where its text lies, if it is a `Text`.
    pub fn text(&self) -> Option<TextVar> {
        match self.kind {
            Kind::Text { max } => Some(TextVar { slot: self.slot, max }),
            _ => None,
        }
    }

    /// The problem of using it where `wanted` is needed.
    pub(crate) fn is_not(&self, wanted: &str) -> Problem {
        Problem::new(
            format!("`{}` is {}", self.name, self.kind.noun()),
            format!("use {wanted} here"),
        )
    }
}
