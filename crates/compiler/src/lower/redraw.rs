//! What a new value has redrawn.
//!
//! On a large display, each variable has one of a few bits, and only the widgets with that bit are
//! redrawn. A variable that a timer depends on redraws everything, since only that resets the timers.

use std::collections::HashSet;

use dotpanel_frame::{Area, Size};
use dotpanel_runtime::memory::{Redraw, Var};
use dotpanel_runtime::program::New;
use dotpanel_runtime::widget::{Placed, Widget};

use super::Lowerer;
use crate::model::{CanvasId, Id, Model, VarId, Variable};

/// Up to so many cells, redrawing all is quick, and the code to do less would cost more.
const SMALL_DISPLAY: usize = 32;

#[derive(Default)]
pub(super) struct Redraws {
    is_partial: bool,
    /// The variables that redraw everything.
    timed: HashSet<VarId>,
    /// What the widget at hand has read so far.
    open: Reads,
}

#[derive(Default)]
struct Reads {
    own: Vec<VarId>,
    /// The bits of those, and of the variables of the widgets within it.
    bits: u8,
    /// Whether it, or one within it, has a timer.
    is_timed: bool,
}

fn bit(index: usize) -> u8 {
    1 << (index % Redraw::GROUPS)
}

impl Redraws {
    pub fn new(model: &Model, size: Size) -> Redraws {
        let has_several = model
            .screens
            .iter()
            .any(|screen| screen.body.descendants().iter().any(|it| it.members().len() > 1));
        Redraws { is_partial: size.cells() > SMALL_DISPLAY && has_several, ..Redraws::default() }
    }

    pub fn of_variable(&self, variable: &Variable) -> Redraw {
        let is_whole =
            !self.is_partial || variable.is_language || self.timed.contains(&variable.id);
        if is_whole { Redraw::ALL } else { Redraw(bit(variable.id.index())) }
    }

    pub fn of_canvas(&self, canvas: CanvasId) -> Redraw {
        if self.is_partial { Redraw(bit(canvas.index())) } else { Redraw::ALL }
    }

    /// Notes that the widget at hand has a timer.
    pub fn note_timer(&mut self) {
        self.open.is_timed = true;
    }

    /// Notes that it shows `canvas`.
    pub fn note_canvas(&mut self, canvas: CanvasId) {
        self.open.bits |= bit(canvas.index());
    }

    /// Notes that it may set the cursor, which every redraw hides first.
    pub fn note_cursor(&mut self) {
        self.open.bits = Redraw::ALL.0;
    }
}

impl Lowerer<'_> {
    /// The address of `var`, on which the widget at hand depends.
    pub(super) fn read(&mut self, var: VarId) -> Var {
        self.redraws.open.own.push(var);
        self.redraws.open.bits |= bit(var.index());
        self.var(var)
    }

    /// Puts in `area` the widget that `build` makes.
    pub(super) fn placed(&mut self, area: Area, build: impl FnOnce(&mut Self) -> Widget) -> Placed {
        let (widget, reads) = self.reading(build);
        self.redraws.open.bits |= reads.bits;
        self.redraws.open.is_timed |= reads.is_timed;
        self.graph.node(New::<Placed> {
            area,
            widget,
            watches: if self.redraws.is_partial { Redraw(reads.bits) } else { Redraw::NONE },
        })
    }

    /// Builds something that the picture of the widget at hand does not depend on.
    pub(super) fn apart<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        self.reading(build).0
    }

    fn reading<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> (T, Reads) {
        let outer = std::mem::take(&mut self.redraws.open);
        let built = build(self);
        let reads = std::mem::replace(&mut self.redraws.open, outer);
        self.redraws.timed.extend(reads.own.iter().filter(|_| reads.is_timed));
        (built, reads)
    }
}
