//! Conditions over variables.

use core::cmp::Ordering;

use crate::arithmetic::shift_left;
use crate::state::{Slot, State};

/// A condition.
pub trait Condition: Sync {
    /// Whether it holds now.
    fn holds(&self, state: &[i32]) -> bool;
}

/// The orderings for which a comparison holds, as a set of bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relation(pub u8);

impl Relation {
    /// The left side is less.
    pub const LESS: u8 = 1;
    /// The sides are equal.
    pub const EQUAL: u8 = 2;
    /// The left side is greater.
    pub const GREATER: u8 = 4;

    /// Whether the set has `ordering`.
    pub const fn accepts(self, ordering: Ordering) -> bool {
        self.0 >> (ordering as i8 + 1) & 1 == 1
    }
}

/// A variable against a constant. Booleans and options are numbers here.
pub struct Compare {
    /// The left side.
    pub var: Slot,
    /// What must hold between them.
    pub relation: Relation,
    /// The right side.
    pub value: i32,
}

impl Condition for Compare {
    fn holds(&self, state: &[i32]) -> bool {
        self.relation.accepts(state.word(self.var).cmp(&self.value))
    }
}

/// A variable against another.
pub struct CompareVars {
    /// The side with no more decimals than the other.
    pub left: Slot,
    /// How many decimals fewer it has.
    pub shift: u8,
    /// What must hold between them.
    pub relation: Relation,
    /// The other side.
    pub right: Slot,
}

impl Condition for CompareVars {
    fn holds(&self, state: &[i32]) -> bool {
        let (left, beyond) = shift_left(state.word(self.left), self.shift);
        self.relation.accepts(beyond.then(left.cmp(&state.word(self.right))))
    }
}

/// `&&` or `||`; with no parts, `true` or `false`. The compiler moves each `!` into a comparison.
pub struct Junction<'a> {
    /// Whether one part is enough.
    pub any: bool,
    /// The parts.
    pub parts: &'a [&'a dyn Condition],
}

impl Condition for Junction<'_> {
    fn holds(&self, state: &[i32]) -> bool {
        self.parts.iter().any(|part| part.holds(state) == self.any) == self.any
    }
}
