//! Plays the firmware's part: the loop, the clock and the lists.

mod assertions;
mod rehearsal;
mod script;
mod test;
mod work;

use std::collections::{HashMap, VecDeque};

use dotpanel_compiler::model::{Id, Target, Value, VarId};
use dotpanel_compiler::{Panel, Problem};
use dotpanel_runtime::engine::Message;
use dotpanel_runtime::memory::Memory;
use dotpanel_runtime::{Input, Key};
pub use script::{Played, Script};
pub use test::{TestFailure, run_test, run_usual_test};
use work::Work;

use crate::{Action, Beep, Cost, Picture, Runner, View, Watcher, variables};

/// A longer jump could be taken for a stale reading of the clock.
const MAX_JUMP_MS: u32 = 1 << 30;

/// What an `Emit` raised.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Emitted {
    /// The event's name.
    pub name: String,
    /// The row of the list that raised it.
    pub index: Option<u16>,
}

/// Runs steps on a panel.
pub struct Player<'p, R, W = ()> {
    /// What the names come from.
    pub panel: &'p Panel,
    /// The running panel.
    pub runner: R,
    /// What follows its picture.
    pub watcher: W,
    /// The most bytes and pin writes of one step, for a caller that keeps them all.
    pub max_traffic: u64,
    work: Work,
    now: u32,
    /// The rows of each list.
    lists: HashMap<VarId, Vec<String>>,
    /// A list of which a row was shown, although no step had given its rows.
    pub unknown_list: Option<VarId>,
    messages: Vec<Message>,
    /// The events that no `expect event` has taken, oldest first: each one's index and its row.
    waiting: VecDeque<(u16, Option<u16>)>,
    /// What the last step that did something cost the display.
    last_cost: Cost,
    /// The beeps since the last `snap`.
    beeps: Vec<Beep>,
    snapped: bool,
    has_lost_events: bool,
}

impl<'p, R: Runner, W: Watcher> Player<'p, R, W> {
    /// Takes over `runner`, whose names are in `panel`, and makes the first update.
    pub fn start(panel: &'p Panel, runner: R, watcher: W) -> Self {
        let now = runner.engine().now();
        let mut player = Player {
            panel,
            runner,
            watcher,
            max_traffic: u64::MAX,
            work: Work::default(),
            now,
            lists: HashMap::new(),
            unknown_list: None,
            messages: Vec::new(),
            waiting: VecDeque::new(),
            last_cost: Cost::default(),
            beeps: Vec::new(),
            snapped: false,
            has_lost_events: false,
        };
        for variable in panel.model.variables.iter() {
            if let Value::Rows(rows) = &variable.default
                && !rows.is_empty()
            {
                player.set(variable.id.into(), &variable.default);
            }
        }
        player.update();
        player.last_cost = player.watcher.spent();
        player.await_events(0);
        player
    }

    /// Carries out one step, which ends with a complete update. One that is past a limit is cut short.
    pub fn step(&mut self, action: &Action) {
        self.work = Work::default();
        if std::mem::replace(&mut self.snapped, matches!(action, Action::Snap(_))) {
            self.beeps.clear();
        }
        match *action {
            Action::Set(var, ref value) => self.set(var, value),
            Action::Press(key) => self.input(Input::Click(key)),
            Action::Hold(key, ms) => {
                self.input(Input::Press(key));
                self.update();
                self.pass(ms);
                self.input(Input::Release(key));
            }
            Action::Turn(detents) => {
                let key = if detents < 0 { Key::Anticlockwise } else { Key::Clockwise };
                self.repeat(detents, |player| {
                    // The display is spared all but the last.
                    player.tick();
                    player.input(Input::Click(key));
                });
            }
            Action::Spin(detents, ms) => self.repeat(detents, |player| {
                player.pass(ms);
                player.input(Input::Turn(detents.signum() as i8));
                player.update();
            }),
            Action::KeyDown(key) => self.input(Input::Press(key)),
            Action::KeyUp(key) => self.input(Input::Release(key)),
            Action::Activity => self.runner.engine_mut().note_use(self.now),
            Action::Wait(ms) => self.pass(ms),
            Action::Open(screen) => self.runner.engine_mut().open(screen),
            Action::Language(index) => self.runner.engine_mut().set_language(index),
            Action::Close(screen) => self.runner.engine_mut().close(screen),
            Action::Snap(_) | Action::Expect(_) => {}
        }
        self.update();
    }

    /// Why the last step was cut short, if it was.
    fn excess(&self) -> Option<Problem> {
        self.work.excess(self.max_traffic)
    }

    fn must_stop(&self) -> bool {
        self.excess().is_some() || self.watcher.is_full()
    }

    fn repeat(&mut self, detents: i32, mut detent: impl FnMut(&mut Self)) {
        for _ in 0..detents.unsigned_abs() {
            if self.must_stop() {
                break;
            }
            detent(self);
        }
    }

    /// Moves the clock on by `ms` at once and updates, as firmware does that was busy or asleep.
    pub fn skip(&mut self, ms: u32) {
        self.now = self.now.wrapping_add(ms.min(MAX_JUMP_MS));
        self.update();
    }

    /// The panel's clock.
    pub fn now(&self) -> u32 {
        self.now
    }

    /// The frame, as a display takes it.
    pub fn view(&self) -> View<'_> {
        view(self.panel, &self.runner)
    }

    /// The picture, from the frame alone, with the beeps since the `snap` before.
    pub fn picture(&self) -> Picture {
        Picture { beeps: self.beeps.clone(), ..Picture::of(&self.view()) }
    }

    /// The picture on the watcher's display, or else that of the frame.
    pub fn shown(&self) -> Picture {
        let with_beeps = |picture| Picture { beeps: self.beeps.clone(), ..picture };
        self.watcher.shown().map_or_else(|| self.picture(), with_beeps)
    }

    /// The name of the screen on top.
    pub fn screen(&self) -> &'p str {
        self.panel.model.screen_names().nth(self.runner.engine().screen()).unwrap_or_default()
    }

    /// The committed value of `target`, as `set` takes it.
    pub fn value(&self, target: Target) -> String {
        self.panel.model.variables[target.var].format(&match self.lists.get(&target.var) {
            Some(rows) => Value::Rows(rows.clone()),
            None => variables::read(self.panel, self.runner.engine().view(), target),
        })
    }

    /// The name and the [value](Self::value) of each variable, and of each field of each record.
    pub fn values(&self) -> impl Iterator<Item = (String, String)> {
        let model = &self.panel.model;
        model.targets().map(|target| (model.name_of(target), self.value(target)))
    }

    /// All that the firmware has received since this or [`take_events`](Self::take_events) was called.
    pub fn take_messages(&mut self) -> Vec<Message> {
        std::mem::take(&mut self.messages)
    }

    /// Those of the [messages](Self::take_messages) that an `Emit` raised.
    pub fn take_events(&mut self) -> Vec<Emitted> {
        let events = self.take_messages().into_iter().filter_map(emitted);
        let name = |event: u16| self.panel.model.events[Id::new(event.into())].name.clone();
        events.map(|(event, index)| Emitted { name: name(event), index }).collect()
    }

    /// Keeps the events among the messages, past the `first` so many, for `expect event`.
    fn await_events(&mut self, first: usize) {
        self.waiting.extend(self.messages[first..].iter().copied().filter_map(emitted));
    }

    /// The time until the panel or the watcher wants an update.
    pub fn due_in(&self) -> Option<u32> {
        self.runner.engine().due_in(self.now).into_iter().chain(self.watcher.due_in(self.now)).min()
    }

    /// Passes on one input, with no update.
    pub fn input(&mut self, input: Input) {
        self.runner.engine_mut().input(input, self.now);
    }

    /// Sets `target` as firmware would, with no update.
    pub fn set(&mut self, target: Target, value: &Value) {
        let engine = self.runner.engine_mut();
        variables::write(self.panel, engine.bare(), engine.memory_mut(), target, value);
        if let Value::Rows(rows) = value {
            self.lists.insert(target.var, rows.clone());
        }
    }

    /// Moves the clock on, with an update at each due moment before the last.
    fn pass(&mut self, ms: u32) {
        let mut remaining = ms;
        while remaining > 0 && !self.must_stop() {
            let jump = self.due_in().unwrap_or(MAX_JUMP_MS).clamp(1, MAX_JUMP_MS).min(remaining);
            self.now = self.now.wrapping_add(jump);
            remaining -= jump;
            if remaining > 0 {
                self.work.updates += 1;
                self.update();
            }
        }
    }

    fn update(&mut self) {
        self.tick();
        let (before, view) = (self.watcher.spent(), view(self.panel, &self.runner));
        self.watcher.update(&view, self.now);
        let Cost { bytes, pin_writes, .. } = self.watcher.spent().since(before);
        self.work.traffic += bytes + pin_writes;
    }

    /// Events are taken only after a tick, so the queue gets as full as it can in firmware.
    fn tick(&mut self) {
        self.runner.engine_mut().tick(self.now);
        self.serve();
        // A long turn goes on as its events are taken, and may bring other rows into view.
        self.serve();
    }

    /// Supplies the rows of lists, and takes the events.
    fn serve(&mut self) {
        let engine = self.runner.engine_mut();
        engine.fill_rows(|list, index, row| {
            let list = VarId::new(list.into());
            let text = self.lists.get(&list).and_then(|rows| rows.get(usize::from(index)));
            if text.is_none() {
                self.unknown_list = Some(list);
            }
            row.push_str(text.map_or("", String::as_str));
        });
        while let Some(message) = engine.next_message() {
            if let Message::Beep { ms, hz } = message {
                Beep::note(&mut self.beeps, ms, hz);
            }
            self.has_lost_events |= message == Message::Lost;
            self.messages.push(message);
            self.work.messages += 1;
        }
    }
}

fn view<'v>(panel: &Panel, runner: &'v impl Runner) -> View<'v> {
    View { frame: runner.engine().frame(), font: runner.engine().font(), rom: panel.rom() }
}

fn emitted(message: Message) -> Option<(u16, Option<u16>)> {
    let Message::Emitted { event, row } = message else { return None };
    Some((event, row))
}
