//! Conditions, and how they are built.

mod check;
mod parse;

use dotpanel_widgets::condition::{self, Relation};
use dotpanel_widgets::state::Slot;

use crate::built::{Built, build};
use crate::compiler::Compiler;

const ANY_ORDER: u8 = Relation::LESS | Relation::EQUAL | Relation::GREATER;

/// A checked condition, with each `!` moved into its comparisons.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "each variant is the runtime's struct of that name")]
pub enum Condition {
    Compare { var: Slot, relation: Relation, value: i32 },
    CompareVars { left: Slot, shift: u8, relation: Relation, right: Slot },
    Junction { any: bool, parts: Vec<Condition> },
}

impl Condition {
    pub(crate) fn constant(holds: bool) -> Condition {
        Condition::Junction { any: !holds, parts: Vec::new() }
    }

    /// The opposite.
    #[must_use]
    pub fn negated(mut self) -> Condition {
        match &mut self {
            Condition::Compare { relation, .. } | Condition::CompareVars { relation, .. } => {
                relation.0 ^= ANY_ORDER
            }
            Condition::Junction { any, parts } => {
                *any = !*any;
                *parts = parts.drain(..).map(Condition::negated).collect();
            }
        }
        self
    }

    /// The words that it asks about.
    pub fn slots(&self) -> Vec<Slot> {
        match self {
            Condition::Compare { var, .. } => vec![*var],
            Condition::CompareVars { left, right, .. } => vec![*left, *right],
            Condition::Junction { parts, .. } => parts.iter().flat_map(Condition::slots).collect(),
        }
    }

    pub(crate) fn build<'a>(
        &self,
        compiler: &mut Compiler<'a>,
    ) -> Built<&'a dyn condition::Condition> {
        compiler.atlas.note_condition(self);
        self.build_part(compiler)
    }

    fn build_part<'a>(&self, compiler: &mut Compiler<'a>) -> Built<&'a dyn condition::Condition> {
        let arena = compiler.arena;
        match *self {
            Condition::Compare { var, relation, value } => {
                build!(in arena, condition::Compare { var: compiler.watch(var), relation: relation, value: value })
            }
            Condition::CompareVars { left, shift, relation, right } => {
                build!(in arena, condition::CompareVars {
                    left: compiler.watch(left),
                    shift: shift,
                    relation: relation,
                    right: compiler.watch(right),
                })
            }
            Condition::Junction { any, ref parts } => {
                let parts = Built::slice(arena, parts.iter().map(|part| part.build_part(compiler)));
                build!(in arena, condition::Junction { any: any, parts: parts })
            }
        }
    }
}

/// The same relation with its sides swapped.
pub(crate) fn mirrored(Relation(bits): Relation) -> Relation {
    Relation(bits.reverse_bits() >> 5)
}
