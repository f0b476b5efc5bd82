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
    denominator: Term,
    divisor: Divisor,
    /// The least value, by interval arithmetic.
    min: Rational,
    max: Rational,
}

/// What is known of a denominator. No term may rely on the ranges, which firmware can leave.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Divisor {
    /// It is above zero or has no value, whatever the operands are.
    Positive,
    /// It is not zero while they are within their ranges.
    NotZero,
    Any,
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
        Fraction { scale, min: value, max: value, ..Fraction::of(numerator, 0) }
    }

    /// `term`, which counts in the last of so many `decimals`.
    pub fn of(term: Term, decimals: u8) -> Fraction {
        let (scale, extents) = (Ratio::new(1, 10i128.pow(decimals.into())), term.extents());
        Fraction {
            scale,
            numerator: term,
            denominator: one(),
            divisor: Divisor::Positive,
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

    /// The same with a positive denominator, which an order needs, and a sum or a product does not.
    fn ordered(&self) -> Fraction {
        if self.divisor == Divisor::Positive {
            return self.clone();
        }
        let (top, bottom) = (self.numerator.extents(), self.denominator.extents());
        let signed = |term: &Term, bounds| {
            term.divided(Operator::Sign, &self.denominator, bounds, self.divisor == Divisor::Any)
        };
        let most = top.magnitudes().1;
        let (least, greatest) = bottom.magnitudes();
        Fraction {
            numerator: signed(
                &self.numerator,
                if bottom.min >= 0 { (top.min, top.max) } else { (-most, most) },
            ),
            denominator: signed(&self.denominator, (least.max(1), greatest.max(1))),
            divisor: Divisor::Positive,
            ..*self
        }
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
        let divisor = self.divisor.max(other.divisor);
        Some(Fraction { scale, numerator, denominator, divisor, min, max }.folded())
    }

    pub fn times(&self, other: &Fraction) -> Option<Fraction> {
        let corners =
            [self.min, self.max].map(|a| [other.min, other.max].map(|b| a.checked_mul(&b)));
        let (min, max) = ends(corners.into_iter().flatten())?;
        let scale = self.scale.checked_mul(&other.scale)?;
        let numerator = product(&self.numerator, &other.numerator);
        let denominator = product(&self.denominator, &other.denominator);
        let divisor = self.divisor.max(other.divisor);
        Some(Fraction { scale, numerator, denominator, divisor, min, max }.folded())
    }

    /// One divided by it.
    pub fn reciprocal(&self) -> Option<Fraction> {
        match self.as_constant() {
            Some(value) if value.is_zero() => return Some(Fraction::of(Term::none(), 0)),
            Some(value) => return Some(Fraction::constant(value.recip())),
            None => {}
        }
        // A denominator of zero must not become a numerator of zero.
        let Fraction { numerator: denominator, denominator: numerator, .. } = self.ordered();
        // It comes no nearer to zero than that without being zero.
        let grain = self.scale.abs().checked_div(&numerator.extents().max.into())?;
        let above = self.max.is_positive().then(|| [self.min.max(grain), self.max]);
        let below = self.min.is_negative().then(|| [self.min, self.max.min(-grain)]);
        let (min, max) = ends(above.into_iter().chain(below).flatten().map(|it| Some(it.recip())))
            .unwrap_or_default();
        let is_apart = self.min.is_positive() || self.max.is_negative();
        let divisor = if is_apart { Divisor::NotZero } else { Divisor::Any };
        Some(Fraction { scale: self.scale.recip(), numerator, denominator, divisor, min, max })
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
        let bounds = (min.clamp(-most, 0), max.clamp(0, most));
        Some(Fraction::of(a.divided(Operator::Remainder, &b, bounds, low <= 0 && high >= 0), 0))
    }

    /// The least or the greatest of the two.
    pub fn extreme(&self, operator: Operator, other: &Fraction) -> Option<Fraction> {
        let (scale, a, b, denominator) = self.ordered().aligned(&other.ordered())?;
        let pick = if operator == Operator::Least { Ord::min } else { Ord::max };
        let (min, max) = (pick(self.min, other.min), pick(self.max, other.max));
        let (numerator, divisor) = (a.with(operator, &b), Divisor::Positive);
        Some(Fraction { scale, numerator, denominator, divisor, min, max }.folded())
    }

    pub fn magnitude(&self) -> Fraction {
        let (min, max) = (self.min.max(-self.max).max(Zero::zero()), self.max.max(-self.min));
        if self.as_constant().is_some() {
            return Fraction::constant(max);
        }
        let whole = self.ordered();
        let (top, opposite) = (&whole.numerator, whole.numerator.times(-1));
        let numerator = top.bounded(Operator::Greatest, &opposite, top.extents().magnitudes());
        Fraction { scale: self.scale.abs(), numerator, min, max, ..whole }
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
            divisor: values.iter().map(|it| it.divisor).max()?,
            min,
            max,
        })
    }

    /// The same, but with no value if `truth` holds, which it cannot within the ranges.
    pub fn unless(self, truth: &Term) -> Fraction {
        Fraction { numerator: self.numerator.unless(truth), ..self }
    }

    /// Whether `relation` holds between the two.
    pub fn relate(&self, relation: Relation, other: &Fraction) -> Option<Term> {
        if let (Some(a), Some(b)) = (self.as_constant(), other.as_constant()) {
            return Some(Term::constant(relation.accepts(a.cmp(&b)).into()));
        }
        let sides = [self, other].map(Fraction::ordered);
        let (_, a, b, _) = sides[0].aligned(&sides[1])?;
        let plain = a.relate(relation, &b);
        if !relation.is_equality() || !(self.has_denominator() || other.has_denominator()) {
            return Some(plain);
        }
        // A denominator with no value has taken the other side's value away.
        let [own, theirs] = sides.map(|it| {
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
        let quotient =
            |it| numerator.divided(it, &denominator, bounds, self.divisor == Divisor::Any);
        Some(match rounding {
            _ if self.as_constant().is_some() => Term::constant(bounds.0),
            _ if denominator.as_constant() == Some(1) => numerator,
            Rounding::Nearest => quotient(Operator::Round),
            Rounding::Down => quotient(Operator::Floor),
            Rounding::Up => self.negated().rounded(decimals, Rounding::Down)?.times(-1),
        })
    }

    pub fn floor(&self) -> Option<Fraction> {
        let (min, max) = self.bounds(0, Rounding::Down)?;
        let whole = Fraction::of(self.rounded(0, Rounding::Down)?, 0);
        Some(Fraction { min: min.into(), max: max.into(), ..whole }.folded())
    }
}
