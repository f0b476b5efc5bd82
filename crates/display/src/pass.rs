//! The stages that take one frame to the glass, an op at a time.

use core::ops::Range;

use dotpanel_frame::{Array, MAX_SLOTS, Source, Typesetter, typeset};

use crate::display::Stage;
use crate::plan::{Chart, Move, Route, Walk};
use crate::repair::SLICE_CELLS;
use crate::slots::{self, Market};
use crate::{BLANK, Display, Driver, LOST, Layout, Op, Prices, Reset, UNKNOWN, Uploads};

/// The most cells that one controller has.
const CONTROLLER_CELLS: usize = 80;
/// The index in [`Display::counters`] for the glyphs' memory.
const GLYPHS: usize = 2;

/// A [`Display`] with what it needs during one update.
#[repr(C)]
pub(crate) struct Pass<'a, S: Source> {
    /// Whether `wanted` is that of the present stage.
    ready: bool,
    /// The controller that the driver was last told of in this update.
    selected: u8,
    cells: u8,
    layout: Layout,
    pub display: &'a mut Display<S>,
    source: &'a S,
    now: u32,
    /// The codes that the cells should have at the end of the stage.
    wanted: S::Codes,
}

impl<'a, S: Source> Pass<'a, S> {
    const SPLIT: bool = S::Codes::LEN > CONTROLLER_CELLS;
    const GLYPHS: bool = S::Glyphs::LEN != 0;

    #[inline(always)]
    pub fn new<D: Driver>(
        display: &'a mut Display<S>,
        driver: &mut D,
        source: &'a S,
        now: u32,
    ) -> Option<Self> {
        let size = source.frame().size();
        let cells = u8::try_from(size.cells()).ok()?;
        let layout = driver.prepare(size, driver.rom().unwrap_or(source.rom()))?;
        if cells == 0 || size.cells() > S::Codes::LEN || !Self::SPLIT && layout.second() != 0 {
            return None;
        }
        let resized = core::mem::replace(&mut display.size, size) != size;
        if resized || display.in_flight {
            let unfinished = display.stage == Stage::Upload;
            if let Some(slots) = display.slots()
                && (D::UPLOADS != Uploads::AtStart || unfinished)
            {
                (0..MAX_SLOTS as u8).for_each(|slot| slots.doubt(slot));
            }
            display.begin_reset(if resized { Reset::Start } else { Reset::Recover });
            display.shown.as_mut().fill(if resized { BLANK } else { UNKNOWN });
            display.timetable.rest(now);
        }
        let wanted = S::Codes::ZEROED;
        Some(Pass { ready: false, selected: LOST, cells, layout, display, source, now, wanted })
    }

    /// The next op, with the shadow changed as if it had been sent.
    pub fn next<D: Driver>(&mut self, driver: &D) -> Option<Op<'a>> {
        loop {
            let op = match self.display.stage {
                Stage::Idle => {
                    self.doubt_due_slices::<D>();
                    if self.display.stage == Stage::Idle {
                        if !self.display.changed {
                            return None;
                        }
                        self.display.stage = Stage::Begin;
                    }
                    None
                }
                Stage::Reset => Some(Op::Reset(self.display.reset)),
                Stage::Begin => {
                    self.display.changed = false;
                    let first = self.assign_slots(driver);
                    self.enter(first);
                    Some(Op::Appearance(self.source.frame().appearance()))
                }
                Stage::Upload if Self::GLYPHS => self.upload(driver),
                _ => self.write(driver),
            };
            if op.is_some() {
                return op;
            }
        }
    }

    fn enter(&mut self, stage: Stage) {
        let display = &mut *self.display;
        (display.stage, display.planned, display.controller) = (stage, false, 0);
        self.ready = false;
    }

    /// Repairs by forgetting: the pass then writes whatever it does not know.
    fn doubt_due_slices<D: Driver>(&mut self) {
        let display = &mut *self.display;
        let stored = matches!(D::UPLOADS, Uploads::AtStart | Uploads::Copied);
        let glyphs = if Self::GLYPHS && !stored { MAX_SLOTS as u8 } else { 0 };
        let last = glyphs + self.cells.div_ceil(SLICE_CELLS);
        while let Some(slice) = display.timetable.take_slice(self.now, last) {
            display.changed = true;
            if slice == 0 {
                display.begin_reset(Reset::Repair);
            } else if let Some(part) = slice.checked_sub(glyphs + 1) {
                let first = usize::from(part) * usize::from(SLICE_CELLS);
                for cell in first..first + usize::from(SLICE_CELLS) {
                    if let Some(code) = display.shown.as_mut().get_mut(cell) {
                        *code = UNKNOWN;
                    }
                }
            } else if let Some(slots) = display.slots() {
                slots.doubt(slice - 1);
            }
        }
    }

    /// Typesets a frame that can have glyphs, and gives the stage to start with. The codes are
    /// kept for the whole pass, since the slots fit this frame only.
    fn assign_slots<D: Driver>(&mut self, driver: &D) -> Stage {
        let display = &mut *self.display;
        let Some(slots) = display.slots.as_mut().first_mut() else { return Stage::Write };
        let count = driver.slots().min(MAX_SLOTS as u8);
        let cells = usize::from(self.cells);
        if D::UPLOADS == Uploads::AtStart {
            let (frame, font) = (self.source.frame(), self.source.font());
            let rom = driver.rom().unwrap_or(self.source.rom());
            slots.assign_fixed(&Typesetter { frame, font, rom }, count);
            return Stage::Upload;
        }
        let wanted = slots.wanted.as_mut().get_mut(..cells).unwrap_or_default();
        let palette = typeset(self.source, driver.rom(), count, wanted);
        let shown = display.shown.as_mut().get_mut(..cells).unwrap_or_default();
        let market = Market { driver, layout: &self.layout, counters: display.counters };
        slots.assign(palette.glyphs(), count, shown, &market);
        if slots.reuses_any() { Stage::Vacate } else { Stage::Upload }
    }

    fn upload<D: Driver>(&mut self, driver: &D) -> Option<Op<'a>> {
        let display = &mut *self.display;
        let slots = display.slots.as_mut().first_mut()?;
        let op = if D::UPLOADS == Uploads::Rows {
            let counter = &mut display.counters[GLYPHS];
            if display.walk.run == 0 || !display.planned {
                let (chart, prices) = (slots.chart(), driver.prices());
                if !core::mem::replace(&mut display.planned, true) {
                    display.walk = chart.route(*counter, &prices.opening, &prices).walk;
                }
                if display.walk.run == 0 {
                    display.walk.find_run(&chart, *counter, &prices);
                }
            }
            (display.walk.run != 0).then(|| match display.walk.step(&slots::LAYOUT, counter) {
                Move::Jump(row) => Op::GlyphAddress(row),
                Move::Write(row) => Op::GlyphRow(slots.take_row(row)),
            })
        } else {
            slots.take_glyph().map(|(slot, glyph)| Op::Glyph { slot, glyph })
        };
        if op.is_none() {
            self.enter(Stage::Write);
            return None;
        }
        (display.counters[0], display.counters[1]) = (LOST, LOST);
        if D::UPLOADS == Uploads::AtStart {
            display.shown.as_mut().fill(UNKNOWN);
        }
        op
    }

    /// The next op of a stage that writes cells, or none at the end of a lap.
    fn write<D: Driver>(&mut self, driver: &D) -> Option<Op<'a>> {
        if !core::mem::replace(&mut self.ready, true) {
            self.fill_wanted(driver);
        }
        let controller = if Self::SPLIT { self.display.controller & 1 } else { 0 };
        if Self::SPLIT && self.layout.second() != 0 && self.selected != controller {
            self.selected = controller;
            return Some(Op::Select(controller));
        }
        let (cells, controller) = (self.cells_of(controller), usize::from(controller));
        if (self.display.walk.run == 0 || !self.display.planned)
            && let Some(op) = self.plan(driver, cells.clone(), controller)
        {
            return Some(op);
        }
        let display = &mut *self.display;
        if display.walk.run == 0 {
            self.end_lap();
            return None;
        }
        if Self::GLYPHS {
            display.counters[GLYPHS] = LOST;
        }
        let cell = match display.walk.step(&self.layout, &mut display.counters[controller]) {
            Move::Jump(position) => return Some(Op::Address(position)),
            Move::Write(cell) => cells.start + cell,
        };
        let (Some(shown), Some(&wanted), true) = (
            display.shown.as_mut().get_mut(cell),
            self.wanted.as_ref().get(cell),
            cell < cells.end,
        ) else {
            return Some(Op::Write(BLANK));
        };
        let settled = display.slots.as_ref().first().and_then(|slots| slots.settled_code(cell));
        *shown = settled.unwrap_or(wanted);
        Some(Op::Write(*shown))
    }

    fn fill_wanted(&mut self, driver: &impl Driver) {
        let display = &*self.display;
        match display.slots.as_ref().first() {
            Some(slots) if display.stage == Stage::Vacate => {
                slots.vacated(display.shown.as_ref(), self.wanted.as_mut());
            }
            Some(slots) => self.wanted = slots.wanted,
            None => _ = typeset(self.source, driver.rom(), 0, self.wanted.as_mut()),
        }
    }

    fn cells_of(&self, controller: u8) -> Range<usize> {
        let (second, all) = (usize::from(self.layout.second()), usize::from(self.cells));
        match controller {
            _ if !Self::SPLIT || second == 0 => 0..all,
            0 => 0..second,
            _ => second..all,
        }
    }

    /// Finds the next run. At the start of a lap it first chooses the route, which may begin with
    /// an op of its own.
    fn plan<D: Driver>(&mut self, driver: &D, cells: Range<usize>, unit: usize) -> Option<Op<'a>> {
        let display = &mut *self.display;
        let prices = driver.prices();
        let counter = display.counters.get_mut(unit)?;
        let wanted = self.wanted.as_ref().get(cells.clone()).unwrap_or_default();
        let shown = display.shown.as_mut().get_mut(cells.clone()).unwrap_or_default();
        let chart = Chart { layout: &self.layout, wanted, shown, mask: 0xFF };
        if !core::mem::replace(&mut display.planned, true) {
            if display.stage == Stage::Cursor {
                display.walk = Walk::DONE;
                let cursor = self.source.frame().appearance().cursor;
                let cell = usize::from(cursor.cell);
                if !(cursor.is_visible() && driver.capabilities().cursor && cells.contains(&cell)) {
                    return None;
                }
                let position = self.layout.position(cell - cells.start)?;
                if core::mem::replace(counter, position) == position {
                    return None;
                }
                display.counters[GLYPHS] = LOST;
                return Some(Op::Address(position));
            }
            let route = chart.route(*counter, &prices.opening, &prices);
            display.walk = route.walk;
            let slots = display.slots.as_ref().first();
            let steady = match slots {
                Some(slots) => slots.may_clear(unit),
                None => wanted.iter().zip(&*shown).all(|(&new, &old)| may_blank(old, new == old)),
            };
            if steady {
                // Once the glass is clear, no slot is left to vacate.
                let wanted = if display.stage == Stage::Write { wanted } else { &[] };
                let after = Chart { wanted, shown: &[], ..chart };
                if let Some((walk, home)) = clear_if_cheaper(&route, &after, &prices) {
                    (display.walk, *counter) = (walk, home);
                    display.counters[GLYPHS] = LOST;
                    shown.fill(BLANK);
                    self.ready = false;
                    return Some(Op::Clear);
                }
            }
        }
        if display.walk.run == 0 {
            display.walk.find_run(&chart, *counter, &prices);
        }
        None
    }

    fn end_lap(&mut self) {
        let display = &mut *self.display;
        if Self::SPLIT && self.layout.second() != 0 && display.controller == 0 {
            (display.controller, display.planned) = (1, false);
            return;
        }
        let cursor = self.source.frame().appearance().cursor;
        let next = match display.stage {
            Stage::Vacate if Self::GLYPHS => Stage::Upload,
            Stage::Write if cursor.is_visible() => Stage::Cursor,
            _ => Stage::Idle,
        };
        self.enter(next);
    }
}

/// Whether a clear may take a cell that shows `old`. One that is unknown may be right already.
pub(crate) fn may_blank(old: u8, unchanged: bool) -> bool {
    old == BLANK || !unchanged && old != UNKNOWN
}

/// The lap after a clear and the counter that it starts with, if that beats `direct`.
fn clear_if_cheaper(direct: &Route, after: &Chart<'_>, prices: &Prices) -> Option<(Walk, u8)> {
    let to_beat = prices.carried(direct.price).checked_sub(prices.clear)?;
    let home = if prices.after_clear.in_place < Prices::NEVER { 0 } else { LOST };
    let route = after.route(home, &prices.after_clear, prices);
    (prices.carried(route.price) < to_beat).then_some((route.walk, home))
}
