//! Numbers as lengths.

mod history;
mod peak;
mod style;

pub use history::{History, HistoryState, Sparkline, Trace};
pub use peak::{Peak, PeakState};
pub use style::{BarCell, Columns, Geometry, Outlined, Reach, Rows, Steps, Style, Track};

use crate::arithmetic::proportion_in;
use crate::memory::Var;
use crate::program::{Feature, Reader};
use crate::{Engine, Program};

node! {
    /// A bar, lying or upright.
    struct Gauge in Widget {
        /// The variable.
        value: Var,
        /// The value at one end.
        min: i32,
        /// The value at the other.
        max: i32,
        /// How it is divided and drawn.
        track: Track,
        /// Where it grows from, unless that is `min` and nothing is always lit.
        origin: Option<Origin> where Origins,
        /// What marks its peak.
        peak: Option<Peak> where Peaks,
    }
}

node! {
    /// The start of a bar that grows both ways, or is never empty.
    struct Origin {
        /// The value at which no step is lit.
        value: i32,
        /// The steps on each side of it that are lit whatever the value.
        base: u8,
    }
}

impl<P: Program> Engine<P> {
    /// The [`proportion`](crate::proportion) between two of the panel's constants.
    pub(crate) fn proportion(&self, value: i32, min: i32, max: i32, steps: u8) -> u8 {
        proportion_in(self.format().widths.signed <= 2, value, min, max, steps)
    }
}

impl Gauge {
    /// The steps that the variable lights. Both ways round towards the origin.
    fn reach<P: Program>(self, ui: &Engine<P>, steps: u8) -> Reach {
        let (value, min, max) = (ui.value(self.value(ui)), self.min(ui), self.max(ui));
        let Some(origin) = self.origin(ui).filter(|_| ui.has(Feature::Origins)) else {
            return Reach { from: 0, to: ui.proportion(value, min, max, steps), peak: 0 };
        };
        let (origin, base) = (origin.value(ui), origin.base(ui));
        let below = ui.proportion(origin, min, max, steps);
        let above = steps.saturating_sub(below);
        // `!` mirrors a number as `-` does, but cannot overflow.
        let down = ui.proportion(!value, !origin, !min, below).max(base);
        let up = ui.proportion(value, origin, max, above).max(base).min(above);
        Reach { from: below.saturating_sub(down), to: below.wrapping_add(up), peak: 0 }
    }

    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let track = self.track(ui);
        let mut reach = self.reach(ui, track.geometry(ui).steps());
        if let Some(peak) = self.peak(ui) {
            reach.peak = peak.follow(ui, reach.to);
        }
        track.draw(ui, reach);
    }
}
