//! Arithmetic by shifts and sums, which is smaller than the compiler's routines and tells of
//! overflow.

use super::integer::Integer;
use crate::program::{Feature, Reader};

/// What a [`Binary`](super::Binary) does with its sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    /// The sum.
    Add,
    /// The difference.
    Subtract,
    /// The lesser.
    Least,
    /// The greater.
    Greatest,
    /// The left, negated if the right is negative. It has no value if the right is 0.
    Sign,
    /// The product.
    Multiply,
    /// The quotient to the nearest, with a half going away from zero.
    Round,
    /// The quotient, rounded down.
    Floor,
    /// The remainder, with the sign of the left.
    Remainder,
}

byte_field!(Operator {
    Add,
    Subtract,
    Least,
    Greatest,
    Sign uses Quotients,
    Multiply uses Products,
    Round uses Quotients,
    Floor uses Quotients,
    Remainder uses Quotients,
});

impl Operator {
    /// Its result, with `None` for no value. It is for the compiler, which works out constants.
    pub fn of(self, left: i64, right: i64) -> Option<i64> {
        Some(self.with(true, true, left, right)).filter(|&it| it != i64::NONE)
    }

    #[inline(never)]
    pub(super) fn apply<N: Integer>(self, program: impl Reader, left: N, right: N) -> N {
        self.with(program.has(Feature::Products), program.has(Feature::Quotients), left, right)
    }

    #[inline(always)]
    fn with<N: Integer>(self, products: bool, quotients: bool, left: N, right: N) -> N {
        let zero = N::from(0);
        if left == N::NONE || right == N::NONE {
            return N::NONE;
        }
        let signs_differ = (left < zero) != (right < zero);
        match self {
            Operator::Add => left.plus(right),
            Operator::Subtract => left.plus(negated(right, true)),
            Operator::Least => left.min(right),
            Operator::Greatest => left.max(right),
            Operator::Multiply if products => {
                negated(product(magnitude(left), magnitude(right)), signs_differ)
            }
            _ if !quotients || right == zero => N::NONE,
            Operator::Sign => negated(left, right < zero),
            _ => {
                let divisor = magnitude(right);
                let (quotient, rest) = divide(magnitude(left), divisor);
                let rounds_away = match self {
                    Operator::Remainder => return negated(rest, left < zero),
                    Operator::Floor => signs_differ && rest != zero,
                    _ => rest >= divisor.less(rest),
                };
                negated(quotient.plus(i32::from(rounds_away).into()), signs_differ)
            }
        }
    }
}

/// No value stays none, since it is its own negative.
#[inline(never)]
fn negated<N: Integer>(number: N, negates: bool) -> N {
    if negates { N::from(0).less(number) } else { number }
}

#[inline(always)]
fn magnitude<N: Integer>(number: N) -> N {
    negated(number, number < 0.into())
}

#[inline(always)]
fn product<N: Integer>(mut left: N, mut right: N) -> N {
    let mut sum = N::from(0);
    while right != 0.into() {
        if right & 1.into() != 0.into() {
            sum = sum.plus(left);
        }
        (left, right) = (left.plus(left), right >> 1);
    }
    sum
}

/// The quotient and the remainder, for a `divisor` above 0 and a dividend that is not below.
#[inline(always)]
fn divide<N: Integer>(mut rest: N, mut divisor: N) -> (N, N) {
    let (mut steps, mut quotient) = (1u8, N::from(0));
    while divisor <= rest >> 1 {
        (divisor, steps) = (divisor << 1, steps.wrapping_add(1));
    }
    for _ in 0..steps {
        quotient = quotient << 1;
        if rest >= divisor {
            (rest, quotient) = (rest.less(divisor), quotient.less((-1).into()));
        }
        divisor = divisor >> 1;
    }
    (quotient, rest)
}
