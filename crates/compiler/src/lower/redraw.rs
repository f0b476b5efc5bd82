//! What a new value has redrawn.
//!
//! On a large display, each row of a screen has one of a few bits. A variable has the bits of the
//! rows that show it, and only the widgets with one of those are redrawn. A variable that a
//! timer depends on redraws everything, since only that resets the timers.

use std::collections::{HashMap, HashSet};

use dotpanel_frame::{Area, Size};
use dotpanel_runtime::memory::{Redraw, Var};
use dotpanel_runtime::program::New;
use dotpanel_runtime::widget::{Placed, Widget};

use super::Lowerer;
use crate::model::{Model, ScreenId, VarId, Variable};

/// Up to so many cells, redrawing all is quick, and the code to do less would cost more.
const SMALL_DISPLAY: usize = 32;

/// The bits for rows. The last of all is for what no single row shows.
const ROW_BITS: usize = Redraw::GROUPS - 1;
const OTHER: Redraw = Redraw(1 << ROW_BITS);

#[derive(Default)]
pub(super) struct Redraws {
    is_partial: bool,
    /// The variables that redraw everything.
    timed: HashSet<VarId>,
    /// The bits of each variable, and the bit of each row.
    variables: HashMap<VarId, u8>,
    rows: HashMap<(ScreenId, u8), u8>,
    /// For each bit, how many rows have it.
    uses: [usize; ROW_BITS],
    /// What the widget at hand has read so far.
    open: Reads,
}

#[derive(Default)]
struct Reads {
    own: Vec<VarId>,
    /// The bits of the widgets within it.
    bits: u8,
    /// Whether it, or one within it, has a timer.
    is_timed: bool,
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
        let is_whole = !self.is_partial
            || !variable.is_plain()
            || variable.is_language
            || self.timed.contains(&variable.id);
        if is_whole {
            Redraw::ALL
        } else {
            self.variables.get(&variable.id).map_or(OTHER, |&it| Redraw(it))
        }
    }

    pub fn of_canvases(&self) -> Redraw {
        if self.is_partial { OTHER } else { Redraw::ALL }
    }

    /// Notes that the widget at hand has a timer.
    pub fn note_timer(&mut self) {
        self.open.is_timed = true;
    }

    /// Notes that it shows a canvas.
    pub fn note_canvas(&mut self) {
        self.open.bits |= OTHER.0;
    }

    /// Notes that it is part of every redraw, whichever variable has changed.
    pub fn note_every_redraw(&mut self) {
        self.open.bits = Redraw::ALL.0;
    }

    /// The bits for a widget in `area` of `screen` that shows `vars`.
    fn watch(&mut self, screen: ScreenId, area: Area, vars: &[VarId]) -> u8 {
        if vars.is_empty() || area.height > 1 {
            return if vars.is_empty() { 0 } else { Redraw::ALL.0 };
        }
        if !self.rows.contains_key(&(screen, area.row)) {
            let taken = (0..Size::MAX.rows).filter_map(|row| self.rows.get(&(screen, row)));
            let taken = taken.fold(0, |all, bit| all | bit);
            let known = vars
                .iter()
                .filter_map(|var| self.variables.get(var))
                .fold(0, |all, bits| all | bits);
            // A bit that these variables have already makes them redraw no more elsewhere.
            let rank = |&nth: &usize| (taken >> nth & 1, !known >> nth & 1, self.uses[nth]);
            let nth = (0..ROW_BITS).min_by_key(rank).unwrap_or(0);
            self.uses[nth] += 1;
            self.rows.insert((screen, area.row), 1 << nth);
        }
        let bit = self.rows[&(screen, area.row)];
        vars.iter().for_each(|&var| *self.variables.entry(var).or_default() |= bit);
        bit
    }
}

impl Lowerer<'_> {
    /// The address of `var`, on which the widget at hand depends.
    pub(super) fn read(&mut self, var: VarId) -> Var {
        self.depend_on(var);
        self.var(var)
    }

    /// Notes that the widget at hand depends on `var`.
    pub(super) fn depend_on(&mut self, var: VarId) {
        self.redraws.open.own.extend(self.model.sources(var));
    }

    /// Puts in `area` the widget that `build` makes.
    pub(super) fn placed(&mut self, area: Area, build: impl FnOnce(&mut Self) -> Widget) -> Placed {
        let (widget, mut reads) = self.reading(build);
        reads.bits |= self.redraws.watch(self.screen, area, &reads.own);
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
