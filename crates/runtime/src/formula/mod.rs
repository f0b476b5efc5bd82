//! Values that are worked out when they are read: expressions, and the fields of records.
//!
//! The compiler turns each expression into whole-number arithmetic that rounds only where the
//! language does. Whatever overflows here has no value, so no wrong number can come of it.

mod column;
mod integer;
mod operator;

pub use column::{COUNTER_BYTES, Column, MARK_BYTES};
pub(crate) use column::{read_number, write_number};
use integer::Integer;
pub use operator::Operator;

use crate::condition::Relation;
use crate::engine::View;
use crate::memory::{ABSENT, Memory, TextVar, Var};
use crate::program::{Feature, Reader};
use crate::{Engine, Program};

/// Stands for the record of an index that has no value, or is far outside its array.
pub(crate) const NO_RECORD: u16 = u16::MAX;

family! {
    /// A whole number, or no value. A truth is 0 or 1, and a text is its address.
    struct Formula, enum Kind {
        Constant, LongConstant, Stored, Index, Element, TextElement, Indexed, Binary, Relate,
        SameText, Select,
    } or None
}

node! {
    /// A number.
    struct Constant in Formula {
        /// The number.
        value: i32,
    }
}

node! {
    /// One of more than 32 bits.
    struct LongConstant in Formula uses LongFormulas {
        /// Its upper half.
        high: i32,
        /// Its lower half.
        low: u32,
    }
}

node! {
    /// A variable in memory.
    struct Stored in Formula {
        /// The variable.
        var: Var,
        /// Whether it may be absent. In 32 bits, that is the same as no value.
        optional: bool,
    }
}

node! {
    /// The index of the record at hand.
    struct Index in Formula {}
}

node! {
    /// A field of the record at hand.
    struct Element in Formula uses Records {
        /// The field.
        column: Column,
    }
}

node! {
    /// The same for a text.
    struct TextElement in Formula uses Records {
        /// The field.
        column: Column,
    }
}

node! {
    /// A formula for another record.
    struct Indexed in Formula {
        /// That record's index.
        index: Formula,
        /// The formula.
        value: Formula,
    }
}

node! {
    /// Arithmetic. It has no value unless both sides have one.
    struct Binary in Formula {
        /// What it does.
        operator: Operator,
        /// The left side.
        left: Formula,
        /// The right side.
        right: Formula,
    }
}

node! {
    /// A comparison. No value is equal to itself, and neither less nor greater than any.
    struct Relate in Formula {
        /// What must hold between the sides.
        relation: Relation,
        /// The left side.
        left: Formula,
        /// The right side.
        right: Formula,
    }
}

node! {
    /// Whether two texts are equal.
    struct SameText in Formula {
        /// One.
        left: Formula,
        /// The other.
        right: Formula,
    }
}

node! {
    /// One of two formulas, by a truth.
    struct Select in Formula {
        /// The truth.
        when: Formula,
        /// What counts if it holds.
        then: Formula,
        /// What counts if it does not.
        otherwise: Formula,
    }
}

impl Formula {
    /// The one with no value.
    pub const NONE: Formula = Formula(0);

    /// Its value for `record`, if it has one of 32 bits.
    #[inline(always)]
    pub(crate) fn value<P: Program>(self, view: View<'_, P>, record: u16) -> Option<i32> {
        if view.program.has(Feature::LongFormulas) {
            self.evaluate::<i64, P>(view, record).narrow()
        } else {
            self.evaluate::<i32, P>(view, record).narrow()
        }
    }

    /// The same, with [`ABSENT`] for none.
    #[inline(never)]
    pub(crate) fn word<P: Program>(self, view: View<'_, P>, record: u16) -> i32 {
        self.value(view, record).unwrap_or(ABSENT)
    }

    /// Its value as the index of a record.
    #[inline(never)]
    pub(crate) fn index<P: Program>(self, view: View<'_, P>, record: u16) -> u16 {
        u16::try_from(self.word(view, record)).unwrap_or(NO_RECORD)
    }

    /// The field, if it is one of the record at hand.
    #[inline(always)]
    pub fn column(self, program: &impl Reader) -> Option<Column> {
        match self.kind(program) {
            Kind::Element(it) => Some(it.column(program)),
            Kind::TextElement(it) => Some(it.column(program)),
            _ => None,
        }
    }

    #[inline(never)]
    fn evaluate<N: Integer, P: Program>(self, view: View<'_, P>, record: u16) -> N {
        let (ui, memory) = (&view.program, view.memory());
        let unless_absent = |word: i32, optional: bool| {
            if N::IS_LONG && optional && word == ABSENT { N::NONE } else { word.into() }
        };
        let text = |formula: Formula| TextVar(formula.word(view, record) as usize);
        match self.kind(ui) {
            Kind::Constant(it) => it.value(ui).into(),
            Kind::LongConstant(it) => N::from_halves(it.high(ui), it.low(ui)),
            Kind::Stored(it) => {
                unless_absent(it.var(ui).value(ui.format(), memory), it.optional(ui))
            }
            Kind::Index(_) if record == NO_RECORD => N::NONE,
            Kind::Index(_) => i32::from(record).into(),
            Kind::Element(it) => {
                let column = it.column(ui);
                unless_absent(column.read(ui, memory, record), column.optional(ui))
            }
            Kind::TextElement(it) => (it.column(ui).text(ui, record).0 as i32).into(),
            Kind::Indexed(it) => it.value(ui).evaluate(view, it.index(ui).index(view, record)),
            Kind::Binary(it) => {
                let left = it.left(ui).evaluate::<N, P>(view, record);
                let right = it.right(ui).evaluate(view, record);
                it.operator(ui).apply(view.program, left, right)
            }
            Kind::Relate(it) => {
                let (relation, left, right) = (
                    it.relation(ui),
                    it.left(ui).evaluate::<N, P>(view, record),
                    it.right(ui).evaluate::<N, P>(view, record),
                );
                let has_order = left != N::NONE && right != N::NONE;
                i32::from(
                    (has_order || relation.is_equality()) && relation.accepts(left.cmp(&right)),
                )
                .into()
            }
            Kind::SameText(it) => {
                i32::from(text(it.left(ui)).equals(memory, text(it.right(ui)))).into()
            }
            Kind::Select(it) => {
                let holds = it.when(ui).evaluate::<N, P>(view, record) == 1.into();
                if holds { it.then(ui) } else { it.otherwise(ui) }.evaluate(view, record)
            }
            Kind::None => N::NONE,
        }
    }
}

impl<P: Program> Engine<P> {
    /// The text `var`, for the record at hand.
    #[inline(always)]
    pub(crate) fn text(&self, var: Var) -> TextVar {
        self.view().text(var, self.row)
    }

    /// The same, to change it. A record that is not there has its text past the end of memory.
    #[inline(always)]
    pub(crate) fn text_to_change(&mut self, var: Var) -> TextVar {
        let (program, record) = (self.bare(), self.row);
        match program.column(var) {
            Some(column) => column.change_text(&program, self.memory_mut(), record),
            None => TextVar(var.0),
        }
    }
}
