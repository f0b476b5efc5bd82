//! Expressions that give numbers.

use dotpanel_runtime::formula::Operator;

use super::fraction::{Fraction, Rational, Rounding};
use super::{Operand, Rounded, Value, too_large};
use crate::model::Kind;
use crate::report::{Report, Span};
use crate::resolve::Resolver;
use crate::syntax::expression::{self, Expression};
use crate::syntax::{Quoted, number};

impl Resolver<'_> {
    pub(super) fn rounded(
        &mut self,
        text: &Quoted,
        expression: &Expression<'_>,
        decimals: u8,
        rounding: Rounding,
    ) -> Option<Rounded> {
        let fraction = self.fraction(text, expression)?;
        self.round(&fraction, decimals, rounding, text.span_of(expression.text))
    }

    pub(super) fn round(
        &mut self,
        fraction: &Fraction,
        decimals: u8,
        rounding: Rounding,
        span: Span,
    ) -> Option<Rounded> {
        let rounded = fraction.rounded(decimals, rounding).zip(fraction.bounds(decimals, rounding));
        let (term, bounds) = self.check(span, rounded.ok_or_else(too_large))?;
        Some(Rounded { term: self.affordable(term, span)?, bounds })
    }

    fn fraction(&mut self, text: &Quoted, expression: &Expression<'_>) -> Option<Fraction> {
        let operand = self.operand(text, expression, None)?;
        self.fraction_of(operand)
    }

    pub(super) fn fraction_of(&mut self, operand: Operand<'_>) -> Option<Fraction> {
        let help = match operand.value {
            Value::Number(fraction) => return Some(fraction),
            Value::Literal(digits) => {
                let exact = number::exact(digits).map(|(numer, denom)| Rational::new(numer, denom));
                return self
                    .check(operand.span, exact.map(Fraction::constant).ok_or_else(too_large));
            }
            Value::Variable(var) => match self.model.variables[var].kind {
                Kind::Number(number) => {
                    return Some(Fraction::of(self.model.term(var), number.decimals));
                }
                Kind::Choice(_) => "give each option a number with `match`",
                Kind::Bool => "write `if flag { 1 } else { 0 }`",
                _ => "only a `Number` can be calculated with",
            },
            Value::Truth(_) => "write `if .. { 1 } else { 0 }`",
            Value::Quoted("none") => "to take a value away, write `Set(.., \"none\")`",
            Value::Quoted(_) => "write a number without quotes",
        };
        self.fail(operand.span, format!("{} is not a number", operand.noun(&self.model)), help)
    }

    /// `result`, unless it is too much for a device.
    pub(super) fn fitting(&mut self, result: Option<Fraction>, span: Span) -> Option<Fraction> {
        let fraction = self.check(span, result.ok_or_else(too_large))?;
        fraction
            .terms()
            .into_iter()
            .try_for_each(|it| self.affordable(it.clone(), span).map(drop))?;
        Some(fraction)
    }

    fn fractions<'e, 't: 'e>(
        &mut self,
        text: &Quoted,
        parts: impl Iterator<Item = &'e Expression<'t>>,
    ) -> Option<Vec<Fraction>> {
        Vec::from_iter(parts.map(|part| self.fraction(text, part))).into_iter().collect()
    }

    pub(super) fn arithmetic(
        &mut self,
        text: &Quoted,
        expression: &Expression<'_>,
    ) -> Option<Fraction> {
        let span = text.span_of(expression.text);
        match &expression.kind {
            expression::Kind::Negative(inner) => Some(self.fraction(text, inner)?.negated()),
            expression::Kind::Call(name, arguments) => {
                let arguments = self.fractions(text, arguments.iter())?;
                self.call(name, &arguments, span)
            }
            expression::Kind::Chain(first, rest) => {
                let mut parts = self
                    .fractions(text, [&**first].into_iter().chain(rest.iter().map(|it| &it.1)))?;
                if let [("*" | "/" | "%", _), ..] = rest[..] {
                    let signs = rest.iter().map(|(sign, _)| (*sign, text.span_of(sign)));
                    let first = parts.remove(0);
                    return signs.zip(&parts).try_fold(first, |left, (sign, right)| {
                        self.product(&left, sign, right, span)
                    });
                }
                let subtracted =
                    parts[1..].iter_mut().zip(rest).filter(|(_, (sign, _))| *sign != "+");
                subtracted.for_each(|(part, _)| *part = part.negated());
                self.combined(&parts, &Fraction::plus, span)
            }
            _ => None,
        }
    }

    fn product(
        &mut self,
        left: &Fraction,
        (sign, at): (&str, Span),
        right: &Fraction,
        span: Span,
    ) -> Option<Fraction> {
        let result = match sign {
            "*" => left.times(right),
            "/" => right.reciprocal().and_then(|it| left.times(&it)),
            _ if left.is_whole() && right.is_whole() => left.remainder(right),
            _ => {
                return self.fail(
                    at,
                    "`%` takes whole numbers",
                    "put `floor(..)` around a side that may not be one",
                );
            }
        };
        self.fitting(result, span)
    }

    fn call(&mut self, name: &str, arguments: &[Fraction], span: Span) -> Option<Fraction> {
        match (name, arguments) {
            ("abs", [only]) => self.fitting(Some(only.magnitude()), span),
            ("floor", [only]) => self.fitting(only.floor(), span),
            ("abs" | "floor", _) => self.fail(
                span,
                format!("`{name}` takes one number"),
                format!("write it like `{name}(a - b)`"),
            ),
            (_, [] | [_]) => self.fail(
                span,
                format!("`{name}` takes two or more numbers"),
                format!("write it like `{name}(a, 5)`"),
            ),
            _ => {
                let operator = if name == "min" { Operator::Least } else { Operator::Greatest };
                self.combined(arguments, &|a, b| a.extreme(operator, b), span)
            }
        }
    }

    /// All `parts`, combined by halves, which keeps a long list shallow.
    fn combined(
        &mut self,
        parts: &[Fraction],
        combine: &dyn Fn(&Fraction, &Fraction) -> Option<Fraction>,
        span: Span,
    ) -> Option<Fraction> {
        if let [only] = parts {
            return Some(only.clone());
        }
        let (first, rest) = parts.split_at(parts.len().div_ceil(2));
        let (first, rest) =
            (self.combined(first, combine, span)?, self.combined(rest, combine, span)?);
        self.fitting(combine(&first, &rest), span)
    }
}
