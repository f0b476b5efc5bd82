//! The values that the panel may give a variable, and the moves between them.

use crate::arithmetic::divide;
use crate::memory::{ABSENT, Date, Var};
use crate::program::{Feature, Reader};
use crate::{Engine, Program};

node! {
    /// A set of values.
    struct Range {
        /// The least.
        min: i32,
        /// The greatest.
        max: i32,
        /// Whether the ends join.
        wraps: bool where RangeWrap,
        /// If not 0, the top of a range that wraps is the last multiple of this above the bottom.
        wrap_step: u32 where WrapGrid,
        /// Where steps land that leave a limit, if one can be off the grid.
        grid: Option<Grid> where Grid,
        /// A variable that raises `min`.
        min_from: Option<Var> where MovingLimits,
        /// A variable that lowers `max`. Where the two cross, this one holds.
        max_from: Option<Var> where MovingLimits,
        /// The least useful value. Those between it and `min`, which means "off", are left out.
        jump_to: Option<Threshold> where Jumps,
        /// A value that no move passes over, and that only an unhurried one leaves.
        stop_at: Option<Threshold> where Notches,
        /// If not 0, values are rounded down to a multiple of this, such as times with no seconds.
        grain: u32 where Grains,
        /// Whether they are dates.
        dates: bool where Dates,
        /// Whether the variable may be absent.
        optional: bool where Absence,
    }
}

node! {
    /// The values that steps from the default lead to.
    struct Grid {
        /// The distance between them.
        step: u32,
        /// How far the first lies above the range's `min`.
        phase: u32,
    }
}

node! {
    /// A value within a range.
    struct Threshold {
        /// The value.
        value: i32,
    }
}

impl Range {
    /// Where a move by `amount` from `value` ends. It is always an allowed value, so a move by 0
    /// gives the nearest one.
    #[inline(never)]
    pub(crate) fn moved<P: Program>(self, ui: &Engine<P>, value: i32, amount: i32) -> i32 {
        let next = self.past_notch(ui, value, amount);
        let Some(useful) = self.jump_to(ui).map(|it| it.value(ui)) else { return next };
        let off = self.min(ui);
        if next <= off || next >= useful {
            return next;
        }
        // On the way down it stops at the useful value first.
        let (on, least) = (amount >= 0 || value > useful, self.past_notch(ui, useful, 0));
        if (!on || least < useful) && self.past_notch(ui, off, 0) == off { off } else { least }
    }

    #[inline]
    fn past_notch<P: Program>(self, ui: &Engine<P>, mut value: i32, mut amount: i32) -> i32 {
        if let Some(notch) = self.stop_at(ui).map(|it| it.value(ui)) {
            let crosses = (value < notch) != (value.saturating_add(amount) < notch);
            if if value == notch { ui.pace.streak > 0 } else { crosses } {
                (value, amount) = (notch, 0);
            }
        }
        let next = self.within_limits(ui, value, amount);
        let nearest = if self.dates(ui) {
            let date = Date::from_word(next);
            Date::nearest(date.year(), date.month(), date.day()).word()
        } else if let grain @ 1.. = self.grain(ui) {
            next.wrapping_sub_unsigned(divide(next.cast_unsigned(), grain).1)
        } else {
            return next;
        };
        nearest.min(self.max(ui)).max(self.min(ui))
    }

    #[inline(always)]
    fn within_limits<P: Program>(self, ui: &Engine<P>, value: i32, mut amount: i32) -> i32 {
        let (mut min, mut max) = (self.min(ui), self.max(ui));
        if ui.has(Feature::MovingLimits) {
            let limit =
                |from: Option<Var>| from.map(|var| ui.value(var)).filter(|&it| it != ABSENT);
            max = limit(self.max_from(ui)).map_or(max, |it| it.min(max).max(min));
            min = limit(self.min_from(ui)).map_or(min, |it| it.max(min).min(max));
        }
        if self.wraps(ui) && amount != 0 {
            if let step @ 1.. = self.wrap_step(ui) {
                max = max.wrapping_sub_unsigned(divide(max.abs_diff(min), step).1);
            }
            if amount > 0 && value >= max {
                return min;
            }
            if amount < 0 && value <= min {
                return max;
            }
        }
        if let Some(grid) = self.grid(ui).filter(|_| value == if amount > 0 { min } else { max }) {
            amount = grid.shortened(ui, value.abs_diff(self.min(ui)), amount);
        }
        value.saturating_add(amount).min(max).max(min)
    }
}

impl Grid {
    /// `amount`, cut short so that whole steps end on the grid, from `height` above the range's `min`.
    fn shortened<P: Program>(self, ui: &Engine<P>, height: u32, amount: i32) -> i32 {
        let (step, phase) = (self.step(ui), self.phase(ui));
        if divide(amount.unsigned_abs(), step).1 != 0 {
            return amount;
        }
        let own = divide(height, step).1;
        let (ahead, behind) = if amount > 0 { (own, phase) } else { (phase, own) };
        let excess = ahead.wrapping_sub(behind).wrapping_add(if ahead < behind { step } else { 0 });
        amount.wrapping_sub(amount.signum().wrapping_mul(excess.cast_signed()))
    }
}
