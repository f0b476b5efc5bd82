//! What the module holds, and the ops that bring it up to date.
//!
//! | Module | Answers |
//! |---|---|
//! | `diff` | What differs from the last frame? |
//! | `amend` | The same, for a few rows of a large frame |
//! | `allocate` | Which slot does a new glyph take? |
//! | `phases` | What is written first, and what then? |
//! | `route` | Where does a phase start, and with a clear or without? |
//! | `price` | What does that cost? |
//! | `ring` | Where is the next dirty cell, as the address counter goes? |
//! | `ops` | Which op comes next? |
//! | `forget` | What is written again, for repair or after an error? |

mod allocate;
mod amend;
mod diff;
mod forget;
mod ops;
mod phases;
mod price;
mod ring;
mod route;

use core::ops::Range;

use dotpanel_frame::memory::{Feature, Room};
use dotpanel_frame::{Memory, Size, Source};
use ops::PendingOp;
use phases::Phase;
use ring::Run;
use route::Clears;

use crate::Layout;
use crate::shadow::Shadow;
use crate::slots::Slots;

/// The position of an address counter that is not known.
const LOST: u8 = u8::MAX;

type Maps<S> = Shadow<<S as Source>::Memory>;
type Glyphs<S> = <<S as Source>::Memory as Memory>::Glyphs;
type Large<S> = <<S as Source>::Memory as Memory>::Large;
type Split<S> = <<S as Source>::Memory as Memory>::Split;
type Resizing<S> = <<S as Source>::Memory as Memory>::Resizing;

/// The state of a pass, and what the module holds once that is over.
// Small fields come first, as in `Display`.
#[repr(C)]
pub(crate) struct Planner<S: Source> {
    /// Where the address counter stands after the pending op, or [`LOST`].
    counter: u8,
    phase: Phase,
    op: PendingOp,
    clears: Clears,
    /// The dirty cells or rows that the phase has yet to write.
    left: u8,
    size: <Resizing<S> as Feature>::Room<Size>,
    large: <Large<S> as Feature>::Room<Shortcuts>,
    controllers: <Split<S> as Feature>::Room<Controllers>,
    slots: <Glyphs<S> as Feature>::Room<Slots>,
    shadow: Shadow<S::Memory>,
}

/// What saves a large frame from being gone through cell by cell.
struct Shortcuts {
    /// The dirty cells or rows in a row that the last search found, less those written since.
    run: Run,
    /// Whether the last frame had more glyphs than there are slots.
    crowded: bool,
}

/// What a display with two controllers adds.
struct Controllers {
    /// The one that the phase is on.
    current: u8,
    /// Whether the driver has just been told of it, so that the phase can start there.
    just_selected: bool,
    other_counter: u8,
}

impl<S: Source> Planner<S> {
    const GLYPHS: bool = Glyphs::<S>::NEEDED;
    const LARGE: bool = Large::<S>::NEEDED;

    #[inline(always)]
    pub fn new() -> Self {
        let controllers = || Controllers { current: 0, just_selected: false, other_counter: LOST };
        Planner {
            counter: LOST,
            phase: Phase::Idle,
            op: PendingOp::None,
            clears: Clears::FORBIDDEN,
            left: 0,
            size: Resizing::<S>::room(|| Size::new(0, 0)),
            large: Large::<S>::room(|| Shortcuts {
                run: Run { first: LOST, len: 0 },
                crowded: false,
            }),
            controllers: Split::<S>::room(controllers),
            slots: Glyphs::<S>::room(Slots::new),
            shadow: Shadow::new(),
        }
    }

    /// Takes the size of the frames to come, and returns whether it is new. `None` if there is no
    /// memory for it.
    #[inline(always)]
    pub fn set_size(&mut self, size: Size, layout: Layout) -> Option<bool> {
        let fits = (1..=Maps::<S>::CAPACITY.min(Size::MAX.cells())).contains(&size.cells());
        if !fits || layout.second() != 0 && !Split::<S>::NEEDED {
            return None;
        }
        Some(self.size.get_mut().is_some_and(|last| core::mem::replace(last, size) != size))
    }

    #[inline(always)]
    fn cells(&self) -> u8 {
        S::SIZE.or(self.size.get().copied()).map_or(0, |size| size.cells() as u8)
    }

    /// Whether there are two controllers.
    #[inline(always)]
    fn is_split(layout: Layout) -> bool {
        Split::<S>::NEEDED && layout.second() != 0
    }

    #[inline(always)]
    fn controller(&self) -> u8 {
        self.controllers.get().map_or(0, |controllers| controllers.current & 1)
    }

    #[inline(always)]
    fn controller_of(layout: Layout, cell: u8) -> u8 {
        (Self::is_split(layout) && cell >= layout.second()).into()
    }

    /// The cells of the current controller.
    #[inline(always)]
    fn controller_cells(&self, layout: Layout) -> Range<u8> {
        match self.controller() {
            _ if !Self::is_split(layout) => 0..self.cells(),
            0 => 0..layout.second(),
            _ => layout.second()..self.cells(),
        }
    }
}
