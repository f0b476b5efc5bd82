//! Plays the firmware on an emulated display, and checks the panel after every update.

use anyhow::{Result, anyhow, bail, ensure};
use dotpanel_compiler::{Kind, Panel, Variable};
use dotpanel_frame::Cell;
use dotpanel_runtime::engine::{Input, Key, Parts};
use dotpanel_runtime::memory::{ABSENT, ListVar, State};
use dotpanel_testing::{Interpreter, Picture, Rig, Runner, Watcher, Wiring};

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
        let mut run = Run {
            panel,
            ui: Interpreter::new(panel),
            rig: Rig::new(&Wiring::default(), panel).map_err(|error| anyhow!(error))?,
            now: 0,
            words: panel.model.variables.iter().map(|it| panel.state.word(it.slot)).collect(),
            strays: Vec::new(),
            revision: 0,
            tally: Tally::default(),
        };
        run.update()?;
        Ok(run)
    }

    pub fn perform(&mut self, step: &Step) -> Result<()> {
        let panel = self.panel;
        let list = |index: usize| ListVar(panel.model.variables[index].slot);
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
            Step::Word(index, word) => {
                let variable = &panel.model.variables[index];
                self.ui.act(|context| context.state.assign(variable.slot, word));
                self.words[index] = word;
                self.strays.extend((!admits(variable, word)).then_some((index, word)));
            }
            Step::Text(index, ref text) => {
                if let Some(variable) = panel.model.variables[index].text() {
                    self.ui.act(|it| variable.writer(it.state, &panel.font).push_str(text));
                }
            }
            Step::Rows(index, count) => {
                self.revision += 1;
                self.ui.act(|context| {
                    list(index).set_len(context.state, count);
                    list(index).reload(context.state);
                });
            }
            Step::Focus(index, row) => self.ui.act(|it| list(index).focus(it.state, row)),
            Step::Open(screen) => self.ui.act(|context| context.open(screen)),
            Step::Close(screen) => self.ui.act(|context| context.close(screen)),
            Step::Back => self.ui.act(|context| context.back()),
            Step::Home => self.ui.act(|context| context.home()),
            Step::Language(index) => {
                if let Some(switch) = panel.switch {
                    self.ui.act(|context| context.state.assign(switch.memory, index as i32));
                }
            }
            Step::WalkHome(key, ms) => self.walk_home(key, ms)?,
        }
        self.update()?;
        self.check_nothing_is_stale()
    }

    fn input(&mut self, input: Input) -> Result<()> {
        self.ui.act(|context| context.input(Parts::ALL, input, self.now));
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
            let due =
                self.ui.inspect(|session, state| session.due_in(Parts::ALL.needs, state, self.now));
            let jump = due.unwrap_or(ms).clamp(1, ms);
            self.now = self.now.wrapping_add(jump);
            ms -= jump;
        }
    }

    /// One turn of the firmware's loop.
    fn update(&mut self) -> Result<()> {
        self.tick();
        let view = self.ui.view();
        self.rig.update(&view, self.now);
        if let Some(trouble) = self.rig.trouble() {
            bail!("{trouble}");
        }
        let (glass, frame) = (self.rig.picture(), Picture::of(&view));
        ensure!(
            glass.spots == frame.spots && glass.dots().eq(frame.dots()),
            "the glass shows\n{glass}\nbut the frame is\n{frame}"
        );
        self.tally.pictures += 1;
        self.check_values()
    }

    fn tick(&mut self) {
        self.ui.tick(self.now);
        self.ui.act(|context| {
            context.fill_rows(Parts::ALL, &self.panel.font, |_, index, row| {
                let mut random = fastrand::Rng::with_seed(self.revision << 16 | u64::from(index));
                let length = random.u16(..40);
                row.push_str(&text(&mut random, length));
            });
            while context.next_message().is_some() {}
        });
    }

    fn check_values(&mut self) -> Result<()> {
        for (index, variable) in self.panel.model.variables.iter().enumerate() {
            let word = self.ui.inspect(|_, state| state.word(variable.slot));
            let is_word = !matches!(variable.kind, Kind::Text { .. } | Kind::List { .. });
            if std::mem::replace(&mut self.words[index], word) != word && is_word {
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
        self.ui.act(|context| context.state.touch(u32::MAX));
        self.tick();
        ensure!(
            before == self.cells(),
            "a tick left\n{}\nbut a full redraw gives\n{}",
            self.rig.picture(),
            Picture::of(&self.ui.view())
        );
        Ok(())
    }

    fn cells(&self) -> Vec<Cell> {
        let frame = self.ui.view().frame;
        (0..frame.size().cells()).map(|index| frame.cell(index)).collect()
    }

    fn walk_home(&mut self, key: Key, ms: u32) -> Result<()> {
        // After a step back, the panel's clock stands until this one has caught up.
        self.now = self.ui.act(|context| context.now());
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
        self.ui.act(|context| context.home());
        self.check_values()?;
        self.strays.retain(|&(index, word)| self.words[index] == word);
        Ok(())
    }

    /// Whether the start screen is on top, and no overlay keeps the keys from it.
    fn is_home(&self) -> bool {
        let tree = self.panel.tree;
        self.ui.inspect(|session, state| {
            session.screen() == tree.start && tree.stage.and_then(|it| it.captor(state)).is_none()
        })
    }
}

fn admits(variable: &Variable, word: i32) -> bool {
    let (min, max) = match &variable.kind {
        Kind::Choice(options) => (0, options.len() as i32 - 1),
        kind => kind.range().unwrap_or((0, 1)),
    };
    (min..=max).contains(&word) || (word == ABSENT && variable.kind.is_optional())
}
