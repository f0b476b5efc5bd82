//! Conditions, and the one way to evaluate them.

use std::cmp::Ordering;
use std::convert::Infallible;
use std::fmt;

use dotpanel_runtime::condition::Relation;
use dotpanel_runtime::memory::ABSENT;

use super::{Kind, Model, Term, VarId};

/// A checked condition, with each `!` moved into its comparisons.
#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    /// A comparison.
    Compare(Comparison),
    /// `&&`. With no parts, it always holds.
    All(Vec<Condition>),
    /// `||`. With no parts, it never does.
    Any(Vec<Condition>),
}

/// A variable against a constant or another variable. Booleans and options are numbers here.
#[derive(Clone, Copy, PartialEq)]
pub struct Comparison {
    /// The left side.
    pub var: VarId,
    /// What must hold between the sides.
    pub relation: Relation,
    /// The right side.
    pub other: Operand,
}

/// The right side of a [`Comparison`].
#[derive(Clone, Copy, PartialEq)]
pub enum Operand {
    /// A constant, in counts of the left side's last decimal.
    Constant(i32),
    /// A variable, and how many more decimals it has than the left side.
    Variable(VarId, u8),
}

impl Comparison {
    /// Its variables.
    pub fn variables(&self) -> impl Iterator<Item = VarId> + use<> {
        let other = if let Operand::Variable(other, _) = self.other { Some(other) } else { None };
        [self.var].into_iter().chain(other)
    }

    /// How its left side stands to its right, if `value` knows them.
    pub fn order<Unknown>(
        &self,
        value: impl Fn(VarId) -> Result<i32, Unknown>,
    ) -> Result<Ordering, Unknown> {
        let left = i128::from(value(self.var)?);
        Ok(match self.other {
            Operand::Constant(right) => left.cmp(&right.into()),
            Operand::Variable(right, shift) => {
                (left * 10i128.pow(shift.into())).cmp(&value(right)?.into())
            }
        })
    }
}

impl Condition {
    /// The one that always holds.
    pub const ALWAYS: Condition = Condition::All(Vec::new());
    /// The one that never does.
    pub const NEVER: Condition = Condition::Any(Vec::new());

    /// `var` against the constant `value`.
    pub fn compare(var: VarId, relation: Relation, value: i32) -> Condition {
        Condition::Compare(Comparison { var, relation, other: Operand::Constant(value) })
    }

    /// That the boolean `var` is true.
    pub fn is_set(var: VarId) -> Condition {
        Condition::compare(var, Relation::DIFFERENT, 0)
    }

    /// The same as a term.
    pub(crate) fn term(&self, model: &Model) -> Term {
        let each = |parts: &[Condition]| Vec::from_iter(parts.iter().map(|it| it.term(model)));
        let &Comparison { var, relation, other } = match self {
            Condition::Compare(comparison) => comparison,
            Condition::All(parts) => return Term::junction(false, &each(parts)),
            Condition::Any(parts) => return Term::junction(true, &each(parts)),
        };
        let (left, variable) = (model.term(var), model.declaration(var));
        match other {
            Operand::Constant(0)
                if *self == Condition::is_set(var) && variable.kind == Kind::Bool =>
            {
                left
            }
            Operand::Constant(ABSENT) if variable.may_lack_value() => {
                left.relate(relation, &Term::none())
            }
            Operand::Constant(value) => left.relate(relation, &Term::constant(value.into())),
            Operand::Variable(right, shift) => {
                left.times(10i128.pow(shift.into())).relate(relation, &model.term(right))
            }
        }
    }

    /// The one that `holds`, or else the one that does not.
    pub fn constant(holds: bool) -> Condition {
        if holds { Condition::ALWAYS } else { Condition::NEVER }
    }

    /// The opposite.
    #[must_use]
    pub fn negated(&self) -> Condition {
        let each = |parts: &[Condition]| parts.iter().map(Condition::negated).collect();
        match self {
            Condition::Compare(it) => {
                Condition::Compare(Comparison { relation: it.relation.negated(), ..*it })
            }
            Condition::All(parts) => Condition::Any(each(parts)),
            Condition::Any(parts) => Condition::All(each(parts)),
        }
    }

    /// Its comparisons, in order.
    pub fn comparisons(&self) -> Vec<&Comparison> {
        match self {
            Condition::Compare(comparison) => vec![comparison],
            Condition::All(parts) | Condition::Any(parts) => {
                parts.iter().flat_map(Condition::comparisons).collect()
            }
        }
    }

    /// The variables that it asks about, in order.
    pub fn variables(&self) -> impl Iterator<Item = VarId> {
        self.comparisons().into_iter().flat_map(Comparison::variables)
    }

    /// Whether it holds, if the comparisons that `decide` knows are enough to tell. Otherwise it
    /// gives the first that the answer waits for.
    pub fn evaluate<Unknown>(
        &self,
        decide: &impl Fn(&Comparison) -> Result<bool, Unknown>,
    ) -> Result<bool, Unknown> {
        let (decisive, parts) = match self {
            Condition::Compare(comparison) => return decide(comparison),
            Condition::All(parts) => (false, parts),
            Condition::Any(parts) => (true, parts),
        };
        let mut answer = Ok(!decisive);
        for part in parts {
            match part.evaluate(decide) {
                Ok(found) if found == decisive => return Ok(found),
                Ok(_) => {}
                Err(unknown) => answer = answer.and(Err(unknown)),
            }
        }
        answer
    }

    /// The same, from those variables that `value` knows.
    pub fn given<Unknown>(
        &self,
        value: impl Fn(VarId) -> Result<i32, Unknown>,
    ) -> Result<bool, Unknown> {
        self.evaluate(&|it| Ok(it.relation.accepts(it.order(&value)?)))
    }

    /// Whether it holds, if `value` gives each variable.
    pub fn holds(&self, value: impl Fn(VarId) -> i32) -> bool {
        let Ok(holds) = self.given(|var| Ok::<i32, Infallible>(value(var)));
        holds
    }
}

impl fmt::Debug for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (var, symbol) = (self.var, self.relation.symbol());
        match self.other {
            Operand::Constant(value) => write!(f, "{var:?} {symbol} {value}"),
            Operand::Variable(other, 0) => write!(f, "{var:?} {symbol} {other:?}"),
            Operand::Variable(other, shift) => write!(f, "{var:?} * 1e{shift} {symbol} {other:?}"),
        }
    }
}
