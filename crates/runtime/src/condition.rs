//! Conditions over variables, and over what is open.

use core::cmp::Ordering;

use crate::arithmetic::shift_left;
use crate::memory::Var;
use crate::menu::InSubmenu;
use crate::program::{Encoding, Field, List};
use crate::{Engine, Program};

/// The orderings for which a comparison holds, as a set of bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Relation(u8);

#[allow(missing_docs)]
impl Relation {
    pub const LESS: Relation = Relation(1);
    pub const EQUAL: Relation = Relation(2);
    pub const AT_MOST: Relation = Relation(3);
    pub const GREATER: Relation = Relation(4);
    pub const DIFFERENT: Relation = Relation(5);
    pub const AT_LEAST: Relation = Relation(6);
}

impl Relation {
    /// Whether the set has `ordering`.
    pub const fn accepts(self, ordering: Ordering) -> bool {
        self.holds(ordering as i32, 0)
    }

    /// Whether it holds between the two.
    #[inline(always)]
    pub const fn holds(self, left: i32, right: i32) -> bool {
        let member = match left == right {
            true => Relation::EQUAL,
            false if left < right => Relation::LESS,
            false => Relation::GREATER,
        };
        self.0 & member.0 != 0
    }

    /// Whether it is `==` or `!=`.
    #[inline(always)]
    pub const fn is_equality(self) -> bool {
        self.0 == Relation::EQUAL.0 || self.0 == Relation::DIFFERENT.0
    }

    /// The one that holds where this does not.
    #[must_use]
    pub const fn negated(self) -> Relation {
        Relation(self.0 ^ 7)
    }

    /// The same with its sides swapped.
    #[must_use]
    pub const fn mirrored(self) -> Relation {
        Relation(self.0.reverse_bits() >> 5)
    }

    /// Its operator.
    pub fn symbol(self) -> &'static str {
        Relation::NAMES.get(usize::from(self.0)).copied().unwrap_or_default()
    }
}

impl Field for Relation {
    const ENCODING: Encoding = Encoding::Byte;
    const NAMES: &'static [&'static str] = &["", "<", "==", "<=", ">", "!=", ">="];

    #[inline(always)]
    fn from_raw(raw: u32) -> Relation {
        Relation(raw as u8)
    }

    fn raw(self) -> u32 {
        self.0.into()
    }
}

family! {
    /// A condition. The one at offset 0 always holds.
    struct Condition, enum ConditionKind { Compare, CompareVars, Junction, Showing, HasKeys, Asleep, InSubmenu }
}

node! {
    /// A variable against a constant. Booleans and options are numbers here.
    struct Compare in Condition {
        /// The left side.
        var: Var,
        /// What must hold between them.
        relation: Relation,
        /// The right side.
        value: i32,
    }
}

node! {
    /// A variable against another.
    struct CompareVars in Condition {
        /// The side with no more decimals than the other.
        left: Var,
        /// How many decimals fewer it has.
        shift: u8,
        /// What must hold between them.
        relation: Relation,
        /// The other side.
        right: Var,
    }
}

node! {
    /// `&&` or `||`. The compiler moves each `!` into a comparison.
    struct Junction in Condition {
        /// Whether one part is enough.
        any: bool,
        /// The parts.
        parts: List<Condition>,
    }
}

node! {
    /// A screen is on top, or an overlay is open.
    struct Showing in Condition {
        /// Its index.
        screen: usize,
    }
}

node! {
    /// An overlay has the keys.
    struct HasKeys in Condition {
        /// Its index among the screens.
        screen: usize,
    }
}

node! {
    /// The display sleeps.
    struct Asleep in Condition {}
}

impl Condition {
    /// The one that always holds.
    pub const ALWAYS: Condition = Condition(0);

    /// Whether it holds now.
    pub(crate) fn holds<P: Program>(self, ui: &Engine<P>) -> bool {
        self == Condition::ALWAYS || self.test(ui)
    }

    fn test<P: Program>(self, ui: &Engine<P>) -> bool {
        match self.kind(ui) {
            ConditionKind::Compare(it) => it.relation(ui).holds(ui.value(it.var(ui)), it.value(ui)),
            ConditionKind::CompareVars(it) => {
                let (left, beyond) = shift_left(ui.value(it.left(ui)), it.shift(ui));
                it.relation(ui).accepts(beyond.then(left.cmp(&ui.value(it.right(ui)))))
            }
            ConditionKind::Junction(it) => {
                let (any, mut parts) = (it.any(ui), it.parts(ui).cursor());
                while let Some(part) = parts.next(ui) {
                    if part.test(ui) == any {
                        return any;
                    }
                }
                !any
            }
            ConditionKind::Showing(it) => ui.is_showing(it.screen(ui)),
            ConditionKind::HasKeys(it) => ui.modal_overlay() == Some(it.screen(ui)),
            ConditionKind::Asleep(_) => ui.is_asleep(),
            ConditionKind::InSubmenu(it) => it.holds(ui),
            ConditionKind::None => true,
        }
    }
}
