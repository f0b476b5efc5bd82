//! The stages that take one frame to the glass, an op at a time.

mod begin;
mod laps;
mod order;

use dotpanel_frame::{Array, Changes, Glyphs, MAX_SLOTS, Size, Source};
pub(crate) use order::{Kind, Order};

use crate::display::{Stage, Trust};
use crate::plan::Share;
use crate::repair::SLICE_CELLS;
use crate::{BLANK, Display, Driver, LOST, Layout, Reset, UNKNOWN, Uploads};

/// The most cells that one controller has.
pub(crate) const CONTROLLER_CELLS: usize = 80;
/// The index in [`Display::counters`] for the glyphs' memory.
const GLYPHS: usize = 2;

/// A [`Display`] with what it needs during one update.
#[repr(C)]
pub(crate) struct Pass<'a, S: Source> {
    layout: Layout,
    pub display: &'a mut Display<S>,
    source: &'a S,
    now: u32,
}

impl<'a, S: Source> Pass<'a, S> {
    const SPLIT: bool = S::Codes::LEN > CONTROLLER_CELLS;
    const GLYPHS: bool = S::Glyphs::ANY;

    #[inline(always)]
    fn size(source: &S) -> Size {
        S::SIZE.unwrap_or(source.frame().size())
    }

    #[inline(always)]
    fn cells(&self) -> u8 {
        Self::size(self.source).cells() as u8
    }

    /// Whether there are two controllers.
    #[inline(always)]
    fn is_split(&self) -> bool {
        Self::SPLIT && self.layout.second() != 0
    }

    #[inline(always)]
    fn controller(&self) -> u8 {
        if Self::SPLIT { self.display.controller & 1 } else { 0 }
    }

    /// The cells of `controller`.
    #[inline(always)]
    fn share(&self, controller: u8) -> Share {
        let second = self.layout.second();
        match controller {
            _ if !self.is_split() => Share { first: 0, count: self.cells() },
            0 => Share { first: 0, count: second },
            _ => Share { first: second, count: self.cells().wrapping_sub(second) },
        }
    }

    /// Makes `display` ready for an update, unless the module cannot show `source`.
    #[inline(always)]
    pub fn new<D: Driver>(
        display: &'a mut Display<S>,
        driver: &mut D,
        source: &'a S,
        now: u32,
    ) -> Option<Self> {
        let size = Self::size(source);
        let layout = driver.prepare(size, driver.rom().unwrap_or(source.rom()))?;
        let fits = (1..=S::Codes::LEN.min(Size::MAX.cells())).contains(&size.cells());
        if !fits || !Self::SPLIT && layout.second() != 0 {
            return None;
        }
        let shape = size.columns ^ size.rows << 6;
        let resized = core::mem::replace(&mut display.shape, shape) != shape;
        if resized || display.trust != Trust::Sound {
            let unfinished = display.stage == Stage::Upload && display.planned;
            if let (Some(slots), _) = display.shadow.parts()
                && (D::UPLOADS != Uploads::AtStart || unfinished)
            {
                (0..MAX_SLOTS as u8).for_each(|slot| slots.doubt(slot));
            }
            display.begin_reset(if resized { Reset::Start } else { Reset::Recover });
            display.shadow.fill(0, u8::MAX, if resized { BLANK } else { UNKNOWN });
            display.slice = 0;
            display.timetable.rest(now);
        }
        Some(Pass { layout, display, source, now })
    }

    /// Begins the pass that is due, if there is one. [`Pass::next`] stops short of that for a frame
    /// that can have glyphs.
    #[inline(always)]
    pub fn begin_with_glyphs(&mut self, driver: &impl Driver, wakes: bool) -> Option<Order> {
        if wakes && self.display.stage == Stage::Idle {
            self.wake(driver);
        }
        (self.display.stage == Stage::Begin).then(|| self.begin(driver))
    }

    #[inline(always)]
    fn begin(&mut self, driver: &impl Driver) -> Order {
        let changes = core::mem::replace(&mut self.display.changed, Changes::NONE);
        if driver.has_news() {
            self.display.counters = [LOST; 3];
        }
        let first = if Self::GLYPHS { self.typeset(driver, changes) } else { Stage::Write };
        self.display.enter(first);
        Order(Kind::Appearance, 0)
    }

    /// The next order, with the shadow changed as if it had been carried out.
    #[inline(always)]
    pub fn next(&mut self, driver: &impl Driver) -> Option<Order> {
        loop {
            if self.display.lap.run != 0 {
                return Some(self.write(driver));
            }
            if self.display.stage == Stage::Idle && !self.wake(driver) {
                return None;
            }
            if Self::GLYPHS && self.display.stage == Stage::Begin {
                return None;
            }
            if let order @ Some(_) = self.advance(driver) {
                return order;
            }
        }
    }

    /// Gives an order, or finds cells to write, or ends the stage.
    #[inline(never)]
    fn advance<D: Driver>(&mut self, driver: &D) -> Option<Order> {
        match self.display.stage {
            Stage::Reset => {
                self.display.counters = [LOST; 3];
                Some(Order(Kind::Reset, 0))
            }
            Stage::Begin if !Self::GLYPHS => Some(self.begin(driver)),
            Stage::Upload if Self::GLYPHS && D::UPLOADS != Uploads::Rows => self.upload_whole(),
            _ => self.steer(driver),
        }
    }

    /// Returns whether there is a pass to make. Repair works by forgetting: the pass then writes
    /// whatever it does not know.
    #[inline(never)]
    fn wake<D: Driver>(&mut self, _: &D) -> bool {
        let stored = matches!(D::UPLOADS, Uploads::AtStart | Uploads::Copied);
        let glyphs = if Self::GLYPHS && !stored { MAX_SLOTS as u8 } else { 0 };
        let last = glyphs + self.cells().div_ceil(SLICE_CELLS);
        let display = &mut *self.display;
        while let Some(slice) = display.timetable.take_slice(&mut display.slice, self.now, last) {
            display.changed = Changes::ALL;
            if slice == 0 {
                display.begin_reset(Reset::Repair);
            } else if let Some(part) = slice.checked_sub(glyphs + 1) {
                display.shadow.fill(part * SLICE_CELLS, SLICE_CELLS, UNKNOWN);
            } else if let (Some(slots), _) = display.shadow.parts() {
                slots.doubt(slice - 1);
            }
        }
        if display.changed != Changes::NONE && display.stage == Stage::Idle {
            display.stage = Stage::Begin;
        }
        display.stage != Stage::Idle
    }
}
