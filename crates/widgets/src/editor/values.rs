//! The values that the panel may give a variable.

use crate::action::Action;
use crate::arithmetic::divide;
use crate::engine::Context;
use crate::state::{Date, Slot, State};

/// A set of values, and the moves between them.
pub trait Values: Sync {
    /// Where a move by `amount` from `value` ends. It is always an allowed value, so a move by 0
    /// gives the nearest one.
    fn moved(&self, context: &Context<'_, '_>, value: i32, amount: i32) -> i32;
}

/// A range of numbers.
pub struct Limits {
    /// The least value.
    pub min: i32,
    /// The greatest value.
    pub max: i32,
    /// A variable that raises `min`.
    pub min_from: Option<Slot>,
    /// A variable that lowers `max`. Where the two cross, this one holds.
    pub max_from: Option<Slot>,
    /// If not 0, the ends join, and the top is the last multiple of this above the bottom.
    pub wrap: u32,
    /// The step between the values that the default leads to.
    pub grid: u32,
    /// How far the first of them lies above `min`.
    pub phase: u32,
}

impl Values for Limits {
    fn moved(&self, context: &Context<'_, '_>, value: i32, amount: i32) -> i32 {
        let limit = |from: Option<Slot>, own: i32| {
            let word = from.map(|slot| context.state.word(slot));
            word.filter(|&word| word != crate::state::ABSENT)
                .map_or(own, |word| word.max(self.min).min(self.max))
        };
        let mut max = limit(self.max_from, self.max);
        let min = limit(self.min_from, self.min).min(max);
        if self.wrap != 0 && amount != 0 {
            max = max.wrapping_sub_unsigned(divide(max.abs_diff(min), self.wrap).1);
            if amount > 0 && value >= max {
                return min;
            }
            if amount < 0 && value <= min {
                return max;
            }
        }
        let mut amount = amount;
        let leaves_limit = value == if amount > 0 { min } else { max };
        if leaves_limit && amount != 0 && divide(amount.unsigned_abs(), self.grid).1 == 0 {
            // The step is cut short, so that it ends on the grid.
            let own = divide(value.abs_diff(self.min), self.grid).1;
            let (ahead, behind) = if amount > 0 { (own, self.phase) } else { (self.phase, own) };
            let excess = if ahead < behind { self.grid } else { 0 } + ahead - behind;
            amount -= amount.signum() * excess.cast_signed();
        }
        value.saturating_add(amount).min(max).max(min)
    }
}

/// Leaves out the values between "off" and the least useful one.
pub struct Jump<'a> {
    /// The whole range.
    pub inner: &'a dyn Values,
    /// The value that means "off".
    pub off: i32,
    /// The least useful value.
    pub useful: i32,
}

impl Values for Jump<'_> {
    fn moved(&self, context: &Context<'_, '_>, value: i32, amount: i32) -> i32 {
        let next = self.inner.moved(context, value, amount);
        if next <= self.off || next >= self.useful {
            return next;
        }
        // On the way down it stops at the useful value first.
        let on = amount >= 0 || value > self.useful;
        match self.inner.moved(context, self.useful, 0) {
            useful if on && useful >= self.useful => useful,
            _ if self.inner.moved(context, self.off, 0) == self.off => self.off,
            _ => self.inner.moved(context, self.useful, 0),
        }
    }
}

/// A value that no move passes over, and that only an unhurried one leaves.
pub struct Notch<'a> {
    /// The whole range.
    pub inner: &'a dyn Values,
    /// The value.
    pub at: i32,
}

impl Values for Notch<'_> {
    fn moved(&self, context: &Context<'_, '_>, value: i32, amount: i32) -> i32 {
        let sticks = if value == self.at {
            context.streak() > 0
        } else {
            (value < self.at) != (value.saturating_add(amount) < self.at)
        };
        let (value, amount) = if sticks { (self.at, 0) } else { (value, amount) };
        self.inner.moved(context, value, amount)
    }
}

/// Real dates.
pub struct Calendar {
    /// The word of the first.
    pub min: i32,
    /// The word of the last.
    pub max: i32,
}

impl Values for Calendar {
    fn moved(&self, _: &Context<'_, '_>, value: i32, amount: i32) -> i32 {
        let date = Date::from_word(value.saturating_add(amount).min(self.max).max(self.min));
        Date::nearest(date.year(), date.month(), date.day()).word().min(self.max).max(self.min)
    }
}

/// Moves a variable among its values, with no editor.
pub struct Adjust<'a> {
    /// The variable.
    pub var: Slot,
    /// Its index among the variables.
    pub id: u16,
    /// Its values.
    pub values: &'a dyn Values,
    /// How far it moves.
    pub amount: i32,
}

impl Action for Adjust<'_> {
    fn run(&self, context: &mut Context<'_, '_>, _: Option<u16>) {
        let old = context.state.word(self.var);
        let new = self.values.moved(context, old, self.amount);
        if new != old {
            context.state.assign(self.var, new);
            context.post_edited(self.id);
        }
        context.overrule(self.var);
    }
}

/// Multiples of `grain`, such as times with no seconds.
pub struct Rounded<'a> {
    /// All the values, none of which is negative.
    pub inner: &'a dyn Values,
    /// What they are rounded down to a multiple of.
    pub grain: u32,
}

impl Values for Rounded<'_> {
    fn moved(&self, context: &Context<'_, '_>, value: i32, amount: i32) -> i32 {
        let value = self.inner.moved(context, value, amount);
        let excess = divide(value.cast_unsigned(), self.grain).1;
        self.inner.moved(context, value.wrapping_sub_unsigned(excess), 0)
    }
}
