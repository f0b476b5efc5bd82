//! The stages that write cells: vacating slots, writing, and placing the cursor.

use core::ops::Range;

use dotpanel_frame::{Source, typeset};

use super::{GLYPHS, Pass};
use crate::display::{Stage, mark};
use crate::driver::OFF_GLASS;
use crate::plan::Chart;
use crate::slots::Slots;
use crate::{BLANK, Driver, LOST, Op, Prices, UNKNOWN};

pub(super) enum Move {
    /// Write at the address counter.
    Write,
    Jump(u8),
    Clear,
    Select,
    EndOfLap,
}

/// Whether a clear may take a cell that shows `old`. One that is unknown may be right already.
#[inline(always)]
pub(crate) fn may_blank(old: u8, unchanged: bool) -> bool {
    old == BLANK || !unchanged && old != UNKNOWN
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
    pub(super) fn write(&mut self) -> Op<'a> {
        let (cell, controller) = (self.cell, self.controller());
        (self.cell, self.room) = (cell.wrapping_add(1), self.room.wrapping_sub(1));
        let display = &mut *self.display;
        display.counters[controller] = display.walk.step(&self.layout);
        let slots = display.slots.as_ref().first();
        let wanted = Self::wanted(self.source, slots, display.stage, &self.scratch).get(cell);
        let (Some(shown), Some(&wanted)) = (display.shown.as_mut().get_mut(cell), wanted) else {
            return Op::Write(BLANK);
        };
        *shown = match slots {
            Some(slots) if display.stage == Stage::Vacate => slots.settled(cell).unwrap_or(wanted),
            _ => wanted,
        };
        Op::Write(*shown)
    }

    /// The codes that the cells should have at the end of `stage`.
    #[inline(always)]
    fn wanted<'w>(
        source: &'w S,
        slots: Option<&'w Slots<S::Codes>>,
        stage: Stage,
        scratch: &'w S::Codes,
    ) -> &'w [u8] {
        match slots {
            Some(slots) if stage != Stage::Vacate => slots.wanted.as_ref(),
            None if S::PLAIN => source.frame().low_bytes(),
            _ => scratch.as_ref(),
        }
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
        if Self::GLYPHS && !matches!(next, Move::EndOfLap) {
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
            self.fill_scratch(driver);
        }
        let prices = driver.prices();
        let display = &mut *self.display;
        let counter = &mut display.counters[controller];
        let slots = display.slots.as_ref().first();
        let (Some(wanted), Some(shown)) = (
            Self::wanted(self.source, slots, display.stage, &self.scratch).get(share.clone()),
            display.shown.as_mut().get_mut(share.clone()),
        ) else {
            return Move::EndOfLap;
        };
        let chart = Chart { layout: &self.layout, wanted, shown };
        if !core::mem::replace(&mut display.planned, true) {
            let price;
            (price, display.walk) = chart.route(*counter, &prices.opening, &prices);
            let steady = match slots {
                Some(slots) => slots.may_clear(controller),
                None => wanted.iter().zip(&*shown).all(|(&new, &old)| may_blank(old, new == old)),
            };
            if steady {
                // Once the glass is clear, no slot is left to vacate.
                let vacating = Self::GLYPHS && display.stage == Stage::Vacate;
                let after =
                    Chart { wanted: if vacating { &[] } else { wanted }, shown: &[], ..chart };
                let home = if prices.after_clear.in_place < Prices::NEVER { 0 } else { LOST };
                let (rest, walk) = after.route(home, &prices.after_clear, &prices);
                if prices.clear.saturating_add(prices.carried(rest)) < prices.carried(price) {
                    (display.walk, *counter) = (walk, home);
                    mark(shown, 0, u8::MAX, BLANK);
                    self.ready = !vacating;
                    return Move::Clear;
                }
            }
        }
        let walk = &mut display.walk;
        let count = walk.seek(&chart, *counter, &prices);
        if count == 0 {
            return Move::EndOfLap;
        }
        let (cell, room) = self.layout.locate(walk.at.into());
        self.cell = if cell >= wanted.len() { OFF_GLASS } else { share.start + cell };
        self.room = room.min(count);
        if core::mem::replace(counter, walk.at) != walk.at {
            Move::Jump(walk.at)
        } else {
            Move::Write
        }
    }

    #[inline(always)]
    fn fill_scratch(&mut self, driver: &impl Driver) {
        let (display, scratch) = (&*self.display, self.scratch.as_mut());
        match display.slots.as_ref().first() {
            Some(slots) if display.stage == Stage::Vacate => {
                slots.vacate(display.shown.as_ref(), scratch)
            }
            None if !S::PLAIN => _ = typeset(self.source, driver.rom(), 0, scratch),
            _ => {}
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
            (display.controller, display.planned) = (1, false);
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
