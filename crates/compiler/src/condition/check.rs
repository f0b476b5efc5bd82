//! From an expression to a condition, with its names and types checked.

use std::collections::HashMap;

use dotpanel_widgets::condition::Relation;
use dotpanel_widgets::state::ABSENT;

use super::parse::{self, Expression};
use super::{Condition, mirrored};
use crate::compiler::Compiler;
use crate::limits::MAX_EQUATED;
use crate::syntax::{Node, Quoted};
use crate::{Form, Kind, Problem, Span, Value, Variable, number};

const DIFFERENT: Relation = Relation(Relation::LESS | Relation::GREATER);

/// One side of a comparison.
enum Operand<'t> {
    Variable(Box<Variable>, Span),
    Number(&'t str),
    Option(&'t str),
    /// `true`, `false`, or a `Bool` with or without `!`.
    Truth(Condition),
}

impl Operand<'_> {
    fn noun(&self) -> String {
        match self {
            Operand::Variable(variable, _) => {
                format!("`{}`, which is {},", variable.name, variable.kind.noun())
            }
            Operand::Number(digits) => format!("the number {digits}"),
            Operand::Option(name) => format!("the option '{name}'"),
            Operand::Truth(_) => "a boolean".to_owned(),
        }
    }
}

impl Compiler<'_> {
    /// Reads the text `node` as a condition.
    pub fn condition(&mut self, node: &Node) -> Option<Condition> {
        let text = self.text(node)?;
        match parse::parse(&text.text, &self.variable_names) {
            Ok(expression) => self.truth(text, &expression),
            Err((part, problem)) => self.check(text.span_of(part), Err(problem)),
        }
    }

    fn truth(&mut self, text: &Quoted, expression: &Expression<'_>) -> Option<Condition> {
        let operand = self.operand(text, expression)?;
        let span = match operand {
            Operand::Truth(condition) => return Some(condition),
            Operand::Variable(_, span) => span,
            Operand::Number(part) | Operand::Option(part) => text.span_of(part),
        };
        let cause = format!("{} is neither true nor false", operand.noun());
        self.fail(span, cause, "use a `Bool`, or a comparison like `count > 0` or `mode == 'Bake'`")
    }

    fn operand<'t>(&mut self, text: &Quoted, expression: &Expression<'t>) -> Option<Operand<'t>> {
        Some(Operand::Truth(match expression {
            Expression::Word(word)
                if (matches!(*word, "true" | "false") || number::is_number(word))
                    && self.variable_names.index(word).is_some() =>
            {
                let cause = format!("`{word}` could be the variable or the value");
                return self.fail(text.span_of(word), cause, "rename the variable");
            }
            Expression::Word(word @ ("true" | "false")) => Condition::constant(*word == "true"),
            Expression::Word(word) if number::is_number(word) => {
                return Some(Operand::Number(word));
            }
            Expression::Option(name) => return Some(Operand::Option(name)),
            Expression::Word(name) => {
                let variable = self.variable(name, text.span_of(name))?;
                if variable.kind != Kind::Bool {
                    return Some(Operand::Variable(variable.into(), text.span_of(name)));
                }
                Condition::Compare { var: variable.slot, relation: DIFFERENT, value: 0 }
            }
            Expression::Not(inner) => self.truth(text, inner)?.negated(),
            Expression::Junction { any, parts } => {
                let parts: Vec<Option<Condition>> =
                    parts.iter().map(|part| self.truth(text, part)).collect();
                Condition::Junction { any: *any, parts: parts.into_iter().collect::<Option<_>>()? }
            }
            Expression::Compare { left, operator, relation, right } => {
                self.refuse_bare_option(text, left, right)?;
                let (left, right) = (self.operand(text, left), self.operand(text, right));
                let (left, right) = (left?, right?);
                let mut parts = presence([&left, &right]);
                let comparison = self.comparison(text, operator, left, *relation, right)?;
                if parts.is_empty() || matches!(*operator, "==" | "!=") {
                    comparison
                } else {
                    parts.push(comparison);
                    Condition::Junction { any: false, parts }
                }
            }
        }))
    }

    /// Reports `mode == Bake`.
    fn refuse_bare_option(
        &mut self,
        text: &Quoted,
        left: &Expression<'_>,
        right: &Expression<'_>,
    ) -> Option<()> {
        if let (Expression::Word(name), Expression::Word(word)) = (left, right)
            && let (Some(index), None) =
                (self.variable_names.index(name), self.variable_names.index(word))
            && let Some(Some(Variable { kind: Kind::Choice(options), .. })) =
                self.variables.get(index)
            && options.iter().any(|option| option == word)
        {
            let cure = format!("write `'{word}'`");
            return self.fail(text.span_of(word), "an option needs single quotes", cure);
        }
        Some(())
    }

    fn comparison(
        &mut self,
        text: &Quoted,
        operator: &str,
        left: Operand<'_>,
        relation: Relation,
        right: Operand<'_>,
    ) -> Option<Condition> {
        let decimals = |variable: &Variable| match variable.kind {
            Kind::Number(number) => Some(number.decimals),
            _ => None,
        };
        let for_equality = matches!(operator, "==" | "!=");
        // Whether the operator can compare it with a value in quotes, or with one of its kind.
        let is_quoted = |variable: &Variable| match &variable.kind {
            Kind::Composite(it) => for_equality || matches!(it.form, Form::Time | Form::Date),
            kind => for_equality && matches!(kind, Kind::Choice(_)),
        };
        let is_optional = |variable: &Variable| for_equality && variable.kind.is_optional();
        let are_alike = |a: &Variable, b: &Variable| match (&a.kind, &b.kind) {
            (Kind::Composite(a), Kind::Composite(b)) => a.form == b.form,
            (a, b) => a == b,
        };
        let mut against = |variable: &Variable, relation: Relation, literal: &str| match self
            .check(text.span_of(literal), variable.kind.parse(literal))?
        {
            Value::Word(value) => Some(Condition::Compare { var: variable.slot, relation, value }),
            _ => None,
        };
        match (&left, &right) {
            (Operand::Variable(var, _), Operand::Number(literal)) if decimals(var).is_some() => {
                against(var, relation, literal)
            }
            (Operand::Number(literal), Operand::Variable(var, _)) if decimals(var).is_some() => {
                against(var, mirrored(relation), literal)
            }
            (Operand::Variable(var, _), Operand::Option(name))
                if is_quoted(var) || is_optional(var) =>
            {
                against(var, relation, name)
            }
            (Operand::Option(name), Operand::Variable(var, _))
                if is_quoted(var) || is_optional(var) =>
            {
                against(var, mirrored(relation), name)
            }
            (Operand::Variable(a, _), Operand::Variable(b, _))
                if is_quoted(a) && are_alike(a, b) =>
            {
                Some(Condition::CompareVars { left: a.slot, shift: 0, relation, right: b.slot })
            }
            (Operand::Variable(a, _), Operand::Variable(b, _))
                if let (Some(of_a), Some(of_b)) = (decimals(a), decimals(b)) =>
            {
                let (left, relation, right) =
                    if of_a <= of_b { (a, relation, b) } else { (b, mirrored(relation), a) };
                Some(Condition::CompareVars {
                    left: left.slot,
                    shift: of_a.abs_diff(of_b),
                    relation,
                    right: right.slot,
                })
            }
            (Operand::Variable(a, _), Operand::Variable(b, _))
                if for_equality && let Some(same) = same_option(a, b) =>
            {
                Some(if operator == "==" { same } else { same.negated() })
            }
            (Operand::Number(a), Operand::Number(b)) => {
                let decimals = number::decimals_of(a).max(number::decimals_of(b));
                let [a, b] = [a, b].map(|digits| {
                    self.check(text.span_of(digits), number::parse(digits, decimals))
                });
                Some(Condition::constant(relation.accepts(a?.cmp(&b?))))
            }
            (Operand::Truth(a), Operand::Truth(b)) if for_equality => {
                let b = if operator == "==" { b.clone() } else { b.clone().negated() };
                self.check(text.span_of(operator), equivalence(a.clone(), b))
            }
            _ => {
                let cause = format!(
                    "`{operator}` cannot compare {} with {}",
                    left.noun(),
                    right.noun().trim_end_matches(',')
                );
                self.fail(text.span_of(operator), cause, "compare numbers with numbers; use `==` or `!=` for a `Choice` and its 'option', or for booleans")
            }
        }
    }
}

/// That each optional variable among `operands` has a value. An absent one is neither less nor
/// greater than anything.
fn presence(operands: [&Operand<'_>; 2]) -> Vec<Condition> {
    let present = |operand: &Operand<'_>| match operand {
        Operand::Variable(variable, _) if variable.kind.is_optional() => {
            Some(Condition::Compare { var: variable.slot, relation: DIFFERENT, value: ABSENT })
        }
        _ => None,
    };
    operands.into_iter().filter_map(present).collect()
}

/// `a == b` for two choices that have only some options in common, or have them in another order.
fn same_option(a: &Variable, b: &Variable) -> Option<Condition> {
    let (Kind::Choice(ours), Kind::Choice(theirs)) = (&a.kind, &b.kind) else { return None };
    let theirs: HashMap<&String, i32> = theirs.iter().zip(0..).collect();
    let is = |var, value| Condition::Compare { var, relation: Relation(Relation::EQUAL), value };
    let both = |(option, value)| {
        let parts = vec![is(a.slot, value), is(b.slot, *theirs.get(option)?)];
        Some(Condition::Junction { any: false, parts })
    };
    let parts = Vec::from_iter(ours.iter().zip(0..).filter_map(both));
    (!parts.is_empty()).then_some(Condition::Junction { any: true, parts })
}

/// `a == b` for two truths.
fn equivalence(a: Condition, b: Condition) -> Result<Condition, Problem> {
    fn size(condition: &Condition) -> usize {
        match condition {
            Condition::Junction { parts, .. } => 1 + parts.iter().map(size).sum::<usize>(),
            _ => 1,
        }
    }
    for (constant, other) in [(&a, &b), (&b, &a)] {
        if let Condition::Junction { any, parts } = constant
            && parts.is_empty()
        {
            return Ok(if *any { other.clone().negated() } else { other.clone() });
        }
    }
    // Each side appears twice, so nesting these would double the tree at every level.
    if size(&a) + size(&b) > MAX_EQUATED {
        return Err(Problem::new(
            "the sides of this comparison are too long",
            format!(
                "keep them within {MAX_EQUATED} terms, or compute one in the firmware, as a `Bool`"
            ),
        ));
    }
    let both = |a, b| Condition::Junction { any: false, parts: vec![a, b] };
    Ok(Condition::Junction {
        any: true,
        parts: vec![both(a.clone(), b.clone()), both(a.negated(), b.negated())],
    })
}
