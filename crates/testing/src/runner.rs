//! The two ways in which a panel runs: built into the program, or compiled on the spot.

use dotpanel::Ui;
use dotpanel_compiler::Panel;
use dotpanel_frame::{Font, Frame, Rom, Size, SomeGlyphs, Source};
use dotpanel_widgets::engine::{AnyEngine, Context, Engine, Parts, Session};

/// A running panel of either kind.
pub trait Runner {
    /// The parts of the engine that it runs with.
    const PARTS: Parts<'static>;

    /// Acts on it.
    fn act<R>(&mut self, action: impl FnOnce(&mut Context<'_, '_>) -> R) -> R;

    /// Moves its clock to `now`, and redraws what has changed.
    fn tick(&mut self, now: u32);

    /// Its picture.
    fn view(&self) -> View<'_>;

    /// Reads where the user is, and the state.
    fn inspect<R>(&self, read: impl FnOnce(&Session, &[i32]) -> R) -> R;
}

/// A picture of any size, as a display takes it.
#[derive(Clone, Copy)]
pub struct View<'v> {
    /// The cells.
    pub frame: &'v Frame,
    /// The icons and letters.
    pub font: &'v Font<'v>,
    /// The panel's ROM.
    pub rom: &'static Rom,
}

impl<'v> View<'v> {
    /// What `source` shows.
    pub fn of(source: &'v impl Source) -> View<'v> {
        View { frame: source.frame(), font: source.font(), rom: source.rom() }
    }
}

impl Source for View<'_> {
    type Codes = [u8; Size::MAX.cells()];
    type Glyphs = SomeGlyphs;
    const PLAIN: bool = false;

    fn frame(&self) -> &Frame {
        self.frame
    }

    fn font(&self) -> &Font<'_> {
        self.font
    }

    fn rom(&self) -> &'static Rom {
        self.rom
    }
}

/// Room for the longest `event_queue`, and for the news of its overflow.
const QUEUE: usize = u8::MAX as usize + 1;

/// Runs a panel that was compiled into an arena.
pub struct Interpreter<'a> {
    panel: &'a Panel<'a>,
    engine: Box<Engine<'a, { Frame::MAX_BYTES }, QUEUE, QUEUE, 1>>,
    state: Vec<i32>,
}

impl<'a> Interpreter<'a> {
    /// `panel` at start-up.
    pub fn new(panel: &'a Panel<'a>) -> Interpreter<'a> {
        let engine = Box::new(Engine::new(panel.size, panel.tree.start));
        Interpreter { panel, engine, state: panel.state.clone() }
    }

    fn context(&mut self) -> Context<'a, '_> {
        let tree = self.panel.switch.and_then(|switch| switch.tree(&self.state));
        self.engine.context(tree.or(Some(self.panel.tree)), &mut self.state)
    }
}

impl Runner for Interpreter<'_> {
    const PARTS: Parts<'static> = Parts::ALL;

    fn act<R>(&mut self, action: impl FnOnce(&mut Context<'_, '_>) -> R) -> R {
        action(&mut self.context())
    }

    fn tick(&mut self, now: u32) {
        self.context().tick(Parts::ALL, now);
        if let Some(switch) = self.panel.switch {
            switch.follow(&mut self.context());
        }
    }

    fn view(&self) -> View<'_> {
        View { frame: self.engine.frame(), font: &self.panel.font, rom: self.panel.rom }
    }

    fn inspect<R>(&self, read: impl FnOnce(&Session, &[i32]) -> R) -> R {
        read(self.engine.session(), &self.state)
    }
}

impl<P: dotpanel::Panel> Runner for &mut Ui<P> {
    const PARTS: Parts<'static> = P::PARTS;

    fn act<R>(&mut self, action: impl FnOnce(&mut Context<'_, '_>) -> R) -> R {
        action(&mut self.context())
    }

    fn tick(&mut self, now: u32) {
        Ui::tick(self, now);
    }

    fn view(&self) -> View<'_> {
        View::of(&**self)
    }

    fn inspect<R>(&self, read: impl FnOnce(&Session, &[i32]) -> R) -> R {
        read(self.engine().session(), P::state(self.vars()))
    }
}
