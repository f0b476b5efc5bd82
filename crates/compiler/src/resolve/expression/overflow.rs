//! An operand that is out of its range can make a side of a comparison overflow. The runtime takes
//! that for no value, so an `if` would go the wrong way and give another number.

use std::collections::{HashMap, HashSet};

use dotpanel_runtime::condition::Relation;
use dotpanel_runtime::formula::Operator;

use crate::model::{Kind, Model, Source, Term, TermKind};

/// The truth that a comparison in `truths` has overflowed, if one can.
pub(super) fn overflow_in(model: &Model, truths: &[Term]) -> Option<Term> {
    let (mut pending, mut seen, mut sides) = (truths.to_vec(), HashSet::new(), Vec::new());
    while let Some(term) = pending.pop() {
        match term.kind() {
            _ if !seen.insert(term.identity()) => {}
            TermKind::Relate(relation, left, right) => {
                sides.extend(
                    [(left, *relation, right), (right, relation.mirrored(), left)]
                        .into_iter()
                        .filter(|&(side, relation, other)| misleads(model, side, relation, other))
                        .map(|it| it.0.clone()),
                );
                pending.extend([left, right].map(Term::clone));
            }
            TermKind::SameText(a, b) => pending.extend([a, b].map(Term::clone)),
            TermKind::Select(a, b, c) => pending.extend([a, b, c].map(Term::clone)),
            // A declared one is read as it shows.
            TermKind::Variable(var) if !model.variables[*var].is_declared => {
                if let Source::Computed(inner) = &model.variables[*var].source {
                    pending.push(inner.clone());
                }
            }
            _ => {}
        }
    }
    let (mut known, mut seen) = (HashMap::new(), HashSet::new());
    let each = sides.iter().filter(|it| seen.insert(it.identity())).map(|side| {
        let is_lost = lacks_value(side);
        excuse(side, &mut known).map_or(is_lost.clone(), |it| it.select(&no(), &is_lost))
    });
    let each = Vec::from_iter(each);
    (!each.is_empty()).then(|| Term::junction(true, &each))
}

fn no() -> Term {
    Term::constant(0)
}

fn lacks_value(term: &Term) -> Term {
    term.relate(Relation::EQUAL, &Term::none())
}

/// Whether `side` can overflow, and so upset its `relation` to the `other`.
fn misleads(model: &Model, side: &Term, relation: Relation, other: &Term) -> bool {
    match (side.kind(), other.kind()) {
        (TermKind::Binary(..) | TermKind::Select(..), _) => true,
        // In 32 bits, the least number stands for none.
        (TermKind::Variable(var), other) => {
            let variable = &model.variables[*var];
            let is_same_for_none = matches!(other, TermKind::Constant(_))
                && (relation.is_equality() || !relation.accepts(std::cmp::Ordering::Less));
            variable.is_plain()
                && matches!(variable.kind, Kind::Number(it) if !it.optional)
                && !is_same_for_none
        }
        _ => false,
    }
}

/// The truth that `term` has an absent operand or divides by zero, if it can within the ranges.
fn excuse(term: &Term, known: &mut HashMap<usize, Option<Term>>) -> Option<Term> {
    if !term.extents().optional {
        return None;
    }
    if let Some(found) = known.get(&term.identity()) {
        return found.clone();
    }
    let found = match term.kind() {
        TermKind::Binary(operator, left, right) => {
            use Operator::{Floor, Remainder, Round, Sign};
            let divides = matches!(operator, Sign | Round | Floor | Remainder);
            let by_zero = divides.then(|| right.relate(Relation::EQUAL, &no()));
            let own = (left.identity() != right.identity()).then(|| excuse(left, known)).flatten();
            let all = [own, excuse(right, known), by_zero];
            Some(Term::junction(true, &Vec::from_iter(all.into_iter().flatten())))
        }
        TermKind::Select(when, then, otherwise) => {
            let [then, otherwise] =
                [then, otherwise].map(|it| excuse(it, known).unwrap_or_else(no));
            Some(when.select(&then, &otherwise))
        }
        _ => Some(lacks_value(term)),
    };
    known.insert(term.identity(), found.clone());
    found
}
