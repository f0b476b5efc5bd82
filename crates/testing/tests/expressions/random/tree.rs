//! Expressions and variables as data, and as a panel writes them.

use std::fmt::{self, Display};

use dotpanel_runtime::memory::ABSENT;

/// The records of the one array, `packs`.
pub const RECORDS: u16 = 3;
/// All that a text can be. Its word is its index here.
pub const TEXTS: [&str; 5] = ["", "a", "ab", "a b", "it's"];

#[derive(Clone)]
pub enum Expression {
    /// Digits, and how many of them are decimals.
    Literal(i64, u8),
    Truth(bool),
    Quoted(&'static str),
    /// `'none'`.
    Absent,
    /// A variable, or a field of the record at hand, by its place among the declarations.
    Variable(usize, String),
    /// A field of the record with an index.
    Element(usize, String, Box<Expression>),
    Index,
    Unary(&'static str, Box<Expression>),
    Binary(&'static str, Box<[Expression; 2]>),
    Call(&'static str, Vec<Expression>),
    In(Box<Expression>, Vec<Expression>),
    If(Vec<[Expression; 2]>, Box<Expression>),
    /// An arm with no patterns is `_`.
    Match(Box<Expression>, Vec<(Vec<Expression>, Expression)>),
}

#[derive(Clone, Copy)]
pub enum Kind {
    /// A computed one may have no `range`.
    Number {
        range: Option<(i32, i32)>,
        decimals: u8,
        optional: bool,
    },
    Bool,
    Choice(&'static [&'static str]),
    Text,
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub kind: Kind,
    pub is_field: bool,
    pub value: Option<Expression>,
}

impl Variable {
    pub fn count(&self) -> u16 {
        if self.is_field { RECORDS } else { 1 }
    }

    pub fn default(&self) -> i32 {
        match self.kind {
            Kind::Number { optional: true, .. } => ABSENT,
            Kind::Number { range: Some((min, max)), .. } => 0.clamp(min, max),
            _ => 0,
        }
    }
}

impl Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: ", self.name)?;
        match self.kind {
            Kind::Number { range, decimals, optional } => {
                write!(f, "Number(decimals: {decimals}, ")?;
                if let Some(range) = range {
                    let [min, max] =
                        [range.0, range.1].map(|it| Expression::Literal(it.into(), decimals));
                    write!(f, "min: {min}, max: {max}, ")?;
                }
                f.write_str(if optional { "absent: \"-\", " } else { "" })?;
            }
            Kind::Bool => f.write_str("Bool(")?,
            Kind::Choice(options) => write!(f, "Choice(options: {options:?}, ")?,
            Kind::Text => f.write_str("Text(max: 4")?,
        }
        self.value.iter().try_for_each(|value| write!(f, "value: \"{value}\""))?;
        f.write_str("),")
    }
}

const COMPARISON: u8 = 3;
const UNARY: u8 = 6;

impl Expression {
    /// How tightly it binds, as in Rust.
    fn precedence(&self) -> u8 {
        match self {
            Expression::Binary("||", _) => 1,
            Expression::Binary("&&", _) => 2,
            Expression::Binary("+" | "-", _) => 4,
            Expression::Binary("*" | "/" | "%", _) => 5,
            Expression::Binary(..) | Expression::In(..) => COMPARISON,
            _ => UNARY,
        }
    }

    /// With brackets only if it binds less than `least`.
    fn within(&self, least: u8) -> String {
        if self.precedence() < least { format!("({self})") } else { self.to_string() }
    }
}

fn joined(parts: &[Expression], between: &str) -> String {
    Vec::from_iter(parts.iter().map(Expression::to_string)).join(between)
}

impl Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expression::Literal(digits, 0) => write!(f, "{digits}"),
            Expression::Literal(digits, decimals) => {
                let (sign, width) = (if *digits < 0 { "-" } else { "" }, usize::from(*decimals));
                let (digits, unit) = (digits.abs(), 10i64.pow((*decimals).into()));
                write!(f, "{sign}{}.{:0width$}", digits / unit, digits % unit)
            }
            Expression::Truth(truth) => write!(f, "{truth}"),
            Expression::Quoted(text) => write!(f, "'{text}'"),
            Expression::Absent => f.write_str("'none'"),
            Expression::Variable(_, name) => f.write_str(name),
            Expression::Element(_, name, index) => write!(f, "packs[{index}].{name}"),
            Expression::Index => f.write_str("index"),
            Expression::Unary(sign, inner) => write!(f, "{sign}{}", inner.within(UNARY)),
            Expression::Binary(sign, sides) => {
                let own = self.precedence();
                let left = sides[0].within(own + u8::from(own == COMPARISON));
                let right = sides[1].within(own + 1);
                // Blanks must not matter: `5 -3` is a difference too.
                let [before, after] = [&left, &right].map(|it| [" ", " ", ""][it.len() % 3]);
                write!(f, "{left}{before}{sign}{after}{right}")
            }
            Expression::Call(name, arguments) => write!(f, "{name}({})", joined(arguments, ", ")),
            Expression::In(subject, members) => {
                write!(f, "{} in [{}]", subject.within(COMPARISON + 1), joined(members, ", "))
            }
            Expression::If(branches, last) => {
                for [when, value] in branches {
                    write!(f, "if {when} {{ {value} }} else ")?;
                }
                write!(f, "{{ {last} }}")
            }
            Expression::Match(subject, arms) => {
                let arms = arms.iter().map(|(patterns, value)| match patterns.is_empty() {
                    true => format!("_ => {value}"),
                    false => format!("{} => {value}", joined(patterns, " | ")),
                });
                write!(f, "match {subject} {{ {} }}", Vec::from_iter(arms).join(", "))
            }
        }
    }
}
