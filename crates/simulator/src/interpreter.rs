//! Runs a program that was compiled on the spot. The engine is the firmware's; only its constants
//! are read at run time.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use dotpanel_compiler::Panel;
use dotpanel_compiler::model::Id;
use dotpanel_frame::{Cell, Flash, Font, Frame};
use dotpanel_runtime::editor::{Editing, Entry};
use dotpanel_runtime::engine::gestures::{Gesture, Pace};
use dotpanel_runtime::engine::overlay::Overlays;
use dotpanel_runtime::engine::{Clock, Idle, Part, Trace};
use dotpanel_runtime::program::{Format, KindId, Packing};
use dotpanel_runtime::text::Wrapping;
use dotpanel_runtime::widget::Surface;
use dotpanel_runtime::{Engine, Program};

use crate::tracer::Tracer;

/// Holds a running panel: one that is built in, or an [`Interpreter`].
pub trait Runner {
    /// The kind of program.
    type Program: Program;

    /// The engine.
    fn engine(&self) -> &Engine<Self::Program>;

    /// The engine, to act on it.
    fn engine_mut(&mut self) -> &mut Engine<Self::Program>;
}

impl<P: Program> Runner for &mut Engine<P> {
    type Program = P;

    fn engine(&self) -> &Engine<P> {
        self
    }

    fn engine_mut(&mut self) -> &mut Engine<P> {
        self
    }
}

/// Runs a compiled panel.
pub struct Interpreter<'p>(Box<Engine<Interpreted<'p>>>);

impl<'p> Interpreter<'p> {
    /// `panel` at start-up.
    pub fn new(panel: &'p Panel) -> Interpreter<'p> {
        Interpreter::of(Interpreted(panel, None))
    }

    pub(crate) fn of(program @ Interpreted(panel, _): Interpreted<'p>) -> Interpreter<'p> {
        let (start, memory) = (panel.model.start.index() as u16, panel.program.memory.clone());
        let mut engine = Box::new(Engine::new(program, start, memory, Frame::new(panel.size)));
        engine.leave_out_parts();
        Interpreter(engine)
    }
}

impl<'p> Runner for Interpreter<'p> {
    type Program = Interpreted<'p>;

    fn engine(&self) -> &Engine<Interpreted<'p>> {
        &self.0
    }

    fn engine_mut(&mut self) -> &mut Engine<Interpreted<'p>> {
        &mut self.0
    }
}

/// The program of a compiled panel, and what follows its redraws.
#[derive(Clone, Copy)]
pub struct Interpreted<'p>(pub(crate) &'p Panel, pub(crate) Option<&'p RefCell<Tracer>>);

impl Program for Interpreted<'_> {
    type Memory = Vec<u8>;
    type Frame = Frame<[u8; Frame::MAX_BYTES]>;
    type Clock = Checked<Clock>;
    type Editing = Checked<Editing>;
    type Gesture = Checked<Gesture>;
    type Pace = Checked<Pace>;
    type Overlays = Checked<Overlays>;
    type Entry = Checked<Entry>;
    type Wrapping = Checked<Wrapping>;

    const IS_TRACED: bool = true;

    fn trace(&self, step: Trace) {
        if let Some(tracer) = self.1 {
            tracer.borrow_mut().note(step);
        }
    }

    fn bytes(&self) -> Flash<'_> {
        Flash::new(&self.0.program.nodes.bytes)
    }

    fn format(&self) -> &Format {
        &self.0.program.nodes.format
    }

    fn packing(&self, kind: KindId) -> Packing<'_> {
        self.0.program.nodes.packings.of(kind)
    }

    fn font(&self) -> Font<'_> {
        self.0.typography.font()
    }

    /// The firmware's code is not here, so the widget shows its name, and then dots.
    fn draw_custom(&self, index: usize, surface: &mut Surface<'_>) {
        let name = self.0.model.customs.get(index).map_or("", |name| &name.value);
        let (size, mut name) = (surface.size(), placeholder(name));
        for row in 0..size.rows {
            (0..size.columns)
                .for_each(|column| surface.put(column, row, name.next().unwrap_or('.')));
        }
    }

    fn memory(memory: &Vec<u8>) -> &[u8] {
        memory
    }

    fn memory_mut(memory: &mut Vec<u8>) -> &mut [u8] {
        memory
    }

    fn frame(frame: &Self::Frame) -> &Frame {
        frame
    }

    fn frame_mut(frame: &mut Self::Frame) -> &mut Frame {
        frame
    }
}

/// What shows of a custom widget's `name`: the characters that every ROM has.
pub fn placeholder(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|&it| Cell::new(it).common_code().is_some())
}

/// A part of the engine that refuses to change if firmware would have no room for it.
pub struct Checked<T> {
    state: T,
    is_left_out: bool,
}

impl<T: Idle> Part<T> for Checked<T> {
    const NEW: Self = Checked { state: T::NEW, is_left_out: false };

    fn leave_out(&mut self) {
        self.is_left_out = true;
    }
}

impl<T> Deref for Checked<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.state
    }
}

impl<T> DerefMut for Checked<T> {
    #[track_caller]
    fn deref_mut(&mut self) -> &mut T {
        assert!(
            !self.is_left_out,
            "a bug in dotpanel: the engine changes a part that this panel lacks"
        );
        &mut self.state
    }
}
