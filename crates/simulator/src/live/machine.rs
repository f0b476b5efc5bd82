//! One version of a panel, running on an emulated display.

use std::cell::RefCell;

use dotpanel_compiler::model::{Kind, Value};
use dotpanel_compiler::{Diagnostic, Panel, Source, Span};
use dotpanel_frame::Glyph;
use dotpanel_runtime::Engine;
use self_cell::self_cell;

use super::recorder::CostRecorder;
use crate::tracer::Tracer;
use crate::{Action, Cost, Interpreted, Interpreter, News, Picture, Player, Rig, Runner};
use crate::{Separator, Step, Watcher, Wiring, parse_steps, variables};

/// The room in a frame on an 80-column terminal.
const MESSAGE_COLUMNS: usize = 78;

type Traced = (Panel, RefCell<Tracer>);
type Live<'p> = Player<'p, Interpreter<'p>, CostRecorder<'p>>;

self_cell!(
    struct Running {
        owner: Traced,
        #[not_covariant]
        dependent: Live,
    }
);

/// One of the display's places for a glyph.
pub struct Slot {
    /// Its dots.
    pub glyph: Glyph,
    /// Whether a cell shows it.
    pub in_use: bool,
}

/// A panel, and the emulated display that follows it.
pub struct Machine {
    running: Running,
    wiring: Wiring,
    /// The values at start-up.
    pub(super) first_values: Vec<String>,
}

impl Machine {
    /// `panel` at start-up, or why `wiring` does not suit it.
    pub fn new(panel: Panel, wiring: &Wiring) -> Result<Machine, String> {
        let tracer = RefCell::new(Tracer::new(panel.size));
        let running = Running::try_new((panel, tracer), |traced| start(traced, wiring))?;
        let mut machine = Machine { running, wiring: wiring.clone(), first_values: Vec::new() };
        machine.first_values = machine.values();
        Ok(machine)
    }

    /// Takes it back to start-up.
    pub(super) fn restart(&mut self) {
        self.running.with_dependent_mut(|traced, live| {
            *live = start(traced, &self.wiring).expect("the wiring has suited the panel before");
        });
    }

    /// The panel.
    pub fn panel(&self) -> &Panel {
        &self.running.borrow_owner().0
    }

    fn read<R>(&self, read: impl FnOnce(&Live<'_>) -> R) -> R {
        self.running.with_dependent(|_, live| read(live))
    }

    pub(super) fn inspect<R>(&self, read: impl FnOnce(&Engine<Interpreted<'_>>) -> R) -> R {
        self.read(|live| read(live.runner.engine()))
    }

    /// The step in `text`, or what is wrong with it.
    pub fn parse(&self, text: &str) -> Result<Step, String> {
        let source = Source::new("step", text);
        let steps = parse_steps(source.text(), Separator::Line, self.panel());
        let mut steps = steps.map_err(|faults| render(&source, &faults))?;
        steps.pop().filter(|_| steps.is_empty()).ok_or_else(|| "error: type one step".to_owned())
    }

    /// The step in `text`, which has once been parsed, unless it has gone stale.
    pub(super) fn understand(&self, text: &str) -> Option<Step> {
        parse_steps(text, Separator::Line, self.panel()).ok()?.pop()
    }

    /// Carries out `step`. The error is an `expect` that is not met.
    pub fn perform(&mut self, step: &Step) -> Result<(), String> {
        let unmet = self.running.with_dependent_mut(|_, live| live.perform(step));
        unmet.map_or(Ok(()), |unmet| Err(render(&Source::new("step", &step.text), &[unmet])))
    }

    /// Lets `ms` pass.
    pub fn wait(&mut self, ms: u32) {
        self.running.with_dependent_mut(|_, live| live.step(&Action::Wait(ms)));
    }

    /// Lets `ms` pass with no update but the last.
    pub(super) fn skip(&mut self, ms: u32) {
        self.running.with_dependent_mut(|_, live| live.skip(ms));
    }

    /// Runs `work` with the display left alone, and then brings that up to date.
    pub(super) fn hurry(&mut self, work: impl FnOnce(&mut Machine)) {
        self.running.with_dependent_mut(|_, live| live.watcher.hurried = true);
        work(self);
        self.running.with_dependent_mut(|_, live| live.watcher.hurried = false);
        self.wait(0);
    }

    /// Runs `work` with time stopping after `updates`, and tells whether those were enough.
    pub(super) fn within(&mut self, updates: usize, work: impl FnOnce(&mut Machine)) -> bool {
        self.running.with_dependent_mut(|_, live| live.watcher.allowance = updates);
        work(self);
        let were_enough = !self.is_stopped();
        self.running.with_dependent_mut(|_, live| live.watcher.allowance = usize::MAX);
        were_enough
    }

    /// Counts work that is worth so many `updates` against those of [`within`](Self::within).
    pub(super) fn charge(&mut self, updates: usize) {
        self.running.with_dependent_mut(|_, live| {
            live.watcher.allowance = live.watcher.allowance.saturating_sub(updates);
        });
    }

    /// Whether those are used up.
    pub(super) fn is_stopped(&self) -> bool {
        self.read(|live| live.watcher.is_full())
    }

    /// The time until the panel or the display has work.
    pub fn due_in(&self) -> Option<u32> {
        self.read(|live| live.due_in())
    }

    /// All that the firmware has received since the last call.
    pub fn take_news(&mut self) -> Vec<News> {
        self.running.with_dependent_mut(|_, live| News::take(live))
    }

    /// The panel's clock.
    pub fn now(&self) -> u32 {
        self.read(|live| live.now())
    }

    /// What the display shows.
    pub fn picture(&self) -> Picture {
        self.read(|live| live.watcher.rig.picture())
    }

    /// Where the panel has the widget or the menu's item that drew `cell`.
    pub fn source(&self, cell: usize) -> Option<Span> {
        let (panel, tracer) = self.running.borrow_owner();
        self.inspect(|engine| tracer.borrow().source(cell, panel, engine))
    }

    /// The name of the screen on top.
    pub fn screen(&self) -> String {
        self.read(|live| live.screen().to_owned())
    }

    /// The index of the language.
    pub fn language(&self) -> usize {
        self.inspect(|engine| engine.wanted_language())
    }

    /// The name of each variable, and of each field of each record.
    pub fn names(&self) -> Vec<String> {
        let model = &self.panel().model;
        model.targets().map(|target| model.name_of(target)).collect()
    }

    /// The value of each of those, as `set` takes it.
    pub fn values(&self) -> Vec<String> {
        self.read(|live| live.values().map(|(_, value)| value).collect())
    }

    /// The value of the variable `index` after `steps` up, if it has an order.
    pub fn nudged(&self, index: usize, steps: i32) -> Option<String> {
        let target = self.panel().model.targets().nth(index)?;
        let variable = &self.panel().model.variables[target.var];
        let word =
            self.inspect(|engine| variables::read(self.panel(), engine.view(), target)).word()?;
        let word = match &variable.kind {
            Kind::Bool => i32::from(word == 0),
            Kind::Choice(options) => (word + steps.signum()).rem_euclid(options.len() as i32),
            kind => {
                let (min, max) = kind.range()?;
                let step = if let Kind::Number(number) = kind { number.step } else { 1 };
                word.saturating_add(step.saturating_mul(steps)).clamp(min, max)
            }
        };
        Some(variable.kind.format(&Value::Word(word)))
    }

    /// What the last update that sent anything cost.
    pub fn cost(&self) -> Cost {
        self.read(|live| live.watcher.last)
    }

    /// What the emulator holds against the driver.
    pub fn trouble(&self) -> Option<String> {
        self.read(|live| live.watcher.rig.trouble())
    }

    /// The slots of the first controller.
    pub fn slots(&self) -> Vec<Slot> {
        let (states, codes) =
            self.read(|live| (live.watcher.rig.bench.states(), live.watcher.rig.bench.codes()));
        let codes = &codes[..codes.len() / states.len()];
        let (shapes, _) = states[0].cgram.as_chunks::<{ Glyph::HEIGHT }>();
        let slots = (0..).zip(shapes).map(|(slot, rows)| Slot {
            glyph: Glyph::new(rows.map(|row| row & Glyph::FULL_ROW)),
            in_use: codes.contains(&Some(slot)),
        });
        slots.collect()
    }
}

fn start<'p>((panel, tracer): &'p Traced, wiring: &Wiring) -> Result<Live<'p>, String> {
    let (rig, last) = (Rig::new(wiring, panel)?, Cost::default());
    let recorder = CostRecorder { rig, last, hurried: false, allowance: usize::MAX };
    Ok(Player::start(panel, Interpreter::of(Interpreted(panel, Some(tracer))), recorder))
}

/// `diagnostics` as they fit in a frame on a terminal.
pub fn render(source: &Source, diagnostics: &[Diagnostic]) -> String {
    source.render_within(diagnostics, MESSAGE_COLUMNS)
}
