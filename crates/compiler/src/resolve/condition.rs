//! From an expression to a condition, with its names and types checked.

use std::collections::HashMap;

use dotpanel_runtime::condition::Relation;
use dotpanel_runtime::memory::ABSENT;

use super::Resolver;
use crate::limits::MAX_EQUATED;
use crate::model::{Comparison, CompositeKind, Condition, Kind, Model, Operand, VarId, Variable};
use crate::report::{Problem, Report, Span};
use crate::schema::Read;
use crate::syntax::expression::{self, Expression};
use crate::syntax::{Node, Quoted, number};

/// One side of a comparison.
enum Side<'t> {
    Variable(VarId, Span),
    Number(&'t str),
    Option(&'t str),
    /// `true`, `false`, or a `Bool` with or without `!`.
    Truth(Condition),
}

/// A fault, with the slice of the condition that it is about.
type Checked<'t> = Result<Condition, (&'t str, Problem)>;

impl Side<'_> {
    fn noun(&self, model: &Model) -> String {
        match self {
            Side::Variable(var, _) => {
                let Variable { name, kind, .. } = &model.variables[*var];
                format!("`{name}`, which is {},", kind.noun())
            }
            Side::Number(digits) => format!("the number {digits}"),
            Side::Option(name) => format!("the option '{name}'"),
            Side::Truth(_) => "a boolean".to_owned(),
        }
    }

    /// That it has a value, if it may not. An absent one is neither less nor greater than anything.
    fn presence(&self, model: &Model) -> Option<Condition> {
        let Side::Variable(var, _) = *self else { return None };
        model.variables[var]
            .kind
            .is_optional()
            .then(|| Condition::compare(var, Relation::DIFFERENT, ABSENT))
    }
}

impl Resolver<'_> {
    /// Reads the text `node` as a condition.
    pub(super) fn condition(&mut self, node: &Node) -> Option<Condition> {
        let text = self.text(node)?;
        match expression::parse(&text.text, &|name| self.variables.get(name).is_some()) {
            Ok(expression) => self.truth(text, &expression),
            Err((part, problem)) => self.check(text.span_of(part), Err(problem)),
        }
    }

    fn truth(&mut self, text: &Quoted, expression: &Expression<'_>) -> Option<Condition> {
        let side = self.side(text, expression)?;
        let span = match side {
            Side::Truth(condition) => return Some(condition),
            Side::Variable(_, span) => span,
            Side::Number(part) | Side::Option(part) => text.span_of(part),
        };
        let message = format!("{} is neither true nor false", side.noun(&self.model));
        self.fail(
            span,
            message,
            "use a `Bool`, or a comparison like `count > 0` or `mode == 'Bake'`",
        )
    }

    fn side<'t>(&mut self, text: &Quoted, expression: &Expression<'t>) -> Option<Side<'t>> {
        let is_value = |word: &str| matches!(word, "true" | "false") || number::is_number(word);
        Some(Side::Truth(match expression {
            Expression::Word(word) if is_value(word) && self.variables.get(word).is_some() => {
                let message = format!("`{word}` could be the variable or the value");
                return self.fail(text.span_of(word), message, "rename the variable");
            }
            Expression::Word(word @ ("true" | "false")) => Condition::constant(*word == "true"),
            Expression::Word(word) if is_value(word) => return Some(Side::Number(word)),
            Expression::Option(name) => return Some(Side::Option(name)),
            Expression::Word(name) => {
                let var = self.variable(name, text.span_of(name))?;
                if self.model.variables[var].kind != Kind::Bool {
                    return Some(Side::Variable(var, text.span_of(name)));
                }
                Condition::compare(var, Relation::DIFFERENT, 0)
            }
            Expression::Not(inner) => self.truth(text, inner)?.negated(),
            Expression::Junction { any, parts } => {
                let parts = Vec::from_iter(parts.iter().map(|part| self.truth(text, part)));
                let parts = parts.into_iter().collect::<Option<_>>()?;
                if *any { Condition::Any(parts) } else { Condition::All(parts) }
            }
            Expression::Compare { left, operator, relation, right } => {
                self.refuse_bare_option(text, left, right)?;
                let (left, right) = (self.side(text, left), self.side(text, right));
                let (left, right) = (left?, right?);
                let comparison = match compare(&self.model, &left, (operator, *relation), &right) {
                    Ok(comparison) => comparison,
                    Err((part, problem)) => return self.check(text.span_of(part), Err(problem)),
                };
                let mut parts =
                    Vec::from_iter([left, right].iter().filter_map(|it| it.presence(&self.model)));
                if parts.is_empty() || is_equality(*relation) {
                    comparison
                } else {
                    parts.push(comparison);
                    Condition::All(parts)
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
            && let (Some(Some(var)), None) = (self.variables.get(name), self.variables.get(word))
            && let Kind::Choice(options) = &self.model.variables[var].kind
            && options.iter().any(|option| option == word)
        {
            return self.fail(
                text.span_of(word),
                "an option needs single quotes",
                format!("write `'{word}'`"),
            );
        }
        Some(())
    }
}

fn is_equality(relation: Relation) -> bool {
    relation == Relation::EQUAL || relation == Relation::DIFFERENT
}

fn compare<'t>(
    model: &Model,
    left: &Side<'t>,
    (operator, relation): (&'t str, Relation),
    right: &Side<'t>,
) -> Checked<'t> {
    let kind = |var: &VarId| &model.variables[*var].kind;
    let decimals =
        |var| if let Kind::Number(number) = kind(var) { Some(number.decimals) } else { None };
    let for_equality = is_equality(relation);
    // Whether the operator can compare it with a value in quotes, or with one of its kind.
    let is_quoted = |var| match kind(var) {
        Kind::Composite(it) => {
            for_equality || matches!(it.kind, CompositeKind::Time | CompositeKind::Date)
        }
        kind => for_equality && matches!(kind, Kind::Choice(_)),
    };
    let takes = |var, literal: &Side<'_>| match literal {
        Side::Number(_) => decimals(var).is_some(),
        _ => is_quoted(var) || for_equality && kind(var).is_optional(),
    };
    let are_alike = |a, b| {
        kind(a) == kind(b) || kind(a).composite().is_some_and(|it| kind(b).composite() == Some(it))
    };
    let against = |var: &VarId, relation, literal: &'t str| match kind(var).parse_word(literal) {
        Ok(value) => Ok(Condition::compare(*var, relation, value)),
        Err(problem) => Err((literal, problem)),
    };
    let between = |var: &VarId, relation, other: &VarId, shift| {
        Ok(Condition::Compare(Comparison {
            var: *var,
            relation,
            other: Operand::Variable(*other, shift),
        }))
    };
    let signed = |condition: &Condition| {
        if relation == Relation::EQUAL { condition.clone() } else { condition.negated() }
    };
    match (left, right) {
        (Side::Variable(var, _), Side::Number(it) | Side::Option(it)) if takes(var, right) => {
            against(var, relation, it)
        }
        (Side::Number(it) | Side::Option(it), Side::Variable(var, _)) if takes(var, left) => {
            against(var, relation.mirrored(), it)
        }
        (Side::Variable(a, _), Side::Variable(b, _)) if is_quoted(a) && are_alike(a, b) => {
            between(a, relation, b, 0)
        }
        (Side::Variable(a, _), Side::Variable(b, _))
            if let (Some(of_a), Some(of_b)) = (decimals(a), decimals(b)) =>
        {
            if of_a <= of_b {
                between(a, relation, b, of_b - of_a)
            } else {
                between(b, relation.mirrored(), a, of_a - of_b)
            }
        }
        (Side::Variable(a, _), Side::Variable(b, _))
            if for_equality && let Some(same) = same_option(model, *a, *b) =>
        {
            Ok(signed(&same))
        }
        (Side::Number(a), Side::Number(b)) => {
            let decimals = number::decimals_of(a).max(number::decimals_of(b));
            let [a, b] = [*a, *b]
                .map(|digits| number::parse(digits, decimals).map_err(|problem| (digits, problem)));
            Ok(Condition::constant(relation.accepts(a?.cmp(&b?))))
        }
        (Side::Truth(a), Side::Truth(b)) if for_equality => {
            equivalence(a, &signed(b)).map_err(|problem| (operator, problem))
        }
        _ => {
            let (left, right) = (left.noun(model), right.noun(model));
            let message =
                format!("`{operator}` cannot compare {left} with {}", right.trim_end_matches(','));
            let help = "compare numbers with numbers; use `==` or `!=` for a `Choice` and its 'option', or for booleans";
            Err((operator, Problem::new(message, help)))
        }
    }
}

/// `a == b` for two choices that have only some options in common, or have them in another order.
fn same_option(model: &Model, a: VarId, b: VarId) -> Option<Condition> {
    let (Kind::Choice(ours), Kind::Choice(theirs)) =
        (&model.variables[a].kind, &model.variables[b].kind)
    else {
        return None;
    };
    let theirs: HashMap<&String, i32> = theirs.iter().zip(0..).collect();
    let is = |var, value| Condition::compare(var, Relation::EQUAL, value);
    let both =
        |(option, value)| Some(Condition::All(vec![is(a, value), is(b, *theirs.get(option)?)]));
    let parts = Vec::from_iter(ours.iter().zip(0..).filter_map(both));
    (!parts.is_empty()).then_some(Condition::Any(parts))
}

/// `a == b` for two truths.
fn equivalence(a: &Condition, b: &Condition) -> Result<Condition, Problem> {
    fn size(condition: &Condition) -> usize {
        match condition {
            Condition::All(parts) | Condition::Any(parts) => {
                1 + parts.iter().map(size).sum::<usize>()
            }
            Condition::Compare(_) => 1,
        }
    }
    for (constant, other) in [(a, b), (b, a)] {
        if *constant == Condition::ALWAYS || *constant == Condition::NEVER {
            return Ok(if *constant == Condition::ALWAYS {
                other.clone()
            } else {
                other.negated()
            });
        }
    }
    // Each side appears twice, so nesting these would double the tree at every level.
    if size(a) + size(b) > MAX_EQUATED {
        let help = format!(
            "keep them within {MAX_EQUATED} terms, or compute one in the firmware, as a `Bool`"
        );
        return Err(Problem::new("the sides of this comparison are too long", help));
    }
    let both = |a, b| Condition::All(vec![a, b]);
    Ok(Condition::Any(vec![both(a.clone(), b.clone()), both(a.negated(), b.negated())]))
}
