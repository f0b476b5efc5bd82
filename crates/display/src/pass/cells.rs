//! The stages that write cells: vacating slots, writing, and placing the cursor.

use core::ops::Range;

use dotpanel_frame::{Rom, Source};

use super::{GLYPHS, Pass};
use crate::display::{Stage, mark};
use crate::driver::OFF_GLASS;
use crate::plan::Chart;
use crate::slots::Slots;
use crate::{BLANK, Driver, LOST, Op, Prices, UNKNOWN};

pub(super) enum Move {
    /// Nothing to send yet: write at the address counter if there is room, or else plan again.
    Again,
    Jump(u8),
    Clear,
    Select,
    EndOfLap,
}

/// Whether a clear may take a cell that shows `old`. One that is unknown may be right already.
#[inline(always)]
fn may_blank(old: u8, unchanged: bool) -> bool {
    old == BLANK || !unchanged && old != UNKNOWN
}

/// The code that `cell` should have at the end of the pass.
#[inline(always)]
fn wanted<S: Source>(
    source: &S,
    rom: Option<&Rom>,
    slots: Option<&Slots<S::Codes>>,
    cell: usize,
) -> u8 {
    let code = match slots {
        Some(slots) => slots.wanted.as_ref().get(cell).copied(),
        None if S::PLAIN => source.frame().plain_code(cell),
        None => rom.unwrap_or(source.rom()).encode(source.frame().cell(cell)),
    };
    code.unwrap_or(b'?')
}

impl<'a, S: Source> Pass<'a, S> {
    #[inline(always)]
    fn controller(&self) -> usize {
        usize::from(Self::SPLIT && self.display.controller != 0)
    }

    /// The cells of the present controller.
    #[inline(always)]
    fn share(&self) -> Range<usize> {
        match self.layout.second() {
            second @ 1.. if Self::SPLIT && self.controller() == 0 => 0..second,
            second if Self::SPLIT => second..self.cells(),
            _ => 0..self.cells(),
        }
    }

    /// Writes the cell at the address counter.
    #[inline(always)]
    pub(super) fn write(&mut self, driver: &impl Driver) -> Op<'a> {
        let (cell, controller) = (self.cell, self.controller());
        (self.cell, self.room) = (cell.wrapping_add(1), self.room.wrapping_sub(1));
        let display = &mut *self.display;
        display.counters[controller] = display.walk.step(&self.layout);
        let Some(shown) = display.shown.as_mut().get_mut(cell) else { return Op::Write(BLANK) };
        *shown = match display.slots.as_ref().first() {
            Some(slots) if display.stage == Stage::Vacate => slots.while_vacating(cell, *shown),
            slots => wanted(self.source, driver.rom(), slots, cell),
        };
        Op::Write(*shown)
    }

    /// Finds the next move. At the start of a lap it first chooses the route.
    #[inline(never)]
    pub(super) fn plan(&mut self, driver: &impl Driver) -> Move {
        let (controller, share) = (self.controller(), self.share());
        if Self::SPLIT && self.layout.second() != 0 && self.selected != controller as u8 {
            self.selected = controller as u8;
            return Move::Select;
        }
        let next = if matches!(self.display.stage, Stage::Cursor | Stage::Home) {
            self.place_cursor(driver, controller, share)
        } else {
            self.follow_route(driver, controller, share)
        };
        if Self::GLYPHS && (self.room != 0 || matches!(next, Move::Jump(_) | Move::Clear)) {
            self.display.counters[GLYPHS] = LOST;
        }
        next
    }

    #[inline(always)]
    fn follow_route(
        &mut self,
        driver: &impl Driver,
        controller: usize,
        share: Range<usize>,
    ) -> Move {
        if !core::mem::replace(&mut self.ready, true) {
            self.mark_due(driver, false);
        }
        let (prices, counter) = (driver.prices(), self.display.counters[controller]);
        if !core::mem::replace(&mut self.display.planned, true) {
            let price;
            (price, self.display.walk) = self.chart().route(counter, &prices.opening, &prices);
            if self.may_clear(driver) {
                self.mark_due(driver, true);
                let home = if prices.after_clear.in_place < Prices::NEVER { 0 } else { LOST };
                let (rest, walk) = self.chart().route(home, &prices.after_clear, &prices);
                if prices.clear.saturating_add(prices.carried(rest)) >= prices.carried(price) {
                    self.ready = false;
                    return Move::Again;
                }
                (self.display.walk, self.display.counters[controller]) = (walk, home);
                mark(self.display.shown.as_mut(), share.start as u8, share.len() as u8, BLANK);
                return Move::Clear;
            }
        }
        let chart = Chart { layout: &self.layout, marks: &self.marks.0 };
        let count = self.display.walk.seek(&chart, counter, &prices);
        if count == 0 {
            return Move::EndOfLap;
        }
        let at = self.display.walk.at;
        let (cell, room) = self.layout.locate(at.into());
        self.cell = if cell < share.len() { share.start + cell } else { OFF_GLASS };
        (self.room, self.display.counters[controller]) = (room.min(count), at);
        if counter == at { Move::Again } else { Move::Jump(at) }
    }

    #[inline(always)]
    fn chart(&self) -> Chart<'_> {
        Chart { layout: &self.layout, marks: &self.marks.0 }
    }

    /// Marks the cells that the stage has to write, or would have to if the glass were `cleared`.
    #[inline(never)]
    fn mark_due(&mut self, driver: &impl Driver, cleared: bool) {
        let (share, source, rom) = (self.share(), self.source, driver.rom());
        let (shown, slots) = (self.display.shown.as_ref(), self.display.slots.as_ref().first());
        let old = |cell| shown.get(cell).copied().filter(|_| !cleared).unwrap_or(BLANK);
        let (first, cells) = (share.start, share.len());
        match slots {
            Some(slots) if self.display.stage == Stage::Vacate => {
                let due = |cell| slots.must_vacate(first + cell, old(first + cell));
                self.marks.set_slowly(&self.layout, cells, &due);
            }
            _ => self.marks.set(&self.layout, cells, |cell| {
                wanted(source, rom, slots, first + cell) != old(first + cell)
            }),
        }
    }

    /// Whether a clear of the present controller is steady.
    #[inline(always)]
    fn may_clear(&self, driver: &impl Driver) -> bool {
        match self.display.slots.as_ref().first() {
            Some(slots) => slots.may_clear(self.controller()),
            None => self.share().all(|cell| {
                let old = self.display.shown.as_ref().get(cell).copied().unwrap_or(BLANK);
                may_blank(old, wanted(self.source, driver.rom(), None, cell) == old)
            }),
        }
    }

    #[inline(always)]
    fn place_cursor(
        &mut self,
        driver: &impl Driver,
        controller: usize,
        share: Range<usize>,
    ) -> Move {
        let homing = self.display.stage == Stage::Home;
        let cursor = usize::from(self.source.frame().appearance().cursor.cell);
        let cell = if homing { share.start } else { cursor };
        if (homing || driver.capabilities().cursor)
            && share.contains(&cell)
            && let Some(position) = self.layout.position(cell - share.start)
            && core::mem::replace(&mut self.display.counters[controller], position) != position
        {
            return Move::Jump(position);
        }
        Move::EndOfLap
    }

    pub(super) fn end_lap(&mut self) {
        let display = &mut *self.display;
        if Self::SPLIT && self.layout.second() != 0 && display.controller == 0 {
            (display.controller, display.planned, self.ready) = (1, false, false);
            return;
        }
        let next = match display.stage {
            Stage::Home => Stage::Begin,
            Stage::Vacate if Self::GLYPHS => Stage::Upload,
            Stage::Write if self.source.frame().appearance().cursor.is_visible() => Stage::Cursor,
            _ => Stage::Idle,
        };
        self.enter(next);
    }
}
