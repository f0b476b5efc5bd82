//! Runs a program: keys and values go in; frames and events come out.

mod access;
mod clock;
mod drawing;
mod events;
pub mod gestures;
mod input;
pub mod light;
mod navigation;
pub mod overlay;
mod part;
pub mod probe;
mod root;
pub mod sleep;
mod timeout;
mod trace;
mod view;
pub mod watch;

pub use access::{Access, Holds};
pub use clock::Clock;
use dotpanel_frame::{Area, Flash, Font, Frame};
pub use events::{EditPhase, Message, Sound};
pub use part::{Idle, Optional, Part};
pub use root::{Binding, Root, Screen, ScreenState};
pub use timeout::{Latch, Timeout};
pub use trace::Trace;
pub use view::{Bare, View};

use crate::editor::{Editing, Entry};
use crate::memory::{Memory, Redraw, Slot, Var};
use crate::program::{Feature, Field, Format, KindId, Packing, Reader};
use crate::text::{Fingerprint, Pen, Wrapping};
use crate::widget::Surface;
use gestures::{Gesture, Pace};
use overlay::Overlays;

/// A compiled panel. In firmware it is a type with no data, and all its answers are constants.
pub trait Program: Copy {
    /// Holds its memory.
    type Memory;
    /// Holds its frame.
    type Frame;
    /// Present with [`Feature::Clock`].
    type Clock: Part<Clock>;
    /// Present with [`Feature::Editing`].
    type Editing: Part<Editing>;
    /// Present with [`Feature::Entry`].
    type Entry: Part<Entry>;
    /// Present with [`Feature::Gestures`].
    type Gesture: Part<Gesture>;
    /// Present with [`Feature::Pace`].
    type Pace: Part<Pace>;
    /// Present with [`Feature::Overlays`].
    type Overlays: Part<Overlays>;
    /// Present with [`Feature::Wrapping`].
    type Wrapping: Part<Wrapping>;

    /// Whether [`trace`](Self::trace) is called.
    const IS_TRACED: bool = false;

    /// Is told each step of a redraw.
    fn trace(&self, _: Trace) {}

    /// Its nodes.
    fn bytes(&self) -> Flash<'_>;

    /// Its constants.
    fn format(&self) -> &Format;

    /// How it stores the fields of the nodes of `kind`.
    fn packing(&self, kind: KindId) -> Packing<'_>;

    /// Its icons and letters.
    fn font(&self) -> Font<'_>;

    /// Draws the custom widget with `index`.
    fn draw_custom(&self, index: usize, surface: &mut Surface<'_>);

    /// The bytes of `memory`.
    fn memory(memory: &Self::Memory) -> &[u8];

    /// The same, to change them.
    fn memory_mut(memory: &mut Self::Memory) -> &mut [u8];

    /// The picture in `frame`.
    fn frame(frame: &Self::Frame) -> &Frame;

    /// The same, to change it.
    fn frame_mut(frame: &mut Self::Frame) -> &mut Frame;
}

/// A running panel.
// What is used most comes first, within reach of the short loads of a Cortex-M0 and an AVR.
#[repr(C)]
pub struct Engine<P: Program> {
    pub(crate) pen: Pen,
    /// Where the widget at hand draws.
    pub(crate) area: Area,
    /// Whether the screen on top has yet to be drawn.
    fresh: bool,
    /// Whether the widget at hand was not on the display before.
    pub(crate) appeared: bool,
    /// Whether it has appeared only in that its language has changed.
    pub(crate) translated: bool,
    /// What the redraw under way is for.
    pub(crate) redraw: Redraw,
    /// The index of the language that is shown.
    language: u8,
    /// Whether a menu has asked for a row of a list since the last were filled.
    pub(crate) lacks_rows: bool,
    /// The index of the screen on top.
    screen: u16,
    /// The number of events in the queue.
    queued: u16,
    pub(crate) editing: P::Editing,
    clock: P::Clock,
    pub(crate) entry: P::Entry,
    pub(crate) overlays: P::Overlays,
    pub(crate) gesture: P::Gesture,
    pub(crate) pace: P::Pace,
    pub(crate) wrapping: P::Wrapping,
    pub(crate) program: P,
    /// The variables, and the state of the nodes.
    pub memory: P::Memory,
    /// The detents of a turn that wait for the firmware to take its events.
    backlog: input::Backlog,
    /// The row of a list that actions run for, or the record at hand.
    pub(crate) row: u16,
    /// The menu for which the right PIN has just been given, or 0.
    pub(crate) unlocked_menu: u16,
    /// Of what the pen has printed since a marquee or a paragraph emptied this.
    pub(crate) printed: Fingerprint,
    frame: P::Frame,
}

impl<P: Program> Engine<P> {
    /// An engine on the screen `start`, which has drawn nothing yet.
    pub const fn new(program: P, start: u16, memory: P::Memory, frame: P::Frame) -> Self {
        Engine {
            pen: Pen::NEW,
            area: Area { column: 0, row: 0, width: 0, height: 0 },
            printed: Fingerprint::EMPTY,
            fresh: true,
            appeared: false,
            translated: false,
            redraw: Redraw::NONE,
            language: 0,
            lacks_rows: false,
            backlog: input::Backlog::NONE,
            screen: start,
            queued: 0,
            row: 0,
            unlocked_menu: 0,
            editing: P::Editing::NEW,
            clock: P::Clock::NEW,
            entry: P::Entry::NEW,
            overlays: P::Overlays::NEW,
            gesture: P::Gesture::NEW,
            pace: P::Pace::NEW,
            wrapping: P::Wrapping::NEW,
            program,
            memory,
            frame,
        }
    }

    /// The picture as of the last tick.
    #[inline(always)]
    pub fn frame(&self) -> &Frame {
        P::frame(&self.frame)
    }

    /// The picture, to change it.
    #[inline(always)]
    pub fn frame_mut(&mut self) -> &mut Frame {
        P::frame_mut(&mut self.frame)
    }

    /// The icons and letters that the picture can use.
    pub fn font(&self) -> Font<'_> {
        self.program.font()
    }

    /// The value of `var`. If it is a field, that is for the record at hand.
    pub fn value(&self, var: Var) -> i32 {
        if let Some(formula) = self.bare().formula(var) {
            formula.word(self.view(), self.row)
        } else if var.is_byte(self.format()) {
            self.get(Slot::<u8>::new(var.0)).into()
        } else {
            self.get(Slot::new(var.0))
        }
    }

    /// Changes `var`, and returns whether it held another value.
    #[inline(always)]
    pub(crate) fn assign(&mut self, var: Var, value: i32) -> bool {
        let old = self.value(var);
        self.overwrite(var, value);
        // A field keeps only what is within its range, in a record that is there.
        old != if self.has(Feature::Records) { self.value(var) } else { value }
    }

    /// Has `var` hold `place`. Unlike [`Self::assign`], it asks for no redraw in vain.
    pub(crate) fn follow(&mut self, var: Var, place: usize) {
        if self.value(var) != place as i32 {
            self.overwrite(var, place as i32);
        }
    }

    fn overwrite(&mut self, var: Var, value: i32) {
        self.invalidate();
        let (program, record) = (self.bare(), self.row);
        if let Some(column) = program.column(var) {
            column.write(&program, self.memory_mut(), record, value);
        } else if var.is_byte(self.format()) {
            self.set(Slot::new(var.0), value as u8);
        } else {
            self.set(Slot::new(var.0), value);
        }
    }

    /// The index of the language that the user or the firmware chose last.
    #[inline(always)]
    pub fn wanted_language(&self) -> usize {
        if self.has(Feature::Languages) {
            self.value(Var(self.format().language)) as usize
        } else {
            0
        }
    }

    /// Shows the language `index` from the next tick.
    #[inline(always)]
    pub fn set_language(&mut self, index: usize) {
        if self.has(Feature::Languages) && index != self.wanted_language() {
            self.overwrite(Var(self.format().language), index as i32);
        }
    }

    /// Whether the screen on top has yet to be drawn.
    #[inline(always)]
    pub(crate) fn is_new(&self) -> bool {
        self.fresh
    }

    /// Has the next tick redraw everything.
    #[inline(always)]
    pub fn invalidate(&mut self) {
        Redraw::ALL.request(self.memory_mut());
    }

    #[inline(always)]
    pub(crate) fn root(&self) -> Root {
        Root::from_raw(self.format().root as u32)
    }

    /// The frame, beside a view of the rest.
    pub(crate) fn split(&mut self) -> (View<'_, P>, &mut Frame) {
        (View::new(self.program, &self.memory), P::frame_mut(&mut self.frame))
    }

    /// Its program and its memory.
    #[inline(always)]
    pub fn view(&self) -> View<'_, P> {
        View::new(self.program, &self.memory)
    }

    /// Its program alone.
    #[inline(always)]
    pub fn bare(&self) -> Bare<P> {
        Bare(self.program)
    }
}

impl<P: Program> Reader for Engine<P> {
    #[inline(always)]
    fn bytes(&self) -> Flash<'_> {
        self.program.bytes()
    }

    #[inline(always)]
    fn format(&self) -> &Format {
        self.program.format()
    }

    #[inline(always)]
    fn packing(&self, kind: KindId) -> Packing<'_> {
        self.program.packing(kind)
    }

    #[inline(always)]
    fn language(&self) -> usize {
        self.language.into()
    }
}

impl<P: Program> Memory for Engine<P> {
    #[inline(always)]
    fn memory(&self) -> &[u8] {
        P::memory(&self.memory)
    }

    #[inline(always)]
    fn memory_mut(&mut self) -> &mut [u8] {
        P::memory_mut(&mut self.memory)
    }
}
