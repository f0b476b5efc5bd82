//! The values that a panel shows and edits.

mod composite;
mod declare;
mod style;

use std::rc::Rc;

pub use composite::{Composite, Form};
use dotpanel_widgets::state::{ABSENT, ListVar, Slot, TextVar};
use style::Style;

use crate::syntax::Quoted;
use crate::{Problem, Span, number, unknown_name};

/// How steps, `Set` and conditions write the absent value.
const NONE: &str = "none";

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
    /// Whether its getter starts with `get_`, since another variable has a method of its name.
    pub(crate) has_long_getter: bool,
    /// What is shown for each value of a boolean or a choice.
    pub(crate) labels: Rc<[Quoted]>,
    /// What a menu shows after a number.
    pub(crate) unit: Quoted,
    pub(crate) style: Rc<Style>,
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
    /// A time, a date, an address or a PIN.
    Composite(Composite),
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
    /// Whether it can be absent.
    pub optional: bool,
}

/// A variable's value.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Any value but a text or a list.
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
            Kind::Composite(composite) => composite.form.noun(),
            Kind::Text { .. } => "a `Text`",
            Kind::List { .. } => "a `List`",
        }
    }

    /// The least and the greatest word that an editor gives a number or a composite.
    pub fn range(&self) -> Option<(i32, i32)> {
        match *self {
            Kind::Number(Number { min, max, .. }) | Kind::Composite(Composite { min, max, .. }) => {
                Some((min, max))
            }
            _ => None,
        }
    }

    /// Whether it can be absent.
    pub fn is_optional(&self) -> bool {
        matches!(
            self,
            Kind::Number(Number { optional: true, .. })
                | Kind::Composite(Composite { optional: true, .. })
        )
    }

    pub(crate) fn is_secret(&self) -> bool {
        matches!(self, Kind::Composite(Composite { form: Form::Pin(_), .. }))
    }

    /// `word`, if the panel itself may give it to a variable of this kind.
    pub(crate) fn admit(&self, word: i32) -> Result<i32, Problem> {
        match self {
            _ if word == ABSENT && self.is_optional() => Ok(word),
            Kind::Number(number) => number.admit(word),
            Kind::Composite(it) if !(it.min..=it.max).contains(&word) => Err(Problem::new(
                format!("{} is outside the range {}", it.form.format(word), it.range()),
                "use a value within the range, or widen the range",
            )),
            _ => Ok(word),
        }
    }

    /// Like [`Kind::parse`], for a kind that is one word.
    pub(crate) fn parse_word(&self, text: &str) -> Result<i32, Problem> {
        match self.parse(text)? {
            Value::Word(word) => Ok(word),
            _ => Err(Problem::new(format!("this is {}", self.noun()), "use a single value here")),
        }
    }

    pub(crate) fn words(&self) -> usize {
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
            _ if self.is_optional() && matches!(text, "" | NONE) => Ok(Value::Word(ABSENT)),
            Kind::Composite(composite) => composite.form.parse(text).map(Value::Word),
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
            (_, Value::Word(ABSENT)) if self.is_optional() => NONE.to_owned(),
            (Kind::Composite(composite), Value::Word(word)) => composite.form.format(*word),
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
    /// The values that show as a word, or from which another format takes over.
    #[doc(hidden)]
    pub fn worded_values(&self) -> impl Iterator<Item = i32> {
        self.style.words.iter().chain(&self.style.formats).map(|&(value, _)| value)
    }

    /// Where its text lies, if it is a `Text`.
    pub fn text(&self) -> Option<TextVar> {
        match self.kind {
            Kind::Text { max } => Some(TextVar { slot: self.slot, max }),
            _ => None,
        }
    }

    /// The words at which a number or a composite is widest in each of its notations.
    pub(crate) fn telling_words(&self) -> Vec<i32> {
        let Some((min, max)) = self.kind.range() else { return Vec::new() };
        let edges = self.style.formats.iter().flat_map(|(from, _)| [from.saturating_sub(1), *from]);
        // All ones is the widest address, and is hidden in the middle of the range.
        let within = edges.chain((max == i32::MAX).then_some(-1)).map(|word| word.clamp(min, max));
        let words = self.style.words.iter().map(|(word, _)| *word);
        [min, max].into_iter().chain(within).chain(words).collect()
    }

    /// The problem of using it where `wanted` is needed.
    pub(crate) fn is_not(&self, wanted: &str) -> Problem {
        Problem::new(
            format!("`{}` is {}", self.name, self.kind.noun()),
            format!("use {wanted} here"),
        )
    }
}
