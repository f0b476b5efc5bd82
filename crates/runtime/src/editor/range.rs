//! The values that the panel may give a variable, and the moves between them.

use super::short_range::{Number, shortened};
use crate::arithmetic::divide;
use crate::condition::Condition;
use crate::memory::{ABSENT, Date, Var};
use crate::program::{Feature, List, Reader};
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
        /// What a step up from `min` is changed by, so that it lands on the grid of steps.
        leaving_min: i32 where Overhangs,
        /// The same for a step down from `max`.
        leaving_max: i32 where Overhangs,
        /// What takes their place if the limits move, or the steps differ in size.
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
        /// For each option, what must hold for a move to end there.
        offered: List<Condition> where Offers,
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
    /// With limits and steps within this, moves can be worked out in 16 bits.
    pub const SHORT: u32 = super::short_range::SHORT as u32;

    /// Where a move by `amount` from `value` ends. It is always an allowed value, so a move by 0
    /// gives the nearest one.
    // On an AVR, passing its 32-bit values can take more code than a copy of it.
    #[cfg_attr(not(target_arch = "avr"), inline(never))]
    pub(crate) fn moved<P: Program>(self, ui: &Engine<P>, value: i32, amount: i32) -> i32 {
        let mut next = self.past_notch(ui, value, amount);
        if ui.has(Feature::Offers) && !self.offered(ui).is_empty() && amount != 0 {
            for _ in 0..self.offered(ui).len(ui) {
                if self.offered(ui).at(ui, next as usize).holds(ui) {
                    return next;
                }
                next = self.past_notch(ui, next, amount);
            }
            return value;
        }
        let Some(useful) = self.jump_to(ui).map(|it| it.value(ui)) else { return next };
        let off = self.min(ui);
        if next <= off || next >= useful {
            return next;
        }
        // On the way down it stops at the useful value first.
        let (on, least) = (amount >= 0 || value > useful, self.past_notch(ui, useful, 0));
        if (!on || least < useful) && self.past_notch(ui, off, 0) == off { off } else { least }
    }

    /// Whether `value` is an option that is not offered now.
    #[inline(always)]
    pub(super) fn withholds<P: Program>(self, ui: &Engine<P>, value: i32) -> bool {
        ui.has(Feature::Offers)
            && self.offered(ui).get(ui, value as usize).is_some_and(|it| !it.holds(ui))
    }

    #[inline]
    fn past_notch<P: Program>(self, ui: &Engine<P>, mut value: i32, mut amount: i32) -> i32 {
        if let Some(notch) = self.stop_at(ui).map(|it| it.value(ui)) {
            let crosses = (value < notch) != (value.saturating_add(amount) < notch);
            if if value == notch { ui.pace.streak > 0 } else { crosses } {
                (value, amount) = (notch, 0);
            }
        }
        // In 16 bits, an AVR needs a third of the code. The host does the same, to test it.
        let next = if cfg!(target_pointer_width = "32") || ui.has(Feature::LongRanges) {
            self.within_limits(ui, value, amount)
        } else {
            self.within_limits(ui, shortened(value), amount as i16).into()
        };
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
    fn within_limits<N: Number, P: Program>(self, ui: &Engine<P>, value: N, mut amount: N) -> N {
        let (mut min, mut max) = (self.min(ui), self.max(ui));
        if ui.has(Feature::MovingLimits) {
            let limit =
                |from: Option<Var>| from.map(|var| ui.value(var)).filter(|&it| it != ABSENT);
            max = limit(self.max_from(ui)).map_or(max, |it| it.min(max).max(min));
            min = limit(self.min_from(ui)).map_or(min, |it| it.max(min).min(max));
        }
        let (up, wraps) = (amount > N::of(0), self.wraps(ui) && amount != N::of(0));
        if let step @ 1.. = if wraps { self.wrap_step(ui) } else { 0 } {
            max = max.wrapping_sub_unsigned(divide(max.abs_diff(min), step).1);
        }
        let (min, max) = (N::of(min), N::of(max));
        if wraps && if up { value >= max } else { value <= min } {
            return if up { min } else { max };
        }
        if value == if up { min } else { max } {
            amount = amount.plus(N::of(match self.grid(ui) {
                Some(grid) => {
                    let height = value.into().abs_diff(self.min(ui));
                    Grid::correction(grid.step(ui), grid.phase(ui), height, amount.into())
                }
                None if up => self.leaving_min(ui),
                None => self.leaving_max(ui),
            }));
        }
        value.plus(amount).min(max).max(min)
    }
}

impl Grid {
    /// What to add to `amount` so that whole steps end on the grid, from `height` above the
    /// range's `min`.
    pub fn correction(step: u32, phase: u32, height: u32, amount: i32) -> i32 {
        if divide(amount.unsigned_abs(), step).1 != 0 {
            return 0;
        }
        let own = divide(height, step).1;
        let (ahead, behind) = if amount > 0 { (own, phase) } else { (phase, own) };
        let excess = ahead.wrapping_sub(behind).wrapping_add(if ahead < behind { step } else { 0 });
        amount.signum().wrapping_mul(excess.cast_signed()).wrapping_neg()
    }
}
