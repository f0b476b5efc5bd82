//! Comparisons. Those of a variable with a value or another variable stay as they are, so that the
//! proofs can reason about them. Any other becomes a variable of its own.

use std::collections::HashMap;

use dotpanel_runtime::condition::Relation;
use dotpanel_runtime::memory::ABSENT;

use super::choosing::is_open;
use super::{Operand, Value, too_large};
use crate::limits::MAX_EQUATED;
use crate::model::{self, Comparison, CompositeKind, Condition, Kind, Model, Term, VarId};
use crate::report::{Problem, Report, Span};
use crate::resolve::Resolver;
use crate::syntax::expression::Expression;
use crate::syntax::{Quoted, number};

/// A fault, with the slice of the expression that it is about.
type Checked<'t> = Result<Condition, (&'t str, Problem)>;

impl Operand<'_> {
    fn kind<'m>(&self, model: &'m Model) -> Option<&'m Kind> {
        if let Value::Variable(var) = self.value { Some(&model.variables[var].kind) } else { None }
    }

    fn is_number(&self, model: &Model) -> bool {
        matches!(self.value, Value::Literal(_) | Value::Number(_))
            || matches!(self.kind(model), Some(Kind::Number(_)))
    }

    /// That it has a value, if it may not. An absent one is neither less nor greater than anything.
    fn presence(&self, model: &Model) -> Option<Condition> {
        let Value::Variable(var) = self.value else { return None };
        model
            .declaration(var)
            .may_lack_value()
            .then(|| Condition::compare(var, Relation::DIFFERENT, ABSENT))
    }
}

impl Resolver<'_> {
    /// The comparison of two `sides`, which is written as `whole`.
    pub(super) fn comparison<'t>(
        &mut self,
        text: &Quoted,
        sides: [&Expression<'t>; 2],
        operator: (&'t str, Relation),
        whole: &str,
    ) -> Option<Condition> {
        let telling = usize::from(is_open(sides[0]));
        let first = self.operand(text, sides[telling], None);
        let kind = first.as_ref().and_then(|it| it.kind(&self.model)).cloned();
        let (second, first) = (self.operand(text, sides[1 - telling], kind.as_ref())?, first?);
        let (left, right) = if telling == 0 { (first, second) } else { (second, first) };
        self.compared(text, left, operator, right, whole)
    }

    /// Whether `subject` is one of the `members`.
    pub(super) fn membership<'t>(
        &mut self,
        text: &Quoted,
        (subject, written): (&Operand<'t>, &str),
        operator: &'t str,
        members: &[Expression<'t>],
    ) -> Option<Condition> {
        let kind = subject.kind(&self.model).cloned();
        let parts = Vec::from_iter(members.iter().map(|member| {
            let operand = self.operand(text, member, kind.as_ref())?;
            let name = format!("{} == {}", written, member.text);
            self.compared(text, subject.clone(), (operator, Relation::EQUAL), operand, &name)
        }));
        parts.into_iter().collect::<Option<_>>().map(Condition::Any)
    }

    fn compared<'t>(
        &mut self,
        text: &Quoted,
        left: Operand<'t>,
        (operator, relation): (&'t str, Relation),
        right: Operand<'t>,
        whole: &str,
    ) -> Option<Condition> {
        let ([left, right], span) =
            ([left, right].map(|it| self.settled(it)), text.span_of(operator));
        for (one, other) in [(&left, &right), (&right, &left)] {
            if let Some(kind) = other.kind(&self.model).filter(|_| self.reader.is_noting()) {
                self.note_meeting(one, &kind.clone());
            }
        }
        let (model, sides) = (&self.model, [&left, &right]);
        let plain = compare(model, &left, (operator, relation), &right);
        let is_text = |it: &Operand<'_>| matches!(it.kind(model), Some(Kind::Text { .. }));
        let is_none = |it: &Operand<'_>| matches!(it.value, Value::Quoted("none"));
        let term = if plain.is_err() && sides.iter().all(|it| it.is_number(model)) {
            let (left, right) = (self.fraction_of(left)?, self.fraction_of(right)?);
            self.check(span, left.relate(relation, &right).ok_or_else(too_large))?
        } else if let ([Value::Number(it), _] | [_, Value::Number(it)], true) =
            (sides.map(|it| &it.value), relation.is_equality() && sides.into_iter().any(is_none))
        {
            self.check(
                span,
                it.relate(relation, &super::Fraction::of(Term::none(), 0)).ok_or_else(too_large),
            )?
        } else if relation.is_equality() && sides.into_iter().any(is_text) {
            let kind = Kind::Text { max: u16::MAX };
            let same = self.term_of(left, &kind)?.same_text(&self.term_of(right, &kind)?);
            if relation == Relation::EQUAL {
                return self.condition_of(same, whole, span);
            }
            // It shares the variable of the same comparison with `==`, for the proofs.
            let Span { start, end } = Span::of(operator, whole);
            let equal = format!("{}=={}", &whole[..start], &whole[end..]);
            return Some(self.condition_of(same, &equal, span)?.negated());
        } else {
            let mut parts = Vec::from_iter(sides.iter().filter_map(|it| it.presence(model)));
            return match plain {
                Err((part, problem)) => self.check(text.span_of(part), Err(problem)),
                Ok(plain) if parts.is_empty() || relation.is_equality() => Some(plain),
                Ok(plain) => {
                    parts.push(plain);
                    Some(Condition::All(parts))
                }
            };
        };
        self.condition_of(term, whole, span)
    }
}

fn compare<'t>(
    model: &Model,
    left: &Operand<'t>,
    (operator, relation): (&'t str, Relation),
    right: &Operand<'t>,
) -> Checked<'t> {
    let kind = |var: &VarId| &model.variables[*var].kind;
    let decimals =
        |var| if let Kind::Number(number) = kind(var) { Some(number.decimals) } else { None };
    let for_equality = relation.is_equality();
    // Whether the operator can compare it with a value in quotes, or with one of its kind.
    let is_quoted = |var| match kind(var) {
        Kind::Composite(it) => {
            for_equality || matches!(it.kind, CompositeKind::Time | CompositeKind::Date)
        }
        kind => for_equality && matches!(kind, Kind::Choice(_)),
    };
    let takes = |var, literal: &Operand<'_>| match literal.value {
        Value::Literal(_) => decimals(var).is_some(),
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
            other: model::Operand::Variable(*other, shift),
        }))
    };
    let signed = |condition: &Condition| {
        if relation == Relation::EQUAL { condition.clone() } else { condition.negated() }
    };
    match (&left.value, &right.value) {
        (Value::Variable(var), Value::Literal(it) | Value::Quoted(it)) if takes(var, right) => {
            against(var, relation, it)
        }
        (Value::Literal(it) | Value::Quoted(it), Value::Variable(var)) if takes(var, left) => {
            against(var, relation.mirrored(), it)
        }
        (Value::Variable(a), Value::Variable(b)) if is_quoted(a) && are_alike(a, b) => {
            between(a, relation, b, 0)
        }
        (Value::Variable(a), Value::Variable(b))
            if let (Some(of_a), Some(of_b)) = (decimals(a), decimals(b)) =>
        {
            if of_a <= of_b {
                between(a, relation, b, of_b - of_a)
            } else {
                between(b, relation.mirrored(), a, of_a - of_b)
            }
        }
        (Value::Variable(a), Value::Variable(b))
            if for_equality && let Some(same) = same_option(model, *a, *b) =>
        {
            Ok(signed(&same))
        }
        (Value::Literal(a), Value::Literal(b)) => {
            let decimals = number::decimals_of(a).max(number::decimals_of(b));
            let [a, b] = [*a, *b]
                .map(|digits| number::parse(digits, decimals).map_err(|problem| (digits, problem)));
            Ok(Condition::constant(relation.accepts(a?.cmp(&b?))))
        }
        (Value::Truth(a), Value::Truth(b)) if for_equality => {
            equivalence(a, &signed(b)).map_err(|problem| (operator, problem))
        }
        _ => {
            let (left, right) = (left.noun(model), right.noun(model));
            let sign = if operator == relation.symbol() { operator } else { "==" };
            let message =
                format!("`{sign}` cannot compare {left} with {}", right.trim_end_matches(','));
            let help = "compare numbers with numbers; use `==` or `!=` for a `Choice` and its 'option', for texts, or for booleans";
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
