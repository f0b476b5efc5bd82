//! What an expression means, with big rationals. It shares no code with the compiler.

use std::cmp::Ordering;

use dotpanel_runtime::memory::ABSENT;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::tree::{Expression, Kind, RECORDS, TEXTS, Variable};

/// For each variable, its word in each record. A computed one has none, unless it is to be taken
/// as given. One more stands for all records beyond the array.
pub type Words = Vec<Vec<i32>>;

#[derive(PartialEq)]
enum Value {
    None,
    Number(BigRational),
    Truth(bool),
    /// An option or a text.
    Name(&'static str),
}

pub fn unit(decimals: u8) -> BigInt {
    BigInt::from(10).pow(decimals.into())
}

pub fn decimal(digits: i64, decimals: u8) -> BigRational {
    BigRational::new(digits.into(), unit(decimals))
}

/// The count of the last decimal, with a half going away from zero, and then clamped.
pub fn rounded(number: &BigRational, decimals: u8, range: Option<(i32, i32)>) -> BigInt {
    let count = (number * unit(decimals)).round().to_integer();
    range.map_or(count.clone(), |(min, max)| count.clamp(min.into(), max.into()))
}

#[derive(Clone, Copy)]
pub struct Exact<'e> {
    pub variables: &'e [Variable],
    pub words: &'e Words,
    /// The record at hand, which may be beyond the array.
    pub record: Option<u16>,
}

impl Exact<'_> {
    /// The word of a variable, unless it has no value.
    pub fn word(self, var: usize) -> Option<BigInt> {
        let (variable, words) = (&self.variables[var], &self.words[var]);
        let record =
            if variable.is_field { self.record.unwrap_or(u16::MAX).min(RECORDS) } else { 0 };
        let given = words.get(usize::from(record)).copied();
        let Some(value) = variable.value.as_ref().filter(|_| given.is_none()) else {
            let word = given.unwrap_or(variable.default());
            let may_lack = matches!(variable.kind, Kind::Number { optional: true, .. });
            return (word != ABSENT || !may_lack && variable.value.is_none()).then(|| word.into());
        };
        match (self.value(value), variable.kind) {
            (Value::Number(it), Kind::Number { range, decimals, .. }) => {
                Some(rounded(&it, decimals, range))
            }
            (Value::Truth(it), _) => Some(u8::from(it).into()),
            (Value::Name(name), Kind::Choice(options)) => {
                Some(options.iter().position(|it| *it == name).unwrap().into())
            }
            _ => None,
        }
    }

    fn variable(self, var: usize) -> Value {
        let Some(word) = self.word(var) else { return Value::None };
        match self.variables[var].kind {
            Kind::Number { decimals, .. } => Value::Number(BigRational::new(word, unit(decimals))),
            Kind::Bool => Value::Truth(!word.is_zero()),
            Kind::Choice(options) => Value::Name(options[word.to_usize().unwrap()]),
            Kind::Text => Value::Name(TEXTS[word.to_usize().unwrap()]),
        }
    }

    fn value(self, expression: &Expression) -> Value {
        let holds = |it| self.value(it) == Value::Truth(true);
        let is_among = |subject, members: &[Expression]| {
            members.iter().any(|it| self.value(it) == self.value(subject))
        };
        match expression {
            Expression::Truth(truth) => Value::Truth(*truth),
            Expression::Quoted(name) => Value::Name(name),
            Expression::Absent => Value::None,
            Expression::Variable(var, _) => self.variable(*var),
            Expression::Element(var, _, index) => {
                let record = self.number(index).and_then(|it| it.round().to_integer().to_u16());
                Exact { record: record.filter(|&it| it < u16::MAX), ..self }.variable(*var)
            }
            Expression::Unary("!", inner) => Value::Truth(!holds(inner)),
            Expression::Binary("&&", sides) => Value::Truth(sides.iter().all(holds)),
            Expression::Binary("||", sides) => Value::Truth(sides.iter().any(holds)),
            Expression::Binary(sign @ ("==" | "!="), sides) => {
                Value::Truth((self.value(&sides[0]) == self.value(&sides[1])) == (*sign == "=="))
            }
            Expression::Binary(sign @ ("<" | "<=" | ">" | ">="), sides) => {
                let both = self.number(&sides[0]).zip(self.number(&sides[1]));
                Value::Truth(both.is_some_and(|(left, right)| match left.cmp(&right) {
                    Ordering::Less => sign.contains('<'),
                    Ordering::Equal => sign.contains('='),
                    Ordering::Greater => sign.contains('>'),
                }))
            }
            Expression::In(subject, members) => Value::Truth(is_among(subject, members)),
            Expression::If(branches, last) => {
                self.value(branches.iter().find(|it| holds(&it[0])).map_or(last, |it| &it[1]))
            }
            Expression::Match(subject, arms) => {
                let arm = arms.iter().find(|(it, _)| it.is_empty() || is_among(subject, it));
                self.value(&arm.unwrap().1)
            }
            _ => self.arithmetic(expression).map_or(Value::None, Value::Number),
        }
    }

    fn number(self, expression: &Expression) -> Option<BigRational> {
        if let Value::Number(number) = self.value(expression) { Some(number) } else { None }
    }

    fn arithmetic(self, expression: &Expression) -> Option<BigRational> {
        match expression {
            Expression::Literal(digits, decimals) => Some(decimal(*digits, *decimals)),
            Expression::Index => Some(decimal(self.record?.into(), 0)),
            Expression::Unary(_, inner) => Some(-self.number(inner)?),
            Expression::Binary(sign, sides) => {
                let (left, right) = (self.number(&sides[0])?, self.number(&sides[1])?);
                match *sign {
                    "+" => Some(left + right),
                    "-" => Some(left - right),
                    "*" => Some(left * right),
                    _ if right.is_zero() => None,
                    "/" => Some(left / right),
                    _ => Some(&left - (&left / &right).trunc() * right),
                }
            }
            Expression::Call(name, arguments) => {
                let all: Vec<_> =
                    arguments.iter().map(|it| self.number(it)).collect::<Option<_>>()?;
                match *name {
                    "min" => all.into_iter().min(),
                    "max" => all.into_iter().max(),
                    "abs" => Some(all[0].abs()),
                    _ => Some(all[0].floor()),
                }
            }
            _ => unreachable!("`{expression}` is no arithmetic"),
        }
    }
}
