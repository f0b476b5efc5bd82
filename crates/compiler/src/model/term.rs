//! Arithmetic on whole numbers, which is what expressions come down to.

use std::collections::HashSet;
use std::fmt;
use std::rc::Rc;

use dotpanel_runtime::condition::Relation;
use dotpanel_runtime::formula::Operator;

use super::VarId;

/// A whole number, or no value. A truth is 0 or 1, and a choice the index of its option. Terms
/// share their parts.
#[derive(Clone)]
pub struct Term(Rc<(TermKind, Extents)>);

/// What a [`Term`] is.
pub enum TermKind {
    /// No value.
    None,
    /// A number.
    Constant(i128),
    /// The word of a variable, or a text.
    Variable(VarId),
    /// The index of the record at hand.
    Index,
    /// Arithmetic.
    Binary(Operator, Term, Term),
    /// A comparison.
    Relate(Relation, Term, Term),
    /// Whether two texts are equal.
    SameText(Term, Term),
    /// If the first holds, the second, and else the third.
    Select(Term, Term, Term),
}

/// What is known of a term while all variables are within their ranges.
#[derive(Clone, Copy, Default)]
pub struct Extents {
    /// Its least value.
    pub min: i128,
    /// Its greatest.
    pub max: i128,
    /// Whether it may have none.
    pub optional: bool,
    /// The greatest magnitude of any of its parts.
    pub peak: i128,
    /// The most operations that it takes.
    pub work: usize,
    /// The most of them within each other.
    pub depth: usize,
}

impl Extents {
    /// The least and the greatest of its magnitude.
    pub(crate) fn magnitudes(self) -> (i128, i128) {
        (self.min.max(self.max.saturating_neg()).max(0), self.max.max(self.min.saturating_neg()))
    }

    /// Those of a value from `min` to `max` that is worked out from `parts`.
    pub(crate) fn over(min: i128, max: i128, optional: bool, parts: &[&Term]) -> Extents {
        let (parts, own) = (parts.iter().map(|it| it.extents()), min.saturating_abs().max(max));
        Extents {
            min,
            max,
            optional,
            peak: parts.clone().map(|it| it.peak).fold(own, i128::max),
            work: parts.clone().map(|it| it.work).fold(1, usize::saturating_add),
            depth: 1 + parts.map(|it| it.depth).max().unwrap_or(0),
        }
    }
}

impl Term {
    pub(crate) fn new(kind: TermKind, extents: Extents) -> Term {
        Term(Rc::new((kind, extents)))
    }

    /// What it is.
    pub fn kind(&self) -> &TermKind {
        &self.0.0
    }

    /// What is known of it.
    pub fn extents(&self) -> Extents {
        self.0.1
    }

    /// What it has in common with its copies alone.
    pub(crate) fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    pub(crate) fn none() -> Term {
        Term::new(TermKind::None, Extents::over(0, 0, true, &[]))
    }

    pub(crate) fn constant(value: i128) -> Term {
        Term::new(TermKind::Constant(value), Extents::over(value, value, false, &[]))
    }

    pub(crate) fn as_constant(&self) -> Option<i128> {
        if let TermKind::Constant(value) = *self.kind() { Some(value) } else { None }
    }

    /// `self` and `right` under an `operator` that does not divide.
    pub(crate) fn with(&self, operator: Operator, right: &Term) -> Term {
        let (a, b) = (self.extents(), right.extents());
        let corners = |combine: fn(i128, i128) -> i128| {
            let all = [a.min, a.max].map(|a| [b.min, b.max].map(|b| combine(a, b)));
            let all = all.into_iter().flatten();
            (all.clone().min().unwrap_or(0), all.max().unwrap_or(0))
        };
        let (min, max) = match (operator, self.as_constant(), right.as_constant()) {
            (Operator::Multiply, Some(1), _) | (Operator::Add, Some(0), _) => return right.clone(),
            (Operator::Multiply, _, Some(1)) | (Operator::Add | Operator::Subtract, _, Some(0)) => {
                return self.clone();
            }
            (Operator::Add, ..) => corners(i128::saturating_add),
            (Operator::Subtract, ..) => corners(i128::saturating_sub),
            (Operator::Least, ..) => corners(i128::min),
            (Operator::Greatest, ..) => corners(i128::max),
            _ => corners(i128::saturating_mul),
        };
        match self.as_constant().zip(right.as_constant()) {
            Some(_) => Term::constant(min),
            None => self.bounded(operator, right, (min, max)),
        }
    }

    /// The same, where the result is known to lie within `bounds`.
    pub(crate) fn bounded(&self, operator: Operator, right: &Term, bounds: (i128, i128)) -> Term {
        self.divided(operator, right, bounds, false)
    }

    /// The same under any `operator`, which may divide `by_zero`.
    pub(crate) fn divided(
        &self,
        operator: Operator,
        right: &Term,
        (min, max): (i128, i128),
        by_zero: bool,
    ) -> Term {
        let optional = self.extents().optional || right.extents().optional || by_zero;
        let extents = Extents::over(min, max, optional, &[self, right]);
        Term::new(TermKind::Binary(operator, self.clone(), right.clone()), extents)
    }

    /// The same, but with no value if `truth` holds, which it cannot within the ranges.
    pub(crate) fn unless(&self, truth: &Term) -> Term {
        let Extents { min, max, optional, .. } = self.extents();
        let lost = Term::new(TermKind::None, Extents::over(0, 0, false, &[]));
        let kind = TermKind::Select(truth.clone(), lost, self.clone());
        Term::new(kind, Extents::over(min, max, optional, &[truth, self]))
    }

    pub(crate) fn times(&self, factor: i128) -> Term {
        match factor {
            -1 => Term::constant(0).with(Operator::Subtract, self),
            _ => self.with(Operator::Multiply, &Term::constant(factor)),
        }
    }

    pub(crate) fn relate(&self, relation: Relation, right: &Term) -> Term {
        let kind = TermKind::Relate(relation, self.clone(), right.clone());
        Term::new(kind, Extents::over(0, 1, false, &[self, right]))
    }

    pub(crate) fn same_text(&self, other: &Term) -> Term {
        let kind = TermKind::SameText(self.clone(), other.clone());
        Term::new(kind, Extents::over(0, 1, false, &[self, other]))
    }

    /// `then` if it holds, and else `otherwise`.
    pub(crate) fn select(&self, then: &Term, otherwise: &Term) -> Term {
        let (a, b) = (then.extents(), otherwise.extents());
        let (min, max, optional) = (a.min.min(b.min), a.max.max(b.max), a.optional || b.optional);
        let mut extents = Extents::over(min, max, optional, &[self, then, otherwise]);
        extents.work -= a.work.min(b.work);
        Term::new(TermKind::Select(self.clone(), then.clone(), otherwise.clone()), extents)
    }

    /// Whether all of the `truths` hold, or `any` does.
    pub(crate) fn junction(any: bool, truths: &[Term]) -> Term {
        let decided = Term::constant(any.into());
        match truths {
            [] => Term::constant((!any).into()),
            [only] => only.clone(),
            _ => {
                let (first, rest) = truths.split_at(truths.len() / 2);
                let (first, rest) = (Term::junction(any, first), Term::junction(any, rest));
                if any { first.select(&decided, &rest) } else { first.select(&rest, &decided) }
            }
        }
    }

    /// The value of the first of `truths` that holds. There is one more of `values`, for none.
    pub(crate) fn first_of(truths: &[Term], values: &[Term]) -> Term {
        // Halving keeps a long `match` shallow. A short one is smaller as a chain.
        let half = if truths.len() > 8 { values.len() / 2 } else { 1 };
        if truths.is_empty() {
            return values[0].clone();
        }
        let early = Term::first_of(&truths[..half - 1], &values[..half]);
        Term::junction(true, &truths[..half])
            .select(&early, &Term::first_of(&truths[half..], &values[half..]))
    }

    /// The variables that it names itself.
    pub fn variables(&self) -> Vec<VarId> {
        let (mut found, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![self]);
        while let Some(term) = pending.pop() {
            match term.kind() {
                _ if !seen.insert(term.identity()) => {}
                TermKind::Variable(var) => found.push(*var),
                TermKind::Binary(_, a, b)
                | TermKind::Relate(_, a, b)
                | TermKind::SameText(a, b) => {
                    pending.extend([b, a]);
                }
                TermKind::Select(a, b, c) => pending.extend([c, b, a]),
                TermKind::None | TermKind::Constant(_) | TermKind::Index => {}
            }
        }
        found
    }

    /// Its value for the first record, if `value` gives the variables. Equal texts have equal values.
    pub fn evaluate(&self, value: &dyn Fn(VarId) -> Option<i64>) -> Option<i64> {
        match self.kind() {
            TermKind::None => None,
            TermKind::Constant(constant) => (*constant).try_into().ok(),
            TermKind::Variable(var) => value(*var),
            TermKind::Index => Some(0),
            TermKind::Binary(operator, a, b) => operator.of(a.evaluate(value)?, b.evaluate(value)?),
            TermKind::Relate(relation, a, b) => {
                let (a, b) = (a.evaluate(value), b.evaluate(value));
                let counts = relation.is_equality() || a.and(b).is_some();
                Some((counts && relation.accepts(a.cmp(&b))).into())
            }
            TermKind::SameText(a, b) => Some((a.evaluate(value) == b.evaluate(value)).into()),
            TermKind::Select(when, then, otherwise) => {
                if when.evaluate(value) == Some(1) { then } else { otherwise }.evaluate(value)
            }
        }
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            TermKind::None => f.write_str("none"),
            TermKind::Constant(value) => write!(f, "{value}"),
            TermKind::Variable(var) => write!(f, "{var:?}"),
            TermKind::Index => f.write_str("index"),
            TermKind::Binary(operator, a, b) => write!(f, "{operator:?}({a:?}, {b:?})"),
            TermKind::Relate(relation, a, b) => write!(f, "({a:?} {} {b:?})", relation.symbol()),
            TermKind::SameText(a, b) => write!(f, "SameText({a:?}, {b:?})"),
            TermKind::Select(when, a, b) => write!(f, "if {when:?} {{ {a:?} }} else {{ {b:?} }}"),
        }
    }
}
