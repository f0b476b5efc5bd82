//! Brings a freshly started panel to one of its parts.

use dotpanel_compiler::Panel;
use dotpanel_compiler::model::{Condition, Kind, Target, Value, VarId, WidgetId};
use dotpanel_compiler::outline::{FormFocus, PageTrigger};
use dotpanel_compiler::solver::Values;
use dotpanel_runtime::Key;
use dotpanel_runtime::memory::{ListVar, Memory, TextVar};
use dotpanel_runtime::menu::MenuState;
use dotpanel_runtime::widget::{Attempt, FormState, Misses, PagesState};
use dotpanel_simulator::{Action, Interpreter, Picture, Player, Rig, Runner, Watcher, Wiring};

use super::values::{settable, value};

/// The way to a part.
#[derive(Clone)]
pub struct Route<'c> {
    /// The screen or overlay that is opened first.
    pub start: usize,
    /// The one that must be on top in the end.
    pub end: usize,
    /// What must hold before the first move.
    pub goals: Vec<&'c Condition>,
    /// Values under which it does.
    pub values: Values,
    pub moves: Vec<Move>,
}

#[derive(Clone)]
pub enum Move {
    /// Turns a ring to the page with this index.
    Page(WidgetId, usize),
    /// Has a guard refuse what was given.
    Refuse(WidgetId),
    /// Gives a PIN wrongly so many times.
    Miss(VarId, u8),
    Focus(Focus),
    /// Moves the focus of a form.
    Stop(FormFocus),
    /// Selects the marked item. If its menu is named, the item's PIN counts as given.
    Select(Option<WidgetId>),
    /// Has the screen or overlay with this index show more.
    Turn(usize, PageTrigger),
}

/// An item of a menu.
#[derive(Clone)]
pub struct Focus {
    pub menu: WidgetId,
    /// The index of the item at each level.
    pub path: Vec<usize>,
    /// Whether that item is a heading, which comes into view but is never marked.
    pub is_heading: bool,
}

/// Where a route led.
pub struct Arrival {
    pub picture: Picture,
    /// The screen or overlay on top.
    pub top: usize,
    /// Whether the last item that the route went to was there.
    pub marked: bool,
    /// Whether the last move opened an editor.
    pub editing: bool,
}

pub struct Navigator<'p> {
    pub panel: &'p Panel,
    overlays: Vec<usize>,
    /// The display that the pictures are taken from, if not from the frame.
    wiring: Option<&'p Wiring>,
}

type Run<'p> = Player<'p, Interpreter<'p>>;

impl<'p> Navigator<'p> {
    pub fn new(panel: &'p Panel, wiring: Option<&'p Wiring>) -> Navigator<'p> {
        let screens = &panel.model.screens;
        let overlays = screens.iter().enumerate().filter(|(_, screen)| screen.overlay.is_some());
        Navigator { panel, overlays: overlays.map(|(index, _)| index).collect(), wiring }
    }

    /// Follows `route`. `None` if the panel's own actions get in the way.
    pub fn follow(&self, route: &Route<'_>, language: usize) -> Option<Arrival> {
        let values = &route.values;
        let mut run = Player::start(self.panel, Interpreter::new(self.panel), ());
        run.step(&Action::Language(language));
        // Opening a screen can change values, and a value can open an alarm or another screen.
        self.assign(&mut run, values);
        self.uncover(&mut run, route.start);
        let settled = (0..2).any(|_| {
            self.assign(&mut run, values);
            self.uncover(&mut run, route.start);
            let met =
                route.goals.iter().all(|goal| goal.given(|var| self.word(&run, var)) != Ok(false));
            met && run.runner.engine().latest() == route.start
        });
        settled.then_some(())?;
        let (mut marked, mut editing) = (true, false);
        for step in &route.moves {
            let before = run.runner.engine().editing().identity();
            self.make(&mut run, step)?;
            if let Move::Focus(focus) = step {
                marked = self.is_marked(&run, focus)?;
            }
            let open = run.runner.engine().editing().identity();
            editing = open.is_some() && open != before;
        }
        let top = run.runner.engine().latest();
        Some(Arrival { picture: self.picture(&run)?, top, marked, editing })
    }

    fn make(&self, run: &mut Run<'_>, step: &Move) -> Option<()> {
        let (program, engine, mut time) = (&self.panel.program, run.runner.engine_mut(), 0);
        match *step {
            Move::Page(ring, index) => program.state_of::<PagesState>(ring)?.go_to(engine, index),
            Move::Refuse(guard) => program.state_of::<Attempt>(guard)?.reset(engine, true),
            Move::Miss(pin, times) => program.state_for::<Misses>(pin)?.note(engine, times),
            Move::Focus(Focus { menu, ref path, .. }) => {
                program.state_of::<MenuState>(menu)?.go_to(engine, path)
            }
            Move::Stop(FormFocus { form, var: None, place }) => {
                program.state_of::<FormState>(form)?.go_to(engine, place)
            }
            Move::Stop(FormFocus { var: Some(var), place, .. }) => {
                run.step(&Action::Set(var.into(), Value::Word(place as i32)));
                return Some(());
            }
            Move::Select(menu) => {
                let unlocked = menu.map_or(0, |menu| program.menu_id(menu));
                engine.offer_directly(engine.latest(), Key::Select, unlocked);
            }
            Move::Turn(screen, PageTrigger::Key(key)) => engine.offer_directly(screen, key, 0),
            Move::Turn(_, PageTrigger::Time(ms)) => time = ms,
        }
        if time == 0 {
            engine.invalidate();
        }
        run.step(&Action::Wait(time));
        Some(())
    }

    /// The word that `var` is now, unless that depends on the record at hand or on a formula which
    /// the program need not have.
    fn word(&self, run: &Run<'_>, var: VarId) -> Result<i32, ()> {
        let (engine, address) = (run.runner.engine(), self.panel.program.variables[var].var);
        let variable = &self.panel.model.variables[var];
        match variable.kind {
            _ if variable.records.is_some() || !variable.is_plain() && !variable.is_declared => {
                Err(())
            }
            Kind::List { .. } => Ok(ListVar(address.0).len(engine.memory()).into()),
            Kind::Text { .. } => Ok(TextVar(address.0).len(engine.memory()).into()),
            _ => Ok(engine.value(address)),
        }
    }

    /// Whether the menu shows the level of `focus`, and if so, whether its item is marked.
    fn is_marked(&self, run: &Run<'_>, focus: &Focus) -> Option<bool> {
        let (menu, engine) =
            (self.panel.program.state_of::<MenuState>(focus.menu)?, run.runner.engine());
        let ((&item, above), depth) = (focus.path.split_last()?, menu.open_submenus(engine).into());
        (depth == above.len()).then(|| focus.is_heading || menu.marked(engine, depth) == (item, 0))
    }

    fn picture(&self, run: &Run<'_>) -> Option<Picture> {
        let view = run.view();
        let Some(wiring) = self.wiring else { return Some(Picture::of(&view)) };
        let mut rig = Rig::new(wiring, self.panel).ok()?;
        rig.update(&view, run.now());
        rig.shown()
    }

    fn assign(&self, run: &mut Run<'_>, values: &Values) {
        for (&id, &word) in values {
            let model = &self.panel.model;
            // The others follow from these. All records are alike, so that any index will do.
            if let Some(variable) = settable(model, id).filter(|it| it.is_stored()) {
                let (count, value) = (
                    variable.records.map_or(1, |it| model.records[it].count),
                    value(variable, word),
                );
                (0..count).for_each(|record| run.set(Target { var: id, record }, &value));
            }
        }
        run.step(&Action::Wait(0));
    }

    /// Opens the screen or overlay `index`, and closes all that lies over it.
    fn uncover(&self, run: &mut Run<'_>, index: usize) {
        run.step(&Action::Open(index));
        let others = self.overlays.iter().copied().filter(|&other| other != index);
        for other in Vec::from_iter(others.filter(|&other| run.runner.engine().is_open(other))) {
            run.step(&Action::Close(other));
        }
    }
}
