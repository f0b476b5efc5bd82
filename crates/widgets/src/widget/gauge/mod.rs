//! Bars of every style but the plain one, lying or upright, and what is made of them.

mod history;
mod looks;
mod peak;

use dotpanel_frame::{Area, Cell, Frame, Shape};
pub use history::{History, Recording, Sparkline, Trace};
pub use looks::{Columns, Outlined, Rows, Steps};
pub use peak::{Marker, Peak};

use super::Widget;
use crate::arithmetic::proportion;
use crate::engine::Context;
use crate::state::{Slot, State};

/// A variable, and the range of it that is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scale {
    /// The variable.
    pub value: Slot,
    /// The value at one end.
    pub min: i32,
    /// The value at the other.
    pub max: i32,
}

/// The steps of a bar that are lit, counted from its left or its bottom.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reach {
    /// The first lit step.
    pub from: u8,
    /// The step after the last.
    pub to: u8,
    /// The step after the peak mark; 0 for no mark.
    pub peak: u8,
}

/// What one cell holds of a [`Reach`], with a bit for each of its steps.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    /// The steps of the bar.
    pub lit: u8,
    /// The step of the peak mark.
    pub peak: u8,
    /// Whether it is the bar's first cell.
    pub first: bool,
    /// Whether it is the last.
    pub last: bool,
}

/// What a cell is drawn with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    /// A character.
    Cell(Cell),
    /// Dots.
    Shape(Shape),
}

impl Ink {
    pub(super) fn apply(self, frame: &mut Frame, index: usize) {
        match self {
            Ink::Cell(cell) => frame.set(index, cell),
            Ink::Shape(shape) => frame.set_shape(index, shape),
        }
    }
}

/// The style of a bar.
pub trait Look: Sync {
    /// What a cell shows.
    fn ink(&self, part: Part) -> Ink;
}

/// How a bar is divided and drawn. It depends on no state, so the compiler can try it out to learn
/// every shape that a bar can need.
#[derive(Clone, Copy)]
pub struct Track<'a> {
    /// The style.
    pub look: &'a dyn Look,
    /// The steps in a cell, from 1 to 8.
    pub pitch: u8,
    /// The steps at each end that the style keeps for itself.
    pub inset: u8,
    /// The length in cells.
    pub cells: u8,
    /// Whether it grows upwards, not to the right.
    pub upright: bool,
}

impl Track<'_> {
    /// The steps that can be lit.
    pub fn steps(&self) -> u8 {
        self.cells.saturating_mul(self.pitch).saturating_sub(self.inset.saturating_mul(2))
    }

    /// What the bar's `nth` cell shows.
    pub fn ink(&self, nth: u8, reach: Reach) -> Ink {
        let start = i16::from(nth.wrapping_mul(self.pitch)) - i16::from(self.inset);
        let below = |step: u8| {
            let steps = (i16::from(step) - start).max(0).min(self.pitch.into());
            !u8::MAX.unbounded_shl(steps as u32)
        };
        let between = |from: u8, to: u8| below(to) & !below(from);
        self.look.ink(Part {
            lit: between(reach.from, reach.to),
            peak: between(reach.peak.saturating_sub(1), reach.peak),
            first: nth == 0,
            last: nth.wrapping_add(1) == self.cells,
        })
    }

    /// Draws the bar in `area`, as thick as that is.
    fn draw(&self, context: &mut Context<'_, '_>, area: Area, reach: Reach) {
        for down in 0..area.height {
            let row = Area { row: area.row.wrapping_add(down), ..area };
            for (across, index) in (0..area.width).zip(context.cells(row)) {
                let nth = if self.upright { area.height - 1 - down } else { across };
                self.ink(nth, reach).apply(context.frame, index);
            }
        }
    }
}

/// A bar that grows from an origin, either way.
pub struct Gauge<'a> {
    /// The variable and its range.
    pub scale: Scale,
    /// The value at which no step is lit.
    pub origin: i32,
    /// The steps beside the origin that are lit whatever the value.
    pub base: u8,
    /// How it is drawn.
    pub track: Track<'a>,
    /// What marks its peak.
    pub peak: Option<&'a dyn Marker>,
}

impl Gauge<'_> {
    /// The steps that `value` lights. Both ways round towards the origin.
    fn reach(&self, value: i32) -> Reach {
        let (Scale { min, max, .. }, steps) = (self.scale, self.track.steps());
        let below = proportion(self.origin, min, max, steps);
        let above = steps.saturating_sub(below);
        // `!` mirrors a number as `-` does, but cannot overflow.
        let down = proportion(!value, !self.origin, !min, below).max(self.base);
        let up = proportion(value, self.origin, max, above).max(self.base).min(above);
        Reach { from: below.saturating_sub(down), to: below.wrapping_add(up), peak: 0 }
    }

    /// The step at which it starts.
    pub fn zero(&self) -> u8 {
        proportion(self.origin, self.scale.min, self.scale.max, self.track.steps())
    }
}

impl Widget for Gauge<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        let mut reach = self.reach(context.state.word(self.scale.value));
        if let Some(peak) = self.peak {
            reach.peak = peak.follow(context, reach.to);
        }
        // Clearing first frees the old shapes for the new ones.
        context.clear(area);
        self.track.draw(context, area, reach);
    }
}
