//! `if` and `match`.

use std::collections::HashMap;

use super::overflow::overflow_in;
use super::{Fraction, Operand, Value};
use crate::model::{Composite, Condition, Kind, Source, Term};
use crate::report::{Report, Span, listing};
use crate::resolve::Resolver;
use crate::syntax::Quoted;
use crate::syntax::expression::{self, Arm, Expression};

/// What an `if` or a `match` can give.
fn results<'e, 't>(expression: &'e Expression<'t>) -> Vec<&'e Expression<'t>> {
    match &expression.kind {
        expression::Kind::If(branches, last) => {
            branches.iter().map(|[_, value]| value).chain([&**last]).collect()
        }
        expression::Kind::Match(_, arms) => arms.iter().map(|arm| &arm.value).collect(),
        _ => Vec::new(),
    }
}

/// Whether it gives only what stands in quotes, so that its place must tell its kind.
pub(super) fn is_open(expression: &Expression<'_>) -> bool {
    match expression.kind {
        expression::Kind::Quoted(_) => true,
        expression::Kind::If(..) | expression::Kind::Match(..) => {
            results(expression).into_iter().all(is_open)
        }
        _ => false,
    }
}

impl Resolver<'_> {
    pub(super) fn choosing<'t>(
        &mut self,
        text: &Quoted,
        expression: &Expression<'t>,
        wanted: Option<&Kind>,
    ) -> Option<Value<'t>> {
        let span = text.span_of(expression.text);
        let conditions = match &expression.kind {
            expression::Kind::Match(subject, arms) => self.arms(text, subject, arms, span),
            expression::Kind::If(branches, _) => {
                Vec::from_iter(branches.iter().map(|[when, _]| self.truth(text, when)))
                    .into_iter()
                    .collect()
            }
            _ => None,
        };
        let (operands, kind) = self.branches(text, &results(expression), wanted)?;
        let truths = Vec::from_iter(conditions?.iter().map(|it| it.term(&self.model)));
        let Some(kind) = kind else {
            let values = Vec::from_iter(operands.into_iter().map(|it| self.fraction_of(it)));
            let values: Vec<Fraction> = values.into_iter().collect::<Option<_>>()?;
            let mut chosen = Fraction::first_of(&truths, &values);
            if let Some(overflow) = overflow_in(&self.model, &truths) {
                chosen = chosen.map(|it| it.unless(&overflow));
            }
            return self.fitting(chosen, span).map(Value::Number);
        };
        let values = Vec::from_iter(operands.into_iter().map(|it| self.term_of(it, &kind)));
        let term = Term::first_of(&truths, &values.into_iter().collect::<Option<Vec<_>>>()?);
        let (term, mut kind) = (self.affordable(term, span)?, kind);
        if let Kind::Composite(it) = &mut kind {
            let extents = term.extents();
            *it = Composite {
                min: extents.min as i32,
                max: extents.max as i32,
                optional: extents.optional,
                ..*it
            };
        }
        self.derived(expression.text, span, kind, Source::Computed(term)).map(Value::Variable)
    }

    /// The operands of `results`, and the kind that they share unless they are numbers.
    fn branches<'t>(
        &mut self,
        text: &Quoted,
        results: &[&Expression<'t>],
        wanted: Option<&Kind>,
    ) -> Option<(Vec<Operand<'t>>, Option<Kind>)> {
        let telling = results.iter().position(|it| !is_open(it));
        let first = if let Some(nth) = telling {
            Some(self.operand(text, results[nth], wanted)?)
        } else {
            None
        };
        let kind = match (first.as_ref().map(|it| &it.value), wanted) {
            (Some(&Value::Variable(var)), _) => match (&self.model.variables[var].kind, wanted) {
                (Kind::Choice(_), Some(wanted @ Kind::Choice(_))) => Some(wanted.clone()),
                (own, _) => Some(own.clone()),
            },
            (Some(Value::Truth(_)), _) => Some(Kind::Bool),
            (Some(_), _) => None,
            (None, _) => wanted.cloned(),
        };
        let kind = kind.filter(|it| !matches!(it, Kind::Number(_)));
        let operands = Vec::from_iter(results.iter().enumerate().map(|(nth, it)| {
            match Some(nth) == telling {
                true => first.clone(),
                false => self.operand(text, it, kind.as_ref()),
            }
        }));
        Some((operands.into_iter().collect::<Option<_>>()?, kind))
    }

    /// The condition of each of the `arms` but the last, if they cover all that `subject` can be.
    fn arms(
        &mut self,
        text: &Quoted,
        subject: &Expression<'_>,
        arms: &[Arm<'_>],
        span: Span,
    ) -> Option<Vec<Condition>> {
        let (written, subject, mut seen, mut conditions) =
            (subject.text, self.operand(text, subject, None)?, HashMap::new(), Vec::new());
        for (nth, arm) in arms.iter().enumerate() {
            if let Some(next) = arms.get(nth + 1).filter(|_| arm.patterns.is_empty()) {
                return self.fail(
                    text.span_of(next.head),
                    "this arm comes after `_`, so it never counts",
                    "put `_` last",
                );
            }
            for pattern in &arm.patterns {
                let value = match pattern.kind {
                    expression::Kind::Quoted(value) => value,
                    // What a variable holds is not known, so it covers nothing.
                    _ if self.is_variable_name(pattern.text) => continue,
                    _ => pattern.text,
                };
                self.first_use(&mut seen, "pattern", value, text.span_of(pattern.text));
            }
            conditions.push(self.membership(text, (&subject, written), arm.head, &arm.patterns));
        }
        let all: Option<Vec<&str>> = match &subject.value {
            Value::Variable(var)
                if let Kind::Choice(options) = &self.model.variables[*var].kind =>
            {
                Some(options.iter().map(String::as_str).collect())
            }
            Value::Variable(var) if self.model.variables[*var].kind != Kind::Bool => None,
            Value::Variable(_) | Value::Truth(_) => Some(vec!["true", "false"]),
            _ => None,
        };
        let missing =
            all.map(|all| Vec::from_iter(all.into_iter().filter(|it| !seen.contains_key(*it))));
        let mut conditions: Vec<Condition> = conditions.into_iter().collect::<Option<_>>()?;
        let is_covered = missing.as_ref().is_some_and(Vec::is_empty);
        if !is_covered && arms.last().is_none_or(|arm| !arm.patterns.is_empty()) {
            let (missing, help) = match missing {
                None => ("the other values".to_owned(), "end it with `_ => ..`"),
                Some(it) => (listing(&it), "add one, or end it with `_ => ..` for all the rest"),
            };
            return self.fail(span, format!("this `match` has no arm for {missing}"), help);
        }
        conditions.pop();
        Some(conditions)
    }
}
