//! Plays the firmware on an emulated display, and checks the panel after every update.

use anyhow::{Result, anyhow, bail, ensure};
use dotpanel_compiler::model::{Id, Kind, VarId, Variable};
use dotpanel_compiler::{Panel, Symbol};
use dotpanel_frame::Cell;
use dotpanel_runtime::memory::{ABSENT, ListVar, Memory, TextVar};
use dotpanel_runtime::{Input, Key};
use dotpanel_simulator::{Interpreter, Picture, Rig, Runner, View, Watcher, Wiring};

use super::random::{Step, text};

/// More than any of the panels can have open: overlays, an editor, submenus and screens.
const MAX_WALK: u32 = 10;

/// Long enough that the next press is no double click.
const SETTLE_MS: u32 = 300;

/// What a run has covered.
#[derive(Debug, Default)]
pub struct Tally {
    pub pictures: u64,
    /// Changes that the panel made to a variable.
    pub edits: u64,
    pub walks: u64,
    /// The most gestures that it took to get home.
    pub longest_walk: u32,
}

pub struct Run<'p> {
    panel: &'p Panel,
    ui: Interpreter<'p>,
    rig: Rig<'p>,
    now: u32,
    /// Each variable's word at the last look.
    words: Vec<i32>,
    /// What the firmware has put out of range since the last walk home. Cancelling a live edit may
    /// bring such a value back.
    strays: Vec<(usize, i32)>,
    /// Changes with the rows of any list.
    revision: u64,
    pub tally: Tally,
}

impl<'p> Run<'p> {
    pub fn start(panel: &'p Panel) -> Result<Run<'p>> {
        let ui = Interpreter::new(panel);
        let words = panel.model.variables.iter().map(|it| word(panel, &ui, it)).collect();
        let mut run = Run {
            panel,
            ui,
            rig: Rig::new(&Wiring::default(), panel).map_err(|error| anyhow!(error))?,
            now: 0,
            words,
            strays: Vec::new(),
            revision: 0,
            tally: Tally::default(),
        };
        run.update()?;
        Ok(run)
    }

    pub fn perform(&mut self, step: &Step) -> Result<()> {
        let panel = self.panel;
        let symbol = |id: VarId| panel.program.variables[id];
        let list = |id: VarId| ListVar(symbol(id).var.0);
        let engine = self.ui.engine_mut();
        match *step {
            Step::Input(input, gap) => {
                self.now = self.now.wrapping_add(gap);
                self.input(input)?;
            }
            Step::Hold(key, ms) => self.hold(key, ms)?,
            Step::DoubleClick(key) => (0..2).try_for_each(|_| self.hold(key, 40))?,
            Step::Wait(ms) => self.wait(ms)?,
            Step::Jump(ms) => self.now = self.now.wrapping_add(ms),
            Step::JumpTo(time) => self.now = time,
            Step::Word(id, word) => {
                let Symbol { var, redraw } = symbol(id);
                var.assign(&panel.program.nodes.format, engine.memory_mut(), word, redraw);
                self.words[id.index()] = word;
                let is_stray = !admits(&panel.model.variables[id], word);
                self.strays.extend(is_stray.then_some((id.index(), word)));
            }
            Step::Text(id, ref text) => {
                if let Kind::Text { max } = panel.model.variables[id].kind {
                    let (Symbol { var, redraw }, font) = (symbol(id), panel.typography.font());
                    TextVar(var.0).writer(max, engine.memory_mut(), &font, redraw).push_str(text);
                }
            }
            Step::Rows(id, count) => {
                self.revision += 1;
                list(id).set_len(engine.memory_mut(), count);
                list(id).reload(engine.memory_mut());
            }
            Step::Focus(id, row) => list(id).focus(engine.memory_mut(), row),
            Step::Open(screen) => engine.open(screen),
            Step::Close(screen) => engine.close(screen),
            Step::Back => engine.back(),
            Step::Home => engine.home(),
            Step::Language(index) => engine.set_language(index),
            Step::WalkHome(key, ms) => self.walk_home(key, ms)?,
        }
        self.update()?;
        self.check_nothing_is_stale()
    }

    fn input(&mut self, input: Input) -> Result<()> {
        self.ui.engine_mut().input(input, self.now);
        self.check_values()
    }

    fn hold(&mut self, key: Key, ms: u32) -> Result<()> {
        self.input(Input::Press(key))?;
        self.wait(ms)?;
        self.input(Input::Release(key))
    }

    fn wait(&mut self, mut ms: u32) -> Result<()> {
        loop {
            self.update()?;
            if ms == 0 {
                return Ok(());
            }
            let due = self.ui.engine().due_in(self.now);
            let jump = due.unwrap_or(ms).clamp(1, ms);
            self.now = self.now.wrapping_add(jump);
            ms -= jump;
        }
    }

    /// One turn of the firmware's loop.
    fn update(&mut self) -> Result<()> {
        self.tick();
        let view = view(self.panel, &self.ui);
        self.rig.update(&view, self.now);
        if let Some(trouble) = self.rig.trouble() {
            bail!("{trouble}");
        }
        let (shown, frame) = (self.rig.picture(), Picture::of(&view));
        ensure!(
            shown.spots == frame.spots && shown.dots().eq(frame.dots()),
            "the display shows\n{shown}\nbut the frame is\n{frame}"
        );
        self.tally.pictures += 1;
        self.check_values()
    }

    fn tick(&mut self) {
        let engine = self.ui.engine_mut();
        engine.tick(self.now);
        engine.fill_rows(|_, index, row| {
            let mut random = fastrand::Rng::with_seed(self.revision << 16 | u64::from(index));
            let length = random.u16(..40);
            row.push_str(&text(&mut random, length));
        });
        while engine.next_message().is_some() {}
    }

    fn check_values(&mut self) -> Result<()> {
        for (index, variable) in self.panel.model.variables.iter().enumerate() {
            let word = word(self.panel, &self.ui, variable);
            if std::mem::replace(&mut self.words[index], word) != word {
                self.tally.edits += 1;
                ensure!(
                    admits(variable, word) || self.strays.contains(&(index, word)),
                    "`{}` was edited to {word}, outside its range",
                    variable.name
                );
            }
        }
        Ok(())
    }

    /// A tick redraws only what has changed. Redrawing everything must make no difference.
    fn check_nothing_is_stale(&mut self) -> Result<()> {
        let before = self.cells();
        self.ui.engine_mut().invalidate();
        self.tick();
        ensure!(
            before == self.cells(),
            "a tick left\n{}\nbut a full redraw gives\n{}",
            self.rig.picture(),
            Picture::of(&view(self.panel, &self.ui))
        );
        Ok(())
    }

    fn cells(&self) -> Vec<Cell> {
        let frame = self.ui.engine().frame();
        (0..frame.size().cells()).map(|index| frame.cell(index)).collect()
    }

    fn walk_home(&mut self, key: Key, ms: u32) -> Result<()> {
        // After a step back, the panel's clock stands until this one has caught up.
        self.now = self.ui.engine().now();
        Key::ALL.iter().try_for_each(|&key| self.input(Input::Release(key)))?;
        self.wait(SETTLE_MS)?;
        let mut gestures = 0;
        while !self.is_home() {
            ensure!(gestures < MAX_WALK, "no way home from\n{}", self.rig.picture());
            self.hold(key, ms)?;
            self.wait(SETTLE_MS)?;
            gestures += 1;
        }
        self.tally.walks += 1;
        self.tally.longest_walk = self.tally.longest_walk.max(gestures);
        self.ui.engine_mut().home();
        self.check_values()?;
        self.strays.retain(|&(index, word)| self.words[index] == word);
        Ok(())
    }

    /// Whether the start screen is on top, and no overlay or editor keeps the keys from it.
    fn is_home(&self) -> bool {
        let engine = self.ui.engine();
        engine.screen() == self.panel.model.start.index() && !engine.is_captured()
    }
}

fn view<'v>(panel: &Panel, ui: &'v Interpreter<'_>) -> View<'v> {
    View { frame: ui.engine().frame(), font: ui.engine().font(), rom: panel.rom() }
}

/// The value of `variable`, or 0 for a text, a list, a field or a computed one.
fn word(panel: &Panel, ui: &Interpreter<'_>, variable: &Variable) -> i32 {
    match variable.kind {
        _ if !variable.is_plain() => 0,
        Kind::Text { .. } | Kind::List { .. } => 0,
        _ => ui.engine().value(panel.program.variables[variable.id].var),
    }
}

fn admits(variable: &Variable, word: i32) -> bool {
    let (min, max) = variable.kind.bounds().unwrap_or_default();
    (min..=max).contains(&word) || (word == ABSENT && variable.kind.is_optional())
}
