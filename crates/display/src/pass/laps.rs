//! The stages that go round a ring: vacating slots, uploading, writing, and placing the cursor.

use dotpanel_frame::Source;

use super::{GLYPHS, Kind, Order, Pass};
use crate::display::Stage;
use crate::plan::{Chart, Route, Start};
use crate::shadow::code_without_glyphs;
use crate::slots;
use crate::{BLANK, Display, Driver, LOST, Layout, Transfer};

/// Evaluates `$body` with `$chart` holding the cells that the stage has to write, or would have to
/// if the glass were `$cleared`. Its type depends on whether there are glyphs.
macro_rules! with_chart {
    ($pass:ident, $driver:ident, $cleared:expr, |$chart:ident| $body:expr) => {{
        let (controller, stage) = ($pass.controller(), $pass.display.stage);
        let (share, layout, shadow) =
            ($pass.share(controller), &$pass.layout, &$pass.display.shadow);
        match shadow.slots() {
            Some(slots) if stage == Stage::Upload => {
                let $chart = &slots.stale_rows();
                $body
            }
            Some(slots) => {
                let due = slots.due(stage == Stage::Vacate, controller, $cleared);
                let $chart = &Chart { share, layout, due };
                $body
            }
            None => {
                let due = shadow.compare($pass.source, $driver.rom(), $cleared);
                let $chart = &Chart { share, layout, due };
                $body
            }
        }
    }};
}

impl<'a, S: Source> Pass<'a, S> {
    #[inline(always)]
    fn is_at(&self, stage: Stage) -> bool {
        Self::GLYPHS && self.display.stage == stage
    }

    #[inline(always)]
    fn ring(&self) -> &Layout {
        if self.is_at(Stage::Upload) { &slots::LAYOUT } else { &self.layout }
    }

    /// Which of the address counters the stage moves.
    #[inline(always)]
    fn counter(&self) -> usize {
        if self.is_at(Stage::Upload) { GLYPHS } else { self.controller().into() }
    }

    /// Writes the next cell or row of the lap's run.
    #[inline(always)]
    pub(super) fn write(&mut self, driver: &impl Driver) -> Order {
        let display = &mut *self.display;
        let cell = display.lap.cell;
        (display.lap.cell, display.lap.run) = (cell.wrapping_add(1), display.lap.run - 1);
        let (slots, codes) = display.shadow.parts();
        let code = codes.get_mut(usize::from(cell));
        match slots {
            Some(slots) if display.stage != Stage::Write => {
                if display.stage == Stage::Upload {
                    return Order(Kind::GlyphRow, slots.row(cell));
                }
                Order(Kind::Write, slots.vacate(cell, code.map_or(BLANK, |code| *code)))
            }
            slots => {
                let Some(code) = code else { return Order(Kind::Write, BLANK) };
                if slots.is_none() {
                    *code = code_without_glyphs(self.source, driver.rom(), cell);
                }
                Order(Kind::Write, *code)
            }
        }
    }

    /// Has the driver take part of the run at once, and returns whether it did. Only with glyphs
    /// are the codes at hand.
    #[inline(always)]
    pub fn stream(&mut self, driver: &mut impl Driver, out: &mut Transfer) -> bool {
        let Display { stage, lap, shadow, .. } = &mut *self.display;
        if !Self::GLYPHS || lap.run == 0 || *stage != Stage::Write {
            return false;
        }
        let run = usize::from(lap.cell)..usize::from(lap.cell) + usize::from(lap.run);
        let count = shadow.parts().1.get(run).map_or(0, |run| driver.encode_text(run, out));
        (lap.cell, lap.run) =
            (lap.cell.wrapping_add(count as u8), lap.run.wrapping_sub(count as u8));
        count != 0
    }

    /// Uploads the next glyph to a module that takes them whole.
    pub(super) fn upload_whole(&mut self) -> Option<Order> {
        let Some(slot) = self.display.shadow.parts().0?.take_stale() else {
            self.display.enter(Stage::Write);
            return None;
        };
        (self.display.counters, self.display.planned) = ([LOST; 3], true);
        Some(Order(Kind::Glyph, slot))
    }

    /// Moves the address counter to the next run or to the cursor, or else ends the lap.
    #[inline(always)]
    pub(super) fn steer(&mut self, driver: &impl Driver) -> Option<Order> {
        if self.is_split() && !core::mem::replace(&mut self.display.selected, true) {
            return Some(Order(Kind::Select, self.controller()));
        }
        let from = self.display.counters[self.counter()];
        let (start, end) = if matches!(self.display.stage, Stage::Cursor | Stage::Home) {
            let position = self.cursor_position(driver).filter(|&position| position != from);
            let Some(position) = position else { return self.end_lap() };
            (position, position)
        } else {
            if !core::mem::replace(&mut self.display.planned, true) && self.plan(driver, from) {
                return Some(Order(Kind::Clear, 0));
            }
            let shortest_jump = driver.prices().shortest_jump();
            with_chart!(self, driver, false, |it| self.display.lap.seek(it, from, shortest_jump));
            if self.display.lap.run == 0 {
                return self.end_lap();
            }
            (self.display.lap.start(), self.display.lap.end(self.ring()))
        };
        self.move_counter(end);
        let kind = if self.is_at(Stage::Upload) { Kind::GlyphAddress } else { Kind::Address };
        (start != from).then_some(Order(kind, start))
    }

    /// A controller has one counter for its cells and its glyphs.
    fn move_counter(&mut self, position: u8) {
        if self.is_at(Stage::Upload) {
            self.display.counters = [LOST; 3];
        } else if Self::GLYPHS {
            self.display.counters[GLYPHS] = LOST;
        }
        self.display.counters[self.counter()] = position;
    }

    #[inline(never)]
    fn route(&self, driver: &impl Driver, start: Start) -> Route {
        with_chart!(self, driver, start == Start::Cleared, |chart| chart.route(start, driver))
    }

    /// Chooses the lap, and returns whether it begins with a clear.
    #[inline(always)]
    fn plan(&mut self, driver: &impl Driver, counter: u8) -> bool {
        let may_clear = self.prepare_clear(driver);
        let (mut route, mut clears) = (self.route(driver, Start::At(counter)), false);
        if may_clear {
            let cleared = self.route(driver, Start::Cleared);
            if cleared.price < route.price {
                (route, clears) = (cleared, true);
                self.note_clear();
                self.move_counter(Start::Cleared.counter(driver));
            }
        }
        let len = self.ring().len();
        self.display.lap.restart(route.from, if route.from == LOST { 0 } else { len });
        clears
    }

    /// Returns whether a clear of the present controller is steady, and gets ready to price it.
    #[inline(always)]
    fn prepare_clear(&mut self, driver: &impl Driver) -> bool {
        let (controller, stage) = (self.controller(), self.display.stage);
        match self.display.shadow.parts() {
            (Some(slots), _) if stage == Stage::Upload || !slots.may_clear(controller) => false,
            (Some(slots), codes) => {
                if stage == Stage::Write {
                    slots.mark_inked(codes);
                }
                true
            }
            (None, _) => {
                let comparison = self.display.shadow.compare(self.source, driver.rom(), false);
                comparison.may_clear(self.share(controller))
            }
        }
    }

    #[inline(always)]
    fn note_clear(&mut self) {
        let (controller, share) = (self.controller(), self.share(self.controller()));
        match self.display.shadow.parts() {
            (Some(slots), _) => slots.note_clear(controller),
            (None, _) => self.display.shadow.fill(share.first, share.count, BLANK),
        }
    }

    #[inline(always)]
    fn cursor_position(&self, driver: &impl Driver) -> Option<u8> {
        if self.display.stage == Stage::Home {
            return Some(0);
        }
        let share = self.share(self.controller());
        let cell = self.source.frame().appearance().cursor.cell.wrapping_sub(share.first);
        (driver.capabilities().cursor && cell < share.count).then(|| self.layout.position(cell))
    }

    #[inline(always)]
    fn end_lap(&mut self) -> Option<Order> {
        let next = match self.display.stage {
            Stage::Upload if Self::GLYPHS => {
                self.display.shadow.parts().0?.note_uploaded();
                Stage::Write
            }
            stage if self.is_split() && self.display.controller == 0 => {
                self.display.enter(stage);
                self.display.controller = 1;
                return None;
            }
            Stage::Home => Stage::Begin,
            Stage::Vacate if Self::GLYPHS => Stage::Upload,
            Stage::Write if self.source.frame().appearance().cursor.is_visible() => Stage::Cursor,
            _ => Stage::Idle,
        };
        self.display.enter(next);
        None
    }
}
