//! Runs a panel in steps, each with one cause, and notes what can be seen around each.

use std::collections::BTreeSet;

use dotpanel_compiler::Panel;
use dotpanel_compiler::model::{Id, Kind, ScreenId, Target, Value, WidgetKind};
use dotpanel_frame::Typesetter;
use dotpanel_runtime::engine::{Message, Root, ScreenState};
use dotpanel_runtime::memory::State;
use dotpanel_runtime::menu::MenuState;
use dotpanel_runtime::program::{Feature, Field, Reader};
use dotpanel_runtime::widget::{FormState, PagesState};
use dotpanel_runtime::{Input, Key};
use dotpanel_simulator::{Action, Interpreter, Picture, Player, Runner, Separator, parse_steps};

use crate::sight::{Sight, Values};
use crate::survey::Survey;

/// What the firmware does before a tick.
#[derive(Clone, Debug, PartialEq)]
pub enum Cause {
    Input(Input),
    /// So many milliseconds pass.
    Time(u32),
    Set(Target, Value),
    Language(usize),
    Open(usize),
    Close(usize),
    Back,
    Home,
    /// It tells of activity that is no key.
    Activity,
    /// It asks for a whole redraw.
    Redraw,
}

pub struct Session<'p> {
    panel: &'p Panel,
    menus: Vec<Option<MenuState>>,
    forms: Vec<Option<FormState>>,
    player: Player<'p, Interpreter<'p>>,
}

impl<'p> Session<'p> {
    pub fn start(panel: &'p Panel, survey: &Survey<'_>) -> Session<'p> {
        let menus = survey.menus.iter().map(|&it| panel.program.state_of(it)).collect();
        let forms = survey.forms.iter().map(|&it| panel.program.state_of(it)).collect();
        Session { panel, menus, forms, player: Player::start(panel, Interpreter::new(panel), ()) }
    }

    pub fn apply(&mut self, cause: &Cause) {
        let engine = self.player.runner.engine_mut();
        match *cause {
            Cause::Input(input) => self.player.input(input),
            Cause::Time(ms) => return self.player.skip(ms),
            Cause::Set(var, ref value) => self.player.set(var, value),
            Cause::Language(index) => engine.set_language(index),
            Cause::Open(screen) => engine.open(screen),
            Cause::Close(screen) => engine.close(screen),
            Cause::Back => engine.back(),
            Cause::Home => engine.home(),
            Cause::Activity => return self.player.step(&Action::Activity),
            Cause::Redraw => engine.invalidate(),
        }
        self.player.skip(0);
    }

    pub fn take_messages(&mut self) -> Vec<Message> {
        self.player.take_messages()
    }

    pub fn due_in(&self) -> Option<u32> {
        self.player.due_in()
    }

    /// The screens and overlays that are open.
    pub fn open(&self) -> Vec<ScreenId> {
        let all = 0..self.panel.model.screens.len();
        all.filter(|&it| self.player.runner.engine().is_open(it)).map(ScreenId::new).collect()
    }

    /// What decides who has the keys, and may not show: the [`ScreenState`] of each open screen.
    pub fn stacking(&self) -> Vec<&[u8]> {
        let engine = self.player.runner.engine();
        let (format, fields) = (engine.format(), ScreenState::FIELDS);
        let fields = &fields[..fields.len() - usize::from(!format.has(Feature::Locks))];
        let len: usize = fields.iter().map(|&it| format.width(it)).sum();
        let screens = Root::from_raw(format.root as u32).screens(engine);
        let states = self.open().into_iter().map(|it| screens.at(engine, it.index()).state(engine));
        states.map(|it| &engine.memory[it.raw() as usize..][..len]).collect()
    }

    fn values(&self) -> Values {
        let (engine, model) = (self.player.runner.engine(), &self.panel.model);
        let values = model.variables.iter().map(|variable| {
            let exists = variable.is_declared || variable.is_stored();
            let count = variable.records.map_or(exists.into(), |it| model.records[it].count);
            let value = |record| match variable.kind {
                Kind::Text { .. } | Kind::List { .. } => {
                    Value::Text(self.player.value(Target { var: variable.id, record }))
                }
                _ => Value::Word(
                    engine.view().value(self.panel.program.variables[variable.id].var, record),
                ),
            };
            (0..count).map(value).collect()
        });
        Values(values.collect())
    }

    fn glyphs(&self) -> usize {
        let view = self.player.view();
        let typesetter = Typesetter { frame: view.frame, font: &view.font, rom: view.rom };
        let cells = (0..self.panel.size.cells()).map(|index| view.frame.cell(index));
        BTreeSet::from_iter(cells.filter_map(|it| typesetter.glyph(it))).len()
    }

    pub fn look(&self) -> Sight {
        let (engine, model) = (self.player.runner.engine(), &self.panel.model);
        let row = |it: MenuState| it.marked(engine, it.open_submenus(engine).into()).1;
        // The place is the first field, and no form here has more than a byte of them.
        let place = |it: FormState| usize::from(engine.memory[it.raw() as usize]);
        let marks = self.menus.iter().map(|state| {
            let Some(state) = *state else { return Vec::new() };
            let levels = 0..=usize::from(state.open_submenus(engine));
            levels.map(|depth| state.marked(engine, depth).0).collect()
        });
        let screen = ScreenId::new(engine.screen());
        let body = &model.screens[screen].body;
        let pages = self
            .panel
            .program
            .state_of::<PagesState>(body.id)
            .filter(|_| matches!(body.kind, WidgetKind::Pages(_)));
        Sight {
            values: self.values(),
            screen,
            page: pages.map(|it| it.index(engine)),
            open: self.open(),
            marks: marks.collect(),
            rows: self.menus.iter().map(|it| it.map_or(0, row)).collect(),
            places: self.forms.iter().map(|it| it.map_or(0, place)).collect(),
            glyphs: self.glyphs(),
            edit: engine.editing().identity(),
            language: engine.wanted_language(),
            picture: Picture::of(&self.player.view()),
        }
    }
}

/// What `script` comes to. Its times may need cutting where a tick is due.
pub fn causes(script: &str, panel: &Panel) -> Vec<Cause> {
    let steps = parse_steps(script, Separator::Semicolon, panel).expect("the steps are sound");
    let input = Cause::Input;
    let each = steps.into_iter().flat_map(|step| match step.action {
        Action::Press(key) => vec![input(Input::Click(key))],
        Action::KeyDown(key) => vec![input(Input::Press(key))],
        Action::KeyUp(key) => vec![input(Input::Release(key))],
        Action::Hold(key, ms) => {
            vec![input(Input::Press(key)), Cause::Time(ms), input(Input::Release(key))]
        }
        Action::Turn(detents) => vec![detent(detents); detents.unsigned_abs() as usize],
        Action::Spin(detents, ms) => {
            let one = [Cause::Time(ms), input(Input::Turn(detents.signum() as i8))];
            (0..detents.abs()).flat_map(|_| one.clone()).collect()
        }
        Action::Activity => vec![Cause::Activity],
        Action::Wait(ms) => vec![Cause::Time(ms)],
        Action::Set(var, value) => vec![Cause::Set(var, value)],
        Action::Language(index) => vec![Cause::Language(index)],
        Action::Open(screen) => vec![Cause::Open(screen)],
        Action::Close(screen) => vec![Cause::Close(screen)],
        Action::Snap(_) | Action::Expect(_) => Vec::new(),
    });
    each.collect()
}

pub fn detent(direction: i32) -> Cause {
    Cause::Input(Input::Click(if direction < 0 { Key::Anticlockwise } else { Key::Clockwise }))
}

/// The part of a wait of `ms` until the next tick. Actions that set each other off for ever ask
/// for one each millisecond, and a firmware may well be slower.
pub fn until_tick(session: &Session<'_>, ms: u32) -> u32 {
    session.due_in().map_or(ms, |due| if due <= 1 { 150 } else { due }).min(ms)
}
