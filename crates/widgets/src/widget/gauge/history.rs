//! The recent values of a variable, and the two ways to draw them.

use dotpanel_frame::{Area, Glyph, Shape};

use super::{Reach, Scale, Track};
use crate::arithmetic::{divide, proportion};
use crate::engine::{Context, Key};
use crate::state::{Slot, State};
use crate::widget::{Group, Widget};

/// Samples of a variable, each as a height from 1 up; 0 is one that was never taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct History {
    /// The variable and its range.
    pub scale: Scale,
    /// The greatest height.
    pub steps: u8,
    /// The time between samples.
    pub every_ms: u32,
    /// How many there are, with the present value.
    pub len: u8,
    /// [`History::words`] words: the time of the last sample, then a byte for each from the
    /// present back.
    pub memory: Slot,
}

impl History {
    /// The words that `len` samples take.
    pub const fn words(len: u8) -> u16 {
        1 + (len as u16).div_ceil(4)
    }

    /// The sample `age` places before the present.
    fn sample(&self, state: &[i32], age: u8) -> u8 {
        let word = state.word(self.memory.plus(1 + u16::from(age >> 2)));
        if age < self.len { (word >> ((age & 3) << 3)) as u8 } else { 0 }
    }

    /// Keeps the present value once for each interval that has passed, and then renews it.
    fn record(&self, context: &mut Context<'_, '_>) {
        let before = self.sample(context.state, 0);
        let elapsed = if before == 0 { 0 } else { context.since(self.memory) };
        let (intervals, into_interval) = divide(elapsed, self.every_ms);
        context.stamp(self.memory, into_interval);
        context.redraw_in(self.every_ms.wrapping_sub(into_interval));
        let state = &mut *context.state;
        for _ in 0..intervals.min(self.len.into()) {
            let mut carry = before;
            for slot in (1..History::words(self.len)).map(|word| self.memory.plus(word)) {
                let word = state.word(slot);
                state.put(slot, word << 8 | i32::from(carry));
                carry = (word >> 24) as u8;
            }
        }
        let (Scale { value, min, max }, newest) = (self.scale, self.memory.plus(1));
        let present = proportion(state.word(value), min, max, self.steps.saturating_sub(1));
        state.put(newest, state.word(newest) & !0xFF | i32::from(present.wrapping_add(1)));
    }
}

/// A screen's widgets, and all the panel's histories, which go on whichever screen shows.
pub struct Recording<'a> {
    /// The histories.
    pub histories: &'a [History],
    /// The widgets.
    pub body: Group<'a>,
}

impl Widget for Recording<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, _: Area) {
        self.histories.iter().for_each(|history| history.record(context));
        self.body.draw(context);
    }

    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        self.body.key(context, key)
    }
}

/// A history as upright bars, one to a cell.
pub struct Sparkline<'a> {
    /// The samples.
    pub history: History,
    /// How each is drawn.
    pub track: Track<'a>,
}

impl Widget for Sparkline<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        context.clear(area);
        for (across, age) in (0..area.width).zip((0..area.width).rev()) {
            let reach = Reach { from: 0, to: self.history.sample(context.state, age), peak: 0 };
            let bar = Area { column: area.column.wrapping_add(across), width: 1, ..area };
            self.track.draw(context, bar, reach);
        }
    }
}

/// A history as a line, with a sample for each column of dots.
pub struct Trace {
    /// The samples.
    pub history: History,
}

impl Trace {
    /// The cell whose leftmost sample is `oldest`, and whose top row has the height `top`.
    fn glyph(&self, state: &[i32], oldest: u8, top: u8) -> Glyph {
        let mut rows = [0; Glyph::HEIGHT];
        for x in 0..Glyph::WIDTH as u8 {
            let age = oldest.wrapping_sub(x);
            let here = self.history.sample(state, age);
            // The line runs on from next to the sample before, so that a jump leaves no gap.
            let (low, high) = match self.history.sample(state, age.wrapping_add(1)) {
                0 => (here, here),
                before => (here.min(before.saturating_add(1)), here.max(before - 1)),
            };
            for (row, down) in rows.iter_mut().zip(0..Glyph::HEIGHT as u8) {
                *row = *row << 1 | u8::from((low..=high).contains(&top.wrapping_sub(down)));
            }
        }
        Glyph::new(rows)
    }
}

impl Widget for Trace {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        context.clear(area);
        let mut top = self.history.steps;
        for row in area.row..area.row.saturating_add(area.height) {
            let mut oldest = self.history.len.wrapping_sub(1);
            for index in context.cells(Area { row, ..area }) {
                let glyph = self.glyph(context.state, oldest, top);
                context.frame.set_shape(index, Shape { glyph, solid: false });
                oldest = oldest.wrapping_sub(Glyph::WIDTH as u8);
            }
            top = top.wrapping_sub(Glyph::HEIGHT as u8);
        }
    }
}
