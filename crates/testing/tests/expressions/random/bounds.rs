//! Textbook interval arithmetic, on fractions that are never reduced. The compiler must do at
//! least as well, in its bounds and in the bits that it needs.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::exact::{decimal, rounded, unit};
use super::tree::{Expression, Kind, RECORDS, Variable};

type Range = (BigRational, BigRational);

#[derive(Clone)]
pub struct Bounds {
    /// There is none after a division by a range that holds zero.
    pub range: Option<Range>,
    /// Whether it may have no value.
    pub optional: bool,
    /// The greatest magnitudes.
    numerator: BigInt,
    denominator: BigInt,
}

impl Bounds {
    fn plain(min: i64, max: i64, decimals: u8, optional: bool) -> Bounds {
        let range = Some((decimal(min, decimals), decimal(max, decimals)));
        let numerator = min.abs().max(max.abs()).max(1).into();
        Bounds { range, optional, numerator, denominator: unit(decimals) }
    }

    fn may_be_zero(&self) -> bool {
        self.range.as_ref().is_none_or(|(min, max)| !min.is_positive() && !max.is_negative())
    }

    fn map(self, ends: impl Fn(BigRational, BigRational) -> Range) -> Bounds {
        Bounds { range: self.range.map(|(min, max)| ends(min, max)), ..self }
    }

    /// The two under an operation that takes its extremes at the corners.
    fn with(&self, sign: &str, other: &Bounds) -> Bounds {
        let by_zero = matches!(sign, "/" | "%") && other.may_be_zero();
        let both = self.range.as_ref().zip(other.range.as_ref());
        let range = both.filter(|_| !(by_zero && sign == "/")).map(|(a, b)| {
            let corners = [&a.0, &a.1].map(|a| [&b.0, &b.1].map(|b| (a, b)));
            let values = corners.into_iter().flatten().flat_map(|(a, b)| match sign {
                "+" => vec![a + b],
                "-" => vec![a - b],
                "*" => vec![a * b],
                "/" => vec![a / b],
                "%" => {
                    let most = (b.abs() - BigRational::one()).max(Zero::zero());
                    vec![Zero::zero(), a.clone().clamp(-&most, most)]
                }
                "min" => vec![a.min(b).clone()],
                "max" => vec![a.max(b).clone()],
                _ => vec![a.clone(), b.clone()],
            });
            (values.clone().min().unwrap(), values.max().unwrap())
        });
        let (left, right) =
            (&self.numerator * &other.denominator, &other.numerator * &self.denominator);
        let common = &self.denominator * &other.denominator;
        let (numerator, denominator) = match sign {
            "+" | "-" => (left + right, common),
            "*" => (&self.numerator * &other.numerator, common),
            "/" => (left, right),
            _ => (left.max(right), common),
        };
        Bounds {
            range,
            optional: self.optional || other.optional || by_zero,
            numerator,
            denominator,
        }
    }
}

pub struct Analysis<'v> {
    variables: &'v [Variable],
    /// The greatest magnitude of any number on the way.
    peak: BigInt,
}

impl<'v> Analysis<'v> {
    pub fn new(variables: &'v [Variable]) -> Self {
        Analysis { variables, peak: One::one() }
    }

    /// The bits that it takes to work out `variable`, without the sign.
    pub fn bits(mut self, variable: &Variable) -> u32 {
        self.variable(variable);
        self.peak.bits() as u32
    }

    fn noted(&mut self, bounds: Bounds) -> Bounds {
        self.peak = (&self.peak).max(&bounds.numerator).max(&bounds.denominator).clone();
        bounds
    }

    /// What is no number counts as 0.
    pub fn variable(&mut self, variable: &Variable) -> Bounds {
        let value = variable.value.as_ref().map(|it| self.of(it));
        let Kind::Number { range, decimals, optional } = variable.kind else {
            return Bounds::plain(0, 0, 0, false);
        };
        let declared = range.map(|it| Bounds::plain(it.0.into(), it.1.into(), decimals, optional));
        let declared = declared.map(|it| self.noted(it));
        let Some(value) = value else { return declared.unwrap() };
        let value = self.noted(Bounds { numerator: value.numerator * unit(decimals), ..value });
        let round = |it| BigRational::new(rounded(&it, decimals, None), unit(decimals));
        let value = Bounds { denominator: unit(decimals), ..value };
        Bounds {
            optional: value.optional,
            ..declared.unwrap_or(value.map(|min, max| (round(min), round(max))))
        }
    }

    fn combined<'e>(&mut self, sign: &str, parts: impl Iterator<Item = &'e Expression>) -> Bounds {
        let parts = Vec::from_iter(parts.map(|it| self.of(it)));
        parts.into_iter().reduce(|left, right| self.noted(left.with(sign, &right))).unwrap()
    }

    fn of(&mut self, expression: &Expression) -> Bounds {
        let bounds = match expression {
            &Expression::Literal(digits, decimals) => {
                Bounds::plain(digits, digits, decimals, false)
            }
            Expression::Truth(_) | Expression::Quoted(_) | Expression::Absent => {
                Bounds::plain(0, 0, 0, false)
            }
            Expression::Index => Bounds::plain(0, i64::from(RECORDS) - 1, 0, false),
            Expression::Variable(var, _) => self.variable(&self.variables[*var]),
            Expression::Element(var, _, index) => {
                let (field, index) = (&self.variables[*var], self.of(index));
                let own = self.variable(field);
                Bounds { optional: own.optional || index.optional && field.value.is_some(), ..own }
            }
            Expression::Unary(_, inner) => self.of(inner).map(|min, max| (-max, -min)),
            Expression::Binary(sign, sides) => self.combined(sign, sides.iter()),
            Expression::Call("abs", only) => self
                .of(&only[0])
                .map(|min, max| ((-&max).max(min.clone()).max(Zero::zero()), max.max(-min))),
            Expression::Call("floor", only) => {
                let whole = self.of(&only[0]).map(|min, max| (min.floor(), max.floor()));
                Bounds { denominator: One::one(), ..whole }
            }
            Expression::Call(name, arguments) => self.combined(name, arguments.iter()),
            Expression::In(subject, members) => {
                members.iter().for_each(|it| _ = self.combined("==", [&**subject, it].into_iter()));
                Bounds::plain(0, 0, 0, false)
            }
            Expression::If(branches, last) => {
                branches.iter().for_each(|[when, _]| _ = self.of(when));
                self.combined("if", branches.iter().map(|it| &it[1]).chain([&**last]))
            }
            Expression::Match(subject, arms) => {
                let patterns = arms.iter().flat_map(|it| it.0.clone()).collect();
                self.of(&Expression::In(subject.clone(), patterns));
                self.combined("if", arms.iter().map(|it| &it.1))
            }
        };
        self.noted(bounds)
    }
}
