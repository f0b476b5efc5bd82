//! The stages that take one frame to the glass, an op at a time.

mod cells;
mod glyphs;

use dotpanel_frame::{Array, Changes, MAX_SLOTS, Size, Source};

use crate::display::{Stage, mark};
use crate::plan::Marks;
use crate::repair::SLICE_CELLS;
use crate::{BLANK, Display, Driver, LOST, Layout, Op, Reset, UNKNOWN, Uploads};

/// The most cells that one controller has.
pub(crate) const CONTROLLER_CELLS: usize = 80;
/// The index in [`Display::counters`] for the glyphs' memory.
const GLYPHS: usize = 2;

/// A [`Display`] with what it needs during one update.
#[repr(C)]
pub(crate) struct Pass<'a, S: Source> {
    /// Whether `marks` are those of the present stage.
    ready: bool,
    /// The controller that the driver was last told of in this update.
    selected: u8,
    /// The cell at the address counter, and how many cells are to be written from there on.
    /// With no room, the next move has to be planned.
    cell: usize,
    room: usize,
    layout: Layout,
    pub display: &'a mut Display<S>,
    source: &'a S,
    now: u32,
    /// The positions of the present controller that have to be written.
    marks: Marks,
}

impl<'a, S: Source> Pass<'a, S> {
    const SPLIT: bool = S::Codes::LEN > CONTROLLER_CELLS;
    const GLYPHS: bool = S::Glyphs::LEN != 0;

    #[inline(always)]
    fn size(source: &S) -> Size {
        S::SIZE.unwrap_or(source.frame().size())
    }

    #[inline(always)]
    fn cells(&self) -> usize {
        Self::size(self.source).cells()
    }

    /// Makes `display` ready for an update, unless the module cannot show `source`.
    #[inline(always)]
    pub fn prepare<D: Driver>(
        display: &mut Display<S>,
        driver: &mut D,
        source: &S,
        now: u32,
    ) -> Option<Layout> {
        let size = Self::size(source);
        let layout = driver.prepare(size, driver.rom().unwrap_or(source.rom()))?;
        let fits = (1..=S::Codes::LEN.min(2 * CONTROLLER_CELLS)).contains(&size.cells());
        if !fits || !Self::SPLIT && layout.second() != 0 {
            return None;
        }
        let shape = size.columns ^ size.rows << 6;
        let resized = core::mem::replace(&mut display.shape, shape) != shape;
        if resized || display.in_flight {
            let unfinished = display.stage == Stage::Upload && display.planned;
            if let Some(slots) = display.slots()
                && (D::UPLOADS != Uploads::AtStart || unfinished)
            {
                (0..MAX_SLOTS as u8).for_each(|slot| slots.doubt(slot));
            }
            display.begin_reset(if resized { Reset::Start } else { Reset::Recover });
            mark(display.shown.as_mut(), 0, u8::MAX, if resized { BLANK } else { UNKNOWN });
            display.timetable.rest(now);
            display.changed = Changes::ALL;
        }
        Some(layout)
    }

    #[inline(always)]
    pub fn new(display: &'a mut Display<S>, layout: Layout, source: &'a S, now: u32) -> Self {
        Pass {
            ready: false,
            selected: LOST,
            cell: 0,
            room: 0,
            layout,
            display,
            source,
            now,
            marks: Marks::NONE,
        }
    }

    /// The next op, with the shadow changed as if it had been sent.
    #[inline(always)]
    pub fn next<D: Driver>(&mut self, driver: &D) -> Option<Op<'a>> {
        loop {
            if self.room != 0 {
                return Some(self.write(driver));
            }
            match self.display.stage {
                Stage::Idle => {
                    self.doubt_due_slices::<D>();
                    if self.display.stage == Stage::Idle {
                        return None;
                    }
                }
                Stage::Reset(reset) => {
                    self.display.counters = [LOST; 3];
                    return Some(Op::Reset(reset));
                }
                Stage::Begin => {
                    let changes = core::mem::replace(&mut self.display.changed, Changes::NONE);
                    if driver.has_news() {
                        self.display.counters = [LOST; 3];
                    }
                    let first = if Self::GLYPHS {
                        self.assign_slots(driver, changes)
                    } else {
                        Stage::Write
                    };
                    self.enter(first);
                    return Some(Op::Appearance(self.source.frame().appearance()));
                }
                Stage::Upload if Self::GLYPHS => match self.upload(driver) {
                    None => self.enter(Stage::Write),
                    op => return op,
                },
                _ => match self.plan(driver) {
                    cells::Move::Again => {}
                    cells::Move::Jump(position) => return Some(Op::Address(position)),
                    cells::Move::Clear => return Some(Op::Clear),
                    cells::Move::Select if Self::SPLIT => return Some(Op::Select(self.selected)),
                    _ => self.end_lap(),
                },
            }
        }
    }

    fn enter(&mut self, stage: Stage) {
        (self.display.stage, self.display.planned, self.ready) = (stage, false, false);
        if Self::SPLIT {
            self.display.controller = 0;
        }
    }

    /// Repairs by forgetting: the pass then writes whatever it does not know.
    #[inline(never)]
    fn doubt_due_slices<D: Driver>(&mut self) {
        let stored = matches!(D::UPLOADS, Uploads::AtStart | Uploads::Copied);
        let glyphs = if Self::GLYPHS && !stored { MAX_SLOTS as u8 } else { 0 };
        let last = glyphs + self.cells().div_ceil(SLICE_CELLS.into()) as u8;
        let display = &mut *self.display;
        while let Some(slice) = display.timetable.take_slice(self.now, last) {
            display.changed |= Changes::FIRST;
            if slice == 0 {
                display.begin_reset(Reset::Repair);
            } else if let Some(part) = slice.checked_sub(glyphs + 1) {
                mark(display.shown.as_mut(), part * SLICE_CELLS, SLICE_CELLS, UNKNOWN);
            } else if let Some(slots) = display.slots() {
                slots.doubt(slice - 1);
            }
        }
        if display.changed != Changes::NONE && display.stage == Stage::Idle {
            display.stage = Stage::Begin;
        }
    }
}
