//! Exact arithmetic. A number is a fraction of whole terms, which is rounded once, at the end.
//!
//! Each operation gives `None` if its numbers could outgrow even 128 bits.

use dotpanel_runtime::condition::Relation;
use dotpanel_runtime::formula::Operator;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, One, Signed, Zero};

use crate::model::Term;

pub(super) type Rational = Ratio<i128>;

/// `scale × numerator / denominator`. Constants stay in the scale, where they cost nothing.
#[derive(Clone)]
pub(super) struct Fraction {
    scale: Rational,
    numerator: Term,
    /// Above zero, or else no value.
    denominator: Term,
    /// The least value, by interval arithmetic.
    min: Rational,
    max: Rational,
}

/// How a fraction becomes a whole number.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::resolve) enum Rounding {
    /// A half goes away from zero.
    Nearest,
    Down,
    Up,
}

fn one() -> Term {
    Term::constant(1)
}

fn product(a: &Term, b: &Term) -> Term {
    a.with(Operator::Multiply, b)
}

fn ends(values: impl IntoIterator<Item = Option<Rational>>) -> Option<(Rational, Rational)> {
    let values: Vec<Rational> = values.into_iter().collect::<Option<_>>()?;
    Some((*values.iter().min()?, *values.iter().max()?))
}

impl Fraction {
    pub fn constant(value: Rational) -> Fraction {
        let (scale, numerator) =
            if value.is_zero() { (One::one(), Term::constant(0)) } else { (value, one()) };
        Fraction { scale, numerator, denominator: one(), min: value, max: value }
    }

    /// `term`, which counts in the last of so many `decimals`.
    pub fn of(term: Term, decimals: u8) -> Fraction {
        let (scale, extents) = (Ratio::new(1, 10i128.pow(decimals.into())), term.extents());
        Fraction {
            scale,
            numerator: term,
            denominator: one(),
            min: scale * extents.min,
            max: scale * extents.max,
        }
    }

    /// Its terms.
    pub fn terms(&self) -> [&Term; 2] {
        [&self.numerator, &self.denominator]
    }

    fn as_constant(&self) -> Option<Rational> {
        self.denominator.as_constant().and(self.numerator.as_constant()).map(|_| self.min)
    }

    /// The same, as a constant if it is one.
    fn folded(self) -> Fraction {
        self.as_constant().map_or(self, Fraction::constant)
    }

    fn has_denominator(&self) -> bool {
        self.denominator.as_constant().is_none()
    }

    pub fn is_whole(&self) -> bool {
        self.scale.is_integer() && !self.has_denominator()
    }

    /// The greatest scale of which that of each of `all` is a whole multiple, and their numerators in it.
    fn in_one_scale(all: &[&Fraction]) -> Option<(Rational, Vec<Term>)> {
        let (mut numer, mut denom) = (0i128, 1i128);
        for Fraction { scale, .. } in all.iter().filter(|it| it.numerator.as_constant() != Some(0))
        {
            numer = numer.gcd(scale.numer());
            denom = i128::checked_mul(denom / denom.gcd(scale.denom()), *scale.denom())?;
        }
        let scale = Ratio::new(numer.max(1), denom);
        let scaled =
            |it: &&Fraction| Some(it.numerator.times(it.scale.checked_div(&scale)?.to_integer()));
        Some((scale, all.iter().map(scaled).collect::<Option<_>>()?))
    }

    /// The scale, both numerators and the denominator, with that and the scale in common.
    fn aligned(&self, other: &Fraction) -> Option<(Rational, Term, Term, Term)> {
        let (scale, terms) = Fraction::in_one_scale(&[self, other])?;
        let (own, theirs) = (&self.denominator, &other.denominator);
        Some((scale, product(&terms[0], theirs), product(&terms[1], own), product(own, theirs)))
    }

    pub fn negated(&self) -> Fraction {
        Fraction { scale: -self.scale, min: -self.max, max: -self.min, ..self.clone() }
    }

    pub fn plus(&self, other: &Fraction) -> Option<Fraction> {
        let subtracts = other.scale.is_negative();
        let (scale, a, b, denominator) =
            self.aligned(&if subtracts { other.negated() } else { other.clone() })?;
        let numerator = a.with(if subtracts { Operator::Subtract } else { Operator::Add }, &b);
        let (min, max) = (self.min.checked_add(&other.min)?, self.max.checked_add(&other.max)?);
        Some(Fraction { scale, numerator, denominator, min, max }.folded())
    }

    pub fn times(&self, other: &Fraction) -> Option<Fraction> {
        let corners =
            [self.min, self.max].map(|a| [other.min, other.max].map(|b| a.checked_mul(&b)));
        let (min, max) = ends(corners.into_iter().flatten())?;
        let scale = self.scale.checked_mul(&other.scale)?;
        let numerator = product(&self.numerator, &other.numerator);
        let denominator = product(&self.denominator, &other.denominator);
        Some(Fraction { scale, numerator, denominator, min, max }.folded())
    }

    /// One divided by it.
    pub fn reciprocal(&self) -> Option<Fraction> {
        match self.as_constant() {
            Some(value) if !value.is_zero() => return Some(Fraction::constant(value.recip())),
            _ if self.min.is_zero() && self.max.is_zero() => {
                return Some(Fraction::of(Term::none(), 0));
            }
            _ => {}
        }
        let (top, bottom) = (self.numerator.extents(), self.denominator.extents());
        // It comes no nearer to zero than that without being zero.
        let grain = self.scale.abs().checked_div(&bottom.max.into())?;
        let above = (self.max > Zero::zero()).then(|| [self.min.max(grain), self.max]);
        let below = (self.min < Zero::zero()).then(|| [self.min, self.max.min(-grain)]);
        let (min, max) = ends(above.into_iter().chain(below).flatten().map(|it| Some(it.recip())))?;
        let numerator = match top.min >= 0 {
            true => self.denominator.clone(),
            false => {
                self.denominator.bounded(Operator::Sign, &self.numerator, (-bottom.max, bottom.max))
            }
        };
        let magnitudes = (
            top.min.max(top.max.saturating_neg()).max(1),
            top.max.max(top.min.saturating_neg()).max(1),
        );
        let denominator = match top.min > 0 {
            true => self.numerator.clone(),
            false => self.numerator.bounded(Operator::Sign, &self.numerator, magnitudes),
        };
        Some(Fraction { scale: self.scale.recip(), numerator, denominator, min, max })
    }

    /// The remainder of one whole number by another.
    pub fn remainder(&self, other: &Fraction) -> Option<Fraction> {
        let (a, b) = (self.rounded(0, Rounding::Down)?, other.rounded(0, Rounding::Down)?);
        if let (Some(a), Some(b)) = (a.as_constant(), b.as_constant().filter(|&it| it != 0)) {
            return Some(Fraction::constant(a.checked_rem(b)?.into()));
        }
        let whole = |it: &Fraction| (it.min.ceil().to_integer(), it.max.floor().to_integer());
        let ((min, max), (low, high)) = (whole(self), whole(other));
        let most = (low.saturating_abs().max(high) - 1).max(0);
        Some(Fraction::of(
            a.bounded(Operator::Remainder, &b, (min.clamp(-most, 0), max.clamp(0, most))),
            0,
        ))
    }

    /// The least or the greatest of the two.
    pub fn extreme(&self, operator: Operator, other: &Fraction) -> Option<Fraction> {
        let (scale, a, b, denominator) = self.aligned(other)?;
        let pick = if operator == Operator::Least { Ord::min } else { Ord::max };
        let (min, max) = (pick(self.min, other.min), pick(self.max, other.max));
        Some(Fraction { scale, numerator: a.with(operator, &b), denominator, min, max }.folded())
    }

    pub fn magnitude(&self) -> Fraction {
        if self.min >= Zero::zero() {
            return self.clone();
        }
        let numerator = self.numerator.with(Operator::Greatest, &self.numerator.times(-1));
        let (min, max) = ((-self.max).max(Zero::zero()), self.max.max(-self.min));
        Fraction { scale: self.scale.abs(), numerator, min, max, ..self.clone() }.folded()
    }

    /// That of `values` whose truth is the first to hold, or else the last.
    pub fn first_of(truths: &[Term], values: &[Fraction]) -> Option<Fraction> {
        let (scale, numerators) = Fraction::in_one_scale(&Vec::from_iter(values))?;
        let denominator = match values.iter().any(Fraction::has_denominator) {
            true => Term::first_of(
                truths,
                &Vec::from_iter(values.iter().map(|it| it.denominator.clone())),
            ),
            false => one(),
        };
        let (min, max) = ends(values.iter().flat_map(|it| [Some(it.min), Some(it.max)]))?;
        Some(Fraction {
            scale,
            numerator: Term::first_of(truths, &numerators),
            denominator,
            min,
            max,
        })
    }

    /// Whether `relation` holds between the two.
    pub fn relate(&self, relation: Relation, other: &Fraction) -> Option<Term> {
        if let (Some(a), Some(b)) = (self.as_constant(), other.as_constant()) {
            return Some(Term::constant(relation.accepts(a.cmp(&b)).into()));
        }
        let (_, a, b, _) = self.aligned(other)?;
        let plain = a.relate(relation, &b);
        if !relation.is_equality() || !(self.has_denominator() || other.has_denominator()) {
            return Some(plain);
        }
        // A denominator with no value has taken the other side's value away.
        let [own, theirs] = [self, other].map(|it| {
            Term::junction(
                false,
                &it.terms().map(|it| it.relate(Relation::DIFFERENT, &Term::none())),
            )
        });
        Some(
            Term::junction(false, &[own.clone(), theirs.clone()])
                .select(&plain, &own.relate(relation, &theirs)),
        )
    }

    /// The least and the greatest count of the last of so many `decimals` that it is rounded to.
    pub fn bounds(&self, decimals: u8, rounding: Rounding) -> Option<(i128, i128)> {
        let round = |end: Rational| {
            let end = end.checked_mul(&10i128.pow(decimals.into()).into())?;
            let (quotient, rest) = end.numer().div_mod_floor(end.denom());
            let goes_up = match rounding {
                Rounding::Nearest if end.is_negative() => rest > end.denom() - rest,
                Rounding::Nearest => rest >= end.denom() - rest,
                Rounding::Down => false,
                Rounding::Up => rest != 0,
            };
            Some(quotient + i128::from(goes_up))
        };
        Some((round(self.min)?, round(self.max)?))
    }

    /// It as a count of the last of so many `decimals`.
    pub fn rounded(&self, decimals: u8, rounding: Rounding) -> Option<Term> {
        let bounds = self.bounds(decimals, rounding)?;
        let scale = self.scale.checked_mul(&10i128.pow(decimals.into()).into())?;
        let (numerator, denominator) =
            (self.numerator.times(*scale.numer()), self.denominator.times(*scale.denom()));
        Some(match rounding {
            _ if self.as_constant().is_some() => Term::constant(bounds.0),
            _ if denominator.as_constant() == Some(1) => numerator,
            Rounding::Nearest => numerator.bounded(Operator::Round, &denominator, bounds),
            Rounding::Down => numerator.bounded(Operator::Floor, &denominator, bounds),
            Rounding::Up => self.negated().rounded(decimals, Rounding::Down)?.times(-1),
        })
    }

    pub fn floor(&self) -> Option<Fraction> {
        let (min, max) = self.bounds(0, Rounding::Down)?;
        let whole = Fraction::of(self.rounded(0, Rounding::Down)?, 0);
        Some(Fraction { min: min.into(), max: max.into(), ..whole }.folded())
    }
}
