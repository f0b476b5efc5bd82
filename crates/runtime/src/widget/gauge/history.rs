//! The recent values of a variable, and the two ways to draw them.

use dotpanel_frame::Glyph;

use super::{Reach, Track};
use crate::arithmetic::divide;
use crate::memory::{Memory, Slot, Var};
use crate::program::{Feature, Reader};
use crate::widget::Ink;
use crate::{Engine, Program};

node! {
    /// Samples of a variable, each as a height from 1 up; 0 is one that was never taken.
    struct History {
        /// The variable.
        value: Var,
        /// The value at the bottom.
        min: i32,
        /// The value at the top.
        max: i32,
        /// The greatest height.
        steps: u8,
        /// The time between samples.
        every_ms: u32,
        /// How many there are, with the present value.
        len: u8,
        /// Its state, which a byte for each sample follows, from the present back.
        state: HistoryState,
    }
}

state! {
    /// The timing of a [`History`].
    struct HistoryState {
        /// When the last sample was taken.
        last: u32,
    }
}

node! {
    /// A history as upright bars, one to a cell.
    struct Sparkline in Widget {
        /// The samples.
        history: History,
        /// How each is drawn.
        track: Track,
    }
}

node! {
    /// A history as a line, with a sample for each column of dots.
    struct Trace in Widget {
        /// The samples.
        history: History,
    }
}

impl History {
    fn slot<P: Program>(self, ui: &Engine<P>, age: u8) -> Slot<u8> {
        Slot::new(self.state(ui).end(ui).wrapping_add(age.into()))
    }

    /// The sample `age` places before the present.
    #[inline(never)]
    fn sample<P: Program>(self, ui: &Engine<P>, age: u8) -> u8 {
        if age < self.len(ui) { ui.get(self.slot(ui, age)) } else { 0 }
    }

    /// Keeps the present value once for each interval that has passed, and then renews it.
    fn record<P: Program>(self, ui: &mut Engine<P>) {
        let (last, every_ms) = (self.state(ui).last(), self.every_ms(ui));
        let elapsed = if self.sample(ui, 0) == 0 { 0 } else { ui.since(last) };
        let (intervals, into_interval) = divide(elapsed, every_ms);
        ui.stamp(last, into_interval);
        ui.await_ms(into_interval, every_ms);
        let shift = intervals.min(u8::MAX.into()) as u8;
        for age in (1..self.len(ui)).rev() {
            ui.set(self.slot(ui, age), self.sample(ui, age.saturating_sub(shift)));
        }
        let (value, top) = (ui.value(self.value(ui)), self.steps(ui).saturating_sub(1));
        ui.set(
            self.slot(ui, 0),
            ui.proportion(value, self.min(ui), self.max(ui), top).wrapping_add(1),
        );
    }
}

impl<P: Program> Engine<P> {
    /// Keeps up the histories of all the panel's sparklines.
    pub(crate) fn record_histories(&mut self) {
        let mut histories = self.root().histories(self).cursor();
        while let Some(history) = histories.next(self).filter(|_| self.has(Feature::Histories)) {
            history.record(self);
        }
    }
}

impl Sparkline {
    pub(in crate::widget) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        for age in (0..core::mem::replace(&mut ui.area.width, 1)).rev() {
            let reach = Reach { from: 0, to: self.history(ui).sample(ui, age), peak: 0 };
            self.track(ui).draw(ui, reach);
            ui.area.column = ui.area.column.wrapping_add(1);
        }
    }
}

impl Trace {
    /// The cell whose leftmost sample is `oldest`, and whose top row has the height `top`.
    fn glyph<P: Program>(self, ui: &Engine<P>, oldest: u8, top: u8) -> Glyph {
        let (history, mut rows) = (self.history(ui), [0; Glyph::HEIGHT]);
        for x in 0..Glyph::WIDTH as u8 {
            let age = oldest.wrapping_sub(x);
            let here = history.sample(ui, age);
            // The line runs on from next to the sample before, so that a jump leaves no gap.
            let (low, high) = match history.sample(ui, age.wrapping_add(1)) {
                0 => (here, here),
                before => (here.min(before.saturating_add(1)), here.max(before - 1)),
            };
            for (row, down) in rows.iter_mut().zip(0..Glyph::HEIGHT as u8) {
                *row = *row << 1 | u8::from((low..=high).contains(&top.wrapping_sub(down)));
            }
        }
        Glyph::new(rows)
    }

    pub(in crate::widget) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let mut top = self.history(ui).steps(ui);
        for row in 0..ui.area.height {
            let mut oldest = self.history(ui).len(ui).wrapping_sub(1);
            for column in 0..ui.area.width {
                ui.paint(column, row, Ink::outline(self.glyph(ui, oldest, top)));
                oldest = oldest.wrapping_sub(Glyph::WIDTH as u8);
            }
            top = top.wrapping_sub(Glyph::HEIGHT as u8);
        }
    }
}
