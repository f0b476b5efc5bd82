//! The values that a panel shows and edits.

use std::rc::Rc;

use dotpanel_runtime::memory::ABSENT;

use super::{Composite, CompositeKind, Condition, Id, LiteralId, RecordsId, Source, VarId};
use crate::report::{Problem, Span, unknown_name};
use crate::syntax::{Quoted, number};

/// How steps, `Set` and conditions write the absent value.
const NONE: &str = "none";

/// A variable, a field of some records, or what stands for an expression.
#[derive(Debug)]
pub struct Variable {
    /// Its name.
    pub name: String,
    /// Its id.
    pub id: VarId,
    /// Where it is declared.
    pub span: Span,
    /// What it holds.
    pub kind: Kind,
    /// Its value at start-up.
    pub default: Value,
    /// Whether it is the choice of language.
    pub is_language: bool,
    /// How it shows and moves.
    pub style: Style,
    /// How it is saved, if it is.
    pub saved: Option<Saved>,
    /// Whether anything names it.
    pub is_used: bool,
    /// Whether the panel declares it.
    pub is_declared: bool,
    /// Where its value comes from.
    pub source: Source,
    /// The array that it is a field of.
    pub records: Option<RecordsId>,
    /// Those that are worked out from it.
    pub readers: Vec<VarId>,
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

/// What a declaration adds to a variable's kind.
#[derive(Clone, Debug, Default)]
pub struct Style {
    /// The variable that translators know its words by, if that is another.
    pub owner: Option<VarId>,
    /// The options of a choice, where the panel writes them.
    pub options: Vec<Quoted>,
    /// What shows for each value of a boolean or a choice.
    pub labels: Vec<Quoted>,
    /// The default of a text.
    pub initial_text: Option<LiteralId>,
    /// What a menu shows after a number.
    pub unit: Quoted,
    /// Units that take over from a magnitude up, in rising order.
    pub units: Vec<Unit>,
    /// The variable whose label does that instead.
    pub unit_from: Option<VarId>,
    /// What follows the colon of a placeholder that has no notation of its own.
    pub format: Option<Quoted>,
    /// Formats that take over from a value up, in rising order.
    pub formats: Vec<(i32, Quoted)>,
    /// What shows in the place of certain values, the absent one among them.
    pub words: Vec<(i32, Quoted)>,
    /// The variable that narrows the range from below.
    pub min_from: Option<VarId>,
    /// The one that does from above.
    pub max_from: Option<VarId>,
    /// Whether the ends of the range join.
    pub wrap: bool,
    /// Whether those of a choice do not.
    pub stops: bool,
    /// Steps that take over from a value up, in rising order.
    pub steps: Vec<[i32; 2]>,
    /// For each option, what must hold for the user to pick it; empty if nothing need.
    pub offered: Vec<Condition>,
    /// The least value above `min` that is of use.
    pub jump_to: Option<i32>,
    /// A value that no step passes over.
    pub stop_at: Option<i32>,
}

/// A larger unit for a number.
#[derive(Clone, Debug)]
pub struct Unit {
    /// The least magnitude that has it.
    pub from: i32,
    /// What follows the value.
    pub name: Quoted,
    /// The digits of the stored value that lie after the point.
    pub decimals: u8,
    /// How many of those are rounded off.
    pub hidden: u8,
}

/// The keys of one record in storage: the hashes of its names.
#[derive(Debug)]
pub struct SavedAs {
    /// That of its name.
    pub key: u32,
    /// Those of its earlier names.
    pub former_keys: Vec<u32>,
}

/// The keys that a variable has in storage.
#[derive(Debug, Default)]
pub struct Saved {
    /// Its own, or for a field those of each chunk of records.
    pub keys: Vec<SavedAs>,
    /// That of each option of a choice.
    pub options: Vec<u32>,
    /// Those of names that options had before, each with the option's index.
    pub former_options: Vec<(u32, usize)>,
}

/// Variables that one `Repeat` declares.
#[derive(Debug)]
pub struct Array {
    /// The name that their common methods are made from.
    pub name: String,
    /// The number of the first.
    pub first: u16,
    /// The variables. There is at least one.
    pub members: Vec<VarId>,
}

impl Value {
    /// Its word, if it is one.
    pub fn word(&self) -> Option<i32> {
        if let Value::Word(word) = *self { Some(word) } else { None }
    }
}

fn outside(value: &str, range: &str) -> Problem {
    Problem::new(
        format!("{value} is outside the range {range}"),
        "use a value within the range, or widen the range",
    )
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
        match (self.min..=self.max).contains(&value) {
            true => Ok(value),
            false => Err(outside(&number::format(value, self.decimals), &self.range())),
        }
    }
}

impl Kind {
    /// A whole number from `min` to `max`.
    pub(crate) fn whole(min: i32, max: i32) -> Kind {
        Kind::Number(Number { min, max, step: 1, decimals: 0, optional: false })
    }

    /// "a `Number`".
    pub(crate) fn noun(&self) -> &'static str {
        match self {
            Kind::Number(_) => "a `Number`",
            Kind::Bool => "a `Bool`",
            Kind::Choice(_) => "a `Choice`",
            Kind::Composite(composite) => composite.kind.noun(),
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

    /// The same for any kind that is one word.
    pub fn bounds(&self) -> Option<(i32, i32)> {
        match self {
            Kind::Bool => Some((0, 1)),
            Kind::Choice(options) => Some((0, options.len() as i32 - 1)),
            _ => self.range(),
        }
    }

    /// Which composite it is, if any.
    pub fn composite(&self) -> Option<CompositeKind> {
        if let Kind::Composite(composite) = self { Some(composite.kind) } else { None }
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
        matches!(self.composite(), Some(CompositeKind::Pin(_)))
    }

    /// `word`, if the panel itself may give it to a variable of this kind.
    pub(crate) fn admit(&self, word: i32) -> Result<i32, Problem> {
        match self {
            _ if word == ABSENT && self.is_optional() => Ok(word),
            Kind::Number(number) => number.admit(word),
            Kind::Composite(it) if !(it.min..=it.max).contains(&word) => {
                Err(outside(&it.kind.format(word), &it.range()))
            }
            _ => Ok(word),
        }
    }

    /// Like [`Kind::parse`], for a kind that is one word.
    pub(crate) fn parse_word(&self, text: &str) -> Result<i32, Problem> {
        let problem =
            || Problem::new(format!("this is {}", self.noun()), "use a single value here");
        self.parse(text)?.word().ok_or_else(problem)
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
            Kind::Composite(composite) => composite.kind.parse(text).map(Value::Word),
            Kind::Number(number) => number::parse(text, number.decimals).map(Value::Word),
            Kind::Bool => index_in("boolean", &["false", "true"]),
            Kind::Choice(options) => {
                index_in("option", &Vec::from_iter(options.iter().map(String::as_str)))
            }
            Kind::Text { .. } => Ok(Value::Text(text.to_owned())),
            Kind::List { .. } => {
                let rows =
                    Vec::from_iter(text.split('|').filter(|_| !text.is_empty()).map(str::to_owned));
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
            (Kind::Composite(composite), Value::Word(word)) => composite.kind.format(*word),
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

impl Style {
    /// Whether it leaves a number's moves to its range and its step.
    pub fn moves_plainly(&self) -> bool {
        !self.wrap
            && self.steps.is_empty()
            && self.jump_to.or(self.stop_at).is_none()
            && self.min_from.or(self.max_from).is_none()
    }

    /// Whether it leaves a number to show in plain decimal.
    pub fn shows_plainly(&self) -> bool {
        self.format.is_none()
            && self.unit_from.is_none()
            && self.formats.is_empty()
            && self.units.is_empty()
            && self.words.is_empty()
    }
}

impl Variable {
    /// A declared one of `kind`, whose word is 0 at start-up.
    pub(crate) fn new(name: &str, index: usize, span: Span, kind: Kind) -> Variable {
        Variable {
            name: name.to_owned(),
            id: VarId::new(index),
            span,
            kind,
            default: Value::Word(0),
            is_language: false,
            style: Style::default(),
            saved: None,
            is_used: false,
            is_declared: true,
            source: Source::Stored,
            records: None,
            readers: Vec::new(),
        }
    }

    /// Reads one of its values, as a step writes it.
    pub fn parse(&self, text: &str) -> Result<Value, Problem> {
        if self.may_lack_value() && text == NONE {
            Ok(Value::Word(ABSENT))
        } else {
            self.kind.parse(text)
        }
    }

    /// The reverse of [`Variable::parse`].
    pub fn format(&self, value: &Value) -> String {
        let lacks = self.may_lack_value() && value.word() == Some(ABSENT);
        if lacks { NONE.to_owned() } else { self.kind.format(value) }
    }

    /// The values that show as a word, or from which another format takes over.
    pub fn worded_values(&self) -> impl Iterator<Item = i32> {
        let units = self.style.units.iter().map(|unit| unit.from);
        self.style.words.iter().chain(&self.style.formats).map(|&(value, _)| value).chain(units)
    }

    /// The words at which it is widest in each of its notations.
    pub(crate) fn telling_words(&self) -> Vec<i32> {
        let Some((min, max)) = self.kind.range() else {
            return self.kind.bounds().map_or(vec![0], |(min, max)| (min..=max).collect());
        };
        let units = self.style.units.iter().flat_map(|unit| [unit.from, 1 - unit.from]);
        let edges = self.style.formats.iter().map(|(from, _)| *from).chain(units);
        let edges = edges.flat_map(|from| [from.saturating_sub(1), from]);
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
