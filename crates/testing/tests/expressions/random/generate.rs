//! Random variables and expressions whose types are right.

use fastrand::Rng;

use super::bounds::Analysis;
use super::exact::rounded;
use super::tree::{Expression, Kind, RECORDS, TEXTS, Variable};

const CHEMISTRIES: &[&str] = &["LiPo", "Li Fe", "Pb", "it's"];
/// Some of those, in another order.
const FEWER: &[&str] = &["Pb", "LiPo"];
const RELATIONS: [&str; 6] = ["==", "!=", "<", "<=", ">", ">="];

pub struct Generator<'r> {
    rng: &'r mut Rng,
    pub variables: Vec<Variable>,
    /// Whether the expression at hand is that of a field.
    in_record: bool,
    /// The most bits of a number in this panel.
    bits: u32,
}

fn binary(sign: &'static str, left: Expression, right: Expression) -> Expression {
    Expression::Binary(sign, [left, right].into())
}

fn is_number(kind: Kind) -> bool {
    matches!(kind, Kind::Number { .. })
}

impl<'r> Generator<'r> {
    /// With the stored variables, of which some have names that look like more.
    pub fn new(rng: &'r mut Rng) -> Self {
        let bits = rng.choice([4, 8, 12, 20, 31]).unwrap();
        let mut it = Generator { rng, variables: Vec::new(), in_record: false, bits };
        let range = Some((0, i32::from(RECORDS) - 1));
        it.declare("slot", Kind::Number { range, decimals: 0, optional: false });
        for name in ["a", "b", "fan-speed", "set point", "min", "iffy", "cells", "amps"] {
            it.in_record = matches!(name, "cells" | "amps");
            let (range, optional) = (Some(it.range()), it.rng.u8(..5) == 0);
            let decimals = it.decimals();
            it.declare(name, Kind::Number { range, decimals, optional });
        }
        for (in_record, names) in [(false, ["on", "chem", "name"]), (true, ["up", "kind", "tag"])] {
            it.in_record = in_record;
            let kinds = [Kind::Bool, Kind::Choice(CHEMISTRIES), Kind::Text];
            names.into_iter().zip(kinds).for_each(|(name, kind)| it.declare(name, kind));
        }
        it.in_record = false;
        it.declare("other", Kind::Choice(FEWER));
        it
    }

    fn declare(&mut self, name: &str, kind: Kind) {
        let (name, is_field) = (name.to_owned(), self.in_record);
        self.variables.push(Variable { name, kind, is_field, value: None });
    }

    /// A computed variable, which is not declared yet.
    pub fn computed(&mut self, name: &str, is_field: bool, depth: u8) -> Variable {
        self.in_record = is_field;
        let (kind, value) = match self.rng.u8(..10) {
            0 => (Kind::Choice(CHEMISTRIES), self.name(Kind::Choice(CHEMISTRIES), depth)),
            1 | 2 => (Kind::Bool, self.truth(depth)),
            _ => {
                let decimals = self.decimals();
                (Kind::Number { range: None, decimals, optional: false }, self.number(depth))
            }
        };
        let mut variable = Variable { name: name.to_owned(), kind, is_field, value: Some(value) };
        let bounds = Analysis::new(&self.variables).variable(&variable);
        if let Kind::Number { range, decimals, optional } = &mut variable.kind {
            let fits = |it| rounded(&it, *decimals, None).bits() < i32::BITS.into();
            if !bounds.range.is_some_and(|(min, max)| fits(min) && fits(max)) {
                *range = Some(if self.rng.bool() { (-i32::MAX, i32::MAX) } else { self.range() });
            } else if self.rng.u8(..8) == 0 {
                *range = Some(self.range());
            }
            *optional = bounds.optional;
        }
        variable
    }

    fn decimals(&mut self) -> u8 {
        let most = if self.bits > 12 && self.rng.u8(..8) == 0 { 9 } else { 2 };
        if self.rng.bool() { 0 } else { self.rng.u8(1..=most) }
    }

    fn magnitude(&mut self) -> i32 {
        let most = i32::MAX >> (31 - self.rng.u32(1..=self.bits));
        if self.rng.u8(..4) == 0 { most } else { self.rng.i32(1..=most) }
    }

    fn range(&mut self) -> (i32, i32) {
        let (one, other) = (self.magnitude(), self.magnitude());
        match self.rng.u8(..20) {
            0 if self.bits == 31 => (-i32::MAX, i32::MAX),
            ..6 => (0, one),
            6..12 => (one.min(other), one.max(other)),
            12..17 => (-one, other),
            17 => (-one, 0),
            _ => (-one.max(other), -one.min(other)),
        }
    }

    fn several<T>(&mut self, least: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let more = self.rng.choice([0, 0, 0, 1, 1, 2]).unwrap();
        (0..least + more).map(|_| make(self)).collect()
    }

    fn operand(&mut self, depth: u8, wanted: impl Fn(Kind) -> bool) -> Expression {
        let all = self.variables.iter().enumerate().filter(|(_, it)| wanted(it.kind));
        let (var, variable) = self.rng.choice(Vec::from_iter(all)).unwrap();
        let name = variable.name.clone();
        if !variable.is_field || self.in_record && self.rng.bool() {
            return Expression::Variable(var, name);
        }
        let whole = |it: u16| Expression::Literal(it.into(), 0);
        let slot = Expression::Variable(0, "slot".to_owned());
        let index = match (self.rng.u8(..6), depth) {
            (0, _) => whole(self.rng.u16(..RECORDS)),
            (1, _) => binary("-", whole(RECORDS - 1), slot),
            // It cannot overflow, since firmware cannot set a field out of its range.
            (2, 1..) => {
                let cells = self.variables.iter().position(|it| it.name == "cells").unwrap();
                let cells = Expression::Element(cells, "cells".to_owned(), slot.into());
                let count = Expression::Call("floor", vec![Expression::Call("abs", vec![cells])]);
                binary("%", count, whole(RECORDS))
            }
            (3, 1..) => binary("/", slot, whole(2)),
            _ => slot,
        };
        Expression::Element(var, name, index.into())
    }

    fn literal(&mut self) -> Expression {
        let digits = match self.rng.u8(..40) {
            0 => 0,
            1 if self.bits > 12 => self.rng.i64(1 << 32..1 << 40),
            1..25 => self.rng.i64(1..=10),
            _ => self.magnitude().into(),
        };
        Expression::Literal(if self.rng.u8(..5) == 0 { -digits } else { digits }, self.decimals())
    }

    fn number(&mut self, depth: u8) -> Expression {
        let Some(less) = depth.checked_sub(1) else {
            return match self.rng.u8(..10) {
                0 if self.in_record => Expression::Index,
                ..3 => self.literal(),
                _ => self.operand(0, is_number),
            };
        };
        match self.rng.u8(..20) {
            0 => self.number(0),
            1 => self.operand(depth, is_number),
            2 => Expression::Unary("-", self.number(less).into()),
            3 => Expression::Call("abs", vec![self.number(less)]),
            4 => Expression::Call("floor", vec![self.number(less)]),
            5 => Expression::Call("min", self.several(2, |it| it.number(less))),
            6 => Expression::Call("max", self.several(2, |it| it.number(less))),
            7 => binary("%", self.whole(less), self.whole(less)),
            8 | 9 => self.choosing(less, |it| it.number(less)),
            _ => {
                let sign = self.rng.choice(["+", "-", "*", "/"]).unwrap();
                let right = self.rng.u8(..=less);
                binary(sign, self.number(less), self.number(right))
            }
        }
    }

    fn whole(&mut self, depth: u8) -> Expression {
        match (self.rng.u8(..5), depth) {
            (0, _) => Expression::Literal(self.rng.i64(-3..=12), 0),
            (1 | 2, 1..) => Expression::Call("floor", vec![self.number(depth - 1)]),
            (3, 1..) => {
                let sign = self.rng.choice(["+", "-", "*", "%"]).unwrap();
                binary(sign, self.whole(depth - 1), self.whole(depth - 1))
            }
            _ => self.operand(0, |it| matches!(it, Kind::Number { decimals: 0, .. })),
        }
    }

    fn truth(&mut self, depth: u8) -> Expression {
        let (less, equality) = (depth.saturating_sub(1), RELATIONS[self.rng.usize(..2)]);
        let named = if self.rng.bool() { Kind::Choice(CHEMISTRIES) } else { Kind::Text };
        match self.rng.u8(..if depth == 0 { 12 } else { 20 }) {
            0 if self.rng.bool() => Expression::Truth(self.rng.bool()),
            0 | 1 => self.operand(depth, |it| matches!(it, Kind::Bool)),
            2 => binary(equality, self.named(named, depth), self.name(named, less)),
            3 => binary(equality, self.name(named, 0), self.named(named, depth)),
            4 => {
                let members = self.several(1, |it| it.name(named, 0));
                Expression::In(self.named(named, depth).into(), members)
            }
            5 => Expression::In(self.number(less).into(), self.several(1, |it| it.number(0))),
            6 => {
                let quotient = binary("/", self.number(less), self.number(0));
                binary(equality, quotient, Expression::Absent)
            }
            12 | 13 => Expression::Unary("!", self.truth(less).into()),
            14 | 15 => binary("&&", self.truth(less), self.truth(less)),
            16 | 17 => binary("||", self.truth(less), self.truth(less)),
            18 => binary(equality, self.truth(0), self.truth(0)),
            19 => self.choosing(less, |it| it.truth(less)),
            _ => binary(self.rng.choice(RELATIONS).unwrap(), self.number(less), self.number(less)),
        }
    }

    /// A variable that is a choice with all the options, or a text.
    fn named(&mut self, kind: Kind, depth: u8) -> Expression {
        self.operand(depth, |it| {
            matches!(
                (it, kind),
                (Kind::Choice(CHEMISTRIES), Kind::Choice(_)) | (Kind::Text, Kind::Text)
            )
        })
    }

    /// An option, or a text.
    fn name(&mut self, kind: Kind, depth: u8) -> Expression {
        match (self.rng.u8(..4), kind, depth) {
            (0 | 1, _, 1..) => self.choosing(depth - 1, |it| it.name(kind, depth - 1)),
            (2, Kind::Text, _) => self.named(kind, depth),
            (2, ..) => self.operand(depth, |it| matches!(it, Kind::Choice(_))),
            (_, Kind::Choice(options), _) => Expression::Quoted(self.rng.choice(options).unwrap()),
            _ => Expression::Quoted(self.rng.choice(TEXTS).unwrap()),
        }
    }

    fn choosing(&mut self, depth: u8, value: impl Fn(&mut Self) -> Expression) -> Expression {
        let quoted = |all: &[&'static str]| all.iter().map(|it| Expression::Quoted(it)).collect();
        let (subject, mut patterns, is_complete): (_, Vec<_>, _) = match self.rng.u8(..10) {
            0 | 1 => (self.named(Kind::Choice(CHEMISTRIES), depth), quoted(CHEMISTRIES), true),
            2 => (self.named(Kind::Text, depth), quoted(&TEXTS[1..]), false),
            3 => (self.truth(depth), [true, false].map(Expression::Truth).into(), true),
            4 => (self.whole(depth), (-1..3).map(|it| Expression::Literal(it, 0)).collect(), false),
            _ => {
                let branches = self.several(1, |it| [it.truth(depth), value(it)]);
                return Expression::If(branches, value(self).into());
            }
        };
        self.rng.shuffle(&mut patterns);
        let mut arms = Vec::new();
        while !patterns.is_empty() && (arms.is_empty() || self.rng.u8(..4) > 0) {
            let rest = self.rng.usize(..patterns.len());
            arms.push((patterns.split_off(rest), value(self)));
        }
        if !patterns.is_empty() || !is_complete {
            arms.push((Vec::new(), value(self)));
        }
        Expression::Match(subject.into(), arms)
    }
}
